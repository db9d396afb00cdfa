//! Fog, which has one density for a quad (US 6,580,430).

use gxsim_spec::enums::{FogFunction, ZOp};
use gxsim_spec::tables::EXP2;
use gxsim_spec::transactions::CoveredQuad;
use gxsim_spec::{SCREEN_ORIGIN, bp};

use super::centre;
use crate::colour::Colour;
use crate::raster::Grid;

const DEPTH_RANGE: f32 = 16_777_216.0;

/// The depth that stands for a quad with some coverage.
fn depth(bp: &bp::All, grid: &Grid, quad: &CoveredQuad) -> u32 {
    if bp.z_texture.op() != ZOp::Off {
        return quad.depth.iter().fold(u32::MAX, |least, depth| least.min(depth.value()));
    }
    let mask = quad.mask.0.value();
    let samples = |p: usize| mask >> (3 * p) & 7;
    let mut uncovered = (0..4).filter(|&p| samples(p) == 0);
    let pixel = match (uncovered.next(), uncovered.next()) {
        (None, _) => return centre(quad),
        // The pixel that touches both others is opposite the missing one.
        (Some(missing), None) => 3 - missing,
        _ => mask.trailing_zeros() as usize / 3,
    };
    grid.sample_depth(quad, pixel, samples(pixel).trailing_zeros() as usize)
}

/// The ratio of range to depth at a quad's column, with 8 fraction bits.
fn range_factor(bp: &bp::All, x: u32) -> u32 {
    let point = |n: usize| if n == 0 { 256 } else { bp.fog_table[(n - 1) / 2].factor((n - 1) % 2) };
    let distance = (x + 1 + SCREEN_ORIGIN).abs_diff(bp.fog_range.centre());
    let (n, part) = (distance as usize >> 5, distance & 31);
    if n >= 10 { point(10) } else { (point(n) * (32 - part) + point(n + 1) * part) >> 5 }
}

/// The share of fog, from 0 to 256.
fn density(bp: &bp::All, z: u32, x: u32) -> u32 {
    let a = bp.fog_a.a();
    let mut eye = if bp.fog_c.orthographic() {
        a * z as f32 * (1.0 / DEPTH_RANGE)
    } else {
        a * DEPTH_RANGE / (bp.fog_b.b() as i32 - (z >> bp.fog_shift.shift()) as i32) as f32
    };
    if bp.fog_range.enable() {
        eye *= range_factor(bp, x) as f32 / 256.0;
    }
    let f = eye - bp.fog_c.c();
    let f = if f.is_nan() { 0.0 } else { f.clamp(0.0, 1.0) };
    // 2^(-8g), with 16 fraction bits.
    let decay = |g: f32| {
        let n = (g * 2048.0) as usize;
        EXP2[n & 255] >> (n >> 8)
    };
    match bp.fog_c.function() {
        FogFunction::Off => 0,
        FogFunction::Linear => (f * 256.0) as u32,
        FogFunction::Exp => (65536 - decay(f)) >> 8,
        FogFunction::Exp2 => (65536 - decay(f * f)) >> 8,
        FogFunction::ReverseExp => decay(1.0 - f) >> 8,
        FogFunction::ReverseExp2 => decay((1.0 - f) * (1.0 - f)) >> 8,
    }
}

pub fn apply(bp: &bp::All, grid: &Grid, quad: &CoveredQuad, colours: &mut [Colour; 4]) {
    let density = density(bp, depth(bp, grid, quad), quad.x.value().into());
    let fog = [bp.fog_colour.red(), bp.fog_colour.green(), bp.fog_colour.blue()];
    for colour in colours {
        for (channel, fog) in colour.iter_mut().zip(fog) {
            *channel = ((u32::from(*channel) * (256 - density) + fog * density) >> 8) as u8;
        }
    }
}
