//! `gxsim.Chip`. Long calls run a slice of clocks at a time, without the interpreter's lock.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use gxsim::{Buffer, Model};
use pyo3::prelude::*;

use crate::convert::{self, OrRaise, UsageError};
use crate::input;

/// A few hundredths of a second, and far more than the watchdog's patience.
pub const SLICE: u64 = 200_000;

/// The graphics chip and its main memory, with the caller as its CPU. The command FIFO is already set up.
///
/// `model` is "rtl" or "golden", `console` is "gamecube" or "wii", and `timing` names a timing file.
#[pyclass(module = "gxsim")]
pub struct Chip(Mutex<gxsim::Chip>);

/// A chip between two calls. It can be resumed any number of times.
#[pyclass(frozen, module = "gxsim")]
pub struct SavedChip(Mutex<gxsim::SavedChip>);

/// The interrupt lines to the CPU. It is true if any is high.
#[pyclass(frozen, get_all, eq, module = "gxsim")]
#[derive(PartialEq)]
pub struct Interrupts {
    /// The command FIFO has passed a watermark or reached its breakpoint.
    fifo: bool,
    /// A token has reached the pixel engine.
    token: bool,
    /// Draw-done has reached it.
    finish: bool,
}

#[pymethods]
impl Interrupts {
    fn __bool__(&self) -> bool {
        self.fifo || self.token || self.finish
    }

    fn __repr__(&self) -> String {
        let [fifo, token, finish] =
            [self.fifo, self.token, self.finish].map(|high| if high { "True" } else { "False" });
        format!("Interrupts(fifo={fifo}, token={token}, finish={finish})")
    }
}

/// What a copy wrote to main memory.
#[pyclass(frozen, module = "gxsim")]
pub struct Copied {
    /// It wrote a picture for the display, and not a texture.
    #[pyo3(get)]
    is_display: bool,
    /// Its first byte.
    #[pyo3(get)]
    address: u32,
    /// How many lines of the display, or rows of tiles, it wrote.
    #[pyo3(get)]
    rows: u32,
    /// The bytes of each.
    #[pyo3(get)]
    row_bytes: u32,
    /// The bytes from the start of one to the start of the next.
    #[pyo3(get)]
    stride: u32,
    copy: gxsim::Copied,
}

fn plane(name: &str) -> PyResult<Buffer> {
    convert::choose("buffer", name, &[("colour", Buffer::Colour), ("depth", Buffer::Depth)])
}

impl Chip {
    fn chip(&mut self) -> &mut gxsim::Chip {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls `slice` with a number of clocks until it says that it is done, or has had `most` in all.
    fn in_slices(
        &mut self,
        py: Python,
        mut most: u64,
        mut slice: impl FnMut(&mut gxsim::Chip, u64) -> Result<bool, gxsim::Error> + Send,
    ) -> PyResult<()> {
        loop {
            let (chip, clocks) = (self.chip(), most.min(SLICE));
            most -= clocks;
            if py.detach(|| slice(chip, clocks)).or_raise()? || most == 0 {
                return Ok(());
            }
            py.check_signals()?;
        }
    }
}

#[pymethods]
impl Chip {
    #[new]
    #[pyo3(signature = (model = "rtl", *, console = "gamecube", timing = None))]
    fn new(model: &str, console: &str, timing: Option<PathBuf>) -> PyResult<Self> {
        let mut chip = match (convert::model(model)?, convert::timing(timing)?) {
            (model, None) => gxsim::Chip::new(model),
            (Model::Rtl, Some(timing)) => gxsim::Chip::with_timing(timing),
            _ => return Err(UsageError::new_err("the golden model has no timing")),
        };
        chip.reset_as(convert::console(console)?).or_raise()?;
        Ok(Self(chip.into()))
    }

    /// Makes it as new, with empty memory.
    fn reset(&mut self) -> PyResult<()> {
        self.chip().reset().or_raise()
    }

    /// Resets it into an input's console and initial state. Whatever runs clocks then plays the input.
    fn load(&mut self, input: &Bound<PyAny>) -> PyResult<()> {
        let (py, input, chip) = (input.py(), input::load(input)?, self.chip());
        py.detach(|| chip.load(&input)).or_raise()
    }

    /// Saves all of the clocked model, but for a trace.
    fn save(&mut self) -> PyResult<SavedChip> {
        Ok(SavedChip(self.chip().save().or_raise()?.into()))
    }

    /// Becomes the chip that was saved.
    fn resume(&mut self, saved: &SavedChip) -> PyResult<()> {
        self.chip().resume(&saved.0.lock().unwrap_or_else(PoisonError::into_inner)).or_raise()
    }

    /// Queues bytes for the write-gather pipe. A command may be split between calls.
    fn write_commands(&mut self, data: &Bound<PyAny>) -> PyResult<()> {
        let data = convert::bytes(data)?;
        self.chip().write_commands(data.as_bytes());
        Ok(())
    }

    /// Main memory. An address may be physical, or in the CPU's cached or uncached view.
    fn read_memory(&mut self, address: u32, length: usize) -> PyResult<&[u8]> {
        self.chip().read_memory(address, length).or_raise()
    }

    /// Stores bytes in main memory at once. As on the console, the chip's caches are not told.
    fn write_memory(&mut self, address: u32, data: &Bound<PyAny>) -> PyResult<()> {
        let data = convert::bytes(data)?;
        self.chip().write_memory(address, data.as_bytes()).or_raise()
    }

    /// The CPU's load from a memory-mapped register. It follows the queued bytes into the chip, and takes clocks.
    fn read_register(&mut self, py: Python, address: u32) -> PyResult<u32> {
        let chip = self.chip();
        py.detach(|| chip.read_register(address)).or_raise()
    }

    /// The CPU's store to one.
    fn write_register(&mut self, py: Python, address: u32, value: u32) -> PyResult<()> {
        let chip = self.chip();
        py.detach(|| chip.write_register(address, value)).or_raise()
    }

    /// The CPU's read of a pixel's "colour", which is ARGB, or "depth". It does not wait for drawing to end.
    #[pyo3(signature = (x, y, buffer = "colour"))]
    fn peek(&mut self, x: u32, y: u32, buffer: &str) -> PyResult<u32> {
        self.chip().peek(plane(buffer)?, x, y).or_raise()
    }

    /// The CPU's write of a pixel, through the poke modes. After reset they store nothing.
    #[pyo3(signature = (x, y, value, buffer = "colour"))]
    fn poke(&mut self, x: u32, y: u32, value: u32, buffer: &str) -> PyResult<()> {
        self.chip().poke(plane(buffer)?, x, y, value).or_raise()
    }

    /// Runs so many clocks. The golden model has no clock, and runs every whole command.
    #[pyo3(signature = (clocks = 1))]
    fn step(&mut self, py: Python, clocks: u64) -> PyResult<()> {
        self.in_slices(py, clocks, |chip, clocks| chip.step(clocks).map(|()| chip.cycles().is_none()))
    }

    /// Runs to the end of the loaded input's frame at hand, and says whether there was one.
    fn run_frame(&mut self, py: Python) -> PyResult<bool> {
        let frames = self.chip().frames_left();
        if frames > 0 {
            self.in_slices(py, u64::MAX, |chip, clocks| {
                chip.run_in_frame(clocks).map(|()| chip.frames_left() < frames)
            })?;
        }
        Ok(frames > 0)
    }

    /// Pads the pipe's last line with no-ops, as GXFlush does, and runs until nothing more can happen.
    fn run_until_idle(&mut self, py: Python) -> PyResult<()> {
        self.in_slices(py, u64::MAX, gxsim::Chip::run_for)
    }

    /// Runs until an interrupt line is high, as it may be already, until nothing more can happen, or for so many clocks.
    #[pyo3(signature = (most_clocks = None))]
    fn run_until_interrupt(&mut self, py: Python, most_clocks: Option<u64>) -> PyResult<Interrupts> {
        self.in_slices(py, most_clocks.unwrap_or(u64::MAX), |chip, clocks| {
            let end = chip.cycles().map(|start| start + clocks);
            chip.run_until_interrupt(clocks).map(|_| end.is_none() || chip.cycles() < end)
        })?;
        Ok(self.interrupts())
    }

    /// The interrupt lines.
    #[getter]
    fn interrupts(&mut self) -> Interrupts {
        let lines = self.chip().interrupts();
        Interrupts { fifo: lines.fifo, token: lines.token, finish: lines.finish }
    }

    /// The clocks since reset, at 162 MHz. The golden model has none.
    #[getter]
    fn cycles(&mut self) -> Option<u64> {
        self.chip().cycles()
    }

    /// The loaded input's frames that are not yet done.
    #[getter]
    fn frames_left(&mut self) -> usize {
        self.chip().frames_left()
    }

    /// Each odd thing that has been done since reset.
    #[getter]
    fn warnings(&mut self) -> Vec<String> {
        self.chip().warnings().iter().map(ToString::to_string).collect()
    }

    /// The oldest copy that is in memory and has not been given yet.
    fn next_copy(&mut self) -> Option<Copied> {
        let copy @ gxsim::Copied { is_display, address, rows, row_bytes, stride, .. } =
            self.chip().next_copy()?;
        Some(Copied { is_display, address, rows, row_bytes, stride, copy })
    }

    /// What a copy's place in memory holds now, as an array of height, width and RGBA. A copy of no rows has none.
    fn picture<'py>(&mut self, py: Python<'py>, copy: &Copied) -> PyResult<Option<Bound<'py, PyAny>>> {
        self.chip().picture(&copy.copy).map(|picture| convert::array(py, &picture)).transpose()
    }

    /// A signal that `gxsim signals` lists, in the clock that has just run. None is x.
    fn signal(&mut self, name: &str) -> PyResult<Option<u128>> {
        self.chip().signal(name).or_raise()
    }

    /// Traces from the next clock to a .vcd or .fst file: the signals that match any of the globs, or all.
    /// The globs may be in a list.
    #[pyo3(signature = (path, *signals))]
    fn start_trace(&mut self, path: PathBuf, signals: Vec<Bound<PyAny>>) -> PyResult<()> {
        let signals = convert::globs(&signals)?;
        self.chip().start_trace(path, &signals.iter().map(String::as_str).collect::<Vec<_>>()).or_raise()
    }

    /// Completes the trace, and its layouts.
    fn stop_trace(&mut self) -> PyResult<()> {
        self.chip().stop_trace().or_raise()
    }
}
