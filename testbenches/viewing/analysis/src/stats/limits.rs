//! What limits a frame, which is seldom one block from its start to its end.

use gxsim_hdl::Cycle;

use super::Span;

/// The clocks that are judged together.
pub const WINDOW: Cycle = 512;
/// The limit of a window in which no block works half of the time, as in a drain of the pipe.
pub const LATENCY: &str = "latency";

/// The clocks for which each block was the limit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Limits(Vec<(&'static str, Cycle)>);

impl Limits {
    /// Gives a window's clocks to its limit.
    pub fn add_window(&mut self, window: &Span) {
        let limit = window.limit().filter(|&(_, own)| 2 * own >= window.cycles);
        self.add(limit.map_or(LATENCY, |(block, _)| block), window.cycles);
    }

    /// Adds another stretch of clocks.
    pub fn merge(&mut self, other: &Self) {
        other.0.iter().for_each(|&(limit, clocks)| self.add(limit, clocks));
    }

    fn add(&mut self, limit: &'static str, clocks: Cycle) {
        match self.0.iter_mut().find(|share| share.0 == limit) {
            Some(share) => share.1 += clocks,
            None => self.0.extend((clocks > 0).then_some((limit, clocks))),
        }
        self.0.sort_by_key(|&(_, clocks)| std::cmp::Reverse(clocks));
    }

    /// Each limit and its clocks, the greatest first. They add up to all the clocks.
    pub fn shares(&self) -> &[(&'static str, Cycle)] {
        &self.0
    }

    /// The block with the greatest share, or else the one that the span itself gives.
    pub fn chief(&self, span: &Span) -> Option<&'static str> {
        self.0.iter().copied().find(|share| share.0 != LATENCY).or(span.limit()).map(|(block, _)| block)
    }
}
