//! Either model behind one set of calls, with what watches it.

use std::cell::OnceCell;
use std::path::Path;

use gxsim_driver::{Bench, GoldenBench, Instrument, Rack, UnknownOpcode, Wake};
use gxsim_hdl::{LONGEST_ROW, Netlist};
use gxsim_pipeline::Gx;
use gxsim_spec::mmio::PiInterrupts;
use gxsim_spec::{Console, Memory, Register, Timing};
use gxsim_waves::{Catalogue, TraceOptions, Tracer, Watcher};

use super::Interrupts;
use crate::{Error, Model, Warning};

/// The registers between the pixel engine's interrupt and the CPU's pin.
const INTERRUPT_CLOCKS: u64 = 2;

enum Core {
    Rtl(Box<Bench>),
    Golden(Box<GoldenBench>),
}

/// A trace with no window, or why it failed. That does not stop the chip, and is told when the trace is stopped.
struct OpenTrace(Result<Tracer<'static>, gxsim_files::Error>);

impl Instrument for OpenTrace {
    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, gxsim_files::Error> {
        if let Ok(tracer) = &mut self.0
            && let Err(error) = tracer.sample(gx)
        {
            self.0 = Err(error);
        }
        Ok(Wake::Next)
    }
}

pub struct Machine {
    core: Core,
    rack: Rack<'static, Option<OpenTrace>>,
    catalogue: OnceCell<Catalogue>,
}

impl Machine {
    pub fn new(model: Model, console: Console, timing: &Timing) -> Self {
        let memory = Memory::new(console);
        let core = match model {
            Model::Rtl => Core::Rtl(Box::new(Bench::new(timing, memory))),
            Model::Golden => Core::Golden(Box::new(GoldenBench::new(memory))),
        };
        Self { core, rack: Rack::from_reset(console, None), catalogue: OnceCell::new() }
    }

    pub fn memory(&self) -> &Memory {
        match &self.core {
            Core::Rtl(bench) => bench.memory(),
            Core::Golden(golden) => &golden.memory,
        }
    }

    pub fn memory_mut(&mut self) -> &mut Memory {
        match &mut self.core {
            Core::Rtl(bench) => bench.memory_mut(),
            Core::Golden(golden) => &mut golden.memory,
        }
    }

    pub fn send(&mut self, bytes: Vec<u8>) {
        match &mut self.core {
            Core::Rtl(bench) => bench.send(bytes),
            Core::Golden(golden) => golden.send(&bytes, &mut self.rack),
        }
    }

    /// A load, or a store of `value`.
    pub fn access(&mut self, address: u32, value: Option<u32>) -> Result<u32, Error> {
        let absent = || Error::usage(format!("the golden model has no register at {address:#010x}"));
        self.watch(true);
        match (&mut self.core, value) {
            (Core::Rtl(bench), None) => bench.read(address, &mut self.rack).map_err(Error::of_failure),
            (Core::Rtl(bench), Some(value)) => {
                bench.write(address, value, &mut self.rack).map(|()| value).map_err(Error::of_failure)
            }
            (Core::Golden(golden), None) => golden.model.read(address).ok_or_else(absent),
            (Core::Golden(golden), Some(value)) => {
                golden.model.write(address, value).then_some(value).ok_or_else(absent)
            }
        }
    }

    /// Any signal may be asked for once the chip stops, so rows of stages keep their results just before it does.
    fn watch(&self, is_near_a_stop: bool) {
        if let Core::Rtl(bench) = &self.core {
            bench.gx.watch(is_near_a_stop || self.is_tracing());
        }
    }

    pub fn step(&mut self, clocks: u64) -> Result<(), Error> {
        self.watch(false);
        self.run(clocks.saturating_sub(LONGEST_ROW))?;
        self.watch(true);
        self.run(clocks.min(LONGEST_ROW))
    }

    fn run(&mut self, clocks: u64) -> Result<(), Error> {
        let Core::Rtl(bench) = &mut self.core else { return Ok(()) };
        (0..clocks).try_for_each(|_| bench.clock(&mut self.rack)).map_err(Error::of_failure)
    }

    pub fn run_until_idle(&mut self) -> Result<(), Error> {
        self.watch(false);
        if let Core::Rtl(bench) = &mut self.core
            && !bench.is_idle()
        {
            bench.run_until_idle(&mut self.rack).map_err(Error::of_failure)?;
            self.step(INTERRUPT_CLOCKS)?;
        }
        let unknown = match &self.core {
            Core::Rtl(bench) => bench.unknown_opcode(),
            Core::Golden(golden) => golden.unknown_opcode(),
        };
        unknown.map_or(Ok(()), |UnknownOpcode { opcode, offset }| {
            Err(Error::bad_input(format!(
                "offset {offset:#x}: unknown opcode {opcode:#04x} has stopped the parser"
            )))
        })
    }

    pub fn interrupts(&self) -> Interrupts {
        match &self.core {
            Core::Rtl(bench) => {
                let lines = bench.gx.nets.interrupts.rx(bench.gx.now());
                Interrupts { fifo: lines.fifo, token: lines.token, finish: lines.finish }
            }
            Core::Golden(golden) => {
                let lines = PiInterrupts(golden.model.read(PiInterrupts::ADDRESS).unwrap_or(0));
                Interrupts { fifo: lines.fifo(), token: lines.token(), finish: lines.finish() }
            }
        }
    }

    pub fn cycles(&self) -> Option<u64> {
        if let Core::Rtl(bench) = &self.core { Some(bench.gx.now()) } else { None }
    }

    pub fn warnings(&self) -> Vec<Warning> {
        self.rack.warnings().map(|(place, odd)| Warning::new(place, &odd.message)).collect()
    }

    fn design(&self) -> Result<(&Gx, &Catalogue), Error> {
        let Core::Rtl(bench) = &self.core else {
            return Err(Error::usage("the golden model has no signals"));
        };
        Ok((&bench.gx, self.catalogue.get_or_init(|| Catalogue::of(&*bench.gx))))
    }

    pub fn signal(&self, name: &str) -> Result<Option<u128>, Error> {
        let (gx, catalogue) = self.design()?;
        Ok(Watcher::new(catalogue, name).map_err(Error::of_option)?.value(gx))
    }

    pub fn is_tracing(&self) -> bool {
        self.rack.instruments().is_some()
    }

    pub fn start_trace(&mut self, path: &Path, globs: &[&str]) -> Result<(), Error> {
        if self.is_tracing() {
            return Err(Error::usage("a trace is already running"));
        }
        let selection = self.design()?.1.select(globs).map_err(Error::of_option)?;
        let tracer = Tracer::create(path, &selection, TraceOptions::default()).map_err(Error::of_option)?;
        *self.rack.instruments_mut() = Some(OpenTrace(Ok(tracer)));
        Ok(())
    }

    pub fn finish_trace(&mut self) -> Result<(), Error> {
        let Some(OpenTrace(tracer)) = self.rack.instruments_mut().take() else { return Ok(()) };
        tracer.and_then(Tracer::finish).map(drop).map_err(Error::of_option)
    }
}
