//! How a command ends, and its exit status.

use gxsim_files::Error;

use crate::cli::console;

/// What a shell reports for a process that SIGINT ended.
pub const INTERRUPTED: u8 = 130;

pub type Outcome<T = ()> = Result<T, Exit>;

/// Why a command did not succeed.
#[derive(Debug)]
pub enum Exit {
    /// A comparison failed, and its report is already on standard output. Status 1.
    Differs,
    /// Bad input or usage, or a file that cannot be written. Status 2.
    Error(Error),
    /// Ctrl-C.
    Interrupted,
}

impl Exit {
    pub fn report(self) -> u8 {
        match self {
            Self::Differs => 1,
            Self::Error(error) => {
                console::note(format_args!("error: {error}"));
                2
            }
            Self::Interrupted => {
                console::note("interrupted");
                INTERRUPTED
            }
        }
    }
}

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}
