//! A channel's colour: the sum of its lights, times its material.

use gxsim_spec::transactions::Rgba;

use crate::lanes::{Floats, Lanes, clamp, four, saturate_nearest, to_floats};

/// The most that one light adds to a component, or takes from it.
const MOST_SHARE: f32 = 32767.0;

/// A colour's channels as lanes, alpha first.
#[inline(always)]
pub fn spread(colour: u32) -> Lanes {
    Lanes::from_array(four!(|n| colour.to_le_bytes()[n].into()))
}

#[inline(always)]
pub fn share(colour: u32, weight: f32) -> Lanes {
    let exact = to_floats(spread(colour)) * Floats::splat(weight);
    saturate_nearest(exact, -MOST_SHARE, MOST_SHARE)
}

#[inline(always)]
pub fn illuminate(material: u32, sum: Lanes) -> Rgba {
    let light = clamp(sum, 0, 255);
    let lanes = ((spread(material) * (light + (light >> 7_i32))) >> 8_i32).to_array();
    Rgba(u32::from_le_bytes(four!(|n| lanes[n] as u8)))
}
