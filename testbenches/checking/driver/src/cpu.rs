//! The CPU, as a driver on the processor interface. It sets up the ring, stores the command stream
//! eight bytes a clock, and waits between the high and the low watermark as a program's handler would.
//!
//! A program that has a FIFO of its own queues its bytes without running a clock, and so cannot take the watermark's
//! interrupt in time. Its bytes are held for it instead.

use std::collections::VecDeque;

use arbitrary_int::u4;
use gxsim_hdl::Netlist;
use gxsim_pipeline::pi::CpuAccess;
use gxsim_pipeline::{BlockId, Gx};
use gxsim_programs::Bytes;
use gxsim_spec::Register;
use gxsim_spec::memory::RING;
use gxsim_spec::mmio::{
    self, CpClear, CpEnable, CpFifoHigh, CpFifoLow, PiFifoBounds, PiFifoReset, PiFifoWrite,
};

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
    /// An access of the program's that goes before its bytes.
    urgent: Option<CpuAccess>,
    /// Bytes of the first op that have been stored.
    stored: usize,
    /// An access is out, and whether it is the program's.
    awaiting: Option<bool>,
    /// The reply to the program's last access.
    pub reply: Option<u32>,
    /// The program has not taken over the FIFO's enables.
    pub managing: bool,
    suspended: bool,
    is_aborting: bool,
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
        let mut cpu = Self {
            program: VecDeque::new(),
            handler: VecDeque::new(),
            urgent: None,
            stored: 0,
            awaiting: None,
            reply: None,
            managing: true,
            suspended: false,
            is_aborting: false,
            active: true,
            queued: 0,
        };
        cpu.set_up_ring();
        cpu
    }

    fn set_up_ring(&mut self) {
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
        self.handler.extend(writes.into_iter().map(|(address, value)| access(true, address, value)));
        self.suspended = false;
        self.wait_for_watermark();
    }

    pub fn queue_bytes(&mut self, bytes: Bytes) {
        (self.queued, self.active) = (self.queued + bytes.len() as u64, true);
        if !bytes.is_empty() {
            self.program.push_back(Op::Pipe(bytes));
        }
    }

    /// Queues an access behind the bytes, or ahead of them.
    pub fn queue_access(&mut self, write: bool, address: u32, value: u32, is_urgent: bool) {
        (self.reply, self.active) = (None, true);
        match is_urgent {
            true => self.urgent = Some(access(write, address, value)),
            false => self.program.push_back(Op::Access(access(write, address, value))),
        }
    }

    /// Lets the latest access go before bytes that can never be stored.
    pub fn hurry(&mut self) {
        if let Some(Op::Access(access)) = self.program.pop_back_if(|op| matches!(op, Op::Access(_))) {
            (self.urgent, self.active) = (Some(access), true);
        }
    }

    #[inline(always)]
    pub fn is_idle(&self) -> bool {
        self.program.is_empty() && self.is_between_accesses()
    }

    #[inline(always)]
    pub fn is_between_accesses(&self) -> bool {
        self.handler.is_empty() && self.urgent.is_none() && self.awaiting.is_none()
    }

    /// Whether its next bytes wait for the FIFO to have room.
    pub fn is_held(&self, gx: &Gx) -> bool {
        let is_full = if self.managing { self.suspended } else { gx.blocks.fifo.is_past_watermark() };
        is_full && matches!(self.program.front(), Some(Op::Pipe(_)))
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

    /// If not, it has nothing to do until the processor interface does something.
    #[inline(always)]
    pub fn is_active(&self) -> bool {
        self.active
    }

    /// Drives the clock that is about to run.
    #[inline(always)]
    pub fn drive(&mut self, gx: &mut Gx) {
        if self.active || gx.ticked([BlockId::pi]) {
            self.wake(gx);
        }
    }

    fn wake(&mut self, gx: &mut Gx) {
        let interrupted = self.managing && gx.blocks.pi.raised().fifo;
        self.act(gx, interrupted);
        let waiting = self.program.is_empty() || self.suspended;
        self.active = interrupted || !waiting || !self.is_between_accesses();
    }

    fn act(&mut self, gx: &mut Gx, interrupted: bool) {
        let now = gx.now();
        if let Some(own) = self.awaiting {
            let Some(reply) = gx.nets.cpu_reply.rx(now).take() else { return };
            (self.awaiting, self.reply) = (None, if own { Some(reply) } else { self.reply });
        }
        if interrupted && self.handler.is_empty() && !self.is_aborting {
            self.suspended = !self.suspended;
            self.wait_for_watermark();
        }
        let is_held = self.is_held(gx);
        let mut bus = gx.nets.cpu.tx(now);
        if !bus.ready() {
            return;
        }
        if let Some(access) = self.handler.pop_front() {
            self.awaiting = Some(false);
            return bus.put(access);
        }
        if let Some(access) = self.urgent.take() {
            return bus.put(self.begin(access));
        }
        match self.program.front().filter(|_| !self.suspended && !is_held) {
            None => return,
            Some(&Op::Access(access)) => {
                self.program.pop_front();
                return bus.put(self.begin(access));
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

    /// Follows what one of the program's accesses does to the FIFO.
    #[cold]
    fn begin(&mut self, access: CpuAccess) -> CpuAccess {
        self.awaiting = Some(true);
        match access.address {
            _ if !access.write => {}
            CpEnable::ADDRESS => (self.managing, self.suspended) = (false, false),
            PiFifoReset::ADDRESS if PiFifoReset(access.data as u32).reset() => {
                (self.stored, self.queued, self.is_aborting) = (0, self.queued.next_multiple_of(32), true);
                self.suspended = false;
                self.program.clear();
            }
            PiFifoReset::ADDRESS if std::mem::take(&mut self.is_aborting) && self.managing => {
                self.set_up_ring()
            }
            _ => {}
        }
        access
    }
}
