//! The CPU, as a driver on the processor interface. It sets up the ring, stores the command stream
//! eight bytes a clock, and waits between the high and the low watermark as a program's handler would.

use std::collections::VecDeque;

use arbitrary_int::u4;
use gxsim_hdl::Netlist;
use gxsim_pipeline::pi::CpuAccess;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_programs::Bytes;
use gxsim_spec::Register;
use gxsim_spec::memory::RING;
use gxsim_spec::mmio::{self, CpClear, CpEnable, CpFifoHigh, CpFifoLow, PiFifoBounds, PiFifoWrite};

/// Room for the lines that are on their way when the interrupt comes.
const HEADROOM: u32 = 16 << 10;

#[derive(Clone)]
enum Op {
    Pipe(Bytes),
    Access(CpuAccess),
}

#[derive(Clone)]
pub struct Cpu {
    /// The program's own stores and loads, in order.
    program: VecDeque<Op>,
    /// The set-up's and the interrupt handler's, which go first.
    handler: VecDeque<CpuAccess>,
    /// Bytes of the first op that have been stored.
    stored: usize,
    /// An access is out, and whether it is the program's.
    awaiting: Option<bool>,
    /// The reply to the program's last access.
    pub reply: Option<u32>,
    /// The program has not taken over the FIFO's enables.
    managing: bool,
    suspended: bool,
    /// It has something to do even if no interrupt comes.
    active: bool,
    /// Bytes queued since reset.
    pub queued: u64,
}

fn access(write: bool, address: u32, value: u32) -> CpuAccess {
    CpuAccess { write, address, bytes: u4::new(0), data: value.into() }
}

impl Cpu {
    pub fn new() -> Self {
        let (base, size) = (RING.start, RING.len() as u32);
        let (top, high, low) = (RING.end - 32, size - HEADROOM, size / 2);
        let mut writes = vec![
            (PiFifoBounds::ADDRESS, base),
            (PiFifoBounds::INFO.addresses[1], top),
            (PiFifoWrite::ADDRESS, base),
        ];
        for (n, word) in [base, top, high, low, 0, base, base].into_iter().enumerate() {
            writes.extend([
                (CpFifoLow::INFO.addresses[n], word & 0xFFFF),
                (CpFifoHigh::INFO.addresses[n], word >> 16),
            ]);
        }
        let handler = writes.into_iter().map(|(address, value)| access(true, address, value)).collect();
        let mut cpu = Self {
            program: VecDeque::new(),
            handler,
            stored: 0,
            awaiting: None,
            reply: None,
            managing: true,
            suspended: false,
            active: true,
            queued: 0,
        };
        cpu.wait_for_watermark();
        cpu
    }

    pub fn queue_bytes(&mut self, bytes: Bytes) {
        (self.queued, self.active) = (self.queued + bytes.len() as u64, true);
        if !bytes.is_empty() {
            self.program.push_back(Op::Pipe(bytes));
        }
    }

    pub fn queue_access(&mut self, write: bool, address: u32, value: u32) {
        (self.reply, self.active) = (None, true);
        self.program.push_back(Op::Access(access(write, address, value)));
    }

    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.program.is_empty() && self.handler.is_empty() && self.awaiting.is_none()
    }

    fn wait_for_watermark(&mut self) {
        let enable = CpEnable::default().with_read(true);
        let enable = enable.with_overflow_interrupt(!self.suspended).with_underflow_interrupt(self.suspended);
        let clear = CpClear(0).with_overflow(true).with_underflow(true);
        self.handler.extend([
            access(true, CpClear::ADDRESS, clear.bits()),
            access(true, CpEnable::ADDRESS, enable.bits()),
        ]);
    }

    /// Drives the clock that is about to run.
    #[inline(always)]
    pub fn drive(&mut self, gx: &mut Gx) {
        if self.active || gx.ticked([BlockId::pi]) {
            self.wake(gx);
        }
    }

    fn wake(&mut self, gx: &mut Gx) {
        let interrupted = self.managing && gx.nets.interrupts.rx(gx.now()).fifo;
        self.act(gx, interrupted);
        let waiting = self.program.is_empty() || self.suspended;
        self.active = interrupted || !waiting || !self.handler.is_empty() || self.awaiting.is_some();
    }

    fn act(&mut self, gx: &mut Gx, interrupted: bool) {
        let now = gx.now();
        if let Some(own) = self.awaiting {
            let Some(reply) = gx.nets.cpu_reply.rx(now).take() else { return };
            (self.awaiting, self.reply) = (None, if own { Some(reply) } else { self.reply });
        }
        if interrupted && self.handler.is_empty() {
            self.suspended = !self.suspended;
            self.wait_for_watermark();
        }
        let mut bus = gx.nets.cpu.tx(now);
        if !bus.ready() {
            return;
        }
        if let Some(access) = self.handler.pop_front() {
            self.awaiting = Some(false);
            return bus.put(access);
        }
        match self.program.front().filter(|_| !self.suspended) {
            None => return,
            Some(&Op::Access(access)) => {
                self.managing &= !(access.write && access.address == CpEnable::ADDRESS);
                self.awaiting = Some(true);
                bus.put(access);
            }
            Some(Op::Pipe(bytes)) => {
                let (mut word, count) = ([0; 8], (bytes.len() - self.stored).min(8));
                word[..count].copy_from_slice(&bytes[self.stored..][..count]);
                bus.put(CpuAccess {
                    write: true,
                    address: mmio::PIPE,
                    bytes: u4::new(count as u8),
                    data: u64::from_be_bytes(word),
                });
                self.stored += count;
                if self.stored < bytes.len() {
                    return;
                }
            }
        }
        self.stored = 0;
        self.program.pop_front();
    }
}
