//! The clocked model with its CPU driver, monitors and watchdog.

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::{Block, Direction, Net, Netlist, Watchdog};
use gxsim_pipeline::token::Packet;
use gxsim_pipeline::vcache::Snoop;
use gxsim_pipeline::{BlockId, Burst, Contents, Gx, Instructions, NetId};
use gxsim_programs::Bytes;
use gxsim_spec::{Memory, Timing};

use crate::cpu::Cpu;
use crate::monitor::{Monitors, UnknownOpcode};
use crate::{Failure, Hook, SavedBench};

/// Far longer than any wait in a working pipeline, even with the bandwidth dials at their lowest.
const PATIENCE: u64 = 20_000;

/// The clocked model on a bench. Its first clocks set up a command ring outside the program's memory.
pub struct Bench {
    /// The design.
    pub gx: Box<Gx>,
    /// What its clocks are run with.
    pub instructions: Instructions,
    cpu: Cpu,
    monitors: Monitors,
    watchdog: Watchdog,
    /// The memories at the latest save, with which the next shares its pages.
    saved: Option<Contents>,
}

impl SavedBench {
    /// A bench that goes on as the saved one would have. Its pins are not [watched](Bench::watch_pins).
    pub fn resume(&self) -> Bench {
        let mut monitors = Monitors::default();
        monitors.opcodes = self.opcodes;
        Bench {
            gx: self.gx.resume(),
            instructions: self.instructions,
            cpu: self.cpu.clone(),
            monitors,
            watchdog: self.watchdog.clone(),
            saved: Some(self.gx.contents.clone()),
        }
    }
}

impl Bench {
    /// The design after reset.
    pub fn new(timing: &Timing, memory: Memory) -> Self {
        let (gx, watchdog) = (Gx::new(timing, memory), Watchdog::new(PATIENCE));
        Self {
            gx,
            instructions: Instructions::best(),
            cpu: Cpu::new(),
            monitors: Monitors::default(),
            watchdog,
            saved: None,
        }
    }

    /// Saves the design, main memory and the CPU. It changes nothing that a later clock can tell.
    pub fn save(&mut self) -> SavedBench {
        let gx = self.gx.save(self.saved.as_ref());
        self.saved = Some(gx.contents.clone());
        let (cpu, watchdog) = (self.cpu.clone(), self.watchdog.clone());
        SavedBench { gx, instructions: self.instructions, cpu, opcodes: self.monitors.opcodes, watchdog }
    }

    /// Main memory.
    pub fn memory(&self) -> &Memory {
        &self.gx.blocks.dram.memory
    }

    /// Main memory, to change behind the caches' backs.
    pub fn memory_mut(&mut self) -> &mut Memory {
        &mut self.gx.blocks.dram.memory
    }

    /// Turns on the monitors of the frame buffer's pins and TMEM's, which check their protocols and give the hook
    /// the frame buffer's writes. [`check`](crate::check) does so itself. No command can break a protocol, and
    /// watching costs time in every clock, so a plain run does without.
    pub fn watch_pins(&mut self) {
        self.monitors.pins = true;
        self.monitors.tmem.get_or_insert_default();
    }

    /// Queues command bytes for the write-gather pipe.
    pub fn send(&mut self, bytes: impl Into<Bytes>) {
        self.cpu.queue_bytes(bytes.into());
    }

    /// Queues the no-ops that complete the pipe's last line, and says how many that is.
    pub fn flush(&mut self) -> usize {
        let padding = (self.cpu.queued.next_multiple_of(32) - self.cpu.queued) as usize;
        self.send(&[0; 32][..padding]);
        padding
    }

    /// The bytes queued for the pipe since reset.
    pub fn sent(&self) -> u64 {
        self.cpu.queued
    }

    /// The unknown opcode that has stopped the parser.
    pub fn unknown_opcode(&self) -> Option<UnknownOpcode> {
        self.monitors.opcodes.0
    }

    /// Runs one clock.
    #[inline(always)]
    pub fn clock(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        self.clocks(Burst::ONE_CLOCK, hook)
    }

    /// Runs one clock, and more while neither the burst, the hook, the CPU nor a monitor needs to see them.
    #[inline(always)]
    fn clocks(&mut self, burst: Burst, hook: &mut impl Hook) -> Result<(), Failure> {
        let gx = &mut *self.gx;
        hook.before_clock(gx);
        self.cpu.drive(gx);
        let needs_each = self.cpu.is_active() || self.monitors.pins;
        let until = if needs_each { 0 } else { burst.until.min(hook.sleeps_until()) };
        if !hook.run_clock(gx, self.instructions) {
            gx.run(self.instructions, Burst { until, ..burst });
        }
        let watched = self.monitors.watch(gx, gx.now() - 1, hook);
        hook.after_clock(gx);
        watched?;
        if hook.halted() { Err(Failure::Halted) } else { Ok(()) }
    }

    /// Runs one clock in which there is work to do, under the watchdog.
    #[inline(always)]
    pub fn busy_clock(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        self.busy_clocks(Burst::ONE_CLOCK, hook)
    }

    /// The same for a burst of them.
    #[inline(always)]
    pub(crate) fn busy_clocks(&mut self, burst: Burst, hook: &mut impl Hook) -> Result<(), Failure> {
        self.clocks(Burst { until: burst.until.min(self.watchdog.due()), ..burst }, hook)?;
        self.watchdog.check(&*self.gx, || progress(&self.gx)).map_err(|stall| Box::new(stall).into())
    }

    /// Runs until nothing more can happen. Bytes short of a line stay in the pipe: see [`Bench::flush`].
    pub fn run_until_idle(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        self.restart_watchdog();
        while !self.is_idle() {
            self.busy_clock(hook)?;
        }
        Ok(())
    }

    /// Runs the parser's latest command to its end, and lets no later one past the parser. Every block after it is then
    /// idle, with that command's registers. The bench is only for looking at afterwards.
    pub fn finish_command(&mut self, hook: &mut impl Hook) -> Result<(), Failure> {
        let link = &self.gx.nets.parsed;
        let let_through = link.version(self.gx.now()) + u64::from(link.occupancy().0);
        loop {
            let (now, link) = (self.gx.now(), &mut self.gx.nets.parsed);
            let is_later = link.version(now) >= let_through;
            let held = is_later && matches!(link.iter().next(), Some(Packet::Command(_)));
            if held {
                link.stall(now);
            }
            let stop = *self.gx.nets.stop.rx(now);
            let has_no_more =
                self.gx.nets.parsed.occupancy().0 == 0 && self.gx.blocks.parser.has_stopped_at(stop);
            if (held || has_no_more) && self.gx.may_be_drained() && is_quiet_from(&self.gx, BlockId::format) {
                return Ok(());
            }
            self.busy_clock(hook)?;
        }
    }

    /// The CPU's load from a register or the frame buffer, after the bytes queued so far are stored.
    pub fn read(&mut self, address: u32, hook: &mut impl Hook) -> Result<u32, Failure> {
        self.access(false, address, 0, hook)
    }

    /// The CPU's store to one. A store to the FIFO's enables makes its interrupts the caller's business.
    pub fn write(&mut self, address: u32, value: u32, hook: &mut impl Hook) -> Result<(), Failure> {
        if address == gxsim_spec::mmio::PIPE {
            self.send(value.to_be_bytes().to_vec());
            return Ok(());
        }
        self.access(true, address, value, hook).map(drop)
    }

    fn access(
        &mut self,
        write: bool,
        address: u32,
        value: u32,
        hook: &mut impl Hook,
    ) -> Result<u32, Failure> {
        self.restart_watchdog();
        self.cpu.queue_access(write, address, value, false);
        loop {
            if self.is_stuck() {
                self.cpu.hurry();
            }
            self.busy_clock(hook)?;
            if let Some(reply) = self.reply() {
                if *self.gx.nets.abort.rx(self.gx.now()) {
                    self.monitors.opcodes.0 = None;
                }
                return Ok(reply);
            }
        }
    }

    /// Starts a load or a store that goes ahead of the queued bytes. Clocks must then be run until it has its reply.
    pub(crate) fn interrupt_with(&mut self, address: u32, value: Option<u32>) {
        self.cpu.queue_access(value.is_some(), address, value.unwrap_or(0), true);
    }

    pub(crate) fn reply(&self) -> Option<u32> {
        self.cpu.reply.filter(|_| self.cpu.is_between_accesses())
    }

    /// Whether the CPU waits at the watermark of a FIFO that nothing reads.
    fn is_stuck(&self) -> bool {
        self.cpu.is_held(&self.gx) && (self.gx.blocks.fifo.is_idle() || self.monitors.opcodes.0.is_some())
    }

    /// Whether the FIFO's interrupt is the bench's business, and not the program's.
    pub fn manages_fifo(&self) -> bool {
        self.cpu.managing
    }

    /// Gives the pipeline its whole patience again, after clocks in which it had nothing to do.
    pub fn restart_watchdog(&mut self) {
        self.watchdog = Watchdog::new(PATIENCE);
    }

    /// Makes the next clock number 0.
    pub fn restart_clock(&mut self) {
        self.gx.restart_clock();
        self.restart_watchdog();
    }

    /// Tells both caches to forget some bytes, if they can be told in this clock.
    pub(crate) fn snoop(&mut self, address: u32, bytes: usize) -> bool {
        let (now, first) = (self.gx.now(), self.memory().physical(address));
        let snoop = Snoop {
            first: u24::masked_new(first / 32),
            last: u24::masked_new((first + bytes.max(1) as u32 - 1) / 32),
            decoded: u24::masked_new(self.memory().physical(u32::MAX) / 32),
        };
        let (mut vertex, mut texture) =
            (self.gx.nets.vertex_snoop.tx(now), self.gx.nets.texture_snoop.tx(now));
        let ready = vertex.ready() && texture.ready();
        if ready {
            vertex.put(snoop);
            texture.put(snoop);
        }
        ready
    }

    /// Whether nothing more can happen until the CPU acts. The video interface's reading does not count.
    pub fn is_idle(&self) -> bool {
        if self.monitors.opcodes.0.is_some() {
            return self.is_drained();
        }
        let gx = &self.gx;
        (self.cpu.is_idle() || (self.is_stuck() && self.cpu.is_between_accesses()))
            && [BlockId::parser, BlockId::fifo, BlockId::pi, BlockId::arbiter, BlockId::call]
                .into_iter()
                .all(|block| is_quiet(gx, block as usize))
            && gx.nets.bus.iter().all(|cycle| matches!(cycle, gxsim_pipeline::mem::BusCycle::Read(_)))
            && self.is_drained()
    }

    /// Whether everything that the parser has sent is finished.
    #[inline(always)]
    pub fn is_drained(&self) -> bool {
        self.gx.may_be_drained() && is_quiet_from(&self.gx, BlockId::vcache)
    }
}

#[inline(never)]
fn is_quiet_from(gx: &Gx, first: BlockId) -> bool {
    (first as usize..BlockId::vi as usize).rev().all(|block| is_quiet(gx, block))
}

/// Whether a block is idle, with nothing on its way to it.
fn is_quiet(gx: &Gx, block: usize) -> bool {
    let mut inputs = Gx::BLOCKS[block].ports.iter().filter(|port| port.direction == Direction::In);
    gx.block_is_idle(block)
        && inputs.all(|port| port.net == NetId::video_read as usize || gx.net(port.net).occupancy().0 == 0)
}

/// Grows while the program advances. The edge rasteriser can walk a whole triangle and send nothing.
fn progress(gx: &Gx) -> u64 {
    let endless = [NetId::bus, NetId::video_read, NetId::video_data].map(|net| net as usize);
    let links = (0..Gx::NETS.len()).filter(|net| !endless.contains(net)).map(|net| gx.net(net));
    let transfers: u64 = links.filter(|net| net.occupancy().1 > 0).map(|link| link.version(gx.now())).sum();
    transfers + gx.usage()[BlockId::edge as usize].busy
}
