//! A mistake in something that a user typed.

use std::fmt;

/// What is wrong, and where. Lines and columns count from 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// The line.
    pub line: usize,
    /// The character within it.
    pub column: usize,
    /// What is wrong, with the nearest valid names if it is a name.
    pub cause: String,
}

impl Mistake {
    /// `part` must be a slice of `text`.
    pub fn at(text: &str, part: &str, cause: impl Into<String>) -> Self {
        let before = text.get(..part.as_ptr().addr().wrapping_sub(text.as_ptr().addr())).unwrap_or("");
        let column = before.chars().rev().take_while(|&letter| letter != '\n').count() + 1;
        Self { line: before.matches('\n').count() + 1, column, cause: cause.into() }
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "line {}, column {}: {}", self.line, self.column, self.cause)
    }
}

impl std::error::Error for Mistake {}
