//! A guard around the libraries that read users' files. They index by what they read, and so panic on some damage.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

/// What `read` gives, unless it panics. Such a panic prints nothing, so that the caller's error stands alone.
pub fn unless_it_panics<T>(read: impl FnOnce() -> T) -> Option<T> {
    thread_local!(static READING: Cell<bool> = const { Cell::new(false) });
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !READING.get() {
                report(info);
            }
        }));
    });
    let was_reading = READING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    READING.set(was_reading);
    outcome.ok()
}
