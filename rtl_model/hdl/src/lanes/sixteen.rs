//! Sixteen lanes of 16 bits.

use bytemuck::cast;
use wide::{i16x8, i32x8, u32x4, u64x2};

use super::integer::{Lanes, splat};

/// Sixteen signed numbers.
pub type Shorts = wide::i16x16;
/// Sixteen unsigned numbers.
pub type Halves = wide::u16x16;
/// A quarter of [`Shorts`], as it is stored.
pub type Row = [i16; 4];

/// Four rows, end to end.
#[inline(always)]
pub fn from_rows([a, b, c, d]: [Row; 4]) -> Shorts {
    // A row is moved as one word.
    cast([u64x2::from_array([cast(a), cast(b)]), u64x2::from_array([cast(c), cast(d)])])
}

/// A row for each of four sets of lanes. Each number must fit 16 signed bits.
#[inline(always)]
pub fn narrow_to_rows(lanes: [Lanes; 4]) -> Shorts {
    let [first, second]: [i32x8; 2] = cast(lanes);
    cast([i16x8::from_i32x8_saturate(first), i16x8::from_i32x8_saturate(second)])
}

/// The inverse of [`from_rows`].
#[inline(always)]
pub fn to_rows(lanes: Shorts) -> [Row; 4] {
    cast(lanes)
}

/// The low 8 bits of each.
#[inline(always)]
pub fn low_byte(lanes: Shorts) -> Halves {
    cast::<_, Halves>(lanes) & Halves::splat(255)
}

/// The same bits, signed.
#[inline(always)]
pub fn to_shorts(lanes: Halves) -> Shorts {
    cast(lanes)
}

/// The same bits, unsigned.
#[inline(always)]
pub fn to_halves(lanes: Shorts) -> Halves {
    cast(lanes)
}

/// Exchanges the two bytes of each.
#[inline(always)]
pub fn swap_bytes(lanes: Halves) -> Halves {
    lanes << 8_u32 | lanes >> 8_u32
}

/// Sums that stop at the greatest number.
#[inline(always)]
pub fn saturating_add(a: Halves, b: Halves) -> Halves {
    a.saturating_add(b)
}

/// The low 16 bits of each: the lanes of `a` and `b` in turn, and then those of `c` and `d`.
#[inline(always)]
pub fn from_pairs([a, b, c, d]: [Lanes; 4]) -> Halves {
    cast([a & splat(0xFFFF) | b << 16, c & splat(0xFFFF) | d << 16])
}

/// Whether any two lanes differ and yet have the same low `bits`, from 1 to 15: as two addresses do that
/// compete for one bank of a RAM.
#[inline(always)]
pub fn any_collide(lanes: Halves, bits: u32) -> bool {
    // With the low bits on top, two collide if their exclusive or is small and not zero.
    let [a, b]: [i16x8; 2] = cast(lanes << (16 - bits) | lanes >> bits);
    let (c, d) = (swap_neighbours(a), swap_neighbours(b));
    let (a1, a2, b1, b2) = (turn(a, 1), turn(a, 2), turn(b, 1), turn(b, 2));
    // Between them these bring each lane against every other.
    let differences = [
        [a ^ c, a ^ b, a ^ d, b ^ d, b2 ^ b, b2 ^ d],
        [a1 ^ a, a1 ^ b, a1 ^ c, a1 ^ d, a2 ^ a, a2 ^ c],
        [b1 ^ a, b1 ^ b, b1 ^ c, b1 ^ d, a2 ^ b, a2 ^ d],
    ];
    // Adding the greatest number makes a difference of 1 the least, and leaves 0 the greatest.
    let greatest = i16x8::splat(i16::MAX);
    let mut least = greatest;
    for &difference in differences.as_flattened() {
        least = least.min(difference + greatest);
    }
    least.simd_lt(i16x8::splat(i16::MAX.wrapping_add(1 << (16 - bits)))).any()
}

#[inline(always)]
fn swap_neighbours(lanes: i16x8) -> i16x8 {
    let pairs: u32x4 = cast(lanes);
    cast(pairs << 16_u32 | pairs >> 16_u32)
}

/// Rotates eight lanes by so many pairs.
#[inline(always)]
fn turn(lanes: i16x8, by: usize) -> i16x8 {
    let pairs: [u32; 4] = cast(lanes);
    cast(u32x4::from_array(crate::four!(|n| pairs[(n + by) % 4])))
}

/// A left shifter for each row. Hosts have none, so each is kept as a multiplier.
#[derive(Clone, Copy, Debug, Default)]
pub struct LeftShift {
    whole: Shorts,
    /// The top half of a product with this is shifted left, and then right by 8.
    fraction: Halves,
}

impl LeftShift {
    /// An amount in `0..8` for each row.
    #[inline]
    pub fn new(amounts: [u32; 4]) -> Self {
        let whole = from_rows(amounts.map(|amount| [1 << amount; 4]));
        Self { whole, fraction: to_halves(whole) << 8_u32 }
    }

    /// Shifts each row by its amount.
    #[inline(always)]
    pub fn of(&self, lanes: Shorts) -> Shorts {
        lanes * self.whole
    }

    /// Shifts numbers that have 8 fraction bits, and gives the whole part.
    #[inline(always)]
    pub fn of_fraction(&self, lanes: Halves) -> Shorts {
        to_shorts(lanes.mul_keep_high(self.fraction))
    }
}
