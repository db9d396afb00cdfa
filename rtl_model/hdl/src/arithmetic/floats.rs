//! Four float units side by side.

use std::ops::{Add, Mul, Sub};

use super::float::{Float, power_of_two};
use crate::four;
use crate::lanes::Lanes;

/// Four floats, on which operators work lane by lane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Floats<const P: u32>(pub [Float<P>; 4]);

/// Four of the 32-bit float.
pub type Longs = Floats<24>;

impl<const P: u32> Floats<P> {
    /// Reads four singles, as [`Float::new`] does.
    #[inline(always)]
    pub fn new(singles: [f32; 4]) -> Self {
        Self(four!(|n| Float::new(singles[n])))
    }

    /// One number in every lane.
    #[inline(always)]
    pub fn splat(value: Float<P>) -> Self {
        Self([value; 4])
    }

    /// Four integers that have no more than 24 bits.
    #[inline(always)]
    pub fn from_integers(numbers: Lanes) -> Self {
        Self::new(wide::f32x4::from_i32x4(numbers).to_array())
    }

    /// The same numbers, as a payload's fields hold them.
    #[inline(always)]
    pub fn singles(self) -> [f32; 4] {
        four!(|n| self.0[n].single())
    }

    /// [`Float::fix`] of each, to 32 bits. `fraction_bits` is from 0 to 32.
    #[inline(always)]
    pub fn fix(self, fraction_bits: i32) -> Lanes {
        (wide::f32x4::from_array(self.singles()) * power_of_two(fraction_bits) as f32).trunc_int()
    }
}

macro_rules! lane_by_lane {
    ($($operator:ident $method:ident),+) => {$(
        impl<const P: u32> $operator for Floats<P> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self(four!(|n| self.0[n].$method(other.0[n])))
            }
        }

        impl<const P: u32> $operator<Float<P>> for Floats<P> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Float<P>) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )+};
}

lane_by_lane!(Add add, Sub sub, Mul mul);
