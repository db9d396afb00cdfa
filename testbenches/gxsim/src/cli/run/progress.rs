//! The progress bar, which shows only on a terminal.

use std::fmt::Display;

use gxsim_driver::Script;
use gxsim_files::Place;
use indicatif::{ProgressBar, ProgressStyle};

use crate::console;

pub struct Progress {
    bar: ProgressBar,
    frames: usize,
}

impl Progress {
    /// It measures the command bytes that have been parsed.
    pub fn new(script: &Script, hidden: bool) -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}% {elapsed}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = if hidden { ProgressBar::hidden() } else { ProgressBar::new(script.bytes()) };
        Self { bar: bar.with_style(style), frames: script.frames() }
    }

    pub fn show(&self, offset: u64, place: Place) {
        if let (false, Place::Stream { frame, .. }) = (self.bar.is_hidden(), place) {
            self.bar.set_message(format!("{frame} of {} frames done", self.frames));
            self.bar.set_position(offset);
        }
    }

    pub fn warn(&self, message: impl Display) {
        self.bar.suspend(|| console::warn(message));
    }

    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}
