//! What the clocked model's vertex cache may hold. Evictions are not counted on.

use std::collections::BTreeSet;
use std::ops::Range;

use gxsim_spec::memory::LINE_BYTES;

use super::hazard::{Cause, Risk};
use super::spans::Spans;

const LINE: u32 = LINE_BYTES as u32;
const RECENT: usize = 256;

pub struct VertexCache {
    /// The lines that have been read since the last invalidate.
    held: BTreeSet<u32>,
    /// Some held lines that are known to be safe, each at its number modulo the size. Most reads end here.
    safe: [Option<u32>; RECENT],
    stale: Spans,
    /// What copies have written since the chip was idle. The command processor runs ahead of them.
    pub in_flight: Spans,
}

impl Default for VertexCache {
    fn default() -> Self {
        Self {
            held: BTreeSet::new(),
            safe: [None; RECENT],
            stale: Spans::default(),
            in_flight: Spans::default(),
        }
    }
}

impl VertexCache {
    pub fn invalidate(&mut self) {
        self.held.clear();
        self.stale.clear();
        self.safe = [None; RECENT];
    }

    pub fn memory_written(&mut self, range: &Range<u32>, by_copy: bool) {
        for &line in self.held.range(range.start / LINE..range.end.div_ceil(LINE)) {
            self.stale.insert(range.start.max(line * LINE)..range.end.min((line + 1) * LINE));
            self.safe[line as usize % RECENT] = None;
        }
        if by_copy {
            self.in_flight.insert(range.clone());
        }
    }

    /// Notes a read, and says whether its bytes are at risk.
    #[inline]
    pub fn read(&mut self, range: Range<u32>) -> Option<Risk> {
        let lines = range.start / LINE..range.end.div_ceil(LINE);
        if lines.clone().all(|line| self.safe[line as usize % RECENT] == Some(line)) {
            return None;
        }
        for line in lines {
            let bytes = line * LINE..(line + 1) * LINE;
            self.held.insert(line);
            self.in_flight.within(&bytes).for_each(|part| self.stale.insert(part));
            self.safe[line as usize % RECENT] = self.stale.hit(&bytes).is_none().then_some(line);
        }
        let raced = self.in_flight.hit(&range).map(|address| (Cause::ArrayRace, address));
        raced.or(self.stale.hit(&range).map(|address| (Cause::StaleVertices, address)))
    }
}
