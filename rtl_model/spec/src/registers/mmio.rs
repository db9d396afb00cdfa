//! The registers that the CPU reaches by physical address.

use super::info::run;
use crate::enums::{BlendFactor, Compare, LogicOp, PeekAlpha};
use crate::evidence::Evidence::{self, Assumed, Console, Emulator, Patent};

const FIFO: Evidence = Patent("7,196,710");

/// The write-gather pipe: bytes stored here join the command stream.
pub const PIPE: u32 = 0x0C00_8000;
/// The frame buffer's window. See [`PixelAddress`].
pub const EFB: std::ops::Range<u32> = 0x0800_0000..0x0880_0000;

/// An address in the frame buffer's window. A colour is ARGB, alpha in the top byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PixelAddress(pub u32);

impl PixelAddress {
    /// The address of a pixel's colour or depth.
    pub fn new(x: u32, y: u32, depth: bool) -> Self {
        Self(EFB.start | u32::from(depth) << 22 | (y & 1023) << 12 | (x & 1023) << 2)
    }

    /// The column.
    pub fn x(self) -> u32 {
        self.0 >> 2 & 1023
    }

    /// The row.
    pub fn y(self) -> u32 {
        self.0 >> 12 & 1023
    }

    /// Whether it selects depth.
    pub fn depth(self) -> bool {
        self.0 >> 22 & 1 == 1
    }
}

registers! { Mmio;
    /// The state of the command FIFO. Read only.
    CpStatus at [0x0C00_0000], FIFO, {
        overflow[0:0]: bool "The count has passed the high watermark",
        underflow[1:1]: bool "The count has fallen below the low watermark",
        read_idle[2:2]: bool "No read of the ring is due or under way",
        command_idle[3:3]: bool "The parser has nothing to do",
        breakpoint[4:4]: bool "The read pointer has reached the breakpoint",
    }
    /// The command FIFO's enables.
    CpEnable at [0x0C00_0002], FIFO, reset 0x10 {
        read[0:0]: bool "Read the ring",
        breakpoint[1:1]: bool "Stop at the breakpoint",
        overflow_interrupt[2:2]: bool "Overflow interrupts",
        underflow_interrupt[3:3]: bool "Underflow interrupts",
        linked[4:4]: bool "The CPU's writes advance the write pointer",
        breakpoint_interrupt[5:5]: bool "The breakpoint interrupts",
    }
    /// Clears the FIFO's flags, and the performance counters. Write only.
    CpClear at [0x0C00_0004], FIFO, {
        overflow[0:0]: bool "Clear overflow",
        underflow[1:1]: bool "Clear underflow",
        counters[2:2]: bool "Zero counters A to D",
    }
    /// Which of the command processor's reads of memory counter C counts.
    CpCountReads at [0x0C00_0006], Emulator, {
        lines[2:0]: u32 "2 the ring's, 3 display lists', 4 the vertex cache's, 5 all three",
    }
    /// Its use is unknown.
    CpUnknown at [0x0C00_000A], Console, {
        value[7:0]: u32 "Kept, and not interpreted",
    }
    /// Bits 15:5 of the ring's base, last line, high watermark, low watermark, count, write pointer,
    /// read pointer and breakpoint.
    CpFifoLow at run::<8>(0x0C00_0020, 4), FIFO, {
        lines[15:5]: u32 "Bytes over 32",
    }
    /// Their upper bits.
    CpFifoHigh at run::<8>(0x0C00_0022, 4), FIFO, {
        pages[13:0]: u32 "Bytes over 65,536. A GameCube uses and reads back 10 bits, and a Wii 13",
    }
    /// The low and high halves of counters A to D, and of the vertex cache's lookups, misses and stalled clocks.
    /// Read only.
    CpCounters at run::<14>(0x0C00_0040, 2), Emulator, {
        half[15:0]: u32 "Half of a count",
    }
    /// The XF register that `cp_xf_value` reads. Programs store it to both.
    CpXfAddress at run::<2>(0x0C00_0060, 2), Emulator, {
        address[15:0]: u32 "Only 0x1007 can be read",
    }
    /// What XF 0x1007 holds. Read only.
    CpXfValue at [0x0C00_0064], Emulator, {
        pace[15:8]: u32 "The clocks that XF's slower section spent on the last vertex",
    }
    /// The depth test of the CPU's writes to the frame buffer.
    PokeZMode at [0x0C00_1000], Emulator, {
        enable[0:0]: bool "Depth is tested; if not, nothing is stored",
        function[3:1]: Compare "The new depth against the stored one",
        write[4:4]: bool "A depth that passes is stored",
    }
    /// How the CPU's colours are stored.
    PokeBlendMode at [0x0C00_1002], Emulator, {
        blend[0:0]: bool "Blend with the stored colour",
        logic[1:1]: bool "Without blending, apply the logic operation",
        dither[2:2]: bool "Dither formats of under 8 bits",
        colour_write[3:3]: bool "Red, green and blue are stored",
        alpha_write[4:4]: bool "Alpha is stored",
        destination[7:5]: BlendFactor "The stored colour's weight",
        source[10:8]: BlendFactor "The new colour's weight",
        subtract[11:11]: bool "Blending takes the new colour from the stored one, with no weights",
        logic_op[15:12]: LogicOp "The logic operation",
    }
    /// The alpha that is stored in place of the CPU's.
    PokeConstantAlpha at [0x0C00_1004], Emulator, {
        alpha[7:0]: u32 "The alpha",
        enable[8:8]: bool "It applies",
    }
    /// The test that the CPU's alpha must pass.
    PokeAlphaTest at [0x0C00_1006], Emulator, reset 0x700 {
        reference[7:0]: u32 "What alpha is compared with",
        function[10:8]: Compare "The comparison",
    }
    /// How the CPU reads colours.
    PeekMode at [0x0C00_1008], Emulator, {
        alpha[1:0]: PeekAlpha "The alpha that it gets",
        unknown[2:2]: bool "Kept, and not interpreted. libogc sets it",
    }
    /// The pixel engine's interrupts.
    PeInterrupts at [0x0C00_100A], Emulator, {
        token_enable[0:0]: bool "The token interrupts",
        finish_enable[1:1]: bool "Draw-done interrupts",
        token[2:2]: bool "Acknowledges a pending token. It reads as 0",
        finish[3:3]: bool "Acknowledges a pending draw-done. It reads as 0",
    }
    /// The last token to reach the pixel engine. Read only.
    PeToken at [0x0C00_100E], Patent("6,867,781"), {
        token[15:0]: u32 "The token",
    }
    /// The bounding box: left, right, top and bottom. Read only.
    PeBounds at run::<4>(0x0C00_1010, 2), Emulator, {
        edge[9:0]: u32 "A column or row",
    }
    /// The low and high halves of six counters: quads into and out of early Z, into and out of late
    /// Z, into blending, and clocks spent copying. Read only.
    PeCounters at run::<12>(0x0C00_1018, 2), Emulator, {
        half[15:0]: u32 "Half of a count",
    }
    /// The video interface's reading of a picture, to load the memory as a display would.
    ViControl at [0x0C00_2000], Assumed, {
        enable[0:0]: bool "It reads",
    }
    /// The low and high halves of the picture's address.
    ViBase at run::<2>(0x0C00_2004, 2), Assumed, {
        half[15:0]: u32 "Half of a byte address",
    }
    /// The picture's size.
    ViLength at [0x0C00_2008], Assumed, reset 19_200 {
        lines[15:0]: u32 "Bytes over 32",
    }
    /// The interrupts that are raised. Read only.
    PiInterrupts at [0x0C00_3000], Emulator, {
        token[9:9]: bool "The pixel engine's token",
        finish[10:10]: bool "Draw-done",
        fifo[11:11]: bool "The command FIFO",
    }
    /// Which of those reach the CPU. That all do after reset is assumed.
    PiMask at [0x0C00_3004], Emulator, reset 0xE00 {
        others_low[8:0]: u32 "Other devices'",
        token[9:9]: bool "The pixel engine's token",
        finish[10:10]: bool "Draw-done",
        fifo[11:11]: bool "The command FIFO",
        others_high[14:12]: u32 "Other devices'",
    }
    /// The base and the last line of the ring that the write-gather pipe fills.
    PiFifoBounds at run::<2>(0x0C00_300C, 4), FIFO, {
        line[29:5]: u32 "The address over 32",
    }
    /// Where the write-gather pipe writes next.
    PiFifoWrite at [0x0C00_3014], FIFO, {
        line[29:5]: u32 "The address over 32",
        wrapped[30:30]: bool "It has passed the last line since this was written. A GameCube reads it in bit 26, and a Wii in bit 29",
    }
    /// Aborts a frame. It reads as 0.
    PiFifoReset at [0x0C00_3018], Emulator, {
        reset[0:0]: bool "While it is set, the pipe, the FIFOs and the parser drop what they hold",
    }
    /// Other addresses for the dials of CP, texture, PE and CPU writes, which the chip does not have. There these are the
    /// first two protected ranges.
    MemoryDial at run::<4>(0x0C00_4000, 2), Patent("8,098,255"), reset 0x100 {
        share[8:0]: u32 "With 8 fraction bits; 0 acts as the least, and more than 1.0 as 1.0",
    }
    /// The third and fourth protected ranges, and the rights of all four. Nothing is protected.
    MemoryProtection at run::<5>(0x0C00_4008, 2), Emulator, {
        value[15:0]: u32 "Kept, and not interpreted",
    }
    /// The dials: the share of memory grants that CP, texture, PE, CPU reads and CPU writes may each take (US 8,098,255).
    MemoryShare at run::<5>(0x0C00_4012, 2), Emulator, reset 0x100 {
        share[8:0]: u32 "With 8 fraction bits; 0 acts as the least, and more than 1.0 as 1.0",
    }
    /// The high and low halves of ten counts of memory requests: CP, texture, CPU reads, CPU writes, DSP, I/O, video, PE,
    /// refresh and one more. A store sets a half.
    MemoryRequests at run::<20>(0x0C00_4032, 2), Emulator, {
        half[15:0]: u32 "Half of a count",
    }
}

/// The instances of [`CpFifoLow`] and [`CpFifoHigh`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the register describes them")]
pub enum FifoWord {
    Base,
    Top,
    HighWatermark,
    LowWatermark,
    Count,
    WritePointer,
    ReadPointer,
    Breakpoint,
}
