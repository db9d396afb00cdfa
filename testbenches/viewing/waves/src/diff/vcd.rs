//! Reads VCD as simulators write it. The `vcd` crate's parser allocates for each value, knows only
//! four states and takes a file that stops in the middle of a line for a whole one.

use std::collections::HashMap;
use std::io::{self, BufRead};

use super::declarations::{Declarations, VALUE_WIDTH};
use super::header::{Kind, Stream};
use super::source::{Body, Listener, Value, Waveform};
use super::words::Words;

struct Changes {
    words: Words,
    /// By identifier.
    streams: HashMap<Vec<u8>, Stream>,
}

pub fn open(mut input: Box<dyn BufRead + Send>) -> io::Result<Waveform> {
    if input.fill_buf()?.starts_with("\u{FEFF}".as_bytes()) {
        input.consume(3);
    }
    let mut body = Changes { words: Words::new(input), streams: HashMap::new() };
    let (mut declarations, mut timescale) = (Declarations::default(), None);
    let mut wanted = "the start of a VCD, FST or GHW file";
    loop {
        let keyword = body.words.expect()?.to_vec();
        if !keyword.starts_with(b"$") {
            return Err(body.words.unexpected(wanted));
        }
        wanted = "a declaration";
        let arguments = body.words.arguments()?;
        let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
        let outcome = match (keyword.as_slice(), arguments.as_slice()) {
            (b"$enddefinitions", _) => break,
            (b"$timescale", text) => {
                timescale = exponent(&text.concat());
                continue;
            }
            (b"$upscope", _) => {
                declarations.leave();
                continue;
            }
            (b"$scope", words) => declarations.enter(&words.get(1..).unwrap_or_default().concat()),
            (b"$var", words) => body.declare(words, &mut declarations),
            // GHDL, of an enumeration, a record or an array.
            (b"$comment", [name, "is", "not", "handled"]) => declarations.declare_undumped(name),
            _ => continue,
        };
        outcome.map_err(|why| body.words.error(why))?;
    }
    Ok(Waveform { header: declarations.finish(timescale), body: Box::new(body) })
}

impl Changes {
    fn declare(&mut self, words: &[&str], declarations: &mut Declarations) -> io::Result<()> {
        let &[kind, width, identifier, _, ..] = words else {
            return Err(io::Error::other("$var needs a type, a width, an identifier and a name"));
        };
        let (kind, width) = match kind {
            "real" | "realtime" | "shortreal" | "real_parameter" => (Kind::Real, VALUE_WIDTH),
            "string" => (Kind::Text, VALUE_WIDTH),
            "port" if identifier.starts_with('<') => {
                return Err(io::Error::other("this is extended VCD, from $dumpports; dump with $dumpvars"));
            }
            _ => (
                Kind::Bits,
                width.parse().map_err(|_| io::Error::other(format!("`{width}` is not a width")))?,
            ),
        };
        let new = Stream { code: self.streams.len(), width };
        let stream = *self.streams.entry(identifier.into()).or_insert(new);
        // An alias has the width of the first declaration, which a real or a string cannot take.
        let kind = if stream.width == width { kind } else { Kind::Bits };
        declarations.declare(&words[3..].concat(), kind, stream)
    }
}

/// The power of ten, in seconds, of `10ns` or `1.0 ps`.
fn exponent(text: &str) -> Option<i32> {
    let text = text.replace(".0", "").to_ascii_lowercase();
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

/// A whole number, which Migen writes as `5.0`.
fn parse_time(text: &[u8]) -> Option<u64> {
    parse(text).or_else(|| {
        let (whole, fraction) = str::from_utf8(text).ok()?.split_once('.')?;
        whole.parse().ok().filter(|_| fraction.bytes().all(|digit| digit == b'0'))
    })
}

/// Appends a string whose spaces and odd bytes are escaped as in C.
fn unescape(mut text: &[u8], out: &mut Vec<u8>) {
    let code = |digits: &[u8], radix| u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok();
    while let [first, ..] = *text {
        let escape = match text {
            [b'\\', b'x', high, low, ..] => code(&[*high, *low], 16).map(|byte| (byte, 4)),
            [b'\\', b'0'..=b'3', _, _, ..] => code(&text[1..4], 8).map(|byte| (byte, 4)),
            [b'\\', b'n', ..] => Some((b'\n', 2)),
            [b'\\', b't', ..] => Some((b'\t', 2)),
            [b'\\', b'r', ..] => Some((b'\r', 2)),
            [b'\\', mark @ (b'\\' | b'\'' | b'"' | b'?'), ..] => Some((*mark, 2)),
            _ => None,
        };
        let (byte, length) = escape.unwrap_or((first, 1));
        out.push(byte);
        text = &text[length..];
    }
}

impl Body for Changes {
    fn stream(self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()> {
        let Self { mut words, streams } = *self;
        let (mut now, mut in_dump, mut held) = (0, false, Vec::new());
        while words.next()? {
            held.clear();
            let (value, identifier) = match words.word() {
                b"$end" => {
                    in_dump = false;
                    continue;
                }
                _ if words.is_cut() => return Err(words.truncated()),
                b"$dumpvars" | b"$dumpall" => {
                    in_dump = true;
                    continue;
                }
                keyword @ (b"$dumpon" | b"$dumpoff") => {
                    listener.set_dumping(keyword == b"$dumpon");
                    in_dump = true;
                    continue;
                }
                [b'$', ..] => {
                    words.arguments()?;
                    continue;
                }
                [b'#', time @ ..] => {
                    let time = parse_time(time).ok_or_else(|| words.unexpected("a whole time"))?;
                    if time < now {
                        return Err(words.error(format!("time goes back from {now} to {time}")));
                    }
                    (now, in_dump) = (time, false);
                    if listener.advance(time).is_break() {
                        return Ok(());
                    }
                    continue;
                }
                [b's' | b'S', text @ ..] => {
                    unescape(text, &mut held);
                    words.expect()?;
                    (Value::Text(&held), words.word())
                }
                [b'r' | b'R', number @ ..] => {
                    let number = parse(number).ok_or_else(|| words.unexpected("a real value"))?;
                    words.expect()?;
                    (Value::Real(number), words.word())
                }
                [b'b' | b'B', digits @ ..] if digits.iter().all(is_digit) => {
                    held.extend_from_slice(digits);
                    words.expect()?;
                    (Value::Digits(&held), words.word())
                }
                word @ [digit, _, ..] if is_digit(digit) => (Value::Digits(&word[..1]), &word[1..]),
                _ => return Err(words.unexpected("a value change")),
            };
            match (streams.get(identifier), value) {
                _ if words.is_cut() => return Err(words.truncated()),
                (None, _) => return Err(words.unexpected("a change of a declared variable")),
                (Some(&Stream { width: width @ 1.., .. }), Value::Digits(digits)) if digits.len() > width => {
                    return Err(words.error(format!("{} digits do not fit {width} bits", digits.len())));
                }
                (Some(stream), _) => listener.change(stream.code, value),
            }
        }
        if in_dump { Err(words.truncated()) } else { Ok(()) }
    }
}
