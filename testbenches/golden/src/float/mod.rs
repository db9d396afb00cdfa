//! The chip's floats and their units, in integers (`docs/arithmetic/units.md`).
//!
//! An `f32` only carries a float's bits to and from a register or a transaction.

mod scaled;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

pub use scaled::{Scaled, extreme, wrap};

const SIGN: u32 = 1 << 31;
const FRACTION_BITS: u32 = 23;
/// The one that a significand has above its fraction.
const HIDDEN_BIT: u32 = 1 << FRACTION_BITS;
const BIAS: i32 = 127;
/// The exponent field of infinity and NaN.
const ALL_ONES: u32 = 0xFF;

/// The significant bits of each format.
pub const LONG_BITS: u32 = 24;
const SHORT_BITS: u32 = 12;

/// A float of P significant bits, at the top of an IEEE single's layout.
#[derive(Clone, Copy, Debug, Default)]
pub struct Float<const P: u32>(u32);

pub type Long = Float<LONG_BITS>;
pub type Short = Float<SHORT_BITS>;

pub type Vector<F> = [F; 3];

impl<const P: u32> Float<P> {
    pub const ZERO: Self = Self(0);
    pub const HALF: Self = Self::power_of_two(-1);
    pub const ONE: Self = Self::power_of_two(0);
    const INFINITY: Self = Self(ALL_ONES << FRACTION_BITS);
    const NAN: Self = Self(Self::INFINITY.0 | HIDDEN_BIT >> 1);

    /// From a long float's bits, of which a short one loses the low 12.
    pub const fn from_bits(bits: u32) -> Self {
        Self(bits >> (LONG_BITS - P) << (LONG_BITS - P))
    }

    /// From the field of a register or a transaction.
    pub fn new(field: f32) -> Self {
        Self::from_bits(field.to_bits())
    }

    /// As the field of a transaction.
    pub fn field(self) -> f32 {
        f32::from_bits(self.0)
    }

    /// In the other format.
    pub fn resized<const Q: u32>(self) -> Float<Q> {
        Float::from_bits(self.0)
    }

    pub const fn power_of_two(power: i32) -> Self {
        Self(((power + BIAS) as u32) << FRACTION_BITS)
    }

    /// `float(n)`.
    pub fn from_integer(n: impl Into<i64>) -> Self {
        Self::pack(Scaled { integer: n.into(), power: 0 })
    }

    fn exponent_field(self) -> u32 {
        self.0 >> FRACTION_BITS & ALL_ONES
    }

    /// The sign bit, which a NaN has too.
    pub fn has_sign(self) -> bool {
        self.0 & SIGN != 0
    }

    fn with_sign(self, negative: bool) -> Self {
        Self(self.0 & !SIGN | if negative { SIGN } else { 0 })
    }

    pub fn is_zero(self) -> bool {
        self.exponent_field() == 0
    }

    pub fn is_finite(self) -> bool {
        self.exponent_field() != ALL_ONES
    }

    pub fn is_nan(self) -> bool {
        self.0 & !SIGN > Self::INFINITY.0
    }

    /// Its value, with an integer of exactly P bits unless that is zero. Infinity and NaN have none.
    pub fn unpack(self) -> Option<Scaled> {
        let significand = if self.is_zero() { 0 } else { HIDDEN_BIT | self.0 & (HIDDEN_BIT - 1) };
        let magnitude = i64::from(significand >> (LONG_BITS - P));
        let integer = if self.has_sign() { -magnitude } else { magnitude };
        let power = self.exponent_field() as i32 - BIAS - (P as i32 - 1);
        self.is_finite().then_some(Scaled { integer, power })
    }

    /// A value cut to P bits: zero if it is too small, and infinite if it is too great.
    fn pack(value: Scaled) -> Self {
        let magnitude = match value.exponent().map(|exponent| exponent + BIAS) {
            None | Some(..=0) => return Self::ZERO,
            Some(field) if field >= ALL_ONES as i32 => Self::INFINITY,
            Some(field) => {
                let significand = (value.cut(P).integer.unsigned_abs() as u32) << (LONG_BITS - P);
                Self((field as u32) << FRACTION_BITS | significand & !HIDDEN_BIT)
            }
        };
        magnitude.with_sign(value.integer < 0)
    }

    /// Only its top `bits` significant bits.
    pub fn cut(self, bits: u32) -> Self {
        self.unpack().map_or(self, |value| Self::pack(value.cut(bits)))
    }

    pub fn recip(self) -> Self {
        match self.unpack() {
            Some(_) if self.is_zero() => Self::INFINITY,
            Some(value) => Self::pack(value.recip(P)),
            None if self.is_nan() => Self::NAN,
            None => Self::ZERO,
        }
    }

    pub fn rsqrt(self) -> Self {
        match self.unpack() {
            Some(_) if self.is_zero() => Self::INFINITY,
            _ if self.is_nan() || self.has_sign() => Self::NAN,
            Some(value) => Self::pack(value.rsqrt(P)),
            None => Self::ZERO,
        }
    }

    /// `max(0, self)`, which is 0 for NaN.
    pub fn positive(self) -> Self {
        if self > Self::ZERO { self } else { Self::ZERO }
    }

    /// `fix(self, fraction, width)`.
    pub fn fix(self, fraction: i32, width: u32) -> i64 {
        match self.unpack() {
            Some(value) => value.fix(fraction, width),
            None if self.is_nan() => 0,
            None => extreme(self.has_sign(), width),
        }
    }

    /// An integer that is in the same order as the floats are. NaN has no place in that.
    fn rank(self) -> Option<i32> {
        let magnitude = if self.is_zero() { 0 } else { (self.0 & !SIGN) as i32 };
        (!self.is_nan()).then_some(if self.has_sign() { -magnitude } else { magnitude })
    }
}

impl<const P: u32> Mul for Float<P> {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        match (self.unpack(), other.unpack()) {
            (Some(a), Some(b)) => Self::pack(a.times(b, P)),
            _ if self.is_zero() || other.is_zero() => Self::ZERO,
            _ if self.is_nan() || other.is_nan() => Self::NAN,
            _ => Self::INFINITY.with_sign(self.has_sign() != other.has_sign()),
        }
    }
}

impl<const P: u32> Add for Float<P> {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self.unpack(), other.unpack()) {
            (Some(a), Some(b)) => Self::pack(a.plus(b, P)),
            _ if self.is_nan() || other.is_nan() => Self::NAN,
            (None, None) if self.has_sign() != other.has_sign() => Self::NAN,
            (None, _) => self,
            (_, None) => other,
        }
    }
}

impl<const P: u32> Neg for Float<P> {
    type Output = Self;

    fn neg(self) -> Self {
        if self.is_zero() { Self::ZERO } else { self.with_sign(!self.has_sign()) }
    }
}

impl<const P: u32> Sub for Float<P> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl<const P: u32> PartialEq for Float<P> {
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl<const P: u32> PartialOrd for Float<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.rank()?.cmp(&other.rank()?))
    }
}

pub fn dot<const P: u32>(a: Vector<Float<P>>, b: Vector<Float<P>>) -> Float<P> {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}
