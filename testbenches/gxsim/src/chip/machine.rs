//! A model with what watches it: the audit, a trace, and the list of copies.

use std::cell::OnceCell;
use std::collections::VecDeque;
use std::path::Path;

use gxsim_driver::{Bench, Books, Instrument, Rack, Script, Wake};
use gxsim_files::Place;
use gxsim_hdl::{LONGEST_ROW, Netlist};
use gxsim_pipeline::Gx;
use gxsim_spec::mmio::{PiInterrupts, PiMask};
use gxsim_spec::registers::Space;
use gxsim_spec::{Bank, Console, Memory, Register, Timing, cp};
use gxsim_waves::{Catalogue, TraceOptions, Tracer, Watcher};

use super::core::{Core, SavedCore};
use super::{Copied, Interrupts};
use crate::{Error, Model, Warning};

/// The registers between the pixel engine's interrupt and the CPU's pin.
const INTERRUPT_CLOCKS: u64 = 2;
/// Past this many copies that nobody has asked about, the oldest is forgotten.
const MOST_COPIES: usize = 1 << 16;

#[derive(Default)]
struct Watchers {
    /// A trace with no window, or why it failed. That does not stop the chip, and is told when the trace is stopped.
    trace: Option<Result<Tracer<'static>, gxsim_files::Error>>,
    copies: VecDeque<Copied>,
}

impl Instrument for Watchers {
    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, gxsim_files::Error> {
        let Some(Ok(tracer)) = &mut self.trace else { return Ok(Wake::Never) };
        if let Err(error) = tracer.sample(gx) {
            self.trace = Some(Err(error));
        }
        Ok(Wake::Next)
    }

    fn copy_done(
        &mut self,
        _: u64,
        copy: &gxsim_audit::Copied,
        _: &Memory,
    ) -> Result<(), gxsim_files::Error> {
        if self.copies.len() == MOST_COPIES {
            self.copies.pop_front();
        }
        self.copies.push_back(Copied::new(copy));
        Ok(())
    }
}

pub struct Machine {
    pub core: Core,
    rack: Rack<'static, Watchers>,
    catalogue: OnceCell<Catalogue>,
}

#[derive(Clone)]
pub struct SavedMachine {
    core: SavedCore,
    books: Books,
    copies: VecDeque<Copied>,
}

impl Machine {
    pub fn new(model: Model, console: Console, timing: &Timing) -> Self {
        let (core, rack) =
            (Core::new(model, Memory::new(console), timing), Rack::from_reset(console, Watchers::default()));
        Self { core, rack, catalogue: OnceCell::new() }
    }

    pub fn playing(model: Model, script: Script, timing: &Timing) -> Result<Self, Error> {
        let mut rack = Rack::new(&script.program, Watchers::default());
        Ok(Self { core: Core::playing(model, script, timing, &mut rack)?, rack, catalogue: OnceCell::new() })
    }

    pub fn save(&mut self) -> Result<SavedMachine, Error> {
        let (books, copies) = (self.rack.books().clone(), self.rack.instruments().copies.clone());
        Ok(SavedMachine { core: self.core.save()?, books, copies })
    }

    pub fn resume(saved: &SavedMachine) -> Self {
        let rack =
            Rack::from_books(saved.books.clone(), Watchers { trace: None, copies: saved.copies.clone() });
        Self { core: Core::resume(&saved.core), rack, catalogue: OnceCell::new() }
    }

    pub fn send(&mut self, bytes: Vec<u8>) {
        self.core.send(bytes, &mut self.rack);
    }

    pub fn access(&mut self, address: u32, value: Option<u32>) -> Result<u32, Error> {
        self.watch(true);
        self.core.access(address, value, &mut self.rack)
    }

    /// Any signal may be asked for once the chip stops, so rows of stages keep their results just before it does.
    fn watch(&self, is_near_a_stop: bool) {
        self.core.bench().inspect(|bench| bench.gx.watch(is_near_a_stop || self.is_tracing()));
    }

    pub fn step(&mut self, clocks: u64) -> Result<(), Error> {
        self.watch(false);
        self.run(clocks.saturating_sub(LONGEST_ROW))?;
        self.watch(true);
        self.run(clocks.min(LONGEST_ROW))
    }

    fn run(&mut self, clocks: u64) -> Result<(), Error> {
        let clocks = if self.core.bench().is_some() { clocks } else { 0 };
        (0..clocks).try_for_each(|_| self.core.clock(&mut self.rack)).map_err(Error::of_failure)
    }

    pub fn play_frame(&mut self, most_clocks: u64) -> Result<(), Error> {
        self.watch(false);
        self.core.play_part(most_clocks, &mut self.rack)
    }

    /// Runs until nothing more can happen, for so many clocks at most, until the FIFO is overrun, or until an interrupt
    /// if that is asked for. It says whether nothing more can happen.
    pub fn run_for(&mut self, most: u64, until_interrupt: bool) -> Result<bool, Error> {
        self.watch(until_interrupt);
        self.core.bench_mut().map(Bench::restart_watchdog);
        for clocks in 0..most {
            if until_interrupt && self.is_interrupted() {
                return Ok(false);
            }
            let is_playing = self.core.parts_left() > 0;
            match self.core.bench_mut() {
                None if is_playing => self.play_frame(u64::MAX)?,
                Some(_) if is_playing => self.run(1)?,
                Some(bench) if !bench.is_idle() => {
                    bench.busy_clock(&mut self.rack).map_err(Error::of_failure)?;
                    // What was written over may be read as commands that take very long.
                    if bench.gx.blocks.fifo.overrun().is_some() {
                        return Ok(false);
                    }
                }
                _ => return self.step(if clocks > 0 { INTERRUPT_CLOCKS } else { 0 }).map(|()| true),
            }
        }
        Ok(false)
    }

    /// The FIFO's line does not count while the bench answers it.
    fn is_interrupted(&self) -> bool {
        let Interrupts { fifo, token, finish } = self.interrupts();
        token || finish || (fifo && !self.core.bench().is_some_and(Bench::manages_fifo))
    }

    pub fn interrupts(&self) -> Interrupts {
        if let Core::Golden(golden, _) = &self.core {
            let [raised, mask] =
                [PiInterrupts::ADDRESS, PiMask::ADDRESS].map(|at| golden.model.read(at).unwrap_or(0));
            let lines = PiInterrupts(raised & mask);
            return Interrupts { fifo: lines.fifo(), token: lines.token(), finish: lines.finish() };
        }
        let lines =
            self.core.bench().map(|bench| *bench.gx.nets.interrupts.rx(bench.gx.now())).unwrap_or_default();
        Interrupts { fifo: lines.fifo, token: lines.token, finish: lines.finish }
    }

    /// The vertex formats that the parser has now.
    pub fn formats(&self) -> cp::All {
        let Some(bench) = self.core.bench() else { return self.rack.registers().cp };
        let mut formats = cp::All::default();
        for &address in Space::Cp.registers().flat_map(|register| register.addresses) {
            bench.gx.latched(Space::Cp, address).first().map(|&(_, word)| formats.latch(address, word));
        }
        formats
    }

    /// Whether the frame buffer holds planes of video.
    pub fn is_yuv(&self) -> bool {
        use gxsim_spec::enums::PixelType::{Yuv8, Yuv420};
        matches!(self.rack.registers().bp.pixel_control.pixel_type(), Yuv8 | Yuv420)
    }

    pub fn next_copy(&mut self) -> Option<Copied> {
        self.rack.instruments_mut().copies.pop_front()
    }

    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        let place = |offset: u64| match self.core.script() {
            Some(script) if offset < script.bytes() => script.place(offset),
            _ => Place::Stream { frame: 0, offset: offset as usize },
        };
        self.rack.warnings().map(move |(_, odd)| Warning::new(place(odd.offset), &odd.message))
    }

    fn design(&self) -> Result<(&Gx, &Catalogue), Error> {
        let bench = self.core.bench().ok_or_else(|| Error::usage("the golden model has no signals"))?;
        Ok((&bench.gx, self.catalogue.get_or_init(|| Catalogue::of(&*bench.gx))))
    }

    pub fn signal(&self, name: &str) -> Result<Option<u128>, Error> {
        let (gx, catalogue) = self.design()?;
        Ok(Watcher::new(catalogue, name).map_err(Error::of_option)?.value(gx))
    }

    pub fn is_tracing(&self) -> bool {
        self.rack.instruments().trace.is_some()
    }

    pub fn start_trace(&mut self, path: &Path, globs: &[&str]) -> Result<(), Error> {
        if self.is_tracing() {
            return Err(Error::usage("a trace is already running"));
        }
        let selection = self.design()?.1.select(globs).map_err(Error::of_option)?;
        let tracer = Tracer::create(path, &selection, TraceOptions::default()).map_err(Error::of_option)?;
        self.rack.instruments_mut().trace = Some(Ok(tracer));
        Ok(())
    }

    pub fn finish_trace(&mut self) -> Result<(), Error> {
        let Some(tracer) = self.rack.instruments_mut().trace.take() else { return Ok(()) };
        tracer.and_then(Tracer::finish).map(drop).map_err(Error::of_option)
    }
}
