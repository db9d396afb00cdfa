//! The texture cache's tags: one for every 16 lines of TMEM, with a valid bit for each line.

use std::ops::{Range, RangeInclusive};

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::{Ram, stages};
use gxsim_spec::TMEM_BYTES;
use gxsim_spec::memory::LINE_BYTES;

use super::access::{NIBBLE_BITS, Pass, SIDE_ADDRESSES, position};
use super::tmem::Addresses;
use crate::lanes::{PerPixel, from_words, look_up, splat};

pub const TMEM_LINES: usize = TMEM_BYTES / LINE_BYTES;
/// The lines that share a tag.
pub const TAG_LINES: usize = 16;
pub const TAGS: usize = TMEM_LINES / TAG_LINES;
/// Set in every line number that is stored, so that zero means none.
pub const VALID: u32 = 1 << 24;
/// Set in the tag of 16 half tiles of RGBA8, whose lines are every other one in memory.
const SPLIT: u32 = 1 << 25;

/// The memory line under each corner of each pixel, with `VALID`.
pub type MemoryLines = [PerPixel<25>; 4];

stages! {
    /// One look-up of a pass in the tags. A side that the pass does not read is x.
    pub struct Stages {
        /// The line of memory that a texel is in, by side, corner and pixel.
        0 => tag_wanted: [[[Option<u24>; 4]; 4]; 2],
        /// The line that its place in TMEM holds: x if none.
        1 => tag_held: [[[Option<u24>; 4]; 4]; 2],
        /// A bit for each of the pass's addresses at which the two differ.
        2 => tag_misses: Addresses,
    }
}

/// The tag of a line of TMEM.
#[inline(always)]
pub fn tag_at(place: u32) -> usize {
    place as usize / TAG_LINES
}

#[derive(Clone, Default)]
pub struct Tags {
    /// The first of the 16 memory lines that each tag stands for.
    tags: Ram<u32, TAGS>,
    /// A tag and a valid bit together, for each line: the memory line that it holds. A hit is then one comparison.
    lines: Ram<u32, TMEM_LINES>,
    /// No tag from this one on has ever been given a line, so a snoop need not look there.
    reach: usize,
}

impl Tags {
    #[inline(always)]
    pub fn holds(&self, place: u32, line: u32) -> bool {
        self.lines.words()[place as usize % TMEM_LINES] == line
    }

    /// Whether the line of each nibble address holds the memory line beside it.
    #[inline(always)]
    pub fn holds_all(&self, addresses: &[PerPixel<21>; 4], lines: &MemoryLines) -> bool {
        let mut wrong = splat(0);
        for (address, line) in addresses.iter().zip(lines) {
            wrong |= from_words(look_up(self.lines.words(), address.lanes() >> NIBBLE_BITS)) ^ line.lanes();
        }
        wrong == splat(0)
    }

    /// What [`holds_all`](Self::holds_all) compares, for each address.
    #[inline(never)]
    pub fn stages(&self, pass: &Pass, lines: &[MemoryLines; 2]) -> Stages {
        let valid = |line: u32| (line & VALID != 0).then(|| u24::masked_new(line));
        let mut stages = Stages::default();
        for address in 0..SIDE_ADDRESSES * pass.side_count() {
            let (side, corner, pixel) = position(address);
            let wanted = lines[side][corner].at(pixel);
            let held = self.lines.read((pass.side[side].address[corner].at(pixel) >> NIBBLE_BITS) as usize);
            stages.tag_wanted[side][corner][pixel] = valid(wanted);
            stages.tag_held[side][corner][pixel] = valid(held);
            stages.tag_misses |= Addresses::from(held != wanted) << address;
        }
        stages
    }

    fn tag_of(line: u32, split: bool) -> u32 {
        let within = TAG_LINES as u32 - 1;
        if split { line & !(within << 1) | SPLIT } else { line & !within }
    }

    /// Whether giving a place to a line would replace the tag that is there.
    pub fn would_evict(&self, place: u32, line: u32, split: bool) -> bool {
        ![0, Self::tag_of(line, split)].contains(&self.tags.read(tag_at(place)))
    }

    pub fn assign(&mut self, place: u32, line: u32, split: bool) {
        if self.would_evict(place, line, split) {
            self.invalidate(tag_at(place));
        }
        self.tags.write(tag_at(place), Self::tag_of(line, split));
        self.lines.write(place as usize, line);
        self.reach = self.reach.max(tag_at(place) + 1);
    }

    pub fn invalidate(&mut self, tag: usize) {
        if self.tags.read(tag) != 0 {
            self.tags.write(tag, 0);
            places(tag).for_each(|place| self.lines.write(place, 0));
        }
    }

    /// Forgets each line whose `decoded` bits are one of these, wherever it is.
    pub fn snoop(&mut self, lines: RangeInclusive<u32>, decoded: u32) {
        let first = lines.start() | VALID;
        let last = lines.end() | VALID;
        let decoded = decoded | VALID;
        for tag in 0..self.reach {
            let start = self.tags.read(tag) & decoded;
            // A split tag spans twice its lines of memory.
            if start <= last && first < start + 2 * TAG_LINES as u32 {
                for place in places(tag) {
                    if (first..=last).contains(&(self.lines.read(place) & decoded)) {
                        self.lines.write(place, 0);
                    }
                }
            }
        }
    }
}

/// A tag's lines of TMEM.
fn places(tag: usize) -> Range<usize> {
    TAG_LINES * tag..TAG_LINES * (tag + 1)
}

/// How many different lines of memory some sides of a pass read.
#[cold]
pub fn distinct_lines(sides: &[MemoryLines]) -> usize {
    let lines = || sides.iter().flatten().flat_map(|corner| (0..4).map(|pixel| corner.at(pixel)));
    lines().enumerate().filter(|&(n, line)| lines().take(n).all(|earlier| earlier != line)).count()
}
