//! How a call ends: a code, and a message that is kept for each thread.

use std::cell::RefCell;
use std::ffi::{CString, c_char};
use std::panic::{AssertUnwindSafe, catch_unwind};

use gxsim::ErrorKind;

/// The call succeeded. Any other status is an error, and later releases may add more.
pub const GXSIM_OK: i32 = 0;
/// A null pointer, a number out of range, an unknown name, or a call that this model cannot answer.
pub const GXSIM_ERROR_ARGUMENT: i32 = 1;
/// The commands or the timing are damaged.
pub const GXSIM_ERROR_INPUT: i32 = 2;
/// A file could not be written.
pub const GXSIM_ERROR_IO: i32 = 3;
/// A comparison failed.
pub const GXSIM_ERROR_MISMATCH: i32 = 4;
/// The clocked model stopped moving.
pub const GXSIM_ERROR_STALL: i32 = 5;
/// A fault in gxsim. Reset or destroy the handle.
pub const GXSIM_ERROR_INTERNAL: i32 = 6;

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// The message of this thread's last error, or "". It lasts until the thread's next error.
#[unsafe(no_mangle)]
pub extern "C" fn gxsim_error() -> *const c_char {
    MESSAGE.try_with(|message| message.borrow().as_ptr()).unwrap_or(c"".as_ptr())
}

/// The code of an error, and its message.
pub(crate) struct Status(i32, String);

pub(crate) type Outcome<T = ()> = Result<T, Status>;

impl Status {
    pub(crate) fn argument(message: impl ToString) -> Self {
        Self(GXSIM_ERROR_ARGUMENT, message.to_string())
    }
}

impl From<gxsim::Error> for Status {
    fn from(error: gxsim::Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Usage => GXSIM_ERROR_ARGUMENT,
            ErrorKind::BadInput => GXSIM_ERROR_INPUT,
            ErrorKind::Io => GXSIM_ERROR_IO,
            ErrorKind::Mismatch => GXSIM_ERROR_MISMATCH,
            ErrorKind::Stall => GXSIM_ERROR_STALL,
            _ => GXSIM_ERROR_INTERNAL,
        };
        Self(status, error.to_string())
    }
}

pub(crate) fn c_string(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

/// Runs a call's body, so that neither an error nor a panic leaves it as anything but a status.
pub(crate) fn guard(body: impl FnOnce() -> Outcome) -> i32 {
    let outcome = catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref().copied());
        Err(Status(GXSIM_ERROR_INTERNAL, format!("a fault in gxsim: {}", cause.unwrap_or("a panic"))))
    });
    let Err(Status(status, message)) = outcome else { return GXSIM_OK };
    // A thread that is ending has no message left to set.
    _ = MESSAGE.try_with(|kept| kept.replace(c_string(&message)));
    status
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn panic_becomes_a_status_and_a_message() {
        assert_eq!(guard(|| panic!("planted")), GXSIM_ERROR_INTERNAL);
        assert_eq!(MESSAGE.with_borrow(Clone::clone).to_str(), Ok("a fault in gxsim: planted"));
    }
}
