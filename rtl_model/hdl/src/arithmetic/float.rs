//! A float with `P` significant bits, and the multiplier, adder, reciprocal and root that work on it.

use std::ops::{Add, Mul, Neg, Sub};

use crate::{Radix, leaf};

/// A sign, eight bits of exponent and `P` significant bits, in the layout of an IEEE single. It has no
/// denormals and one zero, and every operation truncates.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Float<const P: u32>(pub(super) f32);

/// The 32-bit float.
pub type Long = Float<24>;
/// The 20-bit float.
pub type Short = Float<12>;

/// The bits below the larger operand's last place that the adder keeps.
pub(super) const GUARD_BITS: u32 = 2;
pub(super) const FRACTION_BITS: u32 = f32::MANTISSA_DIGITS - 1;
const EXPONENT_BIAS: i32 = f32::MAX_EXP - 1;

/// A double's top `bits` significant bits.
#[inline(always)]
pub(super) fn cut(exact: f64, bits: u32) -> f64 {
    f64::from_bits(exact.to_bits() & u64::MAX << (f64::MANTISSA_DIGITS - bits))
}

/// The greatest double with `bits` significant bits whose magnitude is below that of `1 / divisor`.
///
/// Unless the divisor is a power of two, its reciprocal is much further from any number so short than
/// the host's rounding and the step down can move it.
#[inline(always)]
pub(super) fn below_reciprocal(divisor: f64, bits: u32) -> f64 {
    cut(f64::from_bits((1.0 / divisor).to_bits().wrapping_sub(1)), bits)
}

/// Two to a power from -1022 to 1023.
#[inline(always)]
pub(super) fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + f64::MAX_EXP - 1) as u64) << (f64::MANTISSA_DIGITS - 1))
}

impl<const P: u32> Float<P> {
    /// Zero.
    pub const ZERO: Self = Self(0.0);
    /// A half.
    pub const HALF: Self = Self(0.5);
    /// One.
    pub const ONE: Self = Self(1.0);

    /// The bits of a single that the format lacks.
    pub(super) const SPARE_BITS: u32 = f32::MANTISSA_DIGITS - P;
    /// A single holds any product or sum of two of these exactly.
    pub(super) const FITS_SINGLE: bool = 2 * P <= f32::MANTISSA_DIGITS;

    /// Reads a single's bits. Those that the format lacks are dropped, and a denormal is zero.
    #[inline(always)]
    pub const fn new(single: f32) -> Self {
        let kept = f32::from_bits(single.to_bits() & u32::MAX << Self::SPARE_BITS);
        Self(if kept.abs() < f32::MIN_POSITIVE { 0.0 } else { kept })
    }

    #[inline(always)]
    fn from_exact(exact: f64) -> Self {
        let underflows = exact.abs() < f64::from(f32::MIN_POSITIVE);
        Self(if underflows { 0.0 } else { cut(exact, P) as f32 })
    }

    /// A fixed-point number of up to 53 bits, of which `fraction_bits` are below the point, cut to `P` bits.
    #[inline(always)]
    pub fn from_fixed(number: i64, fraction_bits: i32) -> Self {
        Self::from_exact(number as f64 * power_of_two(-fraction_bits))
    }

    /// An integer of up to 53 bits, cut to `P` bits.
    #[inline(always)]
    pub fn from_integer(number: i64) -> Self {
        Self::from_fixed(number, 0)
    }

    /// The same number, as a payload's field holds it.
    #[inline(always)]
    pub fn single(self) -> f32 {
        self.0
    }

    /// The same number with only its top `bits` significant bits.
    #[inline(always)]
    pub fn cut_to(self, bits: u32) -> Self {
        Self::from_exact(cut(self.0.into(), bits))
    }

    /// Fixed point with `fraction_bits`, truncated toward zero and saturated to `width` signed bits. NaN is 0.
    #[inline(always)]
    pub fn fix(self, fraction_bits: i32, width: u32) -> i64 {
        let reach = 1 << (width - 1);
        ((f64::from(self.0) * power_of_two(fraction_bits)) as i64).clamp(-reach, reach - 1)
    }

    /// The exact product with a small constant, rounded down and saturated to `width` signed bits. NaN is 0.
    #[inline(always)]
    pub fn floor_times(self, constant: u8, width: u32) -> i32 {
        let reach = power_of_two(width as i32 - 1);
        let exact = (f64::from(self.0) * f64::from(constant)).clamp(-reach, reach - 1.0);
        let toward_zero = exact as i32;
        toward_zero - i32::from(exact < f64::from(toward_zero))
    }

    /// The power of two of its top bit: -127 for zero, and 128 for infinity and NaN.
    #[inline(always)]
    pub fn exponent(self) -> i32 {
        i32::from((self.0.to_bits() >> FRACTION_BITS) as u8) - EXPONENT_BIAS
    }

    /// Whether it is neither infinite nor NaN.
    #[inline(always)]
    pub fn is_finite(self) -> bool {
        self.0.is_finite()
    }

    /// Itself if it is above zero, and otherwise zero, even for NaN.
    #[inline(always)]
    pub fn positive_part(self) -> Self {
        if self > Self::ZERO { self } else { Self::ZERO }
    }

    /// The greatest float whose magnitude is below the true reciprocal's.
    #[inline(always)]
    pub fn reciprocal(self) -> Self {
        if !self.is_finite() {
            std::hint::cold_path();
            return if self.0.is_nan() { self } else { Self::ZERO };
        }
        Self::from_exact(below_reciprocal(self.0.into(), P))
    }

    /// The greatest float that is not above the true inverse square root.
    #[inline(always)]
    pub fn inverse_sqrt(self) -> Self {
        // That the host's two roundings never cross a float is tested for every significand.
        Self::from_exact(1.0 / f64::from(self.0).sqrt())
    }

    /// What the adder's shifter leaves of this operand, beside `other`.
    #[inline(always)]
    fn aligned_to(self, other: Self) -> f32 {
        let places_below = other.exponent() - self.exponent();
        let lost = (places_below + Self::SPARE_BITS as i32 - GUARD_BITS as i32).max(0) as u32;
        let kept = if lost > FRACTION_BITS { 0 } else { u32::MAX << lost };
        f32::from_bits(self.0.to_bits() & kept)
    }
}

impl<const P: u32> Mul for Float<P> {
    type Output = Self;

    /// Zero times anything is zero.
    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let product = match Self::FITS_SINGLE {
            true => Self::new(self.0 * other.0),
            false => Self::from_exact(f64::from(self.0) * f64::from(other.0)),
        };
        if (self == Self::ZERO) | (other == Self::ZERO) { Self::ZERO } else { product }
    }
}

impl<const P: u32> Add for Float<P> {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let a = self.aligned_to(other);
        let b = other.aligned_to(self);
        match Self::FITS_SINGLE {
            true => Self::new(a + b),
            false => Self::from_exact(f64::from(a) + f64::from(b)),
        }
    }
}

impl<const P: u32> Sub for Float<P> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self + Self(-other.0)
    }
}

impl<const P: u32> Neg for Float<P> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        // Not `-self.0`, which would give zero a sign.
        Self(0.0 - self.0)
    }
}

impl From<Short> for Long {
    #[inline(always)]
    fn from(short: Short) -> Self {
        Self(short.0)
    }
}

leaf!(
    impl[const P: u32] Float<P>,
    32,
    Radix::Float,
    |x| if x.0.is_nan() { f32::NAN.to_bits().into() } else { x.0.to_bits().into() },
    |bits| Self::new(f32::from_bits(bits as u32))
);
