//! The words of a trigger.

use gxsim_files::{Error, Place};

/// Longest first. Brackets round a pixel are only for the eye.
const SYMBOLS: [&str; 8] = ["==", "!=", "&&", "=", ",", ":", "(", ")"];

/// What is left of a trigger's text.
pub struct Words<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text.trim_start() }
    }

    /// The next word or symbol, which is empty at the end.
    pub fn peek(&self) -> &'a str {
        let symbol = |rest: &str| SYMBOLS.iter().find(|&symbol| rest.starts_with(symbol)).map(|s| s.len());
        let ends =
            |&(at, letter): &(usize, char)| letter.is_whitespace() || symbol(&self.rest[at..]).is_some();
        let word = || self.rest.char_indices().find(ends).map_or(self.rest.len(), |(at, _)| at);
        &self.rest[..symbol(self.rest).unwrap_or_else(word)]
    }

    pub fn take(&mut self) -> &'a str {
        let word = self.peek();
        self.rest = self.rest[word.len()..].trim_start();
        word
    }

    /// Whether the next word is one of these, in any letter case.
    pub fn sees(&self, words: &[&str]) -> bool {
        words.iter().any(|word| word.eq_ignore_ascii_case(self.peek()))
    }

    /// Takes the next word if it is one of these.
    pub fn skip(&mut self, words: &[&str]) -> bool {
        self.sees(words) && !self.take().is_empty()
    }

    /// Takes the next word, which must not be a symbol.
    pub fn word(&mut self, what: &str) -> Result<&'a str, Error> {
        if self.sees(&SYMBOLS) || self.rest.is_empty() { Err(self.expected(what)) } else { Ok(self.take()) }
    }

    pub fn expected(&self, what: &str) -> Error {
        match self.peek() {
            end @ "" => self.error(end, format!("expected {what}")),
            word => self.error(word, format!("expected {what}, not `{word}`")),
        }
    }

    pub fn error(&self, word: &str, cause: impl std::fmt::Display) -> Error {
        Error::new(cause).at(Place::of(word, self.text))
    }
}
