//! Lanes of 32-bit integers.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;

use crate::four;

/// Four signed numbers, on which operators work lane by lane and wrap. A comparison gives a condition:
/// all ones in the lanes where it holds, and zero in the others.
pub type Lanes = wide::i32x4;

/// One number in every lane.
#[inline(always)]
pub fn splat(value: i32) -> Lanes {
    Lanes::splat(value)
}

/// The same bits, signed.
#[inline(always)]
pub fn from_words(words: [u32; 4]) -> Lanes {
    bytemuck::cast(words)
}

/// The same bits, unsigned.
#[inline(always)]
pub fn to_words(lanes: Lanes) -> [u32; 4] {
    bytemuck::cast(lanes)
}

/// The same numbers.
#[inline(always)]
pub fn from_u24(values: [u24; 4]) -> Lanes {
    from_words(four!(|n| values[n].value()))
}

/// Keeps the low 24 bits.
#[inline(always)]
pub fn to_u24(lanes: Lanes) -> [u24; 4] {
    let words = to_words(lanes & splat(u24::MAX.value() as i32));
    four!(|n| u24::masked_new(words[n]))
}

/// A bit for each lane that is negative, or in which a condition holds.
#[inline(always)]
pub fn signs(lanes: Lanes) -> u32 {
    lanes.to_bitmask()
}

/// The condition that holds in each lane whose bit is set.
#[inline(always)]
pub fn select_mask(bits: u32) -> Lanes {
    let own = Lanes::from_array([1, 2, 4, 8]);
    (splat(bits as i32) & own).simd_eq(own)
}

/// The low `bits` of each, as a signed number.
#[inline(always)]
pub fn sign_extend(lanes: Lanes, bits: u32) -> Lanes {
    lanes << (32 - bits) >> (32 - bits)
}

/// Shifts each right by its own amount, which is under 32. Zeros come in.
#[inline(always)]
pub fn shift_right_each(lanes: Lanes, amounts: Lanes) -> Lanes {
    let (words, amounts) = (to_words(lanes), to_words(amounts));
    from_words(four!(|n| words[n] >> amounts[n]))
}

/// [`look_up`] of entries that are two words each, the first byte lowest: the first words, and the second ones.
#[inline(always)]
pub fn look_up_pairs<const N: usize>(table: &[[u8; 8]; N], addresses: Lanes) -> [Lanes; 2] {
    let entries = look_up(table, addresses);
    let [a, b, c, d]: [Lanes; 4] =
        four!(|n| bytemuck::cast(wide::u64x2::from_array([u64::from_le_bytes(entries[n]), 0])));
    let (left, right) = (a.interleave_low(c), b.interleave_low(d));
    [left.interleave_low(right), left.interleave_high(right)]
}

/// The entry that each lane's low bits select. `N` is a power of two.
#[inline(always)]
pub fn look_up<T: Copy, const N: usize>(table: &[T; N], addresses: Lanes) -> [T; 4] {
    const { assert!(N.is_power_of_two()) };
    let addresses = to_words(addresses & splat(N as i32 - 1));
    four!(|n| table[addresses[n] as usize % N])
}
