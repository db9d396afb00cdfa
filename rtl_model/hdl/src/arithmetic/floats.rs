//! Four float units side by side. Each operation gives the bits of [`Float`]'s, and is written on the host's
//! vectors because the compiler does not find them in a long chain of scalars.

use std::ops::{Add, Mul, Neg, Sub};

use bytemuck::cast;
use wide::f32x4;

use super::chain::Chain;
use super::float::{Float, below_reciprocal, power_of_two};
use crate::four;
use crate::lanes::{Lanes, mux, splat};

/// Four floats, on which operators work lane by lane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(align(16))]
pub struct Floats<const P: u32>(pub [Float<P>; 4]);

/// Four of the 32-bit float.
pub type Longs = Floats<24>;

impl<const P: u32> Floats<P> {
    /// Reads four singles, as [`Float::new`] does.
    #[inline(always)]
    pub fn new(singles: [f32; 4]) -> Self {
        Self::cut(f32x4::from_array(singles))
    }

    #[inline(always)]
    fn vector(self) -> f32x4 {
        f32x4::from_array(self.singles())
    }

    #[inline(always)]
    fn bits(self) -> Lanes {
        cast(self.vector())
    }

    #[inline(always)]
    fn from_bits(bits: Lanes) -> Self {
        let singles = cast::<_, f32x4>(bits).to_array();
        Self(four!(|n| Float(singles[n])))
    }

    #[inline(always)]
    fn cut(singles: f32x4) -> Self {
        let underflows: Lanes = cast(singles.abs().simd_lt(f32x4::splat(f32::MIN_POSITIVE)));
        Self::from_bits(cast::<_, Lanes>(singles) & splat(-1 << Float::<P>::SPARE_BITS) & !underflows)
    }

    /// A double just below the least single would round up to it. So underflow is found from twice the
    /// number, which a single holds exactly there.
    #[inline(always)]
    fn from_exact(exact: [f64; 4]) -> Self {
        let kept = four!(|n| super::float::cut(exact[n], P));
        let singles: Lanes = cast(f32x4::from_array(four!(|n| kept[n] as f32)));
        let doubled = f32x4::from_array(four!(|n| (kept[n] + kept[n]) as f32));
        let underflows: Lanes = cast(doubled.abs().simd_lt(f32x4::splat(2.0 * f32::MIN_POSITIVE)));
        Self::from_bits(singles & !underflows)
    }

    /// The products, as the host leaves them where they underflow or an operand is zero.
    #[inline(always)]
    fn terms(self, other: Self) -> f32x4 {
        if Float::<P>::FITS_SINGLE {
            return (self.vector() * other.vector()) & cast::<_, f32x4>(splat(-1 << Float::<P>::SPARE_BITS));
        }
        let (a, b) = (self.singles(), other.singles());
        f32x4::from_array(four!(|n| super::float::cut(f64::from(a[n]) * f64::from(b[n]), P) as f32))
    }

    /// Four dot units: `a[0] * b[0] + a[1] * b[1]`, and so on from the left. `N` is 2 or more.
    #[inline(always)]
    pub fn dots<const N: usize>(a: [Self; N], b: [Self; N]) -> Self {
        const { assert!(N >= 2) };
        let mut chain = Chain::<P>::new(a[0].terms(b[0]));
        for n in 1..N {
            chain = chain.plus(a[n].terms(b[n]));
        }
        let sums = match chain.finish() {
            Some(sums) => sums,
            None => Self::dots_one_by_one(a.map(Self::vector), b.map(Self::vector)),
        };
        Self::from_bits(cast(sums))
    }

    #[cold]
    #[inline(never)]
    fn dots_one_by_one<const N: usize>(a: [f32x4; N], b: [f32x4; N]) -> f32x4 {
        let product =
            |n: usize, lane: usize| Float::<P>(a[n].as_array()[lane]) * Float(b[n].as_array()[lane]);
        f32x4::from_array(four!(|lane| (0..N).fold(Float::ZERO, |sum, n| sum + product(n, lane)).single()))
    }

    #[cold]
    #[inline(never)]
    fn add_one_by_one(a: f32x4, b: f32x4) -> f32x4 {
        f32x4::from_array(four!(|n| (Float::<P>(a.as_array()[n]) + Float(b.as_array()[n])).single()))
    }

    /// The condition that each is zero.
    #[inline(always)]
    pub fn is_zero(self) -> Lanes {
        cast(self.vector().simd_eq(f32x4::ZERO))
    }

    /// The condition that each is above zero, which NaN is not.
    #[inline(always)]
    pub fn is_positive(self) -> Lanes {
        cast(self.vector().simd_gt(f32x4::ZERO))
    }

    /// The condition that each is above the other's, which NaN is not.
    #[inline(always)]
    pub fn is_above(self, other: Self) -> Lanes {
        cast(self.vector().simd_gt(other.vector()))
    }

    /// The same, or equal to it.
    #[inline(always)]
    pub fn is_at_least(self, other: Self) -> Lanes {
        cast(self.vector().simd_ge(other.vector()))
    }

    /// `chosen` in the lanes where the condition holds, and `otherwise` in the rest.
    #[inline(always)]
    pub fn mux(condition: Lanes, chosen: Self, otherwise: Self) -> Self {
        Self::from_bits(mux(condition, chosen.bits(), otherwise.bits()))
    }

    /// [`Float::positive_part`] of each.
    #[inline(always)]
    pub fn positive_part(self) -> Self {
        Self::from_bits(self.bits() & self.is_positive())
    }

    /// [`Float::reciprocal`] of each.
    #[inline(always)]
    pub fn reciprocal(self) -> Self {
        let singles = self.singles();
        let finite = Self::from_exact(four!(|n| below_reciprocal(singles[n].into(), P)));
        let is_infinite: Lanes = cast(self.vector().is_infinite());
        Self::mux(cast(self.vector().is_nan()), self, Self::from_bits(finite.bits() & !is_infinite))
    }

    /// [`Float::inverse_sqrt`] of each.
    #[inline(always)]
    pub fn inverse_sqrt(self) -> Self {
        let singles = self.singles();
        Self::from_exact(four!(|n| 1.0 / f64::from(singles[n]).sqrt()))
    }

    /// One number in every lane.
    #[inline(always)]
    pub fn splat(value: Float<P>) -> Self {
        Self([value; 4])
    }

    /// Four integers that have no more than 24 bits.
    #[inline(always)]
    pub fn from_integers(numbers: Lanes) -> Self {
        Self::cut(f32x4::from_i32x4(numbers))
    }

    /// The same numbers, as a payload's fields hold them.
    #[inline(always)]
    pub fn singles(self) -> [f32; 4] {
        four!(|n| self.0[n].single())
    }

    /// [`Float::fix`] of each, to 32 bits. `fraction_bits` is from 0 to 32.
    #[inline(always)]
    pub fn fix(self, fraction_bits: i32) -> Lanes {
        (self.vector() * power_of_two(fraction_bits) as f32).trunc_int()
    }
}

impl<const P: u32> Mul for Floats<P> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let (a, b) = (self.singles(), other.singles());
        let product = match Float::<P>::FITS_SINGLE {
            true => Self::cut(self.vector() * other.vector()),
            false => Self::from_exact(four!(|n| f64::from(a[n]) * f64::from(b[n]))),
        };
        Self::from_bits(product.bits() & !(self.is_zero() | other.is_zero()))
    }
}

impl<const P: u32> Add for Floats<P> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let sums = match Chain::<P>::new(self.vector()).plus(other.vector()).finish() {
            Some(sums) => sums,
            None => Self::add_one_by_one(self.vector(), other.vector()),
        };
        Self::from_bits(cast(sums))
    }
}

impl<const P: u32> Sub for Floats<P> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self::from_bits(cast(-other.vector()))
    }
}

impl<const P: u32> Neg for Floats<P> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        Self::from_bits(cast(f32x4::ZERO - self.vector()))
    }
}

macro_rules! with_one_float {
    ($($operator:ident $method:ident),+) => {$(
        impl<const P: u32> $operator<Float<P>> for Floats<P> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Float<P>) -> Self {
                self.$method(Self::splat(other))
            }
        }
    )+};
}

with_one_float!(Add add, Sub sub, Mul mul);
