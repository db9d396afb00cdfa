//! The operations that are alike for lanes of every width.

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Shl, Shr, Sub};

use super::integer::Lanes;
use super::sixteen::{Halves, Shorts};
use crate::four;

/// Lanes of integers, on which operators work lane by lane and wrap. A condition is all ones in the
/// lanes where it holds, and zero in the others. Blocks use the functions beside this trait.
pub trait Vector:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// A number's low bits in every lane.
    fn every(value: i32) -> Self;

    /// See [`equal`].
    fn equal(self, other: Self) -> Self;

    /// See [`greater`].
    fn greater(self, other: Self) -> Self;

    /// See [`mux`].
    fn mux(self, chosen: Self, otherwise: Self) -> Self;

    /// See [`clamp`].
    fn clamp(self, low: Self, high: Self) -> Self;

    /// See [`field_to_byte`].
    #[inline(always)]
    fn field_to_byte(self, low: u32, bits: u32) -> Self {
        let top = field(self, low, bits) << (8 - bits);
        if bits < 4 { top | top >> bits | top >> (2 * bits) } else { top | top >> bits }
    }
}

macro_rules! vectors {
    ($($vector:ident of $lane:ty { $($own:item)* })+) => {$(
        impl Vector for $vector {
            #[inline(always)]
            fn every(value: i32) -> Self {
                Self::splat(value as $lane)
            }

            #[inline(always)]
            fn equal(self, other: Self) -> Self {
                self.simd_eq(other)
            }

            #[inline(always)]
            fn greater(self, other: Self) -> Self {
                self.simd_gt(other)
            }

            #[inline(always)]
            fn mux(self, chosen: Self, otherwise: Self) -> Self {
                self.select(chosen, otherwise)
            }

            $($own)*
        }
    )+};
}

vectors! {
    Lanes of i32 {
        /// Lane by lane, since the compiler does not see through `wide`'s stand-in for hosts that lack this.
        #[inline(always)]
        fn clamp(self, low: Self, high: Self) -> Self {
            Self::from_array(four!(|n| self.as_array()[n].max(low.as_array()[n]).min(high.as_array()[n])))
        }
    }
    Shorts of i16 {
        #[inline(always)]
        fn clamp(self, low: Self, high: Self) -> Self {
            self.max(low).min(high)
        }
    }
    Halves of u16 {
        #[inline(always)]
        fn clamp(self, low: Self, high: Self) -> Self {
            self.max(low).min(high)
        }

        /// One multiplier makes all the copies of a field that is in the upper byte.
        #[inline(always)]
        fn field_to_byte(self, low: u32, bits: u32) -> Self {
            let above = 16 - low - bits;
            let (lanes, above) = if above < 8 { (self, above) } else { (self << above, 0) };
            let field = lanes & Self::splat(u16::MAX << (16 - bits) >> above);
            field.mul_keep_high(Self::splat((256 | 256 >> bits | 256 >> bits >> bits) << above))
        }
    }
}

/// The condition that two are equal.
#[inline(always)]
pub fn equal<V: Vector>(a: V, b: V) -> V {
    a.equal(b)
}

/// The condition that `a` is the greater.
#[inline(always)]
pub fn greater<V: Vector>(a: V, b: V) -> V {
    a.greater(b)
}

/// `chosen` in the lanes where the condition holds, and `otherwise` in the rest.
#[inline(always)]
pub fn mux<V: Vector>(condition: V, chosen: V, otherwise: V) -> V {
    condition.mux(chosen, otherwise)
}

/// Limits each to `low..=high`, which are numbers or lanes.
#[inline(always)]
pub fn clamp<V: Vector>(lanes: V, low: impl Into<V>, high: impl Into<V>) -> V {
    lanes.clamp(low.into(), high.into())
}

/// Changes the sign of the lanes where the condition holds.
#[inline(always)]
pub fn negate<V: Vector>(condition: V, lanes: V) -> V {
    (lanes ^ condition) - condition
}

/// From `from` at a weight of 0 to `to` at 2^`bits`. The result keeps those bits as its fraction.
#[inline(always)]
pub fn lerp<V: Vector>(from: V, to: V, weight: V, bits: u32) -> V {
    from * (V::every(1 << bits) - weight) + to * weight
}

/// `bits` bits of each, from bit `low` up.
#[inline(always)]
pub fn field<V: Vector>(lanes: V, low: u32, bits: u32) -> V {
    lanes >> low & V::every((1 << bits) - 1)
}

/// A [`field`] of 3 to 8 bits, widened to 8 by repeating its top bits.
#[inline(always)]
pub fn field_to_byte<V: Vector>(lanes: V, low: u32, bits: u32) -> V {
    lanes.field_to_byte(low, bits)
}
