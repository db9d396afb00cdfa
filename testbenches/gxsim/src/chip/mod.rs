//! The chip as a CPU sees it, a call at a time.

mod framer;
mod model;

use std::fmt;
use std::path::Path;

use gxsim_programs::Program;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::mmio::{self, PiInterrupts, PixelAddress};
use gxsim_spec::registers::Space;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, Register};

use self::framer::Framer;
use self::model::Machine;
use crate::{Console, Error, Model, Timing, Warning};

/// The two planes of the frame buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Buffer {
    /// A pixel is ARGB, with alpha in the top byte.
    Colour,
    /// A pixel is 24 bits.
    Depth,
}

/// The interrupt lines to the CPU.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Interrupts {
    /// The command FIFO has passed a watermark or reached its breakpoint.
    pub fifo: bool,
    /// A token has reached the pixel engine.
    pub token: bool,
    /// Draw-done has reached it.
    pub finish: bool,
}

/// A GameCube's graphics chip and its 24 MiB of main memory, with the caller as its CPU.
///
/// The command FIFO is already set up, in a ring outside that memory.
///
/// ```
/// use gxsim::{Chip, Model};
///
/// let mut chip = Chip::new(Model::Rtl);
/// chip.write_register(0x0C00_100A, 2)?; // let draw-done interrupt
/// chip.write_commands(&[0x61, 0x45, 0, 0, 2]); // draw-done
/// assert!(!chip.interrupts().finish);
/// chip.run_until_idle()?;
/// assert!(chip.interrupts().finish);
/// # Ok::<(), gxsim::Error>(())
/// ```
pub struct Chip {
    model: Model,
    console: Console,
    timing: Timing,
    machine: Machine,
    framer: Framer,
    /// Command bytes that the model has not been given.
    queued: Vec<u8>,
}

impl Chip {
    /// Either model, just out of reset.
    pub fn new(model: Model) -> Self {
        Self::build(model, Console::GameCube, Timing::default())
    }

    /// The clocked model with other latencies and depths.
    pub fn with_timing(timing: Timing) -> Self {
        Self::build(Model::Rtl, Console::GameCube, timing)
    }

    fn build(model: Model, console: Console, timing: Timing) -> Self {
        let machine = Machine::new(model, console.inner(), &timing.0);
        Self { model, console, timing, machine, framer: Framer::default(), queued: Vec::new() }
    }

    /// Makes it as new, with empty memory. A trace is completed first, and an error is the trace's.
    pub fn reset(&mut self) -> Result<(), Error> {
        self.reset_as(self.console)
    }

    /// [`reset`](Self::reset), into this console.
    pub fn reset_as(&mut self, console: Console) -> Result<(), Error> {
        std::mem::replace(self, Self::build(self.model, console, self.timing.clone())).machine.finish_trace()
    }

    /// Queues bytes for the write-gather pipe. A command may be split between calls.
    pub fn write_commands(&mut self, bytes: &[u8]) {
        self.queued.extend_from_slice(bytes);
    }

    /// Main memory. An address may be physical, or in the CPU's cached or uncached view.
    pub fn read_memory(&self, address: u32, length: usize) -> Result<&[u8], Error> {
        check_range(self.console, address, length)?;
        Ok(self.machine.memory().get(address, length).unwrap_or_default())
    }

    /// Stores bytes in main memory at once. As on the console, the chip's caches are not told.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        check_range(self.console, address, bytes.len())?;
        self.machine.memory_mut().write(address, bytes);
        Ok(())
    }

    /// The CPU's load from a memory-mapped register. It follows the queued bytes into the chip, and
    /// takes clocks. The golden model has only the pixel engine's registers.
    pub fn read_register(&mut self, address: u32) -> Result<u32, Error> {
        self.access(register(address)?, None)
    }

    /// The CPU's store to one.
    pub fn write_register(&mut self, address: u32, value: u32) -> Result<(), Error> {
        let address = register(address)?;
        let wide = (PiInterrupts::ADDRESS..mmio::MemoryDial::ADDRESS).contains(&address);
        if !wide && value > u16::MAX.into() {
            return Err(Error::usage(format!(
                "{value:#x} does not fit the 16-bit register at {address:#010x}"
            )));
        }
        self.access(address, Some(value)).map(drop)
    }

    /// The CPU's read of a pixel. As on the console, it does not wait for drawing to end.
    pub fn peek(&mut self, buffer: Buffer, x: u32, y: u32) -> Result<u32, Error> {
        self.access(pixel(buffer, x, y)?, None)
    }

    /// The CPU's write of a pixel, through the pixel engine's poke modes. After reset they store nothing.
    pub fn poke(&mut self, buffer: Buffer, x: u32, y: u32, value: u32) -> Result<(), Error> {
        if buffer == Buffer::Depth && value >= 1 << 24 {
            return Err(Error::usage(format!("{value:#x} does not fit a depth, which is 24 bits")));
        }
        self.access(pixel(buffer, x, y)?, Some(value)).map(drop)
    }

    fn access(&mut self, address: u32, value: Option<u32>) -> Result<u32, Error> {
        self.hand_over();
        self.machine.access(address, value)
    }

    /// Runs this many clocks. The golden model has no clock, and runs every whole command.
    pub fn step(&mut self, clocks: u64) -> Result<(), Error> {
        self.hand_over();
        self.machine.step(clocks)
    }

    /// Pads the pipe's last line with no-ops, as `GXFlush` does, and runs until nothing more can happen.
    ///
    /// # Errors
    /// If the bytes so far end inside a command. Nothing is padded then, so the rest may follow. Or if
    /// an unknown opcode has stopped the parser, which only a reset mends.
    pub fn run_until_idle(&mut self) -> Result<(), Error> {
        self.hand_over();
        self.framer.check_whole()?;
        let sent = self.framer.sent();
        self.queued.resize((sent.next_multiple_of(LINE_BYTES as u64) - sent) as usize, 0);
        self.hand_over();
        self.machine.run_until_idle()
    }

    fn hand_over(&mut self) {
        if !self.queued.is_empty() {
            self.framer.follow(&self.queued, self.machine.memory());
            self.machine.send(std::mem::take(&mut self.queued));
        }
    }

    /// The interrupt lines.
    pub fn interrupts(&self) -> Interrupts {
        self.machine.interrupts()
    }

    /// The clocks since reset, at 162 MHz. The golden model has none.
    pub fn cycles(&self) -> Option<u64> {
        self.machine.cycles()
    }

    /// A signal that `gxsim signals` lists, in the clock that has just run. `None` is x.
    pub fn signal(&self, name: &str) -> Result<Option<u128>, Error> {
        self.machine.signal(name)
    }

    /// Traces from the next clock to a `.vcd` or `.fst` file: the signals that match any of the globs,
    /// or all of them if there is none. The file ends at 1 GiB.
    pub fn start_trace(&mut self, path: impl AsRef<Path>, globs: &[&str]) -> Result<(), Error> {
        self.machine.start_trace(path.as_ref(), globs)
    }

    /// Completes the trace, and its layouts. Dropping the chip does too, but cannot report an error.
    pub fn stop_trace(&mut self) -> Result<(), Error> {
        if !self.machine.is_tracing() {
            return Err(Error::usage("no trace is running"));
        }
        self.machine.finish_trace()
    }

    /// Each odd thing that the commands have done since reset, the first time that they did it. The
    /// frame is 0, and the offset counts every byte since reset, padding included.
    pub fn warnings(&self) -> Vec<Warning> {
        self.machine.warnings()
    }
}

impl fmt::Debug for Chip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Chip")
            .field("model", &self.model)
            .field("cycles", &self.cycles())
            .finish_non_exhaustive()
    }
}

pub(crate) fn check_range(console: Console, address: u32, length: usize) -> Result<(), Error> {
    let program = Program { console: console.inner(), ..Program::default() };
    program.check_range(address, length.min(u32::MAX as usize)).map_err(Error::usage)
}

fn register(address: u32) -> Result<u32, Error> {
    let found = Space::Mmio.find(address & ADDRESS_MASK).map(|_| address & ADDRESS_MASK);
    found.ok_or_else(|| Error::usage(format!("there is no memory-mapped register at {address:#010x}")))
}

fn pixel(buffer: Buffer, x: u32, y: u32) -> Result<u32, Error> {
    if x >= EFB_WIDTH || y >= EFB_HEIGHT {
        return Err(Error::usage(format!("({x}, {y}) is outside the {EFB_WIDTH}x{EFB_HEIGHT} frame buffer")));
    }
    Ok(PixelAddress::new(x, y, buffer == Buffer::Depth).0)
}
