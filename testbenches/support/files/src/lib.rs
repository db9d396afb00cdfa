//! Output files that appear whole or not at all, users' text files, and suggestions for mistyped names.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod mistake;
mod number;
mod output;
mod suggest;
mod text;

use std::io;
use std::path::{Path, PathBuf};

pub use mistake::Mistake;
pub use number::parse_number;
pub use output::{OutputFile, write_file};
pub use suggest::{did_you_mean, nearest};
pub use text::{MAX_TEXT_BYTES, TextError, decode_text, read_text};

/// A file that could not be read or written. The message names the file and the cause.
#[derive(Debug, thiserror::Error)]
#[error("cannot {action} {}: {cause}", path.display())]
pub struct FileError {
    /// "read" or "write".
    pub action: &'static str,
    /// The file, as the user named it.
    pub path: PathBuf,
    /// What went wrong.
    pub cause: io::Error,
}

impl FileError {
    /// A failure to read `path`.
    pub fn reading(path: &Path, cause: io::Error) -> Self {
        Self { action: "read", path: path.to_owned(), cause }
    }

    /// A failure to write `path`.
    pub fn writing(path: &Path, cause: io::Error) -> Self {
        Self { action: "write", path: path.to_owned(), cause }
    }
}
