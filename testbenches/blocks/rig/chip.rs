//! Both models behind one CPU. Every load, every copy and the frame buffers must agree.

use gxsim_driver::{Bench, GoldenBench, Hook};
use gxsim_programs::Frame;
use gxsim_spec::{Console, Memory, Timing};

use super::{Log, Stimulus, Trace, mmio};

pub struct Chip {
    pub bench: Bench,
    pub log: Log,
    trace: Trace<'static>,
    golden: GoldenBench,
}

impl Chip {
    pub fn new() -> Self {
        Self::with_timing(&Timing::DEFAULT)
    }

    pub fn with_timing(timing: &Timing) -> Self {
        let memory = || Memory::new(Console::GameCube);
        let (mut bench, trace) = (Bench::new(timing, memory()), Trace::since_reset());
        bench.watch_pins();
        Self { bench, log: Log::default(), trace, golden: GoldenBench::new(memory()) }
    }

    /// The chip once it has run a scene.
    pub fn after(scene: impl Stimulus) -> Self {
        let mut chip = Self::new();
        scene.program().frames.iter().for_each(|frame| chip.play(frame));
        chip
    }

    /// Stores all of a frame's memory, behind the caches' backs, and runs it on both models.
    pub fn play(&mut self, frame: &Frame) {
        for update in &frame.updates {
            self.golden.memory.write(update.address, &update.bytes);
            self.bench.memory_mut().write(update.address, &update.bytes);
        }
        let mut expected = Log::default();
        self.golden.send(&frame.stream, &mut expected);
        self.log = Log::default();
        self.send(&frame.stream);
        let lines = |log: &Log| log.written.iter().map(|line| line.1).collect::<Vec<_>>();
        assert!(lines(&self.log) == lines(&expected), "the models' copies differ");
        for (actual, expected) in self.bench.gx.blocks.efb.contents().into_iter().zip(self.golden.model.efb())
        {
            assert!(actual.iter().eq(expected.iter().map(|word| &word.0)), "the frame buffers differ");
        }
    }

    /// Sends whole lines to the clocked model alone, and runs until it is idle.
    pub fn send(&mut self, bytes: &[u8]) {
        self.bench.send(bytes.to_vec());
        self.bench.flush();
        self.settle();
    }

    pub fn settle(&mut self) {
        self.bench.run_until_idle(&mut (&mut self.log, &mut self.trace)).unwrap();
    }

    pub fn clocks(&mut self, clocks: u32, hook: &mut dyn Hook) {
        let mut hooks = ((&mut self.log, &mut self.trace), hook);
        (0..clocks).for_each(|_| self.bench.clock(&mut hooks).unwrap());
    }

    #[track_caller]
    pub fn read(&mut self, address: u32) -> u32 {
        let value = self.read_clocked(address);
        assert_eq!(
            self.golden.model.read(address).unwrap_or(value),
            value,
            "the models differ at {address:#x}"
        );
        value
    }

    /// For a register that shows what the golden model lacks: the clock or the FIFO.
    pub fn read_clocked(&mut self, address: u32) -> u32 {
        self.bench.read(address, &mut (&mut self.log, &mut self.trace)).unwrap()
    }

    pub fn write(&mut self, address: u32, value: u32) {
        self.golden.model.write(address, value);
        self.bench.write(address, value, &mut (&mut self.log, &mut self.trace)).unwrap();
    }

    pub fn set<R: gxsim_spec::Register>(&mut self, register: R) {
        self.write(R::INFO.addresses[0], register.bits());
    }

    pub fn interrupts(&mut self) -> mmio::PiInterrupts {
        mmio::PiInterrupts(self.read(<mmio::PiInterrupts as gxsim_spec::Register>::INFO.addresses[0]))
    }
}

/// The CPU's address of a pixel's colour.
pub fn colour_at(x: u32, y: u32) -> u32 {
    0x0800_0000 | y << 12 | x << 2
}

/// The CPU's address of its depth.
pub fn depth_at(x: u32, y: u32) -> u32 {
    0x0840_0000 | y << 12 | x << 2
}
