//! Hooks that disturb the clocked model: in ways that must not matter, and in ways that must be caught.

use gxsim_hdl::{Cycle, Fault, Netlist};
use gxsim_pipeline::{Gx, Instructions};
use gxsim_spec::Observer;

use crate::Hook;
use crate::seeded::Seeded;

/// Holds `ready` low on links chosen at random, for random bursts.
pub struct RandomStalls {
    random: Seeded,
    /// Each burst's link, and the clocks that it has left.
    bursts: Vec<(usize, u32)>,
}

impl RandomStalls {
    /// With this many links stalled at a time.
    pub fn new(seed: u64, links: usize) -> Self {
        Self { random: Seeded::new(seed), bursts: vec![(0, 0); links] }
    }
}

impl Observer for RandomStalls {}

impl Hook for RandomStalls {
    fn before_clock(&mut self, gx: &mut Gx) {
        let now = gx.now();
        for (link, left) in &mut self.bursts {
            if *left == 0 {
                let longest = 1 << self.random.below(8);
                *link = self.random.index(Gx::NETS.len());
                *left = self.random.within(1..=longest);
            }
            gx.net_mut(*link).stall(now);
            *left -= 1;
        }
    }
}

/// Ticks the blocks in a new order each clock.
pub struct ShuffledTicks {
    random: Seeded,
    order: Vec<usize>,
}

impl ShuffledTicks {
    /// The same seed gives the same orders.
    pub fn new(seed: u64) -> Self {
        Self { random: Seeded::new(seed), order: (0..Gx::BLOCKS.len()).collect() }
    }
}

impl Observer for ShuffledTicks {}

impl Hook for ShuffledTicks {
    fn run_clock(&mut self, gx: &mut Gx, _: Instructions) -> bool {
        self.random.shuffle(&mut self.order);
        gx.tick_blocks(&self.order);
        true
    }
}

/// Damages one bit of one net, from a clock of the program on. A stuck bit stays so; a flip happens once.
#[derive(Clone)]
pub struct Inject {
    net: usize,
    fault: Fault,
    from: Cycle,
    started: bool,
    /// The first clock in which it changed a payload.
    pub first_hit: Option<Cycle>,
}

impl Inject {
    /// `net` is an index into the design's nets.
    pub fn new(net: usize, fault: Fault, from: Cycle) -> Self {
        Self { net, fault, from, started: false, first_hit: None }
    }
}

impl Observer for Inject {}

impl Hook for Inject {
    fn start(&mut self, _: Option<&Gx>) {
        self.started = true;
    }

    fn before_clock(&mut self, gx: &mut Gx) {
        let (now, spent) = (gx.now(), self.fault.level.is_none() && self.first_hit.is_some());
        if self.started && now >= self.from && !spent && gx.net_mut(self.net).corrupt(now, self.fault) {
            self.first_hit.get_or_insert(now);
        }
    }
}
