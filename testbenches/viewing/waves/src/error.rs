//! What can go wrong with a waveform.

use gxsim_files::FileError;

/// A file, name or value that cannot be used. The message says which and why.
#[derive(Debug, thiserror::Error)]
pub enum WaveError {
    /// A file could not be read or written, or is damaged.
    #[error(transparent)]
    File(#[from] FileError),
    /// A name, pattern, value or option makes no sense.
    #[error("{0}")]
    Usage(String),
}
