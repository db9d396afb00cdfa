//! `gxsim.Block`.

use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict};

use crate::chip::SLICE;
use crate::convert::{self, OrRaise};
use crate::input;

/// One block of the clocked model, a group such as "tev", or a list with commas between, with the caller in place of
/// its neighbours.
///
/// What is set holds until it is set again. What is read belongs to the clock that `tick` has just run. After reset no
/// input is valid, and every output is ready.
#[pyclass(module = "gxsim")]
pub struct Block(Mutex<gxsim::Block>);

/// A block between two clocks.
#[pyclass(frozen, module = "gxsim")]
pub struct SavedBlock(Mutex<gxsim::SavedBlock>);

/// One port of a block.
#[pyclass(frozen, get_all, module = "gxsim")]
pub struct Port {
    /// Its name.
    name: &'static str,
    /// The block reads it.
    is_input: bool,
    /// It has `valid` and `ready`. Otherwise it is a wire.
    is_link: bool,
    /// The bits of its payload.
    width: u32,
    /// The payload's fields and their widths, from the top bits down.
    fields: Vec<(String, u32)>,
}

impl Block {
    fn block(&mut self) -> &mut gxsim::Block {
        self.0.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Block {
    #[new]
    #[pyo3(signature = (name, *, console = "gamecube", timing = None))]
    fn new(name: &str, console: &str, timing: Option<PathBuf>) -> PyResult<Self> {
        let mut block =
            gxsim::Block::with_timing(name, convert::timing(timing)?.unwrap_or_default()).or_raise()?;
        block.reset_as(convert::console(console)?);
        Ok(Self(block.into()))
    }

    /// Every block's name, in the order that data flows.
    #[staticmethod]
    fn names() -> Vec<&'static str> {
        gxsim::Block::names().collect()
    }

    /// Its ports.
    #[getter]
    fn ports(&mut self) -> Vec<Port> {
        let port = |&gxsim::Port { name, is_input, is_link, width, ref fields, .. }: &gxsim::Port| Port {
            name,
            is_input,
            is_link,
            width,
            fields: fields.clone(),
        };
        self.block().ports().iter().map(port).collect()
    }

    /// Makes it as new.
    fn reset(&mut self) {
        self.block().reset();
    }

    /// Sets some fields of an input's payload. A negative number is its two's complement.
    #[pyo3(signature = (port, /, **fields))]
    fn set(&mut self, port: &str, fields: Option<&Bound<PyDict>>) -> PyResult<()> {
        for (field, value) in fields.into_iter().flatten() {
            let field: &str = field.extract()?;
            let value = value.extract().or_else(|_| self.complement(port, field, value.extract()?))?;
            self.block().set_field(port, field, value).or_raise()?;
        }
        Ok(())
    }

    /// Sets an input's `valid`. Once it is high, it and the payload must hold until `ready`.
    #[pyo3(signature = (port, valid = true))]
    fn set_valid(&mut self, port: &str, valid: bool) -> PyResult<()> {
        self.block().set_valid(port, valid).or_raise()
    }

    /// Sets an output's `ready`.
    #[pyo3(signature = (port, ready = true))]
    fn set_ready(&mut self, port: &str, ready: bool) -> PyResult<()> {
        self.block().set_ready(port, ready).or_raise()
    }

    /// Runs one clock.
    fn tick(&mut self) {
        self.block().tick();
    }

    /// Whether a payload was on offer.
    fn valid(&mut self, port: &str) -> PyResult<bool> {
        self.block().valid(port).or_raise()
    }

    /// Whether it was taken.
    fn ready(&mut self, port: &str) -> PyResult<bool> {
        self.block().ready(port).or_raise()
    }

    /// A port's payload, as each field's bits by its name. A field that is x is left out.
    fn get<'py>(&mut self, py: Python<'py>, port: &str) -> PyResult<Bound<'py, PyDict>> {
        self.block().fields(port).or_raise()?.into_py_dict(py)
    }

    /// A signal that `gxsim signals` lists, such as one of the block's registers. None is x.
    fn signal(&mut self, name: &str) -> PyResult<Option<u128>> {
        self.block().signal(name).or_raise()
    }

    /// Stores bytes in the main memory of `mem.dram`.
    fn write_memory(&mut self, address: u32, data: &Bound<PyAny>) -> PyResult<()> {
        let data = convert::bytes(data)?;
        self.block().write_memory(address, data.as_bytes()).or_raise()
    }

    /// Puts it among its true neighbours. Each tick then plays a clock of the input, and no port can be set until a reset.
    fn load(&mut self, input: &Bound<PyAny>) -> PyResult<()> {
        let (py, input, block) = (input.py(), input::load(input)?, self.block());
        py.detach(|| block.load(&input)).or_raise()
    }

    /// Whether a loaded input has more to play. It raises an error if the commands are damaged.
    #[getter]
    fn is_playing(&mut self) -> PyResult<bool> {
        self.block().is_playing().or_raise()
    }

    /// Ticks until an interrupt line is high, as it may be already, or for so many clocks. It says whether one is.
    fn run_until_interrupt(&mut self, py: Python, mut most_clocks: u64) -> PyResult<bool> {
        loop {
            let (block, clocks) = (self.block(), most_clocks.min(SLICE));
            most_clocks -= clocks;
            let is_raised = py.detach(|| block.run_until_interrupt(clocks));
            if is_raised || most_clocks == 0 {
                return Ok(is_raised);
            }
            py.check_signals()?;
        }
    }

    /// Saves it, with what is set on its ports and its place in a loaded input.
    fn save(&mut self) -> SavedBlock {
        SavedBlock(self.block().save().into())
    }

    /// Goes back to a save of the same block.
    fn resume(&mut self, saved: &SavedBlock) -> PyResult<()> {
        self.block().resume(&saved.0.lock().unwrap_or_else(PoisonError::into_inner)).or_raise()
    }
}

impl Block {
    /// A negative number in a field's width. One that does not fit keeps all its bits, and so is refused.
    fn complement(&mut self, port: &str, field: &str, value: i128) -> PyResult<u128> {
        let fields = &self.block().port(port).or_raise()?.fields;
        let width = fields.iter().find(|known| known.0 == field).map_or(128, |known| known.1);
        let fits = value >> (width - 1) == -1;
        Ok(if fits { value as u128 & u128::MAX >> (128 - width) } else { value as u128 })
    }
}
