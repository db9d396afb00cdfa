//! Ctrl-C, and a request to terminate. It ends the process at once, unless files are being written.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::cli::console;
use crate::cli::exit::{Exit, Outcome};

static DEFERRED: AtomicBool = AtomicBool::new(false);
pub static REQUESTED: AtomicBool = AtomicBool::new(false);

pub fn install() {
    // Without a handler Ctrl-C still ends the process, and no file takes its name half written.
    _ = ctrlc::set_handler(|| {
        if REQUESTED.swap(true, Relaxed) || !DEFERRED.load(Relaxed) {
            console::note("interrupted");
            std::process::exit(crate::cli::exit::INTERRUPTED.into());
        }
    });
}

/// From here on the command watches [`requested`] and tidies up. A second Ctrl-C does not wait for it.
pub fn defer() {
    DEFERRED.store(true, Relaxed);
}

/// Lets some writing finish before Ctrl-C takes effect.
pub fn defer_during<T>(writing: impl FnOnce() -> T) -> Outcome<T> {
    let before = DEFERRED.swap(true, Relaxed);
    let result = writing();
    DEFERRED.store(before, Relaxed);
    check().map(|()| result)
}

#[inline(always)]
pub fn requested() -> bool {
    REQUESTED.load(Relaxed)
}

pub fn check() -> Outcome {
    if requested() { Err(Exit::Interrupted) } else { Ok(()) }
}
