//! The one hook of every run. It costs two comparisons a clock until an instrument asks for more.

use gxsim::Picture;
use gxsim_analysis::stats::{Frame, Span, Stats};
use gxsim_audit::{Auditor, Copies};
use gxsim_harness::{Hook, Script};
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Memory, Observer};
use gxsim_stimulus::Place;

use super::pictures::Pictures;
use super::progress::Progress;
use super::trace::Trace;
use crate::error::{Error, Outcome};
use crate::interrupt;

/// The clocks between two looks at the progress bar.
const POLL: Cycle = 1 << 16;

/// What a run may have attached to it.
#[derive(Default)]
pub struct Instruments {
    pub pictures: Option<Pictures>,
    pub trace: Option<Trace>,
}

pub struct Watch<'a> {
    script: &'a Script,
    input: &'a str,
    progress: Progress,
    auditor: Auditor,
    copies: Copies,
    pub instruments: Instruments,
    pub stats: Stats,
    /// Why an instrument stopped the run.
    pub error: Option<Error>,
    stop: bool,
    started: bool,
    /// The instruments sleep until this many clocks have run.
    wake: Cycle,
    /// The latest command's offset.
    offset: u64,
    frame_draws: u64,
    display_copies: u64,
    /// The readings at the start, and at the end of the last frame.
    readings: Option<[Span; 2]>,
}

impl<'a> Watch<'a> {
    pub fn new(script: &'a Script, input: &'a str, instruments: Instruments) -> Self {
        let mut auditor = Auditor::new(script.program.console, script.program.memory_bytes);
        auditor.mute(true);
        Self {
            script,
            input,
            progress: Progress::new(script),
            auditor,
            copies: Copies::new(),
            instruments,
            stats: Stats::default(),
            error: None,
            stop: false,
            started: false,
            wake: 0,
            offset: 0,
            frame_draws: 0,
            display_copies: 0,
            readings: None,
        }
    }

    /// Gives the last warnings, and takes the progress bar away.
    pub fn finish(&mut self) {
        self.poll();
        self.progress.clear();
    }

    fn poll(&mut self) {
        for warning in self.auditor.drain_new() {
            let place = self.script.place(warning.offset);
            self.progress.warn(format_args!("{}: {place}{}", self.input, warning.message));
        }
        self.progress.show(self.offset, self.script.place(self.offset));
    }

    #[inline(never)]
    fn attend(&mut self, gx: &Gx) {
        if gx.now().is_multiple_of(POLL) {
            self.poll();
        }
        self.wake = (gx.now() + 1).next_multiple_of(POLL);
        if self.started {
            match self.instruments.after_clock(gx) {
                Ok(wake) => self.wake = self.wake.min(wake),
                Err(error) => (self.error, self.stop) = (Some(error), true),
            }
        }
    }
}

impl Instruments {
    /// Says when they next want a look.
    fn after_clock(&mut self, gx: &Gx) -> Outcome<Cycle> {
        self.trace.as_mut().map_or(Ok(Cycle::MAX), |trace| trace.after_clock(gx))
    }
}

impl Observer for Watch<'_> {
    #[inline(never)]
    fn command(&mut self, offset: u64, command: &Command) {
        self.offset = offset;
        self.auditor.command(offset, command);
        self.copies.command(offset, command);
        if command.kind == CommandKind::Draw && self.script.place(offset) != Place::Whole {
            self.frame_draws += 1;
        }
    }

    #[inline]
    fn array_read(&mut self, address: u32, bytes: u32) {
        self.auditor.array_read(address, bytes);
    }

    fn transforming_draw(&mut self) {
        self.auditor.transforming_draw();
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        self.auditor.transformed(vertex);
    }

    #[inline(never)]
    fn copy_done(&mut self, memory: &Memory) {
        self.copies.copy_done(memory);
        let Some(copy) = self.copies.latest().filter(|copy| copy.is_display()) else { return };
        if let Some(pictures) = self.instruments.pictures.as_ref().filter(|_| self.started)
            && let Some(picture) = Picture::from_rgba(copy.width, copy.height, copy.to_rgba8(memory))
        {
            self.stop |= !pictures.write("frame", self.display_copies, picture);
        }
        self.display_copies += 1;
    }

    #[inline(always)]
    fn halted(&self) -> bool {
        self.stop | interrupt::requested()
    }
}

impl Hook for Watch<'_> {
    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        if gx.now() >= self.wake {
            self.attend(gx);
        }
    }

    fn start(&mut self, gx: Option<&Gx>) {
        self.auditor.mute(false);
        (self.started, self.wake) = (true, 0);
        self.readings = gx.map(|gx| [Span::read(gx), Span::read(gx)]);
        self.stats.total = self.readings.as_ref().map(|[first, last]| last.since(first));
    }

    fn frame_done(&mut self, number: usize, gx: Option<&Gx>, _: &Memory) {
        self.poll();
        let draws = std::mem::take(&mut self.frame_draws);
        if !self.started {
            return;
        }
        let span = gx.zip(self.readings.as_mut()).map(|(gx, [first, last])| {
            let earlier = std::mem::replace(last, Span::read(gx));
            self.stats.total = Some(last.since(first));
            last.since(&earlier)
        });
        self.stats.frames.push(Frame { number, draws, span });
    }
}
