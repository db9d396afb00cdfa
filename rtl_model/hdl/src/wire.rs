//! The registered level: pins, interrupts and anything else with no handshake.

use crate::block::Cycle;
use crate::net::{Fault, Handshake, Net};
use crate::payload::{Field, Payload, Sample};
use crate::scheduler::Waker;

/// A driver's output register. What is set in one clock is seen from the next, until it is set again.
#[derive(Clone, Debug)]
pub struct Wire<T> {
    set_at: Cycle,
    sets: u64,
    /// The value before the last set, and the value since.
    values: [T; 2],
}

impl<T: Payload> Default for Wire<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}

impl<T: Payload> Wire<T> {
    /// A wire with its value at reset.
    pub fn new(reset: T) -> Self {
        Self { set_at: Cycle::MAX, sets: 0, values: [reset; 2] }
    }

    /// The driver's port for this clock.
    #[inline(always)]
    pub fn tx(&mut self, now: Cycle) -> Out<'_, T> {
        Out { moved: self.set_at == now, ..self.tx_scheduled(now, Waker::default(), false) }
    }

    /// [`Wire::tx`] for a block of a netlist, which asks once in a clock.
    #[inline(always)]
    pub fn tx_scheduled<'a>(&'a mut self, now: Cycle, waker: Waker<'a>, _is_default: bool) -> Out<'a, T> {
        Out { wire: self, now, waker, moved: false }
    }

    /// [`Wire::rx`] for a block of a netlist. Reading wakes nobody.
    #[inline(always)]
    pub fn rx_scheduled(&self, now: Cycle, waker: Waker) -> In<'_, T> {
        if waker.goes_first() { &self.values[1] } else { self.rx(now) }
    }

    /// Whether a new value first shows in the clock `now` or later.
    #[inline(always)]
    pub fn stirs_reader(&self, now: Cycle) -> bool {
        self.set_at.wrapping_add(1) >= now
    }

    /// A driver never waits.
    #[inline(always)]
    pub fn stirs_driver(&self, _: Cycle) -> bool {
        false
    }

    /// A reader's port for this clock.
    #[inline(always)]
    pub fn rx(&self, now: Cycle) -> In<'_, T> {
        &self.values[self.seen(now)]
    }

    #[inline(always)]
    fn seen(&self, now: Cycle) -> usize {
        usize::from(self.set_at != now)
    }
}

/// A reader's end of a [`Wire`]: its value in this clock.
pub type In<'a, T> = &'a T;

/// The driver's end of a [`Wire`].
pub struct Out<'a, T> {
    wire: &'a mut Wire<T>,
    now: Cycle,
    waker: Waker<'a>,
    moved: bool,
}

impl<T: Payload> Out<'_, T> {
    /// Drives a value from the next clock on.
    #[inline(always)]
    pub fn set(&mut self, value: T) {
        *self.change() = value;
    }

    /// The same for some fields: the others hold their values.
    #[inline(always)]
    pub fn change(&mut self) -> &mut T {
        let wire = &mut *self.wire;
        if !std::mem::replace(&mut self.moved, true) {
            wire.values[0] = wire.values[1];
            wire.set_at = self.now;
            wire.sets += 1;
        }
        self.waker.wake_own();
        self.waker.wake_other();
        &mut wire.values[1]
    }
}

impl<T: Payload> Net for Wire<T> {
    fn fields(&self) -> Vec<Field> {
        T::fields()
    }

    fn type_name(&self) -> &'static str {
        std::any::type_name::<T>()
    }

    fn handshake(&self, _: Cycle) -> Option<Handshake> {
        None
    }

    fn version(&self, now: Cycle) -> u64 {
        self.sets - u64::from(self.set_at == now)
    }

    fn sample(&self, now: Cycle, samples: &mut [Sample]) {
        crate::net::write_samples(self.rx(now), samples);
    }

    fn occupancy(&self) -> (u32, u32) {
        (0, 0)
    }

    fn restart(&mut self, _: Cycle) {
        self.set_at = Cycle::MAX;
    }

    fn stall(&mut self, _: Cycle) {}

    fn corrupt(&mut self, now: Cycle, fault: Fault) -> bool {
        fault.apply(&mut self.values[self.seen(now)])
    }

    fn drive(&mut self, _: Cycle, leaves: Option<&[u128]>) {
        if let Some(leaves) = leaves {
            self.set_at = Cycle::MAX;
            self.sets += 1;
            self.values = [crate::net::from_leaves(leaves); 2];
        }
    }

    fn accept(&mut self, _: Cycle) -> bool {
        false
    }
}
