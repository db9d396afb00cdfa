//! The hook of every run that a user makes. It costs a few comparisons a clock until an instrument asks for more.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use gxsim_audit::{Auditor, Copies, Shadow, Warning};
use gxsim_files::{Error, Place, error};
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_programs::Program;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Console, Memory, Observer};

use crate::{Failure, FrameEnd, Hook, Inject, Instrument, SavedReplay, Script, Start, Wake};

/// The clocks between two reports of warnings and progress.
const POLL: Cycle = 1 << 16;

pub(crate) static NO_INTERRUPT: AtomicBool = AtomicBool::new(false);

/// Holds instruments, and does once what they all need: it audits the commands, and numbers the draws and copies.
pub struct Rack<'a, I> {
    instruments: I,
    /// What is run, unless the caller is the CPU.
    script: Option<&'a Script>,
    pub(crate) interrupt: &'a AtomicBool,
    pub(crate) books: Books,
    /// The run has been resumed. It gives no warnings, and ends when no instrument wants another clock.
    repeating: bool,
    pub(crate) most_cycles: Cycle,
    /// The clock from which those are counted.
    counted_from: Cycle,
    /// Why it stopped the run.
    pub(crate) failure: Option<Failure>,
    stop: bool,
    started: bool,
    /// The instruments sleep until this many clocks have run.
    wake: Cycle,
    commands_wanted: bool,
    save_wanted: bool,
}

/// What a rack knows of the run so far.
#[derive(Clone)]
pub struct Books {
    pub(crate) fault: Option<Inject>,
    auditor: Auditor,
    copies: Copies,
    /// The latest command's offset.
    offset: u64,
    /// The draws so far, and those before this frame.
    draws: u64,
    earlier_draws: u64,
    display_copies: u64,
    texture_copies: u64,
}

/// A run of the clocked model between two clocks, for [`Run::resume`](crate::Run::resume).
#[derive(Clone)]
pub struct SavedRun {
    /// The model, and its place in the script.
    pub replay: SavedReplay,
    books: Books,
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

    /// For a program that the caller plays a little at a time. Places are offsets in the whole stream.
    pub fn new(program: &Program, instruments: I) -> Self {
        let mut auditor = Auditor::new(program.console, program.memory_bytes);
        auditor.mute(true);
        let books = Books {
            fault: None,
            auditor,
            copies: Copies::default(),
            offset: 0,
            draws: 0,
            earlier_draws: 0,
            display_copies: 0,
            texture_copies: 0,
        };
        Self {
            instruments,
            script: None,
            interrupt: &NO_INTERRUPT,
            books,
            repeating: false,
            most_cycles: Cycle::MAX,
            counted_from: 0,
            failure: None,
            stop: false,
            started: false,
            wake: 0,
            commands_wanted: false,
            save_wanted: false,
        }
    }

    /// Takes up a saved run, whose design is now `gx`.
    pub(crate) fn resume(&mut self, saved: &SavedRun, gx: &Gx) {
        self.books = saved.books.clone();
        self.books.auditor.mute(true);
        (self.started, self.repeating) = (true, true);
        gx.watch(false);
        self.instruments_mut().resumed(gx);
    }

    /// What it knows so far.
    pub fn books(&self) -> &Books {
        &self.books
    }

    /// One that has started, and goes on from what another knew.
    pub fn from_books(books: Books, instruments: I) -> Self {
        Self { books, started: true, ..Self::new(&Program::default(), instruments) }
    }

    /// The registers, as of the parser's latest command.
    pub fn registers(&self) -> &Shadow {
        self.books.auditor.registers()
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
        self.books.auditor.warnings().iter().map(|warning| (place(self.script, warning.offset), warning))
    }

    /// Gives the instruments the latest warnings, and the progress.
    pub fn poll(&mut self) {
        self.tell_warnings();
        self.instruments.progress(self.books.offset, place(self.script, self.books.offset));
    }

    fn tell_warnings(&mut self) {
        for warning in self.books.auditor.drain_new() {
            self.instruments.warning(place(self.script, warning.offset), warning);
        }
    }

    fn fail(&mut self, error: Error) {
        self.failure.get_or_insert(Failure::Instrument(error));
        self.stop = true;
    }

    #[inline(never)]
    fn attend(&mut self, gx: &Gx) {
        if gx.now().is_multiple_of(POLL) {
            self.poll();
            self.save_wanted = self.started && self.instruments.wants_save(gx);
        }
        self.wake = (gx.now() + 1).next_multiple_of(POLL);
        self.check_limit(gx.now());
        if self.started {
            match self.instruments.after_clock(gx) {
                Ok(Wake::Next) => self.wake = 0,
                Ok(Wake::After(clock)) => self.wake = self.wake.min(clock.saturating_add(1)),
                Ok(Wake::Never) => self.stop |= self.repeating,
                Err(error) => self.fail(error),
            }
        }
    }

    /// The clocks of a log's initial state do not count.
    fn check_limit(&mut self, now: Cycle) {
        let place = place(self.script, self.books.offset);
        if place == Place::Whole && !self.started {
            self.counted_from = now;
        }
        let end = self.counted_from.saturating_add(self.most_cycles);
        if now > end {
            let error =
                error!("the run is still going after {} cycles, so it was given up", self.most_cycles);
            self.failure.get_or_insert(error.at(place).into());
            self.stop = true;
        }
        self.wake = self.wake.min(end.saturating_add(1));
    }

    #[cold]
    fn inject_fault(&mut self, gx: &mut Gx) {
        self.books.fault.before_clock(gx);
        self.instruments.disturbed();
    }
}

fn place(script: Option<&Script>, offset: u64) -> Place {
    script.map_or(Place::Stream { frame: 0, offset: offset as usize }, |script| script.place(offset))
}

impl<I: Instrument> Observer for Rack<'_, I> {
    #[inline(never)]
    fn command(&mut self, offset: u64, command: &Command) {
        self.books.offset = offset;
        self.books.auditor.command(offset, command);
        self.books.copies.command(&self.books.auditor.registers().bp, offset, command);
        // The prologue's draws are not the program's.
        if command.kind == CommandKind::Draw && place(self.script, offset) != Place::Whole {
            self.books.draws += 1;
        }
        // A list can take hours, so what is wrong with it is told at once.
        if command.kind == CommandKind::Call {
            self.tell_warnings();
        }
        if self.commands_wanted {
            self.commands_wanted = self.instruments.command(place(self.script, offset), command);
        }
    }

    #[inline]
    fn array_read(&mut self, address: u32, bytes: u32) {
        self.books.auditor.array_read(address, bytes);
    }

    fn transforming_draw(&mut self) {
        self.books.auditor.transforming_draw();
    }

    fn transformed(&mut self, vertex: &TransformedVertex) {
        self.books.auditor.transformed(vertex);
    }

    #[inline(never)]
    fn copy_done(&mut self, memory: &Memory) {
        let Some(copy) = self.books.copies.finished() else { return };
        let count =
            if copy.is_display() { &mut self.books.display_copies } else { &mut self.books.texture_copies };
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
        if self.books.fault.is_some() {
            self.inject_fault(gx);
        }
    }

    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        if gx.now() >= self.wake {
            self.attend(gx);
        }
    }

    #[inline(always)]
    fn sleeps_until(&self) -> Cycle {
        if self.books.fault.is_some() { 0 } else { self.wake }
    }

    fn start(&mut self, gx: Option<&Gx>) {
        self.books.auditor.mute(false);
        self.books.fault.start(gx);
        (self.started, self.counted_from) = (true, 0);
        let frame = self.script.map_or(0, |script| script.first_frame);
        let start = Start { frame, draw: self.books.draws, display_copy: self.books.display_copies };
        self.instruments_mut().start(start, gx);
        self.save_wanted = gx.is_some_and(|gx| self.instruments.wants_save(gx));
    }

    #[inline(always)]
    fn wants_save(&self) -> bool {
        self.save_wanted
    }

    fn keep(&mut self, replay: &SavedReplay) {
        self.save_wanted = false;
        self.instruments.keep(&SavedRun { replay: replay.clone(), books: self.books.clone() });
    }

    fn frame_done(&mut self, number: usize, gx: Option<&Gx>, _: &Memory) {
        self.poll();
        let draws = self.books.draws - std::mem::replace(&mut self.books.earlier_draws, self.books.draws);
        let offset = self.script.map_or(0, |script| script.parts[number + 1].start);
        if self.started
            && let Err(error) = self.instruments.frame_done(FrameEnd { number, draws, offset }, gx)
        {
            self.fail(error);
        }
        self.save_wanted = self.started && gx.is_some_and(|gx| self.instruments.wants_save(gx));
    }
}
