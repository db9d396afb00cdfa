//! Either model behind one set of calls, with what watches it.

use std::cell::OnceCell;
use std::path::Path;

use gxsim_audit::{Auditor, Warning};
use gxsim_driver::{Bench, Hook};
use gxsim_golden::Golden;
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_spec::memory::USUAL_BYTES;
use gxsim_spec::mmio::PiInterrupts;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Console, Memory, Observer, Register, Timing};
use gxsim_waves::{Catalogue, TraceOptions, Tracer, Watcher};

use super::Interrupts;
use crate::{Error, ErrorKind, Model};

/// The registers between the pixel engine's interrupt and the CPU's pin.
const INTERRUPT_CLOCKS: u64 = 2;

enum Core {
    Rtl(Box<Bench>),
    Golden(Box<(Golden, Memory)>),
}

#[derive(Default)]
struct Watch {
    /// An unknown opcode and its offset.
    unknown: Option<(u32, u64)>,
    /// The trace, or why it failed.
    tracer: Option<Result<Tracer<'static>, gxsim_files::Error>>,
}

impl Observer for Watch {
    fn command(&mut self, offset: u64, command: &Command) {
        if command.kind == CommandKind::Unknown {
            self.unknown = Some((command.address, offset));
        }
    }
}

impl Hook for Watch {
    #[inline(always)]
    fn after_clock(&mut self, gx: &Gx) {
        if let Some(Ok(tracer)) = &mut self.tracer
            && let Err(error) = tracer.sample(gx)
        {
            self.tracer = Some(Err(error));
        }
    }
}

pub struct Machine {
    core: Core,
    hook: (Auditor, Watch),
    catalogue: OnceCell<Catalogue>,
}

impl Machine {
    pub fn new(model: Model, timing: &Timing) -> Self {
        let memory = Memory::new(Console::GameCube);
        let core = match model {
            Model::Rtl => Core::Rtl(Box::new(Bench::new(timing, memory))),
            Model::Golden => Core::Golden(Box::new((Golden::new(), memory))),
        };
        let hook = (Auditor::new(Console::GameCube, USUAL_BYTES), Watch::default());
        Self { core, hook, catalogue: OnceCell::new() }
    }

    pub fn memory(&self) -> &Memory {
        match &self.core {
            Core::Rtl(bench) => bench.memory(),
            Core::Golden(golden) => &golden.1,
        }
    }

    pub fn memory_mut(&mut self) -> &mut Memory {
        match &mut self.core {
            Core::Rtl(bench) => bench.memory_mut(),
            Core::Golden(golden) => &mut golden.1,
        }
    }

    pub fn send(&mut self, bytes: Vec<u8>) {
        match &mut self.core {
            Core::Rtl(bench) => bench.send(bytes),
            Core::Golden(golden) => golden.0.feed(&bytes, &mut golden.1, &mut self.hook),
        }
    }

    /// A load, or a store of `value`.
    pub fn access(&mut self, address: u32, value: Option<u32>) -> Result<u32, Error> {
        let absent = || Error::usage(format!("the golden model has no register at {address:#010x}"));
        match (&mut self.core, value) {
            (Core::Rtl(bench), None) => bench.read(address, &mut self.hook).map_err(Error::of_failure),
            (Core::Rtl(bench), Some(value)) => {
                bench.write(address, value, &mut self.hook).map(|()| value).map_err(Error::of_failure)
            }
            (Core::Golden(golden), None) => golden.0.read(address).ok_or_else(absent),
            (Core::Golden(golden), Some(value)) => {
                golden.0.write(address, value).then_some(value).ok_or_else(absent)
            }
        }
    }

    pub fn step(&mut self, clocks: u64) -> Result<(), Error> {
        let Core::Rtl(bench) = &mut self.core else { return Ok(()) };
        (0..clocks).try_for_each(|_| bench.clock(&mut self.hook)).map_err(Error::of_failure)
    }

    pub fn run_until_idle(&mut self) -> Result<(), Error> {
        if let Core::Rtl(bench) = &mut self.core
            && !bench.is_idle()
        {
            bench.run_until_idle(&mut self.hook).map_err(Error::of_failure)?;
            self.step(INTERRUPT_CLOCKS)?;
        }
        self.hook.1.unknown.map_or(Ok(()), |(opcode, offset)| {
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
                let lines = PiInterrupts(golden.0.read(PiInterrupts::ADDRESS).unwrap_or(0));
                Interrupts { fifo: lines.fifo(), token: lines.token(), finish: lines.finish() }
            }
        }
    }

    pub fn cycles(&self) -> Option<u64> {
        if let Core::Rtl(bench) = &self.core { Some(bench.gx.now()) } else { None }
    }

    pub fn warnings(&self) -> &[Warning] {
        self.hook.0.warnings()
    }

    fn design(&self) -> Result<(&Gx, &Catalogue), Error> {
        let Core::Rtl(bench) = &self.core else {
            return Err(Error::usage("the golden model has no signals"));
        };
        Ok((&bench.gx, self.catalogue.get_or_init(|| Catalogue::of(&*bench.gx))))
    }

    pub fn signal(&self, name: &str) -> Result<Option<u128>, Error> {
        let (gx, catalogue) = self.design()?;
        Ok(Watcher::new(catalogue, name).map_err(of_wave)?.value(gx))
    }

    pub fn is_tracing(&self) -> bool {
        self.hook.1.tracer.is_some()
    }

    pub fn start_trace(&mut self, path: &Path, globs: &[&str]) -> Result<(), Error> {
        if self.is_tracing() {
            return Err(Error::usage("a trace is already running"));
        }
        let selection = self.design()?.1.select(globs).map_err(of_wave)?;
        let tracer = Tracer::create(path, &selection, TraceOptions::default()).map_err(of_wave)?;
        self.hook.1.tracer = Some(Ok(tracer));
        Ok(())
    }

    pub fn finish_trace(&mut self) -> Result<(), Error> {
        let Some(tracer) = self.hook.1.tracer.take() else { return Ok(()) };
        tracer.and_then(Tracer::finish).map(drop).map_err(of_wave)
    }
}

fn of_wave(error: gxsim_files::Error) -> Error {
    Error::of(error, ErrorKind::Usage)
}
