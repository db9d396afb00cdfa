//! Warnings as they come, and the progress bar, which shows only on a terminal.

use gxsim_audit::Warning;
use gxsim_driver::{Instrument, Script};
use gxsim_files::Place;
use indicatif::{ProgressBar, ProgressStyle};

use crate::cli::console;

/// The bar goes when this is dropped.
pub struct Progress<'a> {
    bar: ProgressBar,
    frames: usize,
    input: &'a str,
}

impl<'a> Progress<'a> {
    /// It measures the command bytes that have been parsed.
    pub fn new(script: &Script, input: &'a str, hidden: bool) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = if hidden { ProgressBar::hidden() } else { ProgressBar::new(script.bytes()) };
        Self { bar: bar.with_style(style), frames: script.frames(), input }
    }
}

impl Instrument for Progress<'_> {
    fn warning(&mut self, place: Place, warning: &Warning) {
        self.bar.suspend(|| console::warn(format_args!("{}: {place}{}", self.input, warning.message)));
    }

    fn progress(&mut self, offset: u64, place: Place) {
        if let (false, Place::Stream { frame, .. }) = (self.bar.is_hidden(), place) {
            self.bar.set_message(format!("{frame} of {} frames done", self.frames));
            self.bar.set_position(offset);
        }
    }
}

impl Drop for Progress<'_> {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
