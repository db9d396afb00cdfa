//! What the vertex cache tells the performance counters.

use gxsim_hdl::Out;
use gxsim_spec::cp;
use gxsim_spec::metrics::counter;
use gxsim_spec::metrics::vertex::{self as event, Selector};
use gxsim_spec::transactions::Command;

use super::Outcome;
use crate::cp::attribute::{Attribute, Slot};
use crate::lanes::mux_bits;
use crate::perf::{Meter, Reading};
use crate::token::Packet;

/// Above the selector, in the meter: the three counts run.
const STARTED: u32 = 1 << 8;

#[derive(Clone, Default)]
pub struct CacheMeter {
    meter: Meter,
    /// What was on offer when this clock began, and the attribute that was waiting for its line.
    offered: Option<Packet<Attribute>>,
    awaited: Option<Attribute>,
    clear: bool,
}

impl CacheMeter {
    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.meter.is_on()
    }

    pub fn latch(&mut self, &Command { address, value, .. }: &Command) {
        let (old, address) = (self.meter.selector(), cp::canonical(address));
        self.meter.select(match address {
            event::CLEAR => old,
            event::START => mux_bits(STARTED, value % 2 * STARTED, old),
            event::SELECT => mux_bits(STARTED, old, (value as u8).into()),
            _ => return,
        });
        self.clear = address == event::CLEAR;
        self.offered = None;
    }

    pub fn note(&mut self, stall: u32) {
        self.meter.note(stall, true);
        self.meter.note(event::ANY_STALL, true);
    }

    #[cold]
    pub fn begin(&mut self, offered: Option<&Packet<Attribute>>, has_room: bool, awaited: Option<Attribute>) {
        self.offered = offered.copied();
        self.awaited = awaited;
        if offered.is_some() && !has_room {
            self.note(event::ELEMENT_QUEUE_FULL);
        }
    }

    #[inline(always)]
    pub fn report(&mut self, outcome: Option<Outcome>, was_taken: bool, wire: &mut Out<Reading>) {
        std::hint::cold_path();
        self.meter.note(
            event::VERTEX,
            was_taken && matches!(self.offered, Some(Packet::Data(attribute)) if attribute.last),
        );
        let selector = Selector(self.meter.selector() as u8);
        let looked_up = matches!(self.offered, Some(Packet::Data(attribute)) if self.is_counted(attribute));
        let counts = [
            (counter::D, self.meter.take_events() >> selector.event() & 1 == 1),
            (counter::LOOKUPS, looked_up && outcome.is_some_and(|outcome| outcome != Outcome::Wait)),
            (counter::MISSES, looked_up && matches!(outcome, Some(Outcome::Miss | Outcome::Evict))),
            (counter::STALLS, self.awaited.is_some_and(|attribute| self.is_counted(attribute))),
            (counter::CLEAR_VERTEX_CACHE, std::mem::take(&mut self.clear)),
        ];
        self.meter.drive(counts.into_iter().map(|(counter, counts)| counter * u8::from(counts)).sum(), wire);
    }

    fn is_counted(&self, attribute: Attribute) -> bool {
        let number = match attribute.slot {
            Slot::Matrices | Slot::XfWord => return false,
            Slot::Position => 0,
            Slot::Normal | Slot::BinormalS | Slot::BinormalT => 1,
            later => later as u8 - Slot::Colour0 as u8 + 2,
        };
        self.meter.selector() & STARTED != 0 && Selector(self.meter.selector() as u8).has_attribute(number)
    }
}
