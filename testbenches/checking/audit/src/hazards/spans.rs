//! A set of addresses.

use std::collections::BTreeMap;
use std::ops::Range;

/// Disjoint ranges, as the end of each by its start.
#[derive(Clone, Default)]
pub struct Spans(BTreeMap<u32, u32>);

impl Spans {
    /// The parts of a range that are in the set, from the last.
    pub fn within(&self, range: &Range<u32>) -> impl Iterator<Item = Range<u32>> + use<'_> {
        let Range { start, end } = *range;
        let parts = self.0.range(..end).rev().map(move |(&from, &to)| from.max(start)..to.min(end));
        parts.take_while(|part| !part.is_empty())
    }

    /// An address of a range that is in the set.
    pub fn hit(&self, range: &Range<u32>) -> Option<u32> {
        self.within(range).next().map(|part| part.start)
    }

    pub fn first(&self) -> Option<u32> {
        self.0.keys().next().copied()
    }

    pub fn insert(&mut self, Range { mut start, mut end }: Range<u32>) {
        if start >= end {
            return;
        }
        while let Some((&from, &to)) = self.0.range(..=end).next_back().filter(|&(_, &to)| to >= start) {
            self.0.remove(&from);
            (start, end) = (start.min(from), end.max(to));
        }
        self.0.insert(start, end);
    }

    pub fn remove(&mut self, Range { start, end }: Range<u32>) {
        if start >= end {
            return;
        }
        while let Some((&from, &to)) = self.0.range(..end).next_back().filter(|&(_, &to)| to > start) {
            self.0.remove(&from);
            self.0.extend([(from, start), (end, to)].into_iter().filter(|(from, to)| from < to));
        }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }
}

/// The ranges that some bytes fill where addresses wrap at `size`.
pub fn wrapped(start: u32, bytes: u32, size: u32) -> impl Iterator<Item = Range<u32>> + Clone {
    let (start, end) = (start % size, start % size + bytes.min(size));
    [start..end.min(size), 0..end.saturating_sub(size)].into_iter().filter(|range| !range.is_empty())
}
