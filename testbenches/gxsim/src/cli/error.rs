//! How a command ends, and its exit status.

use std::process::ExitCode;

use crate::{console, interrupt};

pub type Outcome<T = ()> = Result<T, Error>;

/// Why a command did not succeed. `?` makes any other error a [`Error::Usage`].
#[derive(Debug)]
pub enum Error {
    /// A comparison failed, and its report is already on standard output. Status 1.
    Differs,
    /// Bad input or usage, or a file that cannot be written. Status 2.
    Usage(String),
    /// Ctrl-C. Status 130.
    Interrupted,
}

impl Error {
    pub fn usage(message: impl ToString) -> Self {
        Self::Usage(message.to_string())
    }

    pub fn report(self) -> ExitCode {
        ExitCode::from(match self {
            Self::Differs => 1,
            Self::Usage(message) => {
                console::note(format_args!("error: {message}"));
                2
            }
            Self::Interrupted => {
                console::note("interrupted");
                interrupt::STATUS
            }
        })
    }
}

impl<E: std::error::Error> From<E> for Error {
    fn from(error: E) -> Self {
        Self::usage(error)
    }
}
