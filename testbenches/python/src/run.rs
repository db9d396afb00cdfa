//! Whole runs. Each is on a thread of its own, so that the caller's can answer Ctrl-C.

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use gxsim::{Options, Waveform};
use gxsim_driver::{Instrument, Script, Wake};
use gxsim_explorer::{Pixel, history};
use gxsim_pipeline::Gx;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::convert::{self, InputError, OrRaise, UsageError};
use crate::input;
use crate::memory::Memory;

const POLL: Duration = Duration::from_millis(50);

/// Runs some work without the interpreter's lock. A signal's exception sets the flag, and is raised once the work ends.
fn interruptible<T: Send>(py: Python, work: impl FnOnce(&AtomicBool) -> T + Send) -> PyResult<T> {
    let (halt, caller) = (AtomicBool::new(false), std::thread::current());
    let (done, mut signalled) = (AtomicBool::new(false), Ok(()));
    let result = std::thread::scope(|scope| {
        let worker = scope.spawn(|| {
            let result = work(&halt);
            done.store(true, Relaxed);
            caller.unpark();
            result
        });
        while !done.load(Relaxed) && !worker.is_finished() {
            py.detach(|| std::thread::park_timeout(POLL));
            if signalled.is_ok() {
                signalled = py.check_signals();
                halt.store(signalled.is_err(), Relaxed);
            }
        }
        worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    });
    signalled.map(|()| result)
}

/// The members of `gxsim.Waveform`.
#[derive(FromPyObject)]
pub struct WaveformRequest {
    path: PathBuf,
    signals: Vec<String>,
    start: u64,
    trigger: Option<String>,
    before: u64,
    cycles: Option<u64>,
}

impl From<WaveformRequest> for Waveform {
    fn from(request: WaveformRequest) -> Self {
        let globs: Vec<_> = request.signals.iter().map(String::as_str).collect();
        let mut waveform = Self::new(request.path).signals(&globs).from_clock(request.start);
        if let Some(event) = request.trigger {
            waveform = waveform.trigger(&event, request.before);
        }
        request.cycles.into_iter().fold(waveform, Self::cycles)
    }
}

/// The members of a `gxsim.Report`, with its statistics as JSON.
#[pyfunction]
pub fn run<'py>(
    input: &Bound<'py, PyAny>,
    model: &str,
    check: bool,
    timing: Option<PathBuf>,
    pictures: bool,
    per_draw: bool,
    waveform: Option<WaveformRequest>,
) -> PyResult<Bound<'py, PyDict>> {
    let mut options =
        Options::new().model(convert::model(model)?).check(check).pictures(pictures).statistics(per_draw);
    options = convert::timing(timing)?.into_iter().fold(options, Options::timing);
    options = waveform.into_iter().map(Waveform::from).fold(options, Options::waveform);
    let (py, input) = (input.py(), input::load(input)?);
    let (mut report, statistics) =
        interruptible(py, |halt| gxsim::run_until(&input, &options, halt))?.or_raise()?;

    let (members, check) = (PyDict::new(py), report.check.as_ref());
    let pictures =
        std::mem::take(&mut report.pictures).into_iter().map(|picture| convert::array(py, &picture));
    members.set_item("cycles", report.cycles)?;
    members.set_item("statistics", statistics)?;
    members.set_item("pictures", pictures.collect::<PyResult<Vec<_>>>()?)?;
    members.set_item("warnings", report.warnings.iter().map(ToString::to_string).collect::<Vec<_>>())?;
    members.set_item("transactions", check.map(|check| check.transactions))?;
    members.set_item("hazard", check.and_then(|check| check.hazard.as_ref()).map(ToString::to_string))?;
    members.set_item("traced", report.traced.as_ref().map(|clocks| (clocks.start, clocks.end)))?;
    members.set_item("memory", Memory::new(&input, report))?;
    Ok(members)
}

struct Halter<'a>(&'a AtomicBool);

impl Instrument for Halter<'_> {
    fn after_clock(&mut self, _: &Gx) -> Result<Wake, gxsim_files::Error> {
        if self.0.load(Relaxed) { Err("interrupted".into()) } else { Ok(Wake::Next) }
    }
}

/// The JSON of `gxsim pixel`.
#[pyfunction]
pub fn pixel(
    input: &Bound<PyAny>,
    x: i128,
    y: i128,
    command: &str,
    timing: Option<PathBuf>,
) -> PyResult<String> {
    let pixel = Pixel::new(x, y).map_err(|error| UsageError::new_err(error.to_string()))?;
    let (script, timing) =
        (Script::new(input::load(input)?.program().clone()), convert::timing(timing)?.unwrap_or_default());
    let found = interruptible(input.py(), |halt| {
        history(&script, timing.table(), pixel, command, &mut Halter(halt))
    })?;
    let found = found.map_err(|error| InputError::new_err(error.to_string()))?;
    Ok(serde_json::to_string(&found).expect("it has no key that JSON refuses"))
}

/// The JSON of `gxsim regs --export json`.
#[pyfunction]
pub fn registers() -> String {
    gxsim_regs::export::json()
}

/// Runs the command, and gives its exit status.
#[pyfunction]
pub fn main(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| gxsim::cli::main(arguments))
}
