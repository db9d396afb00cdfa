//! An integer times a power of two: what a float is between its unpacking and its packing.

/// The places that the adder keeps below the last one of its larger operand.
const GUARD_BITS: i32 = 2;

/// `integer * 2^power`, with no limit to the power.
#[derive(Clone, Copy, Debug)]
pub struct Scaled {
    pub integer: i64,
    pub power: i32,
}

impl Scaled {
    /// The count of significant bits.
    fn length(self) -> i32 {
        (u64::BITS - self.integer.unsigned_abs().leading_zeros()) as i32
    }

    /// The e for which `2^e <= |self| < 2^(e+1)`. Zero has none.
    pub fn exponent(self) -> Option<i32> {
        (self.integer != 0).then(|| self.power + self.length() - 1)
    }

    /// How many units of `2^power` it holds, truncated toward zero. The count must fit.
    fn in_units(self, power: i32) -> i64 {
        let places = (self.power - power).clamp(-63, 63);
        let magnitude = self.integer.abs();
        self.integer.signum() * if places < 0 { magnitude >> -places } else { magnitude << places }
    }

    /// Its top `bits` bits. Unless it is zero, the integer then has exactly so many.
    pub fn cut(self, bits: u32) -> Self {
        let power = self.power + self.length() - bits as i32;
        Self { integer: self.in_units(power), power }
    }

    /// The product of two numbers of `bits` bits.
    pub fn times(self, other: Self, bits: u32) -> Self {
        Self { integer: self.integer * other.integer, power: self.power + other.power }.cut(bits)
    }

    /// The sum of two numbers of `bits` bits.
    pub fn plus(self, other: Self, bits: u32) -> Self {
        let Some(larger) = self.exponent().max(other.exponent()) else { return self };
        let last_place = larger + 1 - bits as i32;
        let power = last_place - GUARD_BITS;
        Self { integer: self.in_units(power) + other.in_units(power), power }.cut(bits)
    }

    /// The reciprocal of a number that has exactly `bits` bits.
    ///
    /// The chip's restoring division, a bit a stage, gives the quotient of this one division.
    pub fn recip(self, bits: u32) -> Self {
        let one = 2 * bits as i32 - 1;
        Self { integer: ((1 << one) - 1) / self.integer, power: -one - self.power }
    }

    /// The inverse square root of a positive number that has exactly `bits` bits.
    ///
    /// The chip tries each bit of y from the top. That finds the greatest y with `y * y * m <= 2^one`.
    pub fn rsqrt(self, bits: u32) -> Self {
        let one = 3 * bits as i32 - 1;
        // The power that is left must be even, to have a whole half.
        let doubling = (one + self.power).rem_euclid(2);
        let m = (self.integer as u128) << doubling;
        let y = ((1 << one) / m).isqrt();
        Self { integer: y as i64, power: -(one + self.power - doubling) / 2 }.cut(bits)
    }

    /// Fixed point with this many fraction bits: truncated toward zero, and saturated to `width` signed bits.
    pub fn fix(self, fraction: i32, width: u32) -> i64 {
        match self.exponent() {
            Some(exponent) if exponent + fraction >= width as i32 - 1 => extreme(self.integer < 0, width),
            _ => self.in_units(-fraction),
        }
    }

    /// The greatest integer that is not above it, saturated to `width` signed bits.
    pub fn floor(self, width: u32) -> i64 {
        if self.power >= 0 {
            return self.fix(0, width);
        }
        let whole = self.integer >> (-self.power).min(63);
        whole.clamp(extreme(true, width), extreme(false, width))
    }
}

/// The least or the greatest number of `width` signed bits.
pub fn extreme(negative: bool, width: u32) -> i64 {
    let limit = 1 << (width - 1);
    if negative { -limit } else { limit - 1 }
}

/// The low `width` bits, as a signed number.
pub fn wrap(number: i64, width: u32) -> i64 {
    let spare = i64::BITS - width;
    number << spare >> spare
}
