//! Four dividers for wide fixed-point numbers: each cuts its operands to 24 bits, takes the divisor's
//! reciprocal and multiplies. The exponents on the way cannot overflow.

use std::ops::Add;

use super::float::{Long, below_reciprocal, cut, power_of_two};
use crate::four;
use crate::lanes::Lanes;

const SIGNIFICANT_BITS: u32 = 24;

/// Four signed integers of up to 52 bits, which doubles hold exactly.
#[derive(Clone, Copy, Debug, Default)]
pub struct WideLanes([f64; 4]);

impl WideLanes {
    /// From four numbers.
    #[inline(always)]
    pub fn new(numbers: [i64; 4]) -> Self {
        Self(four!(|n| numbers[n] as f64))
    }

    /// For each, the greatest 24-bit float whose magnitude is below that of its reciprocal.
    #[inline(always)]
    pub fn reciprocals(self) -> Reciprocals {
        // That of zero is the greatest double, which saturates any product but one with zero.
        Reciprocals(four!(|n| below_reciprocal(cut(self.0[n], SIGNIFICANT_BITS), SIGNIFICANT_BITS)))
    }
}

impl Add<i64> for WideLanes {
    type Output = Self;

    #[inline(always)]
    fn add(self, number: i64) -> Self {
        Self(four!(|n| self.0[n] + number as f64))
    }
}

/// A shift of a quotient, to the left.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shift(f64);

impl Shift {
    /// By up to 512 places either way.
    #[inline(always)]
    pub fn new(places: i32) -> Self {
        Self(power_of_two(places))
    }
}

/// The reciprocals of four divisors.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reciprocals([f64; 4]);

impl Reciprocals {
    /// The four as floats, for a probe. That of zero is infinite.
    pub fn longs(self) -> [Long; 4] {
        self.0.map(|reciprocal| Long::new(reciprocal as f32))
    }

    /// The quotients, shifted, truncated toward zero and saturated to `width` signed bits, of at
    /// most 31.
    #[inline(always)]
    pub fn times(self, dividends: WideLanes, Shift(scale): Shift, width: u32) -> Lanes {
        let product = |n: usize| cut(cut(dividends.0[n], SIGNIFICANT_BITS) * self.0[n], SIGNIFICANT_BITS);
        let quotients = wide::f32x4::from_array(four!(|n| (product(n) * scale) as f32));
        let reach = wide::f32x4::splat(power_of_two(width as i32 - 1) as f32);
        let limited = quotients.fast_max(-reach).fast_min(reach).fast_trunc_int();
        limited.min(Lanes::splat((1 << (width - 1)) - 1))
    }
}
