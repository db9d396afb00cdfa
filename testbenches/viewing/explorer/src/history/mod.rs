//! Everything that happens at one pixel, from the clocked model's own links, stages and pins.

mod fragment;
mod memory;
mod primitives;
mod shading;
mod steps;
mod texels;
mod tracker;

pub use fragment::{Event, Fate, Fragment, History, Pixel};
use gxsim_driver::{Instrument, Mode, Run, Script};
use gxsim_files::Error;
use gxsim_spec::Timing;
pub use steps::Step;
pub(crate) use tracker::{SIGNALS, Tracker};

/// Runs a script, with another instrument beside. `command` is how `gxsim run` would run the same.
pub fn history(
    script: &Script,
    timing: &Timing,
    pixel: Pixel,
    command: &str,
    beside: &mut dyn Instrument,
) -> Result<History, Error> {
    let mut tracker = Tracker::new(pixel);
    Run::new(script, Mode::Clocked, timing)
        .execute(&mut [&mut tracker, beside])
        .result
        .map_err(Error::from)?;
    Ok(tracker.finish(command))
}
