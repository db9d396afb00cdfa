//! The vertex cache's tags: 32 sets of 8 ways, with a tree of seven bits for partial LRU.

use crate::lanes::mux_bits;

pub const LINES: usize = SETS * WAYS;
const SETS: usize = 32;
const WAYS: usize = 8;
/// No line has this number.
const INVALID: u32 = u32::MAX;

#[derive(Clone)]
pub struct Tags {
    /// The number (address over 32) of the memory line in each way.
    lines: [[u32; WAYS]; SETS],
    /// Bit n is node n of the tree, whose root is 1. A set bit says that the older half is the upper one.
    older: [u8; SETS],
}

impl Default for Tags {
    fn default() -> Self {
        Self { lines: [[INVALID; WAYS]; SETS], older: [0; SETS] }
    }
}

impl Tags {
    /// Where a line is in the data RAM.
    #[inline(always)]
    pub fn find(&self, line: u32) -> Option<u8> {
        let set = line as usize % SETS;
        let hits = (0..WAYS).fold(0u32, |hits, way| hits | u32::from(self.lines[set][way] == line) << way);
        (hits != 0).then(|| (set * WAYS) as u8 + hits.trailing_zeros() as u8)
    }

    /// Where a missing line would go.
    pub fn victim(&self, line: u32) -> u8 {
        let set = line as usize % SETS;
        let leaf = (0..WAYS.ilog2()).fold(1, |node, _| 2 * node + usize::from(self.older[set] >> node & 1));
        (set * WAYS + leaf - WAYS) as u8
    }

    /// Gives a place to a line, and says whether that evicts another.
    pub fn assign(&mut self, place: u8, line: u32) -> bool {
        std::mem::replace(&mut self.lines.as_flattened_mut()[usize::from(place)], line) != INVALID
    }

    /// Points each node above a place away from it.
    #[inline(always)]
    pub fn touch(&mut self, place: u8) {
        /// The three nodes above each way.
        const PATH: [u8; WAYS] = [0x16, 0x16, 0x26, 0x26, 0x4A, 0x4A, 0x8A, 0x8A];
        /// Those of them at which it is in the lower half.
        const AWAY: [u8; WAYS] = [0x16, 0x06, 0x22, 0x02, 0x48, 0x08, 0x80, 0x00];
        let (set, way) = (usize::from(place) / WAYS, usize::from(place) % WAYS);
        self.older[set] = mux_bits(PATH[way], AWAY[way], self.older[set]);
    }

    /// Forgets every line.
    pub fn invalidate_all(&mut self) {
        self.lines = [[INVALID; WAYS]; SETS];
    }

    /// Forgets each line whose `decoded` bits are one of these.
    pub fn invalidate(&mut self, lines: std::ops::RangeInclusive<u32>, decoded: u32) {
        self.lines
            .as_flattened_mut()
            .iter_mut()
            .filter(|line| lines.contains(&(**line & decoded)))
            .for_each(|line| *line = INVALID);
    }
}
