//! A set of addresses.

use std::ops::Range;

use rangemap::RangeSet;

/// A [`RangeSet`] that takes empty ranges too.
#[derive(Clone, Default)]
pub struct Spans(RangeSet<u32>);

impl Spans {
    /// The parts of a range that are in the set, from the last.
    pub fn within(&self, range: &Range<u32>) -> impl Iterator<Item = Range<u32>> + use<'_> {
        let Range { start, end } = *range;
        let parts = self.0.overlapping(start..end).map(move |span| span.start.max(start)..span.end.min(end));
        let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
        parts.into_iter().rev()
    }

    /// An address of a range that is in the set.
    pub fn hit(&self, range: &Range<u32>) -> Option<u32> {
        self.within(range).next().map(|part| part.start)
    }

    pub fn first(&self) -> Option<u32> {
        self.0.first().map(|span| span.start)
    }

    pub fn insert(&mut self, range: Range<u32>) {
        if !range.is_empty() {
            self.0.insert(range);
        }
    }

    pub fn remove(&mut self, range: Range<u32>) {
        if !range.is_empty() {
            self.0.remove(range);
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
