//! Which bank holds a word, and which texels must wait for one.
//!
//! ```text
//!   a byte's address:   │ 19: half │ 18 to 5: the address on the pins │ 4 to 1: bank │ 0: byte │
//! ```
//!
//! A line is a tile, and has a word in each bank of its half, so a texel's bank follows from its place in
//! its tile alone. A tile of any format is at least four rows by four columns. So in any 4x4 texels, whichever
//! tiles they fall in, no two words have the same place.

use arbitrary_int::traits::Integer;
use arbitrary_int::u14;
use gxsim_spec::enums::TexelFormat;

use crate::lanes::{Halves, Lanes, PerPixel, any_collide, four, from_pairs, splat, two};
use crate::tx::access::{Pass, position};

const BANK_BITS: u32 = 4;
/// The banks of one half.
pub const BANKS: usize = 1 << BANK_BITS;
/// The bits of an address within a bank.
const ROW_BITS: u32 = u14::BITS as u32;
/// The low bits of a texel's address, which select a nibble of a word.
const NIBBLE_BITS: u32 = 2;
/// The words of a block of CMPR, which are read together.
const BLOCK_WORDS: u32 = 4;

/// A bit for each of a pass's addresses.
pub type Addresses = u32;

/// One side's addresses.
type Corners = [PerPixel<21>; 4];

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
pub fn row_of(word: u32) -> u14 {
    u14::masked_new(word >> BANK_BITS)
}

/// The words that a pass asks for.
#[derive(Clone, Default)]
pub struct Words {
    /// The nibble address of each side, corner and pixel.
    addresses: [Corners; 2],
    format: TexelFormat,
}

impl Words {
    #[inline(always)]
    pub fn latch(&mut self, pass: &Pass) {
        self.addresses = two!(|side| pass.side[side].address);
        self.format = pass.format;
    }

    /// The words of one of the pass's addresses.
    #[inline(always)]
    pub fn of(&self, address: usize) -> std::ops::Range<u32> {
        let (side, corner, pixel) = position(address);
        let span = span(self.format);
        let first = (self.addresses[side][corner].at(pixel) >> NIBBLE_BITS) & !(span - 1);
        first..first + span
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

/// The words that a texel needs.
#[inline(always)]
fn span(format: TexelFormat) -> u32 {
    if format == TexelFormat::Cmpr { BLOCK_WORDS } else { 1 }
}

/// If not, a pass wants each bank for one word at most.
#[inline(always)]
pub fn may_compete(pass: &Pass) -> bool {
    let sides = two!(|side| four!(|corner| pass.side[side].address[corner].lanes()));
    let mut distinct = pass.side_count();
    if distinct == 2 {
        let [first, second] = two!(|side| half_of(pass.side[side].address[0].at(0) >> NIBBLE_BITS));
        if first == second {
            return true;
        }
        distinct -= usize::from(pass.is_split() && are_alike(&sides));
    }
    for side in &pass.side[..distinct] {
        if side_may_compete(&side.address, span(pass.format)) {
            return true;
        }
    }
    false
}

/// Whether each address of one side differs from the other's in the same bits, as RGBA8's usually do. Then
/// what holds for one side holds for both.
#[inline(always)]
fn are_alike([first, second]: &[[Lanes; 4]; 2]) -> bool {
    varying_bits(&four!(|corner| first[corner] ^ second[corner])) == splat(0)
}

/// The comparators of one side take 16 bits. Words that differ above those are left to the arbiter.
#[inline(always)]
fn side_may_compete(addresses: &Corners, span: u32) -> bool {
    let words = four!(|corner| addresses[corner].lanes() >> NIBBLE_BITS);
    let firsts = from_pairs(words) & Halves::splat(!(span as u16 - 1));
    varying_bits(&words) >> 16 != splat(0) || any_collide(firsts, BANK_BITS)
}

/// For each pixel, the bits in which any of its corners differs from the first of all.
#[inline(always)]
fn varying_bits(corners: &[Lanes; 4]) -> Lanes {
    let first = splat(corners[0].as_array()[0]);
    (corners[0] ^ first) | (corners[1] ^ first) | (corners[2] ^ first) | (corners[3] ^ first)
}

#[cfg(test)]
mod tests {
    use arbitrary_int::{u2, u6};

    use super::*;
    use crate::tx::access::Footprint;

    /// A bilinear quad at one texel a pixel, across the corners of four tiles of 16-bit texels. Its second side is
    /// `offset` nibbles further on.
    fn pass(format: TexelFormat, sides: u8, offset: i32) -> Pass {
        let nibble = |x: usize, y: usize| (64 * (x / 4 + 16 * (y / 4)) + 4 * (x % 4) + 16 * (y % 4)) as i32;
        let first = four!(|corner| Lanes::from_array(four!(|p| nibble(
            3 + p % 2 + corner % 2,
            2 + p / 2 + corner / 2
        ))));
        let side = |offset| Footprint {
            address: first.map(|lanes| PerPixel::new(lanes + splat(offset))),
            ..Footprint::default()
        };
        Pass {
            format,
            sides: u2::new(sides),
            to: u6::new(16 * sides),
            side: [side(0), side(offset)],
            ..Pass::default()
        }
    }

    #[test]
    fn an_everyday_pass_needs_no_arbiter() {
        const HALF: i32 = 1 << 20;
        for pass in [
            pass(TexelFormat::Rgb565, 1, 0),
            pass(TexelFormat::Rgb565, 2, HALF + 64),
            pass(TexelFormat::Rgba8, 2, HALF),
        ] {
            assert!(pass.is_whole() && !may_compete(&pass), "{pass:?}");
        }
        assert!(may_compete(&pass(TexelFormat::Rgba8, 2, 64)));
        let sides =
            |offset| pass(TexelFormat::Rgba8, 2, offset).side.map(|side| side.address.map(PerPixel::lanes));
        assert!(are_alike(&sides(HALF)) && !are_alike(&sides(HALF + 64)));
    }

    #[test]
    fn one_far_word_at_any_corner_of_any_pixel_may_compete() {
        let may_compete = |words: [[i32; 4]; 4]| {
            side_may_compete(&words.map(|words| PerPixel::new(Lanes::from_array(words) << NIBBLE_BITS)), 1)
        };
        assert!(!may_compete([[5; 4]; 4]));
        for (corner, pixel) in (0..16).map(|n| (n / 4, n % 4)) {
            let mut words = [[5; 4]; 4];
            words[corner][pixel] += 1 << 16;
            assert!(may_compete(words), "corner {corner} of pixel {pixel}");
        }
    }
}
