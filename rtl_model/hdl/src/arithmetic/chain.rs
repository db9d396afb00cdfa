//! Adders in a chain, for numbers of ordinary size.
//!
//! Nothing is tested for underflow or NaN on the way. One test at the end says whether either could have mattered,
//! and then [`Float`](super::Float)'s own units must give the result.

use bytemuck::cast;
use wide::{f32x4, u32x4};

use super::float::{FRACTION_BITS, GUARD_BITS};

const SIGN: u32 = 1 << 31;
const EXPONENT: u32 = f32::INFINITY.to_bits();

/// If an adder's larger operand is at least this, the sum does not underflow, and a smaller operand that should
/// have done is shifted out all the same.
const LEAST: f32 = 1e-30;

/// Four sums, as far as they have got.
pub(super) struct Chain<const P: u32> {
    sums: f32x4,
    /// The least of the adders' larger operands, as bits less one, so that a sum of zeros does not count.
    least: u32x4,
}

impl<const P: u32> Chain<P> {
    /// The places from an adder's top bit down to its last guard bit.
    const PLACES: u32 = P + GUARD_BITS - 1;

    /// Each term has `P` significant bits at most.
    #[inline(always)]
    pub fn new(terms: f32x4) -> Self {
        Self { sums: terms, least: u32x4::splat(u32::MAX) }
    }

    /// The adder is an integer one, and conversion to an integer is its shifter.
    #[inline(always)]
    pub fn plus(self, terms: f32x4) -> Self {
        let exponent = |singles: f32x4| cast::<_, u32x4>(singles) & u32x4::splat(EXPONENT);
        let top_bit = exponent(self.sums).max(exponent(terms));
        let unit = cast::<_, f32x4>(top_bit) * (1.0 / (1 << Self::PLACES) as f32);
        let per_unit: f32x4 =
            cast(u32x4::splat(2 * 1f32.to_bits() + (Self::PLACES << FRACTION_BITS)) - top_bit);
        let units = (self.sums * per_unit).fast_trunc_int() + (terms * per_unit).fast_trunc_int();
        Self { sums: Self::cut(units) * unit, least: self.least.min(top_bit - u32x4::splat(1)) }
    }

    /// The sums after one adder or more, unless any may be wrong. A sum that is not finite stays so.
    #[inline(always)]
    pub fn finish(self) -> Option<f32x4> {
        let is_small = self.least.simd_lt(u32x4::splat(LEAST.to_bits()));
        let is_special =
            (cast::<_, u32x4>(self.sums) & u32x4::splat(EXPONENT)).simd_eq(u32x4::splat(EXPONENT));
        (is_small | is_special).none().then_some(self.sums)
    }

    /// The top `P` significant bits of each.
    #[inline(always)]
    fn cut(numbers: wide::i32x4) -> f32x4 {
        if Self::PLACES < FRACTION_BITS {
            return f32x4::from_i32x4(numbers)
                & cast::<_, f32x4>(u32x4::splat(u32::MAX << (f32::MANTISSA_DIGITS - P)));
        }
        // The host rounds to the nearest, which is down once the bit after a single's last is clear.
        let magnitude = numbers.abs();
        let kept = f32x4::from_i32x4(magnitude & !(magnitude >> f32::MANTISSA_DIGITS));
        kept | cast::<_, f32x4>(cast::<_, u32x4>(numbers) & u32x4::splat(SIGN))
    }
}
