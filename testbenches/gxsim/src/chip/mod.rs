//! The chip as a CPU sees it, a call at a time.

mod access;
mod core;
mod framer;
mod machine;
mod types;

use std::fmt;
use std::path::Path;

use gxsim_driver::{Script, UnknownOpcode};
use gxsim_hdl::Netlist;
use gxsim_programs::Program;
use gxsim_spec::Memory;
use gxsim_spec::memory::LINE_BYTES;
pub use types::{Buffer, Copied, Interrupts};

use self::framer::Framer;
use self::machine::{Machine, SavedMachine};
use crate::{Console, Error, Input, Model, Picture, Timing, Warning};

/// So many different warnings about the CPU's own accesses are kept.
const MOST_WARNINGS: usize = 256;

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
    timing: Timing,
    machine: Machine,
    host: Host,
}

/// What is known of the caller's side.
#[derive(Clone, Default)]
struct Host {
    framer: Framer,
    /// Command bytes that the model has not been given.
    queued: Vec<u8>,
    /// An input has been loaded, and the framer has not yet been told where it ends.
    has_input: bool,
    warnings: Vec<Warning>,
}

/// A [`Chip`] between two calls, with its memory. Saves of one chip share the pages that are the same.
#[derive(Clone)]
pub struct SavedChip {
    timing: Timing,
    machine: SavedMachine,
    host: Host,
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
        Self { model, timing, machine, host: Host::default() }
    }

    /// Makes it as new, with empty memory. A trace is completed first, and an error is the trace's.
    pub fn reset(&mut self) -> Result<(), Error> {
        self.reset_as(Console::of(self.machine.core.memory()))
    }

    /// [`reset`](Self::reset), into this console.
    pub fn reset_as(&mut self, console: Console) -> Result<(), Error> {
        self.replace(Self::build(self.model, console, self.timing.clone()))
    }

    fn replace(&mut self, chip: Self) -> Result<(), Error> {
        std::mem::replace(self, chip).machine.finish_trace()
    }

    /// Resets it into an input's console and initial state. Whatever runs clocks then plays the input, from clock 0.
    /// Registers and pixels can be reached meanwhile, and bytes that are queued wait for its end.
    ///
    /// ```
    /// let mut chip = gxsim::Chip::new(gxsim::Model::Rtl);
    /// chip.load(&gxsim::Input::load("demo:cube")?)?;
    /// chip.step(1000)?;
    /// assert!(chip.run_frame()? && !chip.run_frame()?);
    /// let copy = chip.next_copy().unwrap();
    /// assert_eq!(chip.picture(&copy).unwrap().width(), 640);
    /// # Ok::<(), gxsim::Error>(())
    /// ```
    pub fn load(&mut self, input: &Input) -> Result<(), Error> {
        let machine = Machine::playing(self.model, Script::new(input.program.clone()), &self.timing.0)?;
        let host = Host { has_input: true, ..Host::default() };
        self.replace(Self { model: self.model, timing: self.timing.clone(), machine, host })
    }

    /// Saves all of the clocked model, but for a trace.
    pub fn save(&mut self) -> Result<SavedChip, Error> {
        Ok(SavedChip { timing: self.timing.clone(), machine: self.machine.save()?, host: self.host.clone() })
    }

    /// Becomes the chip that was saved. A trace is completed first, and an error is the trace's.
    pub fn resume(&mut self, saved: &SavedChip) -> Result<(), Error> {
        let (timing, machine) = (saved.timing.clone(), Machine::resume(&saved.machine));
        self.replace(Self { model: Model::Rtl, timing, machine, host: saved.host.clone() })
    }

    /// Queues bytes for the write-gather pipe. A command may be split between calls.
    pub fn write_commands(&mut self, bytes: &[u8]) {
        self.host.queued.extend_from_slice(bytes);
    }

    /// Main memory. An address may be physical, or in the CPU's cached or uncached view.
    pub fn read_memory(&self, address: u32, length: usize) -> Result<&[u8], Error> {
        let memory = self.machine.core.memory();
        check_range(memory, address, length)?;
        Ok(memory.get(address, length).unwrap_or_default())
    }

    /// Stores bytes in main memory at once. As on the console, the chip's caches are not told.
    pub fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), Error> {
        self.memory_mut(address, bytes.len()).map(|memory| memory.copy_from_slice(bytes))
    }

    /// Main memory, to change in place.
    pub fn memory_mut(&mut self, address: u32, length: usize) -> Result<&mut [u8], Error> {
        let memory = self.machine.core.memory_mut();
        check_range(memory, address, length)?;
        Ok(memory.get_mut(address, length).unwrap_or_default())
    }

    /// The oldest copy that is in memory and has not been given yet. The last 65,536 are kept.
    pub fn next_copy(&mut self) -> Option<Copied> {
        self.machine.next_copy()
    }

    /// What a copy's place in memory holds now, decoded. A copy of no rows has no picture.
    pub fn picture(&self, copy: &Copied) -> Option<Picture> {
        gxsim_pictures::decode(&copy.inner, self.machine.core.memory())
    }

    /// Runs this many clocks. The golden model has no clock, and runs every whole command.
    pub fn step(&mut self, clocks: u64) -> Result<(), Error> {
        while self.model == Model::Golden && self.run_frame()? {}
        self.hand_over();
        self.machine.step(clocks)
    }

    /// Runs to the end of the loaded input's frame at hand, and says whether there was one.
    pub fn run_frame(&mut self) -> Result<bool, Error> {
        if self.frames_left() == 0 {
            return Ok(false);
        }
        self.machine.play_frame(u64::MAX).map(|()| true)
    }

    /// For the Python package: [`run_frame`](Self::run_frame), for so many clocks at most.
    #[doc(hidden)]
    pub fn run_in_frame(&mut self, most_clocks: u64) -> Result<(), Error> {
        self.machine.play_frame(most_clocks)
    }

    /// The loaded input's frames that are not yet done.
    pub fn frames_left(&self) -> usize {
        self.machine.core.parts_left()
    }

    /// Pads the pipe's last line with no-ops, as `GXFlush` does, and runs until nothing more can happen.
    ///
    /// # Errors
    /// If the bytes so far end inside a command. Nothing is padded then, so the rest may follow. Or if the CPU has
    /// overrun its own FIFO, or an unknown opcode has stopped the parser, which only a reset or an abort mends.
    pub fn run_until_idle(&mut self) -> Result<(), Error> {
        self.run_for(u64::MAX).map(drop)
    }

    /// [`run_until_idle`](Self::run_until_idle) for so many clocks at most. It says whether nothing more can happen.
    pub fn run_for(&mut self, most_clocks: u64) -> Result<bool, Error> {
        self.hand_over();
        self.host.framer.check_whole()?;
        self.run(most_clocks, false)
    }

    /// Runs until an interrupt line is high, as it may be already, until nothing more can happen, or for so many clocks.
    /// It gives the lines. The pipe is padded first, unless the bytes so far end inside a command.
    pub fn run_until_interrupt(&mut self, most_clocks: u64) -> Result<Interrupts, Error> {
        self.run(most_clocks, true).map(|_| self.interrupts())
    }

    fn run(&mut self, most_clocks: u64, until_interrupt: bool) -> Result<bool, Error> {
        let (start, was_playing) = (self.cycles(), self.frames_left() > 0);
        self.hand_over();
        if !was_playing && self.host.framer.is_whole() {
            let sent = self.host.framer.sent();
            self.host.queued.resize((sent.next_multiple_of(LINE_BYTES as u64) - sent) as usize, 0);
            self.hand_over();
        }
        let is_idle = self.machine.run_for(most_clocks, until_interrupt);
        self.check_overrun()?;
        if let Some(UnknownOpcode { opcode, offset }) =
            self.machine.core.unknown_opcode().filter(|_| is_idle == Ok(true))
        {
            return Err(Error::bad_input(format!(
                "offset {offset:#x}: unknown opcode {opcode:#04x} has stopped the parser"
            )));
        }
        if is_idle == Ok(true) && was_playing && !self.host.queued.is_empty() {
            let spent = self.cycles().zip(start).map_or(0, |(now, start)| now - start);
            return self.run(most_clocks.saturating_sub(spent), until_interrupt);
        }
        is_idle
    }

    /// What the parser makes of the bytes after an overrun would only hide the cause.
    fn check_overrun(&self) -> Result<(), Error> {
        let Some(bytes) = self.machine.core.bench().and_then(|bench| bench.gx.blocks.fifo.overrun()) else {
            return Ok(());
        };
        Err(Error::bad_input(format!(
            "the CPU has overrun its FIFO of {bytes} bytes, and written over commands that were not yet read; \
             it is held at the high watermark only while a watermark's interrupt is enabled"
        )))
    }

    fn hand_over(&mut self) {
        if self.frames_left() > 0 {
            return;
        }
        if std::mem::take(&mut self.host.has_input) {
            let end = self.machine.core.script().map_or(0, Script::bytes);
            let padded = self.machine.core.bench().map_or(end, |bench| bench.sent());
            self.host.framer.restart(padded, self.machine.formats());
        }
        if !self.host.queued.is_empty() {
            self.host.framer.follow(&self.host.queued, self.machine.core.memory());
            self.machine.send(std::mem::take(&mut self.host.queued));
        }
    }

    fn warn(&mut self, message: String) {
        let Host { framer, queued, warnings, .. } = &mut self.host;
        if warnings.len() < MOST_WARNINGS && warnings.iter().all(|earlier| earlier.message != message) {
            warnings.push(Warning { frame: 0, offset: framer.sent() as usize + queued.len(), message });
        }
    }

    /// The interrupt lines.
    pub fn interrupts(&self) -> Interrupts {
        self.machine.interrupts()
    }

    /// The clocks since reset, at 162 MHz. The golden model has none.
    pub fn cycles(&self) -> Option<u64> {
        self.machine.core.bench().map(|bench| bench.gx.now())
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
    /// frame is 0, and the offset counts every byte since reset, padding included, but for a loaded input's.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings: Vec<_> =
            self.host.warnings.iter().cloned().chain(self.machine.warnings()).collect();
        warnings.sort_by_key(|warning| (warning.frame, warning.offset));
        warnings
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

impl fmt::Debug for SavedChip {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("SavedChip").finish_non_exhaustive()
    }
}

pub(crate) fn check_range(memory: &Memory, address: u32, length: usize) -> Result<(), Error> {
    let program = Program { console: memory.console(), memory_bytes: memory.sizes(), ..Program::default() };
    program.check_range(address, length.min(u32::MAX as usize)).map_err(Error::usage)
}
