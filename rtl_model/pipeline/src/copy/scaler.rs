//! The vertical scaler: four pixels of a display's line, from the two rows that it lies between.

use gxsim_spec::transactions::Rgba;

use super::region::STEP_BITS;
use crate::lanes::{Lanes, concat, lerp, splat, unpack};

/// Y with U, and Y with V, twice. A line that is exactly on a row has no `lower`.
#[inline(always)]
pub fn scale(upper: [Rgba; 4], lower: Option<[Rgba; 4]>, fraction: i32) -> Lanes {
    let [luma, chroma] = luma_and_chroma(upper);
    let Some(lower) = lower else { return concat([(luma, 8), (chroma, 8)]) };
    let [next_luma, next_chroma] = luma_and_chroma(lower);
    let half = splat(1 << (STEP_BITS - 1));
    let mix = |own: Lanes, next: Lanes| (lerp(own, next, splat(fraction), STEP_BITS) + half) >> STEP_BITS;
    concat([(mix(luma, next_luma), 8), (mix(chroma, next_chroma), 8)])
}

/// 4:2:2 keeps U and V of pixels 0 and 2.
#[inline(always)]
fn luma_and_chroma(span: [Rgba; 4]) -> [Lanes; 2] {
    let [y, u, v, _] = unpack(span);
    let (u, v) = (u.to_array(), v.to_array());
    [y, Lanes::from_array([u[0], v[0], u[2], v[2]])]
}
