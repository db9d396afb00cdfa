//! Which signals and clocks of a run to trace.

use std::path::PathBuf;

use gxsim_instruments::{TraceRequest, TraceStart};
use gxsim_waves::DEFAULT_LIMIT;

/// A waveform for a run to write, as `gxsim run --trace` does. The run checks it, and an error names the flag
/// that the command has for each method.
///
/// ```
/// use gxsim::{Input, Options, Waveform};
///
/// # let folder = tempfile::tempdir()?;
/// # let path = folder.path().join("cube.vcd");
/// let waveform = Waveform::new(path).signals(&["gx.efb.*"]).trigger("draw 1", 20).cycles(100);
/// let report = gxsim::run(Input::load("demo:cube")?, &Options::new().waveform(waveform))?;
/// assert_eq!(report.traced.map(|clocks| clocks.end - clocks.start), Some(100));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Waveform(pub(crate) TraceRequest);

impl Waveform {
    /// Every signal in every clock, to a `.vcd` or `.fst` file with a GTKWave layout beside it. The file ends
    /// at 1 GiB.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        let (start, limit) = (TraceStart::Clock(0), Some(DEFAULT_LIMIT));
        Self(TraceRequest { path: path.into(), signals: Vec::new(), start, cycles: None, limit })
    }

    /// Only the signals that match any of these globs.
    pub fn signals(self, globs: &[&str]) -> Self {
        Self(TraceRequest { signals: globs.iter().map(|&glob| glob.to_owned()).collect(), ..self.0 })
    }

    /// Starts at this clock, in place of any trigger.
    pub fn from_clock(self, clock: u64) -> Self {
        Self(TraceRequest { start: TraceStart::Clock(clock), ..self.0 })
    }

    /// Starts so many clocks before an event, such as `draw 3 then pixel 320,240`, in place of any first clock.
    pub fn trigger(self, event: &str, before: u64) -> Self {
        Self(TraceRequest {
            start: TraceStart::Trigger { text: event.to_owned(), before: Some(before) },
            ..self.0
        })
    }

    /// How many clocks to trace. Without it the waveform goes to the run's end, or to 1000 clocks after a trigger.
    pub fn cycles(self, cycles: u64) -> Self {
        Self(TraceRequest { cycles: Some(cycles), ..self.0 })
    }
}
