//! The part of a block that tells the performance counters of its events.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::{Out, payload};
use gxsim_spec::metrics::EventSelector;

payload! {
    /// What a block tells the counters. It holds while the block sleeps.
    pub struct Reading {
        /// The selector that the block has latched.
        selector: u24,
        /// The counters that count this clock. From bit 0: A to D, and the vertex cache's lookups, misses and stalls.
        /// Bit 7 zeroes those three.
        counts: u8,
        /// For a section of XF, the clocks that it spends on a vertex.
        pace: u8,
    }
}

/// A block's selector, and its events in this clock.
#[derive(Clone, Default)]
pub(crate) struct Meter {
    selector: u32,
    /// A bit for each.
    events: u32,
    driven: Reading,
    is_on: bool,
}

impl Meter {
    /// Whether the block must end this clock with [`drive`](Self::drive) or [`report`](Self::report).
    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    pub fn selector(&self) -> u32 {
        self.selector
    }

    pub fn select(&mut self, selector: u32) {
        *self = Self { selector, events: 0, is_on: true, ..*self };
    }

    /// Keeps a write, if it is to the block's selector.
    #[inline(always)]
    pub fn latch(&mut self, layout: EventSelector, address: u32, value: u32) {
        if address == layout.address {
            self.select(value);
        }
    }

    #[inline(always)]
    pub fn note(&mut self, event: u32, happened: bool) {
        self.events |= u32::from(happened) << event;
    }

    pub fn take_events(&mut self) -> u32 {
        std::mem::take(&mut self.events)
    }

    /// Drives the counters whose events have been noted.
    #[inline(always)]
    pub fn report(&mut self, layout: EventSelector, wire: &mut Out<Reading>) {
        let counts = self.take_counts(layout);
        self.drive(counts, wire);
    }

    #[cold]
    fn take_counts(&mut self, layout: EventSelector) -> u8 {
        layout.counts(self.selector, self.take_events())
    }

    #[inline(always)]
    pub fn drive(&mut self, counts: u8, wire: &mut Out<Reading>) {
        if self.update(counts) {
            wire.set(self.driven);
        }
    }

    /// Says whether the reading has changed.
    #[cold]
    fn update(&mut self, counts: u8) -> bool {
        let reading = Reading { selector: u24::masked_new(self.selector), counts, ..self.driven };
        self.is_on = self.selector != 0 || counts != 0;
        std::mem::replace(&mut self.driven, reading) != reading
    }

    #[inline(always)]
    pub fn set_pace(&mut self, pace: u8, wire: &mut Out<Reading>) {
        if pace != self.driven.pace {
            std::hint::cold_path();
            self.driven.pace = pace;
            wire.set(self.driven);
        }
    }
}
