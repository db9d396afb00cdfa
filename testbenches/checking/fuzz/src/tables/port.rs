//! The clocked model, driven through its command port.

use gxsim_driver::{Bench, Hook};
use gxsim_hdl::Netlist;
use gxsim_pipeline::pi::CpuAccess;
use gxsim_pipeline::{Gx, Instructions};
use gxsim_programs::Stream;
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind, EfbWrite};
use gxsim_spec::{Console, Memory, Observer, Register, Timing, mmio};

/// Far longer than a register's bus takes to reply.
const ACCESS_CLOCKS: usize = 64;

/// What some bytes made the model do.
#[derive(Default)]
pub(super) struct Seen {
    pub commands: Vec<Command>,
    /// The addresses of array reads.
    pub reads: Vec<u32>,
    pub writes: Vec<EfbWrite>,
}

impl Observer for Seen {
    fn command(&mut self, _: u64, command: &Command) {
        self.commands.push(*command);
    }

    fn array_read(&mut self, address: u32, _: u32) {
        self.reads.push(address);
    }

    fn depth_write(&mut self, write: &EfbWrite) {
        self.writes.push(*write);
    }

    fn colour_write(&mut self, write: &EfbWrite) {
        self.writes.push(*write);
    }

    /// A list of many megabytes would take minutes, and shows nothing that its call does not.
    fn halted(&self) -> bool {
        self.commands.last().is_some_and(|last| last.kind == CommandKind::Call && last.value > 1024)
    }
}

impl Hook for Seen {}

pub(super) struct Port {
    bench: Bench,
    /// A second model with no command ring set up, in which the FIFO's registers are free to be written.
    bare: Option<Box<Gx>>,
}

fn memory() -> Memory {
    Memory::with_sizes(Console::GameCube, [0, 0])
}

impl Port {
    pub fn new() -> Self {
        let mut bench = Bench::new(&Timing::DEFAULT, memory());
        bench.watch_pins();
        Self { bench, bare: None }
    }

    /// One for the memory-mapped registers too.
    pub fn with_cpu() -> Self {
        Self { bare: Some(Gx::new(&Timing::DEFAULT, memory())), ..Self::new() }
    }

    /// Whether a register holds what is written to it, as a status or an acknowledgement does not.
    pub fn is_storage(space: Space, address: u32) -> bool {
        let others = [
            mmio::CpStatus::INFO,
            mmio::CpClear::INFO,
            mmio::CpCounters::INFO,
            mmio::CpXfValue::INFO,
            mmio::MemoryRequests::INFO,
            mmio::PeInterrupts::INFO,
            mmio::PeToken::INFO,
            mmio::PeBounds::INFO,
            mmio::PeCounters::INFO,
            mmio::PiInterrupts::INFO,
        ];
        space != Space::Mmio || !others.iter().any(|other| other.addresses.contains(&address))
    }

    /// Runs some commands to their end. A stall leaves things unseen, which the caller's comparison finds.
    pub fn send(&mut self, bytes: &[u8]) -> Seen {
        let mut seen = Seen::default();
        self.bench.send(bytes.to_vec());
        self.bench.flush();
        drop(self.bench.run_until_idle(&mut seen));
        seen
    }

    /// Writes a register, and gives the word that was forwarded to the blocks.
    pub fn write(&mut self, space: Space, address: u32, word: u32) -> u32 {
        let mut stream = Stream::new();
        match space {
            Space::Cp => stream.cp_raw(address as u8, word),
            Space::Xf => stream.xf_raw(address, word),
            Space::Bp => stream.bp_raw(address as u8, word),
            Space::Mmio => return self.store(address, word),
        };
        self.send(stream.as_bytes()).commands.first().map_or(0, |command| command.value)
    }

    fn store(&mut self, address: u32, word: u32) -> u32 {
        let Some(gx) = &mut self.bare else { return 0 };
        let access = CpuAccess { write: true, address, data: word.into(), ..CpuAccess::default() };
        let now = gx.now();
        gx.nets.cpu.tx(now).put(access);
        for _ in 0..ACCESS_CLOCKS {
            gx.tick(Instructions::PLAIN);
            let now = gx.now();
            gx.nets.cpu_reply.rx(now).take();
        }
        word
    }

    /// Each block that keeps an address, and what it holds.
    pub fn held(&self, space: Space, address: u32) -> Vec<(&'static str, u32)> {
        match (space, &self.bare) {
            (Space::Mmio, bare) => bare.as_ref().map_or(Vec::new(), |gx| gx.latched(space, address)),
            _ => self.bench.gx.latched(space, address),
        }
    }
}
