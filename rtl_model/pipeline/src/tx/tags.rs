//! The texture cache's tags: one for every 16 lines of TMEM, with a valid bit for each line.

use std::ops::RangeInclusive;

use gxsim_hdl::Ram;

use crate::lanes::{PerPixel, four, from_words, splat, to_words};

pub const TMEM_LINES: usize = gxsim_spec::TMEM_BYTES / 32;
pub const TAGS: usize = TMEM_LINES / 16;
/// Set in every line number that is stored, so that zero means none.
pub const VALID: u32 = 1 << 24;
/// Set in the tag of 16 half tiles of RGBA8, whose lines are every other one in memory.
const SPLIT: u32 = 1 << 25;

#[derive(Default)]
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
    pub fn holds_all(&self, addresses: &[PerPixel<21>; 4], lines: &[PerPixel<25>; 4]) -> bool {
        let mut wrong = splat(0);
        for (address, line) in addresses.iter().zip(lines) {
            let places = to_words(address.lanes() >> 6 & splat(TMEM_LINES as i32 - 1));
            wrong |=
                from_words(four!(|p| self.lines.words()[places[p] as usize % TMEM_LINES])) ^ line.lanes();
        }
        wrong == splat(0)
    }

    fn tag_of(line: u32, split: bool) -> u32 {
        if split { line & !30 | SPLIT } else { line & !15 }
    }

    /// Whether giving a place to a line would replace the tag that is there.
    pub fn would_evict(&self, place: u32, line: u32, split: bool) -> bool {
        ![0, Self::tag_of(line, split)].contains(&self.tags.read(place as usize / 16))
    }

    pub fn assign(&mut self, place: u32, line: u32, split: bool) {
        if self.would_evict(place, line, split) {
            self.invalidate(place as usize / 16);
        }
        self.tags.write(place as usize / 16, Self::tag_of(line, split));
        self.lines.write(place as usize, line);
        self.reach = self.reach.max(place as usize / 16 + 1);
    }

    pub fn invalidate(&mut self, tag: usize) {
        if self.tags.read(tag) != 0 {
            self.tags.write(tag, 0);
            (0..16).for_each(|n| self.lines.write(16 * tag + n, 0));
        }
    }

    /// Forgets each line whose `decoded` bits are one of these, wherever it is.
    pub fn snoop(&mut self, lines: RangeInclusive<u32>, decoded: u32) {
        let (first, last, decoded) = (lines.start() | VALID, lines.end() | VALID, decoded | VALID);
        for tag in 0..self.reach {
            let start = self.tags.read(tag) & decoded;
            if start <= last && first < start + 32 {
                for place in 16 * tag..16 * tag + 16 {
                    if (first..=last).contains(&(self.lines.read(place) & decoded)) {
                        self.lines.write(place, 0);
                    }
                }
            }
        }
    }
}
