//! Fog, which has one density for a quad (US 6,580,430).

use gxsim_spec::enums::{FogFunction, ZOp};
use gxsim_spec::tables::EXP2;
use gxsim_spec::transactions::CoveredQuad;
use gxsim_spec::{SCREEN_ORIGIN, bp};

use crate::colour::Colour;
use crate::float::Short;
use crate::quad::{self, FAR, PIXELS, SAMPLES};
use crate::raster::sample_depth;

/// The weight of the last bit of a depth, and of a range factor.
const DEPTH_UNIT: Short = Short::power_of_two(-24);
const FACTOR_UNIT: Short = Short::power_of_two(-8);
/// A density or a range factor of one.
const ONE: u32 = 256;
/// The points in the table of range factors, and the pixels from each to the next.
const RANGE_POINTS: usize = 10;
const RANGE_SPACING: u32 = 32;
/// The way from no fog to full fog is u0.11, clamped from a number of 24 signed bits.
const WAY_BITS: u32 = 11;
const ALL_THE_WAY: u32 = (1 << WAY_BITS) - 1;
const UNCLAMPED_BITS: u32 = 24;
/// The fog value is u0.8.
const FOG_BITS: u32 = 8;
const FULL_FOG: u32 = (1 << FOG_BITS) - 1;
/// The steps of `EXP2` in one halving, and the fraction bits of an entry.
const EXP2_STEPS: u32 = 256;
const EXP2_BITS: u32 = 16;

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

/// How far a quad is on the way from no fog to full fog.
fn way(bp: &bp::All, quad: &CoveredQuad) -> u32 {
    let a = Short::new(bp.fog_a.a());
    let c = Short::new(bp.fog_c.c());
    if !a.is_finite() && !c.is_finite() {
        return if a.has_sign() || c.has_sign() { 0 } else { ALL_THE_WAY };
    }
    let z = depth(bp, quad);
    let mut eye = if bp.fog_c.orthographic() {
        a * (Short::from_integer(z) * DEPTH_UNIT)
    } else {
        let difference = bp.fog_b.b() as i32 - (z >> bp.fog_shift.shift()) as i32;
        a * (Short::from_integer(difference) * DEPTH_UNIT).recip()
    };
    if bp.fog_range.enable() {
        eye = eye * (Short::from_integer(range_factor(bp, quad.x.value().into())) * FACTOR_UNIT);
    }
    (eye - c).fix(WAY_BITS as i32, UNCLAMPED_BITS).clamp(0, ALL_THE_WAY.into()) as u32
}

fn square(x: u32) -> u32 {
    (x * x) >> WAY_BITS
}

/// 2 to the power of -8x, as a fog value.
fn decay(x: u32) -> u32 {
    let halvings = x / EXP2_STEPS;
    (EXP2[(x % EXP2_STEPS) as usize] >> (EXP2_BITS - FOG_BITS + halvings)).min(FULL_FOG)
}

/// The share of fog, from 0 to 256.
pub fn density(bp: &bp::All, quad: &CoveredQuad) -> u32 {
    let f = way(bp, quad);
    let fog = match bp.fog_c.function() {
        FogFunction::Off => 0,
        FogFunction::Linear => f >> (WAY_BITS - FOG_BITS),
        FogFunction::Exp => FULL_FOG - decay(f),
        FogFunction::Exp2 => FULL_FOG - decay(square(f)),
        FogFunction::ReverseExp => decay(ALL_THE_WAY - f),
        FogFunction::ReverseExp2 => decay(square(ALL_THE_WAY - f)),
    };
    fog + (fog >> (FOG_BITS - 1))
}

/// One pixel's colour, seen through fog.
pub fn blend(fog: bp::FogColour, density: u32, [red, green, blue, alpha]: Colour) -> Colour {
    let mix = |own: u8, fog: u32| ((u32::from(own) * (ONE - density) + fog * density) / ONE) as u8;
    [mix(red, fog.red()), mix(green, fog.green()), mix(blue, fog.blue()), alpha]
}
