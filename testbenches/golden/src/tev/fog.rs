//! Fog, which has one density for a quad (US 6,580,430).

use gxsim_spec::enums::{FogFunction, ZOp};
use gxsim_spec::tables::EXP2;
use gxsim_spec::transactions::CoveredQuad;
use gxsim_spec::{SCREEN_ORIGIN, bp};

use crate::colour::Colour;
use crate::quad::{self, FAR, PIXELS, SAMPLES};
use crate::raster::sample_depth;

const DEPTH_RANGE: f32 = (FAR + 1) as f32;
/// A density or a range factor of one.
const ONE: u32 = 256;
/// The points in the table of range factors, and the pixels from each to the next.
const RANGE_POINTS: usize = 10;
const RANGE_SPACING: u32 = 32;
/// The steps of `EXP2` in one halving, and the halvings from no fog to full fog.
const EXP2_STEPS: usize = 256;
const HALVINGS: usize = 8;
/// One, as `EXP2` has it.
const EXP2_ONE: u32 = 1 << 16;

/// The depth that stands for a quad with some coverage.
fn depth(bp: &bp::All, quad: &CoveredQuad) -> u32 {
    if bp.z_texture.op() != ZOp::Off {
        return quad.depth.iter().fold(FAR, |least, depth| least.min(depth.value()));
    }
    let covered: [bool; PIXELS] = std::array::from_fn(|p| quad::covers(quad, quad::pixel_bits(p)));
    let p = match covered {
        [true, true, true, true] => return quad::centre_depth(quad),
        // Of three pixels, the one that touches both others.
        [false, true, true, true] => 3,
        [true, false, true, true] => 2,
        [true, true, false, true] => 1,
        // Otherwise the first.
        [true, ..] => 0,
        [false, true, ..] => 1,
        [false, false, true, _] => 2,
        [false, false, false, _] => 3,
    };
    let first_sample = (0..SAMPLES).find(|&s| quad::covers(quad, quad::sample_bit(p, s))).unwrap_or(0);
    sample_depth(bp, quad, p, first_sample)
}

/// The ratio of range to depth at a quad's column.
fn range_factor(bp: &bp::All, x: u32) -> u32 {
    let point = |n: usize| if n == 0 { ONE } else { bp.fog_table[(n - 1) / 2].factor((n - 1) % 2) };
    let distance = (x + 1 + SCREEN_ORIGIN).abs_diff(bp.fog_range.centre());
    let n = (distance / RANGE_SPACING) as usize;
    if n >= RANGE_POINTS {
        return point(RANGE_POINTS);
    }
    let part = distance % RANGE_SPACING;
    (point(n) * (RANGE_SPACING - part) + point(n + 1) * part) / RANGE_SPACING
}

/// 2 to the power of -8g.
fn decay(g: f32) -> u32 {
    let steps = (g * (HALVINGS * EXP2_STEPS) as f32) as usize;
    EXP2[steps % EXP2_STEPS] >> (steps / EXP2_STEPS)
}

/// The share of fog, from 0 to 256.
pub fn density(bp: &bp::All, quad: &CoveredQuad) -> u32 {
    let z = depth(bp, quad);
    let a = bp.fog_a.a();
    let mut eye = if bp.fog_c.orthographic() {
        a * z as f32 * (1.0 / DEPTH_RANGE)
    } else {
        a * DEPTH_RANGE / (bp.fog_b.b() as i32 - (z >> bp.fog_shift.shift()) as i32) as f32
    };
    if bp.fog_range.enable() {
        eye *= range_factor(bp, quad.x.value().into()) as f32 / ONE as f32;
    }
    let f = eye - bp.fog_c.c();
    let f = if f.is_nan() { 0.0 } else { f.clamp(0.0, 1.0) };
    match bp.fog_c.function() {
        FogFunction::Off => 0,
        FogFunction::Linear => (f * ONE as f32) as u32,
        FogFunction::Exp => (EXP2_ONE - decay(f)) >> 8,
        FogFunction::Exp2 => (EXP2_ONE - decay(f * f)) >> 8,
        FogFunction::ReverseExp => decay(1.0 - f) >> 8,
        FogFunction::ReverseExp2 => decay((1.0 - f) * (1.0 - f)) >> 8,
    }
}

/// One pixel's colour, seen through fog.
pub fn blend(fog: bp::FogColour, density: u32, [red, green, blue, alpha]: Colour) -> Colour {
    let mix = |own: u8, fog: u32| ((u32::from(own) * (ONE - density) + fog * density) / ONE) as u8;
    [mix(red, fog.red()), mix(green, fog.green()), mix(blue, fog.blue()), alpha]
}
