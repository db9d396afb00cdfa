//! The checks of a call's arguments.

use gxsim_files::{Error, error};

/// Nothing, or why a call cannot be made.
pub(crate) type Checked<T = ()> = Result<T, Error>;

pub(crate) fn require(condition: bool, cause: &str) -> Checked {
    if condition { Ok(()) } else { Err(cause.into()) }
}

pub(crate) fn within<T: PartialOrd + std::fmt::Display>(
    what: &str,
    value: T,
    least: T,
    most: T,
) -> Checked<T> {
    if least <= value && value <= most {
        Ok(value)
    } else {
        Err(error!("{what} is {value}, not {least} to {most}"))
    }
}

/// One of `count` things, as a register field.
pub(crate) fn index(what: &str, value: usize, count: usize) -> Checked<u32> {
    Ok(within(what, value, 0, count - 1)? as u32)
}

/// An address or a size in 32-byte lines.
pub(crate) fn lines(what: &str, bytes: u32) -> Checked<u32> {
    let line = gxsim_spec::memory::LINE_BYTES as u32;
    if bytes.is_multiple_of(line) {
        Ok(bytes / line)
    } else {
        Err(error!("{what} {bytes:#x} is not a multiple of 32"))
    }
}
