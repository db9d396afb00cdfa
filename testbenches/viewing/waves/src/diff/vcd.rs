//! Reads VCD as simulators write it. The `vcd` crate's parser allocates for each value, knows only
//! four states and takes a file that stops in the middle of a line for a whole one.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::Range;

use super::source::{Body, Header, Listener, Var, Waveform, damaged, real_digits};

const MAX_LINE_BYTES: u64 = 16 << 20;
/// No declaration has more words than this.
const MAX_WORDS: usize = 16;

struct Words {
    input: BufReader<File>,
    line: Vec<u8>,
    line_number: u64,
    word: Range<usize>,
}

impl Words {
    /// Moves to the next word, and says whether there is one.
    fn next(&mut self) -> io::Result<bool> {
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

    fn word(&self) -> &[u8] {
        &self.line[self.word.clone()]
    }

    /// Whether the file stops right at the end of this word, which may then be only part of one.
    fn is_cut(&self) -> bool {
        self.word.end == self.line.len()
    }

    fn expect(&mut self) -> io::Result<&[u8]> {
        if self.next()? { Ok(self.word()) } else { Err(self.truncated()) }
    }

    /// The first words of those up to `$end`.
    fn arguments(&mut self) -> io::Result<Vec<String>> {
        let mut arguments = Vec::new();
        while self.expect()? != b"$end" {
            if arguments.len() < MAX_WORDS {
                arguments.push(String::from_utf8_lossy(self.word()).into_owned());
            }
        }
        Ok(arguments)
    }

    fn error(&self, why: impl std::fmt::Display) -> io::Error {
        damaged(format!("line {}: {why}", self.line_number))
    }

    fn truncated(&self) -> io::Error {
        self.error("the file is truncated")
    }

    fn unexpected(&self, wanted: &str) -> io::Error {
        let start = &self.word()[..self.word.len().min(40)];
        self.error(format!("`{}` is not {wanted}", start.escape_ascii()))
    }
}

struct Changes {
    words: Words,
    /// Each identifier's code and width.
    codes: HashMap<Vec<u8>, (usize, usize)>,
}

pub fn open(mut input: BufReader<File>) -> io::Result<Waveform> {
    if input.fill_buf()?.starts_with("\u{FEFF}".as_bytes()) {
        input.consume(3);
    }
    let mut words = Words { input, line: Vec::new(), line_number: 0, word: 0..0 };
    let (mut header, mut codes, mut scopes) = (Header::default(), HashMap::new(), Vec::new());
    let mut wanted = "the start of a VCD or FST file";
    loop {
        let keyword = words.expect()?.to_vec();
        if !keyword.starts_with(b"$") {
            return Err(words.unexpected(wanted));
        }
        wanted = "a declaration";
        match (keyword.as_slice(), words.arguments()?.as_slice()) {
            (b"$enddefinitions", _) => break,
            (b"$timescale", text) => header.timescale = timescale(&text.concat()),
            (b"$scope", [_, name @ ..]) => scopes.push(name.concat()),
            (b"$upscope", _) => drop(scopes.pop()),
            (b"$var", [kind, width, identifier, reference @ ..]) if !reference.is_empty() => {
                let width = match kind.as_str() {
                    "real" | "realtime" | "shortreal" | "real_parameter" => 64,
                    "string" => 0,
                    _ => width.parse().map_err(|_| words.error(format!("`{width}` is not a width")))?,
                };
                let next = (codes.len(), width);
                let &mut (code, width) = codes.entry(identifier.clone().into_bytes()).or_insert(next);
                let var =
                    Var::new(&scopes, &reference.concat(), width, code).map_err(|why| words.error(why))?;
                header.vars.extend((width > 0).then_some(var));
            }
            (b"$var", _) => return Err(words.error("$var needs a type, a width, an identifier and a name")),
            _ => {}
        }
    }
    Ok(Waveform { header, body: Box::new(Changes { words, codes }) })
}

fn timescale(text: &str) -> Option<i32> {
    let unit = text.strip_prefix('1')?.trim_start_matches('0');
    let thousands = ["s", "ms", "us", "ns", "ps", "fs"].iter().position(|&known| known == unit)?;
    let zeros = text.len() - unit.len() - 1;
    (zeros <= 2).then(|| zeros as i32 - 3 * thousands as i32)
}

/// Verilog's four states and VHDL's nine.
fn is_digit(digit: &u8) -> bool {
    matches!(digit.to_ascii_lowercase(), b'0' | b'1' | b'x' | b'z' | b'u' | b'w' | b'h' | b'l' | b'-')
}

fn parse<T: std::str::FromStr>(text: &[u8]) -> Option<T> {
    str::from_utf8(text).ok()?.parse().ok()
}

impl Body for Changes {
    fn stream(self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()> {
        let Self { mut words, codes } = *self;
        let (mut now, mut in_dump, mut digits) = (0, false, Vec::new());
        while words.next()? {
            digits.clear();
            let identifier = match words.word() {
                b"$end" => {
                    in_dump = false;
                    continue;
                }
                _ if words.is_cut() => return Err(words.truncated()),
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" => {
                    in_dump = true;
                    continue;
                }
                [b'$', ..] => {
                    words.arguments()?;
                    continue;
                }
                [b'#', time @ ..] => {
                    let time = parse(time).ok_or_else(|| words.unexpected("a time"))?;
                    if time < now {
                        return Err(words.error(format!("time goes back from {now} to {time}")));
                    }
                    (now, in_dump) = (time, false);
                    if listener.advance(time).is_break() {
                        return Ok(());
                    }
                    continue;
                }
                [b's' | b'S', ..] => {
                    words.expect()?;
                    continue;
                }
                [b'r' | b'R', value @ ..] => {
                    digits = real_digits(parse(value).ok_or_else(|| words.unexpected("a real value"))?);
                    words.expect()?;
                    words.word()
                }
                [b'b' | b'B', value @ ..] if value.iter().all(is_digit) => {
                    digits.extend_from_slice(value);
                    words.expect()?;
                    words.word()
                }
                [value, identifier @ ..] if is_digit(value) && !identifier.is_empty() => {
                    digits.push(*value);
                    identifier
                }
                _ => return Err(words.unexpected("a value change")),
            };
            match codes.get(identifier) {
                _ if words.is_cut() => return Err(words.truncated()),
                None => return Err(words.unexpected("a change of a declared variable")),
                Some(&(_, width)) if digits.len() > width => {
                    return Err(words.error(format!("{} digits do not fit {width} bits", digits.len())));
                }
                Some(&(code, _)) => listener.change(code, &digits),
            }
        }
        if in_dump { Err(words.truncated()) } else { Ok(()) }
    }
}
