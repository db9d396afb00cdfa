//! The command FIFO: a ring in main memory, its pointers, watermarks and breakpoint (US 7,196,710).
//! The on-chip part of the FIFO is the data link from memory.

use arbitrary_int::traits::Integer;
use arbitrary_int::u3;
use gxsim_hdl::{Activity, Block, In, Moment, Out, Rx, Tx, payload};
use gxsim_spec::metrics::xf::PACE;
use gxsim_spec::mmio::{CpClear, CpCountReads, CpCounters, CpEnable, CpFifoHigh, CpFifoLow, CpStatus};
use gxsim_spec::mmio::{CpUnknown, CpXfAddress, CpXfValue, FifoWord};
use gxsim_spec::registers::RegisterInfo;
use gxsim_spec::transactions::Line;
use gxsim_spec::{Bank, Console, Register, Timing, bank};

use crate::lanes::mux_bits;
use crate::mem::bus::{IN_FLIGHT, Read, console, line_address};
use crate::perf::{Control, Counts};
use crate::pi::access::Access;

/// Pointers and counts are of lines, and 25 bits wide.
const POINTER_MASK: u32 = (1 << 25) - 1;
/// The bits of one that are in its lower register.
const LOW_BITS: u32 = 11;
const LOW_LINES: u32 = (1 << LOW_BITS) - 1;

payload! {
    /// The FIFO's registers.
    pub struct Probes {
        /// Where the CPU's next line goes.
        write_pointer: u32,
        /// The next line to be read.
        read_pointer: u32,
        /// Bytes between the two.
        count: u32,
        /// Lines asked for and not yet given to the parser.
        on_chip: u8,
        /// The count has passed the high watermark.
        overflow: bool,
        /// It has fallen below the low one.
        underflow: bool,
        /// The read pointer has reached the breakpoint.
        breakpoint: bool,
        /// The CPU has written over lines that were not yet read. The chip has no such flag.
        overrun: bool,
    }
}

bank! {
    /// What the CPU has set for the performance counters.
    pub(crate) struct CounterRegisters {
        reads: CpCountReads,
        unknown: CpUnknown,
        xf_address: [CpXfAddress; 2],
    }
}

/// The command FIFO.
#[derive(Clone, Default)]
pub struct CommandFifo {
    depth: u32,
    enable: CpEnable,
    /// In lines, by [`FifoWord`].
    words: [u32; 8],
    status: CpStatus,
    on_chip: u32,
    /// Those of them that an abort has overtaken.
    stale: u32,
    overrun: bool,
    console: Console,
    pub(crate) counter_regs: CounterRegisters,
    control: Control,
}

/// Its ports.
pub struct Ports<'a> {
    /// A pulse for each line that the CPU has put in memory.
    pub written: Rx<'a, ()>,
    /// Requests.
    pub read: Tx<'a, Read, 16>,
    /// Their data.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// The stream, to the parser.
    pub lines: Tx<'a, Line>,
    /// The parser has nothing to do.
    pub parser_idle: In<'a, bool>,
    /// The CPU's accesses.
    pub access: Rx<'a, Access>,
    /// Their replies.
    pub reply: Tx<'a, u32>,
    /// High while an enabled flag is set.
    pub interrupt: Out<'a, bool>,
    /// High in a Wii.
    pub wii: In<'a, bool>,
    /// High while the CPU aborts a frame.
    pub abort: In<'a, bool>,
    /// What the CPU asks of the performance counters.
    pub perf: Out<'a, Control>,
    /// Their values.
    pub counts: In<'a, Counts>,
}

impl Block for CommandFifo {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        self.console = console(io.wii);
        let mut changed = *io.abort;
        if *io.abort {
            self.abort();
        }
        if self.on_chip < self.depth && self.has_lines() && io.read.ready() {
            io.read.put(Read::of_line(self.word(FifoWord::ReadPointer)));
            self.advance(FifoWord::ReadPointer, -1);
            self.on_chip += 1;
            changed = true;
        }
        let written = io.written.take();
        if written.is_some() && self.enable.linked() {
            self.advance(FifoWord::WritePointer, 1);
            self.overrun |= self.word(FifoWord::Count) > self.capacity();
            changed = true;
        }
        let access = io.access.take();
        if let Some(access) = access {
            io.reply.put(self.serve(access, *io.parser_idle, io.counts));
            changed = true;
        }
        if changed || self.control.clear {
            self.drive_counters(access, &mut io.perf);
        }
        if changed {
            io.interrupt.set(self.raise_flags());
        }
        if io.data.valid()
            && io.lines.ready()
            && let Some(line) = io.data.take()
        {
            if self.stale == 0 {
                io.lines.put(line);
            }
            self.stale = self.stale.saturating_sub(1);
            self.on_chip = self.on_chip.saturating_sub(1);
            return Activity::Busy;
        }
        if self.on_chip > 0 { Activity::Blocked } else { Activity::Starved }
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes {
            write_pointer: line_address(self.word(FifoWord::WritePointer)),
            read_pointer: line_address(self.word(FifoWord::ReadPointer)),
            count: line_address(self.word(FifoWord::Count)),
            on_chip: self.on_chip as u8,
            overflow: self.status.overflow(),
            underflow: self.status.underflow(),
            breakpoint: self.status.breakpoint(),
            overrun: self.overrun,
        }
    }

    fn is_idle(&self) -> bool {
        self.on_chip == 0 && !self.has_lines()
    }
}

impl CommandFifo {
    /// The FIFO after reset, with reading disabled.
    pub fn new(timing: &Timing) -> Self {
        Self { depth: timing.command_fifo, ..Self::default() }
    }

    /// For testbenches: whether a CPU that heeds the watermarks' interrupts would now wait.
    pub fn is_past_watermark(&self) -> bool {
        let enable = self.enable;
        enable.linked()
            && (enable.overflow_interrupt() || enable.underflow_interrupt())
            && self.word(FifoWord::Count) > self.word(FifoWord::HighWatermark)
    }

    /// For testbenches: the ring's bytes, if the CPU has written over some that were not yet read.
    pub fn overrun(&self) -> Option<u32> {
        self.overrun.then(|| line_address(self.capacity()))
    }

    #[inline(always)]
    fn word(&self, word: FifoWord) -> u32 {
        self.console.fifo_lines(self.words[word as usize])
    }

    #[inline(always)]
    fn capacity(&self) -> u32 {
        self.word(FifoWord::Top).saturating_sub(self.word(FifoWord::Base)) + 1
    }

    /// Stops reading, and disowns the lines that are on their way. The pointers stay.
    #[cold]
    fn abort(&mut self) {
        self.enable = CpEnable::default();
        self.words[FifoWord::LowWatermark as usize] = 0;
        self.words[FifoWord::HighWatermark as usize] = POINTER_MASK;
        self.counter_regs.reads = CpCountReads::default();
        self.counter_regs.unknown = CpUnknown::default();
        self.stale = self.on_chip;
        self.overrun = false;
    }

    #[inline(always)]
    fn drive_counters(&mut self, access: Option<Access>, wire: &mut Out<Control>) {
        let clears = |access: Access| {
            access.write && access.address == CpClear::ADDRESS && CpClear(access.data).counters()
        };
        let reads = u3::masked_new(self.counter_regs.reads.lines());
        let control = Control { clear: access.is_some_and(clears), reads };
        if control != self.control {
            self.control = control;
            wire.set(control);
        }
    }

    #[inline(always)]
    fn at_breakpoint(&self) -> bool {
        self.enable.breakpoint() && self.word(FifoWord::ReadPointer) == self.word(FifoWord::Breakpoint)
    }

    #[inline(always)]
    fn has_lines(&self) -> bool {
        self.word(FifoWord::Count) > 0 && self.enable.read() && !self.at_breakpoint()
    }

    #[inline(always)]
    fn advance(&mut self, pointer: FifoWord, lines: i32) {
        let wraps = self.word(pointer) == self.word(FifoWord::Top);
        let next = if wraps { self.word(FifoWord::Base) } else { self.word(pointer) + 1 };
        self.words[pointer as usize] = next & POINTER_MASK;
        self.words[FifoWord::Count as usize] =
            self.word(FifoWord::Count).wrapping_add_signed(lines) & POINTER_MASK;
    }

    /// The watermark flags stay set until cleared, and the breakpoint's until it is disabled.
    fn raise_flags(&mut self) -> bool {
        let count = self.word(FifoWord::Count);
        let status = self.status;
        let enable = self.enable;
        self.status = status
            .with_overflow(status.overflow() || count > self.word(FifoWord::HighWatermark))
            .with_underflow(status.underflow() || count < self.word(FifoWord::LowWatermark))
            .with_breakpoint(enable.breakpoint() && (status.breakpoint() || self.at_breakpoint()));
        (self.status.overflow() && enable.overflow_interrupt())
            || (self.status.underflow() && enable.underflow_interrupt())
            || (self.status.breakpoint() && enable.breakpoint_interrupt())
    }

    fn serve(&mut self, access: Access, parser_idle: bool, counts: &Counts) -> u32 {
        let Access { write, address, data } = access;
        let latched = access.serve(self) | access.serve(&mut self.counter_regs);
        if let Some(half) = CpCounters::index_of(address) {
            return counts.count[half / 2] >> (16 * (half % 2)) & 0xFFFF;
        }
        if let Some(n) = CpFifoHigh::index_of(address) {
            self.overrun &= !(write && n == FifoWord::Count as usize);
            return self.console.fifo_lines(self.words[n]) >> LOW_BITS;
        }
        match address {
            CpStatus::ADDRESS => {
                let command_idle = parser_idle && self.on_chip == 0;
                self.status.with_read_idle(self.is_idle()).with_command_idle(command_idle).bits()
            }
            CpClear::ADDRESS if write => {
                let (status, clear) = (self.status, CpClear(data));
                self.status = status
                    .with_overflow(status.overflow() && !clear.overflow())
                    .with_underflow(status.underflow() && !clear.underflow());
                0
            }
            CpXfValue::ADDRESS if self.counter_regs.xf_address[0].address() == PACE => {
                CpXfValue(0).with_pace(counts.pace.into()).bits()
            }
            _ => latched,
        }
    }
}

/// Each pointer is seen as two halves.
impl Bank for CommandFifo {
    fn latch(&mut self, address: u32, value: u32) -> bool {
        if let Some(n) = CpFifoLow::index_of(address) {
            self.words[n] = mux_bits(LOW_LINES, CpFifoLow(value).lines(), self.words[n]);
        } else if let Some(n) = CpFifoHigh::index_of(address) {
            self.words[n] = mux_bits(LOW_LINES, self.words[n], CpFifoHigh(value).pages() << LOW_BITS);
        } else {
            return self.enable.latch(address, value);
        }
        true
    }

    fn read(&self, address: u32) -> Option<u32> {
        let low = CpFifoLow::index_of(address).map(|n| CpFifoLow(0).with_lines(self.words[n]).bits());
        let high =
            CpFifoHigh::index_of(address).map(|n| CpFifoHigh(0).with_pages(self.words[n] >> LOW_BITS).bits());
        low.or(high).or(Bank::read(&self.enable, address))
    }

    fn each(&self, visit: &mut impl FnMut(&RegisterInfo, usize, u32)) {
        self.enable.each(visit);
        self.words.map(|word| CpFifoLow(0).with_lines(word)).each(visit);
        self.words.map(|word| CpFifoHigh(0).with_pages(word >> LOW_BITS)).each(visit);
    }
}
