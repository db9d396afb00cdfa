//! Multipliers whose operands are under 2^15. A host weighs and adds two of those in one step.

use bytemuck::cast;
use wide::i16x8;

use super::integer::{Lanes, splat};
use super::sixteen::Halves;

#[inline(always)]
fn pair(low: Lanes, high: Lanes) -> i16x8 {
    cast(low | high << 16)
}

/// A weight of `BITS` bits for each lane: [`lerp`](super::lerp), for operands in `0..2^15`.
#[derive(Clone, Copy, Debug)]
pub struct Fraction<const BITS: u32>(i16x8);

impl<const BITS: u32> Fraction<BITS> {
    /// Each is in `0..=2^BITS`.
    #[inline(always)]
    pub fn new(weights: Lanes) -> Self {
        const { assert!(BITS < 15) };
        Self(pair(splat(1 << BITS) - weights, weights))
    }

    /// From `from` to `to`. The result has `BITS` more fraction bits.
    #[inline(always)]
    pub fn lerp(self, from: Lanes, to: Lanes) -> Lanes {
        self.0.dot(pair(from, to))
    }

    /// The same from `a` to `b`, and from `c` to `d`, of [`from_pairs`](super::from_pairs).
    #[inline(always)]
    pub fn lerp_pairs(self, pairs: Halves) -> [Lanes; 2] {
        let [first, second] = cast(pairs);
        [self.0.dot(first), self.0.dot(second)]
    }
}

/// The products of numbers in `0..2^15`.
#[inline(always)]
pub fn multiply_short(a: Lanes, b: Lanes) -> Lanes {
    cast::<_, i16x8>(a).dot(cast(b))
}
