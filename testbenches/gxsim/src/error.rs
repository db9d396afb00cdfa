//! Why an input cannot be loaded, or a run did not finish.

use std::fmt;

use gxsim_driver::Failure;

/// What went wrong. It displays as the message that the `gxsim` command would give.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// An input or a timing file is damaged.
    BadInput,
    /// The options contradict each other.
    Usage,
    /// The two models differ.
    Mismatch,
    /// The clocked model stopped moving.
    Stall,
    /// The frame buffer's or TMEM's pins broke their protocol.
    Protocol,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl ToString) -> Self {
        Self { kind, message: message.to_string() }
    }

    pub(crate) fn bad_input(message: impl ToString) -> Self {
        Self::new(ErrorKind::BadInput, message)
    }

    /// It is of this kind, unless it is a file that could not be read or written.
    pub(crate) fn of(error: gxsim_files::Error, kind: ErrorKind) -> Self {
        Self::new(if error.is_io() { ErrorKind::Io } else { kind }, error)
    }

    pub(crate) fn usage(message: impl ToString) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    /// The error of something that the caller asked for, such as a waveform.
    pub(crate) fn of_option(error: gxsim_files::Error) -> Self {
        Self::of(error, ErrorKind::Usage)
    }

    pub(crate) fn of_failure(failure: Failure) -> Self {
        let kind = match failure {
            Failure::Input(_) => ErrorKind::BadInput,
            Failure::Instrument(_) => ErrorKind::Io,
            Failure::Mismatch(_) => ErrorKind::Mismatch,
            Failure::Protocol(_) => ErrorKind::Protocol,
            Failure::Stall(_) | Failure::Halted => ErrorKind::Stall,
        };
        Self::new(kind, failure)
    }

    /// What kind it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
