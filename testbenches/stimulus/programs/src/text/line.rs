//! Splits a line into words and options, and reads a word as a number or a name.

use std::fmt::Display;

use gxsim_files::{Error, Place, did_you_mean, parse_signed, split_radix};

use super::{Parsed, spelled};

/// Its words take up to 32 times as much.
const MOST_LINE_BYTES: usize = 16 << 20;

/// A word, and where it is.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    line: usize,
    column: usize,
}

/// `key = value, value`.
pub struct Setting<'a> {
    pub key: Word<'a>,
    pub values: Vec<Word<'a>>,
}

/// A statement: its keyword, plain words, and then settings.
pub struct Line<'a> {
    pub keyword: Word<'a>,
    words: std::vec::IntoIter<Word<'a>>,
    pub settings: Vec<Setting<'a>>,
    /// An empty word after the last, for reporting what is missing.
    end: Word<'a>,
}

fn split(text: &str, line: usize) -> Parsed<Vec<Word<'_>>> {
    let blank = |letter: char| letter.is_whitespace() || letter == ',' || letter == '\u{FEFF}';
    let (mut words, mut rest, mut column) = (Vec::new(), text, 1);
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let length = match first {
            '"' => {
                2 + rest[1..]
                    .find('"')
                    .ok_or_else(|| Error::new("the quote is not closed").at(Place::Text { line, column }))?
            }
            _ if first == '=' || blank(first) || (first == '+' && words.is_empty()) => first.len_utf8(),
            _ => rest.find(|letter| blank(letter) || letter == '=' || letter == '#').unwrap_or(rest.len()),
        };
        let (text, after) = rest.split_at(length);
        if !blank(first) {
            words.push(Word { text, line, column });
        }
        (rest, column) = (after, column + text.chars().count());
    }
    Ok(words)
}

impl<'a> Line<'a> {
    /// `None` if the line is blank or a comment.
    pub fn parse(text: &'a str, number: usize) -> Parsed<Option<Self>> {
        if text.len() > MOST_LINE_BYTES {
            let cause = format!("a line may be {} MiB at most; go on with `+`", MOST_LINE_BYTES >> 20);
            return Err(Error::new(cause).at(Place::Text { line: number, column: 1 }));
        }
        let all = split(text, number)?;
        let (Some(&keyword), Some(&last)) = (all.first(), all.last()) else { return Ok(None) };
        let (mut words, mut settings) = (Vec::new(), Vec::<Setting>::new());
        let mut rest = all.into_iter().skip(1).peekable();
        while let Some(word) = rest.next() {
            if word.text == "=" {
                return Err(word.error("`=` needs the name of a field or an option before it"));
            } else if rest.next_if(|next| next.text == "=").is_some() {
                settings.push(Setting { key: word, values: Vec::new() });
            } else {
                settings.last_mut().map_or(&mut words, |setting| &mut setting.values).push(word);
            }
        }
        if let Some(empty) = settings.iter().find(|setting| setting.values.is_empty()) {
            return Err(empty.key.error(format!("{} has no value", empty.key)));
        }
        let end = Word { text: "", column: last.column + last.text.chars().count(), ..last };
        Ok(Some(Self { keyword, words: words.into_iter(), settings, end }))
    }

    pub fn peek(&self) -> Option<Word<'a>> {
        self.words.as_slice().first().copied()
    }

    pub fn next_word(&mut self) -> Option<Word<'a>> {
        self.words.next()
    }

    /// The next plain word, which must be there.
    pub fn word(&mut self, what: &str) -> Parsed<Word<'a>> {
        self.words.next().ok_or_else(|| self.missing(what))
    }

    pub fn missing(&self, what: &str) -> Error {
        self.end.error(format!("{what} is missing"))
    }

    /// Takes every setting. Each must be one of these, given once, with one value.
    pub fn options<const N: usize>(&mut self, names: [&str; N]) -> Parsed<[Option<Word<'a>>; N]> {
        let mut found = [None; N];
        for setting in std::mem::take(&mut self.settings) {
            let slot = &mut found[setting.key.choose("option", names.into_iter().enumerate())?];
            if slot.replace(setting.exactly(1)?[0]).is_some() {
                return Err(setting.key.error(format!("{} is given twice", setting.key)));
            }
        }
        Ok(found)
    }

    /// Requires everything to have been taken.
    pub fn finish(&self) -> Parsed {
        match self.peek().or(self.settings.first().map(|setting| setting.key)) {
            Some(extra) => Err(extra.error(format!("{extra} is not expected here"))),
            None => Ok(()),
        }
    }
}

impl<'a> Setting<'a> {
    pub fn exactly(&self, count: usize) -> Parsed<&[Word<'a>]> {
        let (key, given) = (self.key, self.values.len());
        if given == count {
            return Ok(&self.values);
        }
        let plural = if count == 1 { "" } else { "s" };
        Err(self
            .values
            .get(count)
            .unwrap_or(&key)
            .error(format!("{key} takes {count} value{plural}, not {given}")))
    }
}

/// Quoted for a message, cut short and with control characters escaped.
impl Display for Word<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let shown: String = self.text.chars().take(48).collect();
        write!(f, "`{}{}`", shown.escape_debug(), if shown.len() < self.text.len() { "..." } else { "" })
    }
}

impl<'a> Word<'a> {
    pub fn error(self, cause: impl Display) -> Error {
        Error::new(cause).at(Place::Text { line: self.line, column: self.column })
    }

    /// Whether it is this name, but for letter case and underscores.
    pub fn is(self, name: &str) -> bool {
        fn letters(text: &str) -> impl Iterator<Item = u8> {
            text.bytes().filter(|&byte| byte != b'_').map(|byte| byte.to_ascii_lowercase())
        }
        letters(self.text).eq(letters(name))
    }

    /// The part between two byte offsets.
    pub fn part(self, start: usize, end: usize) -> Self {
        Self {
            text: &self.text[start..end],
            column: self.column + self.text[..start].chars().count(),
            ..self
        }
    }

    /// Splits `name[index]`.
    pub fn subscripted(self) -> Parsed<(Self, Option<Self>)> {
        match self.text.find('[') {
            None => Ok((self, None)),
            Some(at) if self.text.ends_with(']') => {
                Ok((self.part(0, at), Some(self.part(at + 1, self.text.len() - 1))))
            }
            Some(_) => Err(self.error(format!("{self} does not end in `]`"))),
        }
    }

    /// The choice that it names.
    pub fn choose<T, S: AsRef<str>>(
        self,
        what: &str,
        choices: impl Iterator<Item = (T, S)> + Clone,
    ) -> Parsed<T> {
        if let Some((value, _)) = choices.clone().find(|(_, name)| self.is(name.as_ref())) {
            return Ok(value);
        }
        let names: Vec<_> = choices.map(|(_, name)| spelled(name.as_ref())).collect();
        let mut hint = did_you_mean(self.text, &names);
        if hint.is_empty() && (1..=24).contains(&names.len()) {
            hint = format!("; the choices are {}", names.join(", "));
        }
        Err(self.error(format!("unknown {what} {self}{hint}")))
    }

    /// A label's value, or any number up to `most`.
    pub fn label(self, what: &str, labels: &[(u32, &str)], most: u32) -> Parsed<u32> {
        if self.is_number() { self.unsigned(most) } else { self.choose(what, labels.iter().copied()) }
    }

    pub fn is_number(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
    }

    pub fn is_hex(self) -> bool {
        matches!(split_radix(self.text), Some((_, 16)))
    }

    pub fn integer(self, least: i64, most: i64) -> Parsed<i64> {
        match parse_signed(self.text) {
            Some(number) if (least.into()..=most.into()).contains(&number) => Ok(number as i64),
            Some(_)
                if least == 0
                    && self.part(usize::from(self.text.starts_with('-')), self.text.len()).is_hex() =>
            {
                Err(self.error(format!("{self} is not from 0 to {most:#x}")))
            }
            Some(_) => Err(self.error(format!("{self} is not from {least} to {most}"))),
            None => Err(self.error(format!("{self} is not a whole number"))),
        }
    }

    pub fn unsigned(self, most: u32) -> Parsed<u32> {
        Ok(self.integer(0, most.into())? as u32)
    }

    pub fn decimal<T: std::str::FromStr>(self) -> Parsed<T> {
        self.text.parse().map_err(|_| self.error(format!("{self} is not a number")))
    }

    /// The top `width` bits of a float. In hexadecimal, it is those bits.
    pub fn float(self, width: u32) -> Parsed<u32> {
        if self.is_hex() {
            return self.unsigned(u32::MAX >> (32 - width));
        }
        let float: f32 = self.decimal()?;
        if float.is_infinite() && self.text.contains(|letter: char| letter.is_ascii_digit()) {
            return Err(self.error(format!("{self} is too large for a float")));
        }
        Ok(float.to_bits() >> (32 - width))
    }
}
