//! The hook of every run that a user makes. It costs a few comparisons a clock until an instrument asks for more.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gxsim_audit::{Auditor, Copies, Warning};
use gxsim_files::{Error, Place};
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_programs::Program;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Console, Memory, Observer};

use crate::{FrameEnd, Hook, Inject, Instrument, Script, Start, Wake};

/// The clocks between two reports of warnings and progress.
const POLL: Cycle = 1 << 16;

pub(crate) static NO_INTERRUPT: AtomicBool = AtomicBool::new(false);

/// Holds instruments, and does once what they all need: it audits the commands, and numbers the draws and copies.
pub struct Rack<'a, I> {
    instruments: I,
    /// What is run, unless the caller is the CPU.
    script: Option<&'a Script>,
    pub(crate) fault: Option<Inject>,
    pub(crate) interrupt: &'a AtomicBool,
    /// The run has been made before. It gives no warnings, and ends when no instrument wants another clock.
    pub(crate) repeating: bool,
    auditor: Auditor,
    copies: Copies,
    /// Why an instrument stopped the run.
    pub(crate) error: Option<Error>,
    stop: bool,
    started: bool,
    /// The instruments sleep until this many clocks have run.
    wake: Cycle,
    commands_wanted: bool,
    /// The latest command's offset.
    offset: u64,
    /// The draws so far, and those before this frame.
    draws: u64,
    earlier_draws: u64,
    display_copies: u64,
    texture_copies: u64,
}

impl<'a, I: Instrument> Rack<'a, I> {
    /// For a console whose CPU is the caller. Everything counts from reset, as one frame that never ends.
    pub fn from_reset(console: Console, instruments: I) -> Self {
        let mut rack = Self::new(&Program { console, ..Program::default() }, instruments);
        rack.start(None);
        rack
    }

    pub(crate) fn for_script(script: &'a Script, instruments: I) -> Self {
        Self { script: Some(script), ..Self::new(&script.program, instruments) }
    }

    fn new(program: &Program, instruments: I) -> Self {
        let mut auditor = Auditor::new(program.console, program.memory_bytes);
        auditor.mute(true);
        Self {
            instruments,
            script: None,
            fault: None,
            interrupt: &NO_INTERRUPT,
            repeating: false,
            auditor,
            copies: Copies::default(),
            error: None,
            stop: false,
            started: false,
            wake: 0,
            commands_wanted: false,
            offset: 0,
            draws: 0,
            earlier_draws: 0,
            display_copies: 0,
            texture_copies: 0,
        }
    }

    /// The instruments.
    pub fn instruments(&self) -> &I {
        &self.instruments
    }

    /// The instruments, to change between clocks. They are asked again what they want.
    pub fn instruments_mut(&mut self) -> &mut I {
        (self.wake, self.commands_wanted) = (0, self.started);
        &mut self.instruments
    }

    /// Every warning so far, with the place of its command.
    pub fn warnings(&self) -> impl Iterator<Item = (Place, &Warning)> {
        self.auditor.warnings().iter().map(|warning| (place(self.script, warning.offset), warning))
    }

    /// Gives the instruments the latest warnings, and the progress.
    pub(crate) fn poll(&mut self) {
        for warning in self.auditor.drain_new() {
            self.instruments.warning(place(self.script, warning.offset), warning);
        }
        self.instruments.progress(self.offset, place(self.script, self.offset));
    }

    fn fail(&mut self, error: Error) {
        self.error.get_or_insert(error);
        self.stop = true;
    }

    #[inline(never)]
    fn attend(&mut self, gx: &Gx) {
        if gx.now().is_multiple_of(POLL) {
            self.poll();
        }
        self.wake = (gx.now() + 1).next_multiple_of(POLL);
        if self.started {
            match self.instruments.after_clock(gx) {
                Ok(Wake::Next) => self.wake = 0,
                Ok(Wake::After(clock)) => self.wake = self.wake.min(clock.saturating_add(1)),
                Ok(Wake::Never) => self.stop |= self.repeating,
                Err(error) => self.fail(error),
            }
        }
    }

    #[cold]
    fn inject_fault(&mut self, gx: &mut Gx) {
        self.fault.before_clock(gx);
        self.instruments.disturbed();
    }
}

fn place(script: Option<&Script>, offset: u64) -> Place {
    script.map_or(Place::Stream { frame: 0, offset: offset as usize }, |script| script.place(offset))
}

impl<I: Instrument> Observer for Rack<'_, I> {
    #[inline(never)]
    fn command(&mut self, offset: u64, command: &Command) {
        self.offset = offset;
        self.auditor.command(offset, command);
        self.copies.command(&self.auditor.registers().bp, offset, command);
        // The prologue's draws are not the program's.
        if command.kind == CommandKind::Draw && place(self.script, offset) != Place::Whole {
            self.draws += 1;
        }
        if self.commands_wanted {
            self.commands_wanted = self.instruments.command(place(self.script, offset), command);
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
        let Some(copy) = self.copies.finished() else { return };
        let count = if copy.is_display() { &mut self.display_copies } else { &mut self.texture_copies };
        let number = std::mem::replace(count, *count + 1);
        if self.started
            && let Err(error) = self.instruments.copy_done(number, &copy, memory)
        {
            self.fail(error);
        }
    }

    #[inline(always)]
    fn halted(&self) -> bool {
        self.stop | self.interrupt.load(Relaxed)
    }
}

impl<I: Instrument> Hook for Rack<'_, I> {
    #[inline(always)]
    fn before_clock(&mut self, gx: &mut Gx) {
        if self.fault.is_some() {
            self.inject_fault(gx);
        }
    }

    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        if gx.now() >= self.wake {
            self.attend(gx);
        }
    }

    fn start(&mut self, gx: Option<&Gx>) {
        self.auditor.mute(self.repeating);
        self.fault.start(gx);
        self.started = true;
        let frame = self.script.map_or(0, |script| script.first_frame);
        let start = Start { frame, draw: self.draws, display_copy: self.display_copies };
        self.instruments_mut().start(start, gx);
    }

    fn frame_done(&mut self, number: usize, gx: Option<&Gx>, _: &Memory) {
        self.poll();
        let draws = self.draws - std::mem::replace(&mut self.earlier_draws, self.draws);
        let offset = self.script.map_or(0, |script| script.parts[number + 1].start);
        if self.started
            && let Err(error) = self.instruments.frame_done(FrameEnd { number, draws, offset }, gx)
        {
            self.fail(error);
        }
    }
}
