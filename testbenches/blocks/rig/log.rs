//! Hooks that keep what happened.

use gxsim_driver::Hook;
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::{Counters, Gx};
use gxsim_spec::transactions::*;
use gxsim_spec::{Memory, Observer};

/// Transactions, some of them with their clocks.
#[derive(Default)]
pub struct Log {
    now: Cycle,
    /// The clock and the counts at the start, and at each frame's end.
    pub frames: Vec<(Cycle, Counters)>,
    pub commands: Vec<(Cycle, Command)>,
    pub fetched: Vec<FetchedVertex>,
    pub transformed: Vec<(Cycle, TransformedVertex)>,
    pub screen: Vec<ScreenVertex>,
    pub covered: Vec<(Cycle, CoveredQuad)>,
    pub shaded: Vec<ShadedQuad>,
    pub written: Vec<(Cycle, MemoryWrite)>,
}

impl Observer for Log {
    fn command(&mut self, _: u64, command: &Command) {
        self.commands.push((self.now, *command));
    }

    fn fetched(&mut self, vertex: &FetchedVertex) {
        self.fetched.push(*vertex);
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        self.transformed.push((self.now, *vertex));
    }

    fn screen(&mut self, vertex: &ScreenVertex) {
        self.screen.push(*vertex);
    }

    fn covered(&mut self, quad: &CoveredQuad) {
        self.covered.push((self.now, *quad));
    }

    fn shaded(&mut self, quad: &ShadedQuad) {
        self.shaded.push(*quad);
    }

    fn memory_write(&mut self, write: &MemoryWrite) {
        self.written.push((self.now, *write));
    }
}

impl Hook for Log {
    fn before_clock(&mut self, gx: &mut Gx) {
        self.now = gx.now();
    }

    fn start(&mut self, gx: Option<&Gx>) {
        *self = Self { frames: gx.iter().map(|gx| (0, gx.counters())).collect(), ..Self::default() };
    }

    fn frame_done(&mut self, _: usize, gx: Option<&Gx>, _: &Memory) {
        self.frames.extend(gx.map(|gx| (gx.now(), gx.counters())));
    }
}

/// Calls a function with the design and the number of the clock that has just run.
pub struct Each<F: FnMut(&Gx, Cycle)>(pub F);

impl<F: FnMut(&Gx, Cycle)> Observer for Each<F> {}

impl<F: FnMut(&Gx, Cycle)> Hook for Each<F> {
    fn after_clock(&mut self, gx: &Gx) {
        self.0(gx, gx.now() - 1);
    }
}

/// The clocks from each event to the next.
pub fn gaps<T>(events: &[(Cycle, T)]) -> Vec<Cycle> {
    events.windows(2).map(|pair| pair[1].0 - pair[0].0).collect()
}
