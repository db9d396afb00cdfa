//! Which bank holds a word, and which texels must wait for one.
//!
//! ```text
//!   a byte's address:   │ 19: half │ 18 to 5: the address on the pins │ 4 to 1: bank │ 0: byte │
//! ```
//!
//! A line is a tile, and has a word in each bank of its half, so a texel's bank follows from its place in
//! its tile alone. A tile of any format is at least four rows by four columns. So in any 4x4 texels, whichever
//! tiles they fall in, no two words have the same place.

use gxsim_spec::enums::TexelFormat;

use crate::lanes::{Lanes, any_collide, four, from_pairs, splat};
use crate::tx::access::{Pass, SIDE_ADDRESSES, position};

const BANK_BITS: u32 = 4;
/// The banks of one half.
pub const BANKS: usize = 1 << BANK_BITS;
/// The bits of an address within a bank.
const ROW_BITS: u32 = 14;
/// The low bits of a texel's address, which select a nibble of a word.
const NIBBLE_BITS: u32 = 2;
/// The words of a block of CMPR, which are read together.
const BLOCK_WORDS: u32 = 4;

/// A bit for each of a pass's addresses.
pub type Addresses = u32;

/// The numbers of the bits that are set.
#[inline(always)]
pub fn each(mut addresses: Addresses) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lowest = (addresses != 0).then_some(addresses.trailing_zeros() as usize)?;
        addresses &= addresses - 1;
        Some(lowest)
    })
}

#[inline(always)]
pub fn half_of(word: u32) -> usize {
    (word >> (ROW_BITS + BANK_BITS)) as usize % 2
}

#[inline(always)]
pub fn bank_of(word: u32) -> usize {
    word as usize % BANKS
}

#[inline(always)]
pub fn row_of(word: u32) -> u32 {
    (word >> BANK_BITS) % (1 << ROW_BITS)
}

/// The words that a pass asks for.
#[derive(Clone, Default)]
pub struct Words {
    /// The first for each side, corner and pixel.
    first: [[Lanes; 4]; 2],
    /// How many each texel needs.
    span: u32,
}

impl Words {
    #[inline(always)]
    pub fn latch(&mut self, pass: &Pass) {
        self.span = if pass.format == TexelFormat::Cmpr { BLOCK_WORDS } else { 1 };
        let aligned = splat(-(self.span as i32));
        for (first, side) in self.first.iter_mut().zip(&pass.side).take(pass.side_count()) {
            *first = four!(|corner| side.address[corner].lanes() >> NIBBLE_BITS & aligned);
        }
    }

    /// The words of one of the pass's addresses.
    #[inline(always)]
    pub fn of(&self, address: usize) -> std::ops::Range<u32> {
        let (side, corner, pixel) = position(address);
        let first = self.first[side][corner].as_array()[pixel] as u32;
        first..first + self.span
    }

    /// If not, each bank is wanted for one word at most.
    #[inline(always)]
    pub fn may_compete(&self, wanted: Addresses) -> bool {
        if wanted >> SIDE_ADDRESSES == 0 {
            return may_compete(&self.first[0]);
        }
        let same_half = half_of(self.of(0).start) == half_of(self.of(SIDE_ADDRESSES).start);
        same_half || may_compete(&self.first[0]) || (!self.sides_are_alike() && may_compete(&self.first[1]))
    }

    /// Whether each word of one side differs from the other's in the same bits, as RGBA8's usually do. Then
    /// what holds for one side holds for both.
    #[inline(always)]
    fn sides_are_alike(&self) -> bool {
        varying_bits(&four!(|corner| self.first[0][corner] ^ self.first[1][corner])) == splat(0)
    }

    /// Each bank goes to the first address that wants it, and serves every other that wants the same word.
    #[inline(never)]
    pub fn arbitrate(&self, wanted: Addresses) -> Addresses {
        let mut winners = [[None; BANKS]; 2];
        let mut served = 0;
        for address in each(wanted) {
            let word = self.of(address).start;
            let winner = *winners[half_of(word)][bank_of(word)].get_or_insert(word);
            served |= Addresses::from(winner == word) << address;
        }
        served
    }
}

/// The comparators of one side take 16 bits. Words that differ above those are left to the arbiter.
#[inline(always)]
fn may_compete(words: &[Lanes; 4]) -> bool {
    (varying_bits(words) >> 16 != splat(0)) | any_collide(from_pairs(*words), BANK_BITS)
}

/// For each pixel, the bits in which any of its corners differs from the first of all.
#[inline(always)]
fn varying_bits(corners: &[Lanes; 4]) -> Lanes {
    let first = splat(corners[0].as_array()[0]);
    (corners[0] ^ first) | (corners[1] ^ first) | (corners[2] ^ first) | (corners[3] ^ first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_far_word_at_any_corner_of_any_pixel_may_compete() {
        assert!(!may_compete(&[splat(5); 4]));
        for (corner, pixel) in (0..16).map(|n| (n / 4, n % 4)) {
            let mut words = [[5; 4]; 4];
            words[corner][pixel] += 1 << 16;
            assert!(may_compete(&words.map(Lanes::from_array)), "corner {corner} of pixel {pixel}");
        }
    }
}
