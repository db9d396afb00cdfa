//! Lanes of floats, and their conversions to integers. Each conversion saturates, and NaN gives 0.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use wide::f64x4;

use super::integer::{Lanes, splat};
use crate::four;

/// Four floats, on which operators work lane by lane.
pub type Floats = wide::f32x4;

/// The nearest floats.
#[inline(always)]
pub fn to_floats(lanes: Lanes) -> Floats {
    Floats::from_i32x4(lanes)
}

#[inline(always)]
fn limit(value: Floats, low: f32, high: f32) -> Floats {
    let number = value & value.simd_eq(value);
    number.fast_max(Floats::splat(low)).fast_min(Floats::splat(high))
}

/// Limits to `low..=high` and rounds toward zero.
#[inline(always)]
pub fn saturate(value: Floats, low: f32, high: f32) -> Lanes {
    limit(value, low, high).fast_trunc_int()
}

/// Limits to `low..=high` and rounds to the nearest, a half to even.
#[inline(always)]
pub fn saturate_nearest(value: Floats, low: f32, high: f32) -> Lanes {
    limit(value, low, high).fast_round_int()
}

/// Limits to `low..=high`, which are whole numbers, and rounds down.
#[inline(always)]
pub fn saturate_down(value: Floats, low: f32, high: f32) -> Lanes {
    let toward_zero = saturate(value, low, high);
    let rose: Lanes = bytemuck::cast(to_floats(toward_zero).simd_gt(value));
    (toward_zero + rose).max(splat(low as i32))
}

/// Limits to 24 unsigned bits and rounds down.
#[inline(always)]
pub fn saturate_to_u24(values: [f64; 4]) -> [u24; 4] {
    /// Adding this rounds a number to a whole one and leaves it in the low bits, with no conversion.
    const TWO_TO_52: f64 = (1_u64 << 52) as f64;
    let exact = f64x4::from_array(values);
    let limited = (exact & exact.simd_gt(f64x4::ZERO)).fast_min(f64x4::splat(u24::MAX.value().into()));
    let nearest = limited + TWO_TO_52;
    let rose: [i64; 4] = bytemuck::cast((nearest - TWO_TO_52).simd_gt(limited));
    let nearest: [i64; 4] = bytemuck::cast(nearest);
    four!(|n| u24::masked_new((nearest[n] + rose[n]) as u32))
}
