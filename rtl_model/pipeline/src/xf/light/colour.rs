//! A channel's colour: the sum of its lights, times its material.

use gxsim_hdl::arithmetic::Long;
use gxsim_spec::transactions::Rgba;

use super::state::Group;
use crate::lanes::{Lanes, clamp, from_bytes, multiply_short, splat, to_bytes};

/// A light's weight scales its colour as s11.12.
const WEIGHT_FRACTION: i32 = 12;
const WEIGHT_BITS: u32 = 24;

/// A colour's channels as lanes, alpha first.
#[inline(always)]
pub fn spread(colour: u32) -> Lanes {
    from_bytes(colour.to_le_bytes())
}

/// Four lights' weights, in fixed point.
#[inline(always)]
pub fn fix_weights(weights: Group) -> Lanes {
    let reach = 1 << (WEIGHT_BITS - 1);
    clamp(weights.fix(WEIGHT_FRACTION), -reach, reach - 1)
}

/// What one light adds to each channel, rounded to the nearest.
#[inline(always)]
pub fn share(colour: u32, weight: i32) -> Lanes {
    let half = splat(1 << (WEIGHT_FRACTION - 1));
    (spread(colour) * splat(weight) + half) >> WEIGHT_FRACTION
}

#[inline(always)]
pub fn illuminate(material: u32, sum: Lanes) -> Rgba {
    let light = clamp(sum, 0, 255);
    let lit = multiply_short(spread(material), light + (light >> 7_i32)) >> 8_i32;
    Rgba(u32::from_le_bytes(to_bytes(lit)))
}

/// The texture coordinate that a lit colour makes.
pub fn as_coordinate(colour: Rgba) -> [f32; 3] {
    // A byte repeated is that byte over 255, to as many places.
    let fraction = |channel: u8| Long::from_fixed(i64::from(channel) * 0x01_0101, 24).single();
    let [red, green, ..] = colour.channels();
    [fraction(red), fraction(green), 1.0]
}
