//! The one hook of every run. It costs a few comparisons a clock until an instrument asks for more.

use gxsim_analysis::stats::{Frame, Span, Stats};
use gxsim_audit::{Auditor, Copies};
use gxsim_driver::{Hook, Script};
use gxsim_files::Place;
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Memory, Observer};

use super::instruments::Instruments;
use super::progress::Progress;
use crate::exit::Outcome;
use crate::interrupt;

/// The clocks between two looks at the warnings and the progress bar.
const POLL: Cycle = 1 << 16;

/// What a run is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Everything, and perhaps keeping each draw's statistics.
    Results { per_draw: bool },
    /// A trace alone: it gives no warnings, and ends with the window.
    Trace,
}

pub struct Watch<'a> {
    script: &'a Script,
    input: &'a str,
    purpose: Purpose,
    progress: Progress,
    auditor: Auditor,
    copies: Copies,
    pub instruments: Instruments,
    pub stats: Stats,
    /// Why an instrument stopped the run.
    pub error: Option<crate::exit::Exit>,
    stop: bool,
    started: bool,
    /// The instruments sleep until this many clocks have run.
    wake: Cycle,
    /// The latest command's offset.
    offset: u64,
    /// The draws so far, and those before this frame.
    draws: u64,
    earlier_draws: u64,
    /// The readings at the start, and at the end of the last frame.
    readings: Option<[Span; 2]>,
}

impl<'a> Watch<'a> {
    pub fn new(script: &'a Script, input: &'a str, purpose: Purpose, instruments: Instruments) -> Self {
        let mut auditor = Auditor::new(script.program.console, script.program.memory_bytes);
        auditor.mute(true);
        Self {
            script,
            input,
            purpose,
            progress: Progress::new(script, instruments.log.is_some()),
            auditor,
            copies: Copies::new(),
            instruments,
            stats: Stats::default(),
            error: None,
            stop: false,
            started: false,
            wake: 0,
            offset: 0,
            draws: 0,
            earlier_draws: 0,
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

    fn stop_on_error(&mut self, outcome: Outcome) {
        if let Err(error) = outcome {
            self.error.get_or_insert(error);
            self.stop = true;
        }
    }

    #[inline(never)]
    fn attend(&mut self, gx: &Gx) {
        if gx.now().is_multiple_of(POLL) {
            self.poll();
        }
        self.wake = (gx.now() + 1).next_multiple_of(POLL);
        if self.started {
            match self.instruments.after_clock(gx) {
                Ok(Some(wake)) => self.wake = self.wake.min(wake),
                Ok(None) => self.stop |= self.purpose == Purpose::Trace,
                Err(error) => self.stop_on_error(Err(error)),
            }
        }
    }

    fn measure(&mut self, frame: &mut Frame, gx: &Gx) {
        let Some([first, last]) = &mut self.readings else { return };
        let earlier = std::mem::replace(last, Span::read(gx));
        let in_frame = |offset| match self.script.place(offset) {
            Place::Stream { offset, .. } => offset as u64,
            _ => 0,
        };
        frame.jobs = self.instruments.jobs.as_mut().map(|jobs| jobs.end_frame(&earlier, last, in_frame));
        (frame.span, self.stats.total) = (Some(last.since(&earlier)), Some(last.since(first)));
    }
}

impl Observer for Watch<'_> {
    #[inline(never)]
    fn command(&mut self, offset: u64, command: &Command) {
        self.offset = offset;
        self.auditor.command(offset, command);
        self.copies.command(offset, command);
        if command.kind == CommandKind::Draw && self.script.place(offset) != Place::Whole {
            self.draws += 1;
        }
        if let Some(log) = self.instruments.log.as_mut().filter(|_| self.started) {
            log.command(self.script.place(offset), command);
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
        if let Some((pictures, copy)) = self.instruments.pictures.as_mut().zip(self.copies.latest()) {
            let written = pictures.copy_done(copy, memory);
            self.stop_on_error(written);
        }
    }

    #[inline(always)]
    fn halted(&self) -> bool {
        self.stop | interrupt::requested()
    }
}

impl Hook for Watch<'_> {
    #[inline(always)]
    fn before_clock(&mut self, gx: &mut Gx) {
        if self.instruments.fault.is_some() {
            self.instruments.inject_fault(gx);
        }
    }

    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        if gx.now() >= self.wake {
            self.attend(gx);
        }
    }

    fn start(&mut self, gx: Option<&Gx>) {
        self.auditor.mute(self.purpose == Purpose::Trace);
        (self.started, self.wake) = (true, 0);
        self.readings = gx.map(|gx| [Span::read(gx), Span::read(gx)]);
        self.stats.total = self.readings.as_ref().map(|[first, last]| last.since(first));
        self.instruments.start(gx, self.script.first_frame, self.draws);
    }

    fn frame_done(&mut self, number: usize, gx: Option<&Gx>, _: &Memory) {
        self.poll();
        let draws = self.draws - std::mem::replace(&mut self.earlier_draws, self.draws);
        if !self.started {
            return;
        }
        let mut frame = Frame { number, draws, span: None, jobs: None };
        gx.into_iter().for_each(|gx| self.measure(&mut frame, gx));
        let written = self.instruments.frame_done(&frame, gx);
        self.stop_on_error(written);
        frame.jobs.take_if(|_| self.purpose != Purpose::Results { per_draw: true });
        self.stats.frames.push(frame);
    }
}
