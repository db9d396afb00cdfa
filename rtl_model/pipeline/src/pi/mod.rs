//! Processor interface: the CPU's way into the chip (US 7,196,710).
//!
//! ```text
//!   cpu ──▶ [ decode ] ──▶ [ write-gather buffer ] ──▶ lines, to the ring in memory
//!               └────────▶ register buses of CP, PE, memory and video ──▶ reply
//! ```

pub mod access;

pub use access::Access;
use arbitrary_int::u4;
use gxsim_hdl::{Activity, Block, In, Moment, Out, Rx, Tx, payload};
use gxsim_spec::memory::{LINE_BYTES, RING};
use gxsim_spec::mmio::{self, PiFifoBounds, PiFifoReset, PiFifoWrite, PiInterrupts, PiMask};
use gxsim_spec::transactions::{Line, MemoryWrite};
use gxsim_spec::{Console, Register, bank};

use crate::mem::bus::{console, line_address};
use crate::pe::control::PeInterrupts;

/// The most that one store gives the write-gather pipe.
const STORE_BYTES: usize = 8;
/// Each block has a page of addresses.
const PAGE_BYTES: u32 = 4096;

payload! {
    /// One load or store by the CPU.
    pub struct CpuAccess {
        /// A store.
        write: bool,
        /// The physical address.
        address: u32,
        /// For the write-gather pipe, how many bytes: 1 to 8.
        bytes: u4,
        /// The pipe's bytes, the first on top; or a register's value, in the low bits.
        data: u64,
    }

    /// The interrupt lines to the CPU.
    pub struct Interrupts {
        /// A watermark or the breakpoint.
        fifo: bool,
        /// A token has reached the pixel engine.
        token: bool,
        /// Draw-done has reached it.
        finish: bool,
    }

    /// The processor interface's registers.
    pub struct Probes {
        /// Bytes in the write-gather buffer.
        gathered: u8,
        /// Where its next line goes.
        write_pointer: u32,
    }
}

bank! {
    pub(crate) struct Registers {
        bounds: [PiFifoBounds; 2],
        write: PiFifoWrite,
        mask: PiMask,
        reset: PiFifoReset,
    }
}

/// The processor interface.
#[derive(Clone)]
pub struct ProcessorInterface {
    pub(crate) regs: Registers,
    /// A line, and room for the store that completes it.
    gather: [u8; LINE_BYTES + STORE_BYTES],
    gathered: usize,
    /// An access is out on a register bus.
    waiting: bool,
    /// Before the mask.
    raised: Interrupts,
}

impl Default for ProcessorInterface {
    fn default() -> Self {
        Self {
            regs: Registers::default(),
            gather: [0; LINE_BYTES + STORE_BYTES],
            gathered: 0,
            waiting: false,
            raised: Interrupts::default(),
        }
    }
}

/// Its ports.
pub struct Ports<'a> {
    /// Loads and stores.
    pub cpu: Rx<'a, CpuAccess>,
    /// The reply to every access but a store to the pipe.
    pub reply: Tx<'a, u32>,
    /// Gathered lines.
    pub lines: Tx<'a, MemoryWrite, 4>,
    /// Accesses to the command processor.
    pub cp: Tx<'a, Access>,
    /// Its replies.
    pub cp_reply: Rx<'a, u32>,
    /// Accesses to the pixel engine and the frame buffer.
    pub pe: Tx<'a, Access>,
    /// Their replies.
    pub pe_reply: Rx<'a, u32>,
    /// Accesses to the memory controller.
    pub mem: Tx<'a, Access>,
    /// Its replies.
    pub mem_reply: Rx<'a, u32>,
    /// Accesses to the video interface.
    pub vi: Tx<'a, Access>,
    /// Its replies.
    pub vi_reply: Rx<'a, u32>,
    /// The command FIFO's interrupt.
    pub cp_interrupt: In<'a, bool>,
    /// The pixel engine's.
    pub pe_interrupts: In<'a, PeInterrupts>,
    /// All three, to the CPU.
    pub interrupts: Out<'a, Interrupts>,
    /// High in a Wii.
    pub wii: In<'a, bool>,
    /// High while the CPU aborts a frame.
    pub abort: Out<'a, bool>,
}

impl Block for ProcessorInterface {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let PeInterrupts { token, finish } = *io.pe_interrupts;
        let raised = Interrupts { fifo: *io.cp_interrupt, token, finish };
        if raised != self.raised {
            self.raised = raised;
            io.interrupts.set(self.unmasked());
        }
        if self.gathered >= LINE_BYTES {
            if !io.lines.ready() {
                return Activity::Blocked;
            }
            io.lines.put(self.next_line(console(io.wii)));
        }
        if self.waiting {
            return self.await_reply(&mut io);
        }
        match io.cpu.peek() {
            None => return Activity::Starved,
            Some(store) if store.write && store.address == mmio::PIPE => {
                self.gather[self.gathered..][..STORE_BYTES].copy_from_slice(&store.data.to_be_bytes());
                self.gathered += usize::from(store.bytes.value()).min(STORE_BYTES);
            }
            Some(_) if !io.reply.ready() => return Activity::Blocked,
            Some(&CpuAccess { write, address, data, .. }) => {
                self.route(Access { write, address, data: data as u32 }, &mut io);
            }
        }
        io.cpu.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { gathered: self.gathered as u8, write_pointer: line_address(self.regs.write.line()) }
    }

    /// Less than a line stays gathered until the CPU completes it.
    fn is_idle(&self) -> bool {
        self.gathered < LINE_BYTES && !self.waiting
    }
}

impl ProcessorInterface {
    /// For testbenches: the interrupts that are raised, whatever the mask.
    #[inline]
    pub fn raised(&self) -> Interrupts {
        self.raised
    }

    fn unmasked(&self) -> Interrupts {
        let (Interrupts { fifo, token, finish }, mask) = (self.raised, self.regs.mask);
        Interrupts {
            fifo: fifo && mask.fifo(),
            token: token && mask.token(),
            finish: finish && mask.finish(),
        }
    }

    fn next_line(&mut self, console: Console) -> MemoryWrite {
        let Registers { bounds: [base, top], write, .. } = self.regs;
        let line = console.fifo_lines(write.line());
        self.regs.write = if line == console.fifo_lines(top.line()) {
            write.with_line(base.line()).with_wrapped(true)
        } else {
            write.with_line(line + 1)
        };
        let data = Line::new(std::array::from_fn(|n| self.gather[n]));
        self.gather.copy_within(LINE_BYTES.., 0);
        self.gathered -= LINE_BYTES;
        MemoryWrite { address: line_address(line), data }
    }

    /// One access is out at a time, so a register bus always has room.
    #[inline(always)]
    fn route(&mut self, access: Access, io: &mut Ports) {
        let page = |address: u32| address / PAGE_BYTES;
        let bus = match page(access.address) {
            at if at == page(mmio::CpStatus::ADDRESS) => &mut io.cp,
            at if at == page(mmio::PokeZMode::ADDRESS) || mmio::EFB.contains(&access.address) => &mut io.pe,
            at if at == page(mmio::MemoryDial::ADDRESS) => &mut io.mem,
            at if at == page(mmio::ViControl::ADDRESS) => &mut io.vi,
            _ => {
                let reply = self.serve(access, io);
                io.reply.put(reply);
                return;
            }
        };
        bus.put(access);
        self.waiting = true;
    }

    #[inline(always)]
    fn serve(&mut self, access: Access, io: &mut Ports) -> u32 {
        let latched = access.serve(&mut self.regs);
        match access.address {
            PiInterrupts::ADDRESS => {
                let Interrupts { fifo, token, finish } = self.raised;
                PiInterrupts::default().with_fifo(fifo).with_token(token).with_finish(finish).bits()
            }
            PiMask::ADDRESS if access.write => {
                io.interrupts.set(self.unmasked());
                latched
            }
            PiFifoWrite::ADDRESS => self.write_pointer(console(io.wii)),
            PiFifoReset::ADDRESS => {
                io.abort.set(self.regs.reset.reset());
                self.gathered = if self.regs.reset.reset() { 0 } else { self.gathered };
                0
            }
            _ => latched,
        }
    }

    /// The wrapped bit is just above the address. The testbench's own ring is above that, and keeps it in bit 30.
    fn write_pointer(&self, console: Console) -> u32 {
        let write = self.regs.write;
        let address = line_address(console.fifo_lines(write.line()));
        if RING.contains(&address) {
            return write.bits();
        }
        address | u32::from(write.wrapped()) << console.address_bits()
    }

    #[inline(always)]
    fn await_reply(&mut self, io: &mut Ports) -> Activity {
        let cp = io.cp_reply.take();
        let pe = io.pe_reply.take();
        let mem = io.mem_reply.take();
        let vi = io.vi_reply.take();
        let Some(reply) = cp.or(pe).or(mem).or(vi) else { return Activity::Blocked };
        io.reply.put(reply);
        self.waiting = false;
        Activity::Busy
    }
}
