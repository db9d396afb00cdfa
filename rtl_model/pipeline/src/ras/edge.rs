//! RAS0: finds each triangle's quads, with their coverage and depth, a quad a clock.
//!
//! It is also where a write of the pixel control register stops the pipe (US 6,636,214).

use gxsim_hdl::{Activity, Block, Moment, Out, Row, Rx, Staged, Tx, enumeration, payload};
use gxsim_spec::bp::{FieldMask, PixelControl};
use gxsim_spec::metrics::{EVERY_CLOCK, raster as event};
use gxsim_spec::transactions::{Coverage, CoveredQuad};
use gxsim_spec::{Timing, bank};

use super::samples::SampleGrid;
use super::walk::{Stages, Walk, sample_offsets};
use crate::lanes::{Lanes, Samples};
use crate::perf::{Meter, Reading};
use crate::su::Triangle;
use crate::token::{BpWrite, Route, Token};

bank! {
    pub(crate) struct Registers {
        grid: SampleGrid,
        fields: FieldMask,
    }
}

enumeration! {
    /// What the rasteriser is doing.
    pub enum State: 3 {
        #[default] Ready = 0,
        Walk = 1,
        /// Marking the end of a triangle.
        End = 2,
        /// Waiting for the pixel engine to acknowledge a control write.
        Drain = 3,
        /// Waiting out the rest of the drain's least time.
        Settle = 4,
    }
}

payload! {
    /// The rasteriser's registers.
    pub struct Probes {
        /// What it is doing.
        state: State,
        /// The column of the next quad to be tested; x outside a triangle.
        next_x: Option<i32>,
        /// Its row.
        next_y: Option<i32>,
        /// The stages.
        stages as "": Staged<Stages>,
    }
}

/// The edge rasteriser.
#[derive(Clone, Default)]
pub struct EdgeRasteriser {
    drain_clocks: u32,
    pub(crate) regs: Registers,
    sample_offsets: [[Lanes; 2]; 3],
    state: State,
    walk: Walk,
    row: Row<Stages>,
    wait: u32,
    meter: Meter,
    pub(crate) quads: u64,
}

/// Its ports.
pub struct Ports<'a> {
    /// Triangles and writes.
    pub triangles: Rx<'a, Token<Triangle>, 8>,
    /// Each triangle's quads and then an end mark, and writes.
    pub quads: Tx<'a, Token<CoveredQuad>, 8>,
    /// A pulse once a control write has reached the pixel engine and all copies are in memory.
    pub drained: Rx<'a, ()>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for EdgeRasteriser {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let activity = self.work(&mut io);
        if self.meter.is_on() {
            std::hint::cold_path();
            self.meter.note(EVERY_CLOCK, true);
            self.meter.note(event::BUSY, activity == Activity::Busy);
            self.meter.report(event::SELECTOR, &mut io.meter);
        }
        activity
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        (self.wait > 0).then_some(1)
    }

    fn probes(&self, now: Moment) -> Probes {
        let walking = |at| (self.state == State::Walk).then_some(at);
        Probes {
            state: self.state,
            next_x: walking(self.walk.x),
            next_y: walking(self.walk.y),
            stages: self.row.at(now),
        }
    }

    fn is_idle(&self) -> bool {
        self.state == State::Ready
    }
}

impl EdgeRasteriser {
    /// The rasteriser after reset.
    pub fn new(timing: &Timing) -> Self {
        let sample_offsets = sample_offsets(&SampleGrid::default());
        Self { drain_clocks: timing.control_drain, sample_offsets, ..Self::default() }
    }

    #[inline(always)]
    fn work(&mut self, io: &mut Ports) -> Activity {
        match self.state {
            State::Ready if !io.triangles.valid() => return Activity::Starved,
            State::Drain | State::Settle => return self.drain(io),
            _ if !io.quads.ready() => return Activity::Blocked,
            State::End => {
                io.quads.put(Token::End);
                self.state = State::Ready;
            }
            State::Ready => self.accept(io),
            State::Walk => {}
        }
        if self.state == State::Walk {
            if self.walk.has_quad() {
                self.test(&mut io.quads);
            }
            if !self.walk.advance() {
                self.state = State::End;
            }
        }
        Activity::Busy
    }

    #[inline(always)]
    fn accept(&mut self, io: &mut Ports) {
        match io.triangles.peek().map(Token::route) {
            None => return,
            Some(Route::Data(triangle)) => {
                self.walk.start(
                    triangle,
                    &self.sample_offsets,
                    self.regs.grid.mode.multisample(),
                    self.regs.fields,
                );
                self.state = State::Walk;
            }
            Some(Route::Control(token)) => {
                if let Token::Write(write) = token {
                    self.latch(write);
                }
                io.quads.put(token);
            }
        }
        io.triangles.pop();
    }

    #[inline(always)]
    fn test(&mut self, quads: &mut Tx<Token<CoveredQuad>, 8>) {
        let stages = self.walk.test();
        self.row.enter(quads, || stages);
        let mut mask = Coverage::default();
        if let Some(quad) = self.walk.covered(&stages) {
            mask = quad.mask;
            quads.put(Token::Data(quad));
            self.quads += 1;
        }
        if self.meter.is_on() {
            self.note_quad(mask);
        }
    }

    #[cold]
    fn note_quad(&mut self, mask: Coverage) {
        let pixels = mask.pixels().count_ones();
        self.meter.note(event::QUAD_OF_NO_PIXELS + pixels, true);
        self.meter.note(event::COVERED_QUAD, pixels > 0);
    }

    fn latch(&mut self, write: BpWrite) {
        self.meter.latch(event::SELECTOR, write.address.0.into(), write.value.value());
        if write.latch(&mut self.regs) {
            self.sample_offsets = sample_offsets(&self.regs.grid);
        } else if write.to::<PixelControl>().is_some() {
            self.state = State::Drain;
            self.wait = self.drain_clocks;
        }
    }

    #[inline(always)]
    fn drain(&mut self, io: &mut Ports) -> Activity {
        self.wait = self.wait.saturating_sub(1);
        if self.state == State::Drain && io.drained.take().is_some() {
            self.state = State::Settle;
        }
        if self.state == State::Settle && self.wait == 0 {
            self.state = State::Ready;
            return Activity::Busy;
        }
        Activity::Blocked
    }
}
