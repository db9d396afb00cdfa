//! A link or wire with its payload type erased, for testbenches that treat all nets alike.

use crate::block::Cycle;
use crate::payload::{Field, Payload, Sample};

/// A link's control signals in one clock. A payload moves when both are high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Handshake {
    /// A payload is on offer.
    pub valid: bool,
    /// The consumer takes it.
    pub ready: bool,
}

/// A fault on one bit of a payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    /// An index into [`Net::fields`].
    pub leaf: usize,
    /// The bit within that field.
    pub bit: u32,
    /// The level that the bit is held at, or `None` to flip it.
    pub level: Option<bool>,
}

impl Fault {
    /// Whether it changed the payload. A field that is x stays so.
    pub(crate) fn apply<T: Payload>(self, payload: &mut T) -> bool {
        let mut samples = payload.samples();
        let Some(Some(value)) = samples.get_mut(self.leaf) else { return false };
        let mask = 1u128.checked_shl(self.bit).unwrap_or(0);
        *value = match self.level {
            Some(true) => *value | mask,
            Some(false) => *value & !mask,
            None => *value ^ mask,
        };
        let mut leaves = samples.into_iter();
        let before = std::mem::replace(payload, T::absorb(&mut || leaves.next().flatten().unwrap_or(0)));
        !before.same(payload)
    }
}

/// What a testbench can do to any net. The methods that read describe the clock `now` once it has
/// run; those that write go before it.
pub trait Net {
    /// The payload's leaves.
    fn fields(&self) -> Vec<Field>;

    /// The payload's Rust type.
    fn type_name(&self) -> &'static str;

    /// `None` for a wire.
    fn handshake(&self, now: Cycle) -> Option<Handshake>;

    /// The transfers of a link, or the sets of a wire, before `now`. While this and `valid` stay the
    /// same so does the payload, unless it is corrupted.
    fn version(&self, now: Cycle) -> u64;

    /// Writes each leaf's value: x while a link is not valid.
    fn sample(&self, now: Cycle, samples: &mut [Sample]);

    /// The payloads that a link holds and the most that it can. Both are zero for a wire.
    fn occupancy(&self) -> (u32, u32);

    /// Whether it is a link that can be given room for more than the two payloads of a plain register.
    fn is_queue(&self) -> bool {
        false
    }

    /// Renumbers the clocks so that `now`, which has not run, is clock 0.
    fn restart(&mut self, now: Cycle);

    /// Holds a link's `ready` low for this clock.
    fn stall(&mut self, now: Cycle);

    /// Damages the payload on offer, and says whether that changed it.
    fn corrupt(&mut self, now: Cycle, fault: Fault) -> bool;

    /// Stands in for the producer: offers these leaves from this clock, or on a link nothing.
    fn drive(&mut self, now: Cycle, leaves: Option<&[u128]>);

    /// Stands in for a link's consumer: takes the payload on offer, and says whether there was one.
    fn accept(&mut self, now: Cycle) -> bool;
}

pub(crate) fn write_samples<T: Payload>(payload: &T, samples: &mut [Sample]) {
    let mut slots = samples.iter_mut();
    payload.emit(&mut |sample| {
        if let Some(slot) = slots.next() {
            *slot = sample;
        }
    });
}

pub(crate) fn from_leaves<T: Payload>(leaves: &[u128]) -> T {
    let mut leaves = leaves.iter();
    T::absorb(&mut || leaves.next().copied().unwrap_or(0))
}
