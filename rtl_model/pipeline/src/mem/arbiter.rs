//! The arbiter: a grant every two clocks, round-robin, with bandwidth dials and a shared write buffer.

use gxsim_hdl::{Activity, Block, Fifo, In, Moment, Out, Rx, Tx, enumeration, payload};
use gxsim_spec::Timing;
use gxsim_spec::metrics::counter;
use gxsim_spec::transactions::MemoryWrite;

use super::bus::{BusCycle, Client, Grant, Read, Store};
use super::registers::{COPY_DIAL, CP_DIAL, CPU_DIAL, MemoryRegisters, TEXTURE_DIAL};
use crate::perf::{Control, Meter, Reading};
use crate::pi::access::Access;

const CLIENTS: [Client; 5] = [Client::Ring, Client::Call, Client::Vertex, Client::Texture, Client::Video];
/// A dial's share, and the clock at which it next allows a transfer, have this many fraction bits.
const DIAL_BITS: u32 = 8;

enumeration! {
    /// What holds the bus, or last held it.
    pub enum BusState: 2 { #[default] Read = 0, Turnaround = 1, Write = 2, Refresh = 3 }
}

payload! {
    /// The arbiter's registers.
    pub struct Probes {
        /// What holds the bus; x while it is free.
        bus: Option<BusState>,
        /// Lines in the write buffer.
        buffered: u8,
        /// The write buffer is being emptied.
        draining: bool,
    }
}

/// The arbiter.
#[derive(Clone, Default)]
pub struct Arbiter {
    timing: Timing,
    pub(crate) registers: MemoryRegisters,
    clock: u64,
    /// When each dial next allows a transfer, in 256ths of a clock.
    allowed: [u64; 4],
    free_at: u64,
    refresh_at: u64,
    bus: BusState,
    last_client: usize,
    buffer: Fifo<MemoryWrite, 8>,
    /// The lines that are to be written before reads go on.
    to_drain: usize,
    read_since_drain: bool,
    flushing: bool,
    /// Lines read by each client.
    pub(crate) reads: [u64; 5],
    /// Lines written by the CPU and by copies.
    pub(crate) writes: [u64; 2],
    refreshes: u64,
    meter: Meter,
}

/// Its ports.
pub struct Ports<'a> {
    /// Reads of the command ring.
    pub ring: Rx<'a, Read, 16>,
    /// Reads of a display list.
    pub call: Rx<'a, Read, 16>,
    /// The vertex cache's misses.
    pub vertex: Rx<'a, Read, 16>,
    /// The texture cache's misses, and loads of TMEM.
    pub texture: Rx<'a, Read, 16>,
    /// The video interface's reads.
    pub video: Rx<'a, Read>,
    /// The write-gather pipe's lines.
    pub cpu_writes: Rx<'a, MemoryWrite, 4>,
    /// A pulse for each, once a read would see it.
    pub cpu_written: Tx<'a, ()>,
    /// A copy's lines.
    pub copy_writes: Rx<'a, Store, 4>,
    /// What is granted.
    pub bus: Tx<'a, BusCycle>,
    /// The CPU's accesses to the dials and the counts of requests.
    pub access: Rx<'a, Access>,
    /// Their replies.
    pub reply: Tx<'a, u32>,
    /// Which reads counter C counts.
    pub perf: In<'a, Control>,
    /// To the performance counters.
    pub meter: Out<'a, Reading>,
}

impl Block for Arbiter {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        self.clock += 1;
        if let Some(access) = io.access.take() {
            io.reply.put(self.registers.serve(access, self.requests()));
        }
        if self.clock >= self.free_at {
            if self.clock >= self.refresh_at {
                self.refresh_at += u64::from(self.timing.refresh_period);
                self.refreshes += 1;
                self.hold(BusState::Refresh, self.timing.refresh_clocks);
            } else {
                self.grant(&mut io);
            }
        }
        self.buffer_a_write(&mut io);
        if self.meter.is_on() || io.perf.reads.value() != 0 {
            self.report(io.perf.reads.value(), &mut io.meter);
        }
        Activity::busy_if(self.clock < self.free_at && self.bus != BusState::Refresh)
    }

    #[inline(always)]
    fn timer(&self) -> Option<u32> {
        let held_up = self.clock < self.free_at
            || self.allowed.iter().any(|&allowed| allowed >> DIAL_BITS > self.clock)
            || !self.is_idle();
        Some(if held_up { 1 } else { self.refresh_at.saturating_sub(self.clock) as u32 })
    }

    #[inline(always)]
    fn skip(&mut self, slept: impl FnOnce() -> u64) {
        self.clock += slept();
    }

    fn probes(&self, _: Moment) -> Probes {
        let bus = (self.clock < self.free_at).then_some(self.bus);
        Probes { bus, buffered: self.buffer.len() as u8, draining: self.to_drain > 0 }
    }

    fn is_idle(&self) -> bool {
        self.buffer.is_empty() && !self.flushing
    }
}

impl Arbiter {
    /// The arbiter after reset.
    pub fn new(timing: &Timing) -> Self {
        Self { timing: timing.clone(), refresh_at: timing.refresh_period.into(), ..Self::default() }
    }

    /// In the order of the CPU's registers. The model has no CPU reads, DSP or I/O.
    fn requests(&self) -> [u64; 10] {
        let ([ring, call, vertex, texture, video], [cpu, copy]) = (self.reads, self.writes);
        [ring + call + vertex, texture, 0, cpu, 0, 0, video, copy, self.refreshes, 0]
    }

    #[inline(always)]
    fn report(&mut self, selector: u8, wire: &mut Out<Reading>) {
        std::hint::cold_path();
        let clients: &[Client] = match selector {
            2 => &[Client::Ring],
            3 => &[Client::Call],
            4 => &[Client::Vertex],
            5 => &[Client::Ring, Client::Call, Client::Vertex],
            _ => &[],
        };
        if self.meter.selector() != selector.into() {
            self.meter.select(selector.into());
        }
        let granted = self.meter.take_events();
        let counted = clients.iter().any(|&client| granted >> client as u32 & 1 == 1);
        self.meter.drive(if counted { counter::C } else { 0 }, wire);
    }

    #[inline(always)]
    fn hold(&mut self, bus: BusState, clocks: u32) {
        self.bus = bus;
        self.free_at = self.clock + u64::from(clocks);
    }

    #[inline(always)]
    fn allows(&self, dial: usize) -> bool {
        self.allowed[dial] >> DIAL_BITS <= self.clock
    }

    /// At a share of 1.0 a transfer uses up just its own clocks on the bus.
    #[inline(always)]
    fn charge(&mut self, dial: usize) {
        let share = self.registers.share(dial).clamp(1, 1 << DIAL_BITS);
        let cost = (self.timing.memory_line_clocks << (2 * DIAL_BITS)) / share;
        self.allowed[dial] = self.allowed[dial].max(self.clock << DIAL_BITS) + u64::from(cost);
    }

    #[inline(always)]
    fn grant(&mut self, io: &mut Ports) {
        if self.to_drain > 0 {
            if io.bus.ready() {
                self.write(io);
            }
            return;
        }
        let asking =
            io.ring.valid() || io.call.valid() || io.vertex.valid() || io.texture.valid() || io.video.valid();
        if (!asking && self.is_idle()) || !io.bus.ready() {
            return;
        }
        let choice = if asking { self.choose(io) } else { None };
        let nearly_full = self.buffer.len() >= self.timing.write_buffer_drain as usize;
        if nearly_full && (choice.is_none() || self.read_since_drain) {
            self.to_drain = self.buffer.len();
        }
        let buffered = |address| self.buffer.iter().any(|write| write.address == address);
        match choice {
            _ if self.to_drain > 0 => self.write(io),
            _ if self.flushing => {
                io.bus.put(BusCycle::Flush);
                self.flushing = false;
            }
            Some(grant) if !buffered(grant.address) => self.read(grant, io),
            None if io.cpu_writes.valid() || io.copy_writes.valid() => {}
            // A read of a buffered line must see it. With no reads, and no writes coming, the bus is spare.
            _ => {
                self.to_drain = self.buffer.len();
                self.write(io);
            }
        }
    }

    #[inline(always)]
    fn choose(&self, io: &Ports) -> Option<Grant> {
        let (cp, texture) = (self.allows(CP_DIAL), self.allows(TEXTURE_DIAL));
        let requests = [
            io.ring.peek().filter(|_| cp),
            io.call.peek().filter(|_| cp),
            io.vertex.peek().filter(|_| cp),
            io.texture.peek().filter(|_| texture),
            io.video.peek(),
        ];
        let mut turns = (self.last_client + 1..CLIENTS.len()).chain(0..=self.last_client);
        turns.find_map(|n| Some(Grant { client: CLIENTS[n], address: requests[n]?.address }))
    }

    #[inline(always)]
    fn read(&mut self, grant: Grant, io: &mut Ports) {
        match grant.client {
            Client::Ring => io.ring.pop(),
            Client::Call => io.call.pop(),
            Client::Vertex => io.vertex.pop(),
            Client::Texture => io.texture.pop(),
            Client::Video => io.video.pop(),
        }
        match grant.client {
            Client::Video => {}
            Client::Texture => self.charge(TEXTURE_DIAL),
            _ => self.charge(CP_DIAL),
        }
        self.last_client = grant.client as usize;
        self.read_since_drain = true;
        self.reads[self.last_client] += 1;
        self.meter.note(grant.client as u32, true);
        io.bus.put(BusCycle::Read(grant));
        self.hold(BusState::Read, self.timing.memory_line_clocks);
    }

    #[inline(always)]
    fn write(&mut self, io: &mut Ports) {
        if self.bus == BusState::Read && self.to_drain > 0 {
            self.hold(BusState::Turnaround, self.timing.memory_turnaround);
        } else if let Some(write) = self.buffer.pop() {
            io.bus.put(BusCycle::Write(write));
            self.hold(BusState::Write, self.timing.memory_line_clocks);
            self.to_drain -= 1;
            self.read_since_drain = false;
        }
    }

    /// A line that joins a drain under way waits for the next, and a read gets its turn between the two.
    #[inline(always)]
    fn buffer_a_write(&mut self, io: &mut Ports) {
        if !(io.cpu_writes.valid() || io.copy_writes.valid()) {
            return;
        }
        if self.buffer.len() == self.timing.write_buffer as usize || self.flushing {
            return;
        }
        if self.allows(CPU_DIAL)
            && io.cpu_written.ready()
            && let Some(write) = io.cpu_writes.take()
        {
            self.buffer.push(write);
            io.cpu_written.put(());
            self.charge(CPU_DIAL);
            self.writes[0] += 1;
        } else if self.allows(COPY_DIAL) {
            match io.copy_writes.take() {
                Some(Store::Line(write)) => {
                    self.buffer.push(write);
                    self.charge(COPY_DIAL);
                    self.writes[1] += 1;
                }
                Some(Store::Flush) => {
                    self.flushing = true;
                    self.to_drain = self.buffer.len();
                }
                None => {}
            }
        }
    }
}
