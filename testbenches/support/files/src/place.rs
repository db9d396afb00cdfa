//! Where in an input something is.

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
    /// A whole line of a text.
    Line(usize),
    /// A character of a text.
    Text {
        /// Its line.
        line: usize,
        /// Its column.
        column: usize,
    },
}

impl Place {
    /// Where `part` starts in `text`, of which it must be a slice.
    pub fn of(part: &str, text: &str) -> Self {
        let before = text.get(..part.as_ptr().addr().wrapping_sub(text.as_ptr().addr())).unwrap_or("");
        let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
        Self::Text { line: before.matches('\n').count() + 1, column }
    }

    /// Its line, if it is in a text.
    pub fn line(self) -> Option<usize> {
        match self {
            Self::Line(line) | Self::Text { line, .. } => Some(line),
            _ => None,
        }
    }

    /// Its column, if it is a character.
    pub fn column(self) -> Option<usize> {
        if let Self::Text { column, .. } = self { Some(column) } else { None }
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
            Self::Line(line) => write!(f, "line {line}: "),
            Self::Text { line, column } => write!(f, "line {line}, column {column}: "),
        }
    }
}
