//! The words of a VCD file, and errors at their lines.

use std::io::{self, BufRead, Read};
use std::ops::Range;

use super::source::damaged;

const MAX_LINE_BYTES: u64 = 16 << 20;
/// No declaration has more words than this.
const MAX_WORDS: usize = 16;

pub struct Words {
    input: Box<dyn BufRead + Send>,
    line: Vec<u8>,
    line_number: u64,
    word: Range<usize>,
}

impl Words {
    pub fn new(input: Box<dyn BufRead + Send>) -> Self {
        Self { input, line: Vec::new(), line_number: 0, word: 0..0 }
    }

    /// Moves to the next word, and says whether there is one.
    pub fn next(&mut self) -> io::Result<bool> {
        loop {
            let rest = self.line[self.word.end..].trim_ascii_start();
            if !rest.is_empty() {
                let start = self.line.len() - rest.len();
                self.word =
                    start..start + rest.iter().position(u8::is_ascii_whitespace).unwrap_or(rest.len());
                return Ok(true);
            }
            self.line.clear();
            self.word = 0..0;
            let length = (&mut self.input).take(MAX_LINE_BYTES).read_until(b'\n', &mut self.line)?;
            if length == 0 {
                return Ok(false);
            }
            self.line_number += 1;
            if length as u64 == MAX_LINE_BYTES {
                return Err(self.error("this is too long to be a line of VCD"));
            }
        }
    }

    pub fn word(&self) -> &[u8] {
        &self.line[self.word.clone()]
    }

    /// Whether the file stops right at the end of this word, which may then be only part of one.
    pub fn is_cut(&self) -> bool {
        self.word.end == self.line.len()
    }

    pub fn expect(&mut self) -> io::Result<&[u8]> {
        if self.next()? { Ok(self.word()) } else { Err(self.truncated()) }
    }

    /// The first words of those up to `$end`.
    pub fn arguments(&mut self) -> io::Result<Vec<String>> {
        let mut arguments = Vec::new();
        while self.expect()? != b"$end" {
            if arguments.len() < MAX_WORDS {
                arguments.push(String::from_utf8_lossy(self.word()).into_owned());
            }
        }
        Ok(arguments)
    }

    pub fn error(&self, why: impl std::fmt::Display) -> io::Error {
        damaged(format!("line {}: {why}", self.line_number))
    }

    pub fn truncated(&self) -> io::Error {
        self.error("the file is truncated")
    }

    pub fn unexpected(&self, wanted: &str) -> io::Error {
        let start = &self.word()[..self.word.len().min(40)];
        self.error(format!("`{}` is not {wanted}", start.escape_ascii()))
    }
}
