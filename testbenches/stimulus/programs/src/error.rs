//! What is wrong with an input, and where.

use std::fmt;

/// A place in an input. Frames are counted from 0, lines and columns from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// No one place.
    Whole,
    /// A byte of a log.
    File {
        /// The frame that it describes, if any.
        frame: Option<usize>,
        /// Its distance from the start of the file.
        offset: usize,
    },
    /// A byte of a frame's commands.
    Stream {
        /// The frame.
        frame: usize,
        /// Its distance from the start of that frame's stream.
        offset: usize,
    },
    /// A character of a text stream.
    Text {
        /// Its line.
        line: usize,
        /// Its column.
        column: usize,
    },
}

/// An input that cannot be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}{cause}")]
pub struct BadInput {
    /// Where it goes wrong.
    pub place: Place,
    /// How.
    pub cause: String,
}

impl Place {
    pub(crate) fn error(self, cause: impl fmt::Display) -> BadInput {
        BadInput { place: self, cause: cause.to_string() }
    }
}

/// The start of a message, with its colon.
impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Whole => Ok(()),
            Self::File { frame: None, offset } => write!(f, "byte offset {offset:#x} of the file: "),
            Self::File { frame: Some(frame), offset } => {
                write!(f, "frame {frame}, byte offset {offset:#x} of the file: ")
            }
            Self::Stream { frame, offset } => write!(f, "frame {frame}, byte offset {offset:#x}: "),
            Self::Text { line, column } => write!(f, "line {line}, column {column}: "),
        }
    }
}
