//! Ctrl-C, and a request to terminate. It ends the process at once, unless files are being written.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::console;
use crate::error::{Error, Outcome};

/// What a shell reports for a process that SIGINT ended.
pub const STATUS: u8 = 130;

static DEFERRED: AtomicBool = AtomicBool::new(false);
static REQUESTED: AtomicBool = AtomicBool::new(false);

pub fn install() {
    // Without a handler Ctrl-C still ends the process, and no file takes its name half written.
    _ = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Relaxed) || !DEFERRED.load(Relaxed) {
            console::note("interrupted");
            std::process::exit(STATUS.into());
        }
    });
}

/// From here on the command watches [`requested`] and tidies up. A second Ctrl-C does not wait for it.
pub fn defer() {
    DEFERRED.store(true, Relaxed);
}

#[inline(always)]
pub fn requested() -> bool {
    REQUESTED.load(Relaxed)
}

pub fn check() -> Outcome {
    if requested() { Err(Error::Interrupted) } else { Ok(()) }
}
