//! What every clocked module is.

use crate::payload::Payload;

/// A count of rising clock edges since reset.
pub type Cycle = u64;

/// A clock, counted from reset however the testbench has numbered them since.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moment(pub(crate) Cycle);

/// What a block did with one clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Activity {
    /// It had nothing to do, or was waiting for an input.
    Starved,
    /// It did work.
    Busy,
    /// It had work and no room for the result, or was waiting for memory.
    Blocked,
}

impl Activity {
    /// Busy if `busy`, else starved.
    #[inline(always)]
    pub fn busy_if(busy: bool) -> Self {
        if busy { Self::Busy } else { Self::Starved }
    }

    /// The activity of a block with two parts: busy if either is, else blocked if either is.
    #[inline(always)]
    pub fn or(self, other: Self) -> Self {
        if self == Self::Busy || other == Self::Starved { self } else { other }
    }
}

/// A block's clocks since reset. The rest were starved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// Clocks of [`Activity::Busy`].
    pub busy: u64,
    /// Clocks of [`Activity::Blocked`].
    pub blocked: u64,
}

/// Registers plus ports.
pub trait Block {
    /// The ends of its links and wires, for one clock.
    type Ports<'a>;
    /// The registers that it shows in a waveform.
    type Probes: Payload;

    /// Does one clock's work.
    fn tick(&mut self, io: Self::Ports<'_>) -> Activity;

    /// If it changes by itself when it is not busy and nothing moves on its ports: in how many clocks.
    /// Otherwise it is not ticked again until something does move.
    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        None
    }

    /// After a busy tick: in how many clocks it must be ticked again, if nothing moves on its ports. It counts as
    /// busy meanwhile. A block that may give more than 1 must catch up in [`skip`](Self::skip).
    #[inline(always)]
    fn busy_for(&self) -> u32 {
        1
    }

    /// Advances a free-running counter over the clocks in which it was not ticked, which `slept` gives.
    #[inline(always)]
    fn skip(&mut self, _slept: impl FnOnce() -> u64) {}

    /// Its registers as the clock `now`, which has just run, left them.
    fn probes(&self, now: Moment) -> Self::Probes;

    /// Whether it holds no unfinished work.
    fn is_idle(&self) -> bool;
}
