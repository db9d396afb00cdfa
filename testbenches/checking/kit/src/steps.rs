//! `steps.txt`, which tells a driver what to do.

use std::fmt;

use gxsim_files::{Error, Place, error, parse_digits};

/// The version of `steps.txt`, and of the other files of a test.
pub const VERSION: u32 = 1;

const MAGIC: &str = "gxsim-kit";

/// One thing that a driver does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum Step {
    /// The next bytes of `memory.bin` go to main memory.
    Store { address: u32, length: u32 },
    /// The next bytes of `commands.bin` go to the command port.
    Send { length: u32 },
    /// Until the chip is idle.
    Wait,
    /// These bytes of main memory are appended to the results.
    Save { address: u32, length: u32 },
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Store { address, length } => write!(f, "store {address:08x} {length:08x}"),
            Self::Send { length } => write!(f, "send {length:08x}"),
            Self::Wait => write!(f, "wait"),
            Self::Save { address, length } => write!(f, "save {address:08x} {length:08x}"),
        }
    }
}

pub fn to_text(steps: &[Step]) -> String {
    format!("{MAGIC} {VERSION}\n") + &steps.iter().map(|step| format!("{step}\n")).collect::<String>()
}

/// For `$readmemh`: a code, an address and a length on each line, and zeros on the last.
pub fn to_hex(steps: &[Step]) -> String {
    let fields = steps.iter().map(|&step| match step {
        Step::Store { address, length } => (1, address, length),
        Step::Send { length } => (2, 0, length),
        Step::Wait => (3, 0, 0),
        Step::Save { address, length } => (4, address, length),
    });
    fields
        .chain([(0, 0, 0)])
        .map(|(code, address, length)| format!("{code:02x}{address:08x}{length:08x}\n"))
        .collect()
}

pub fn parse(text: &str) -> Result<Vec<Step>, Error> {
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
    let (first, header) = lines.next().unwrap_or((1, ""));
    check_header(header).map_err(|error| error.at(Place::Line(first)))?;
    lines.map(|(number, line)| parse_step(line).map_err(|error| error.at(Place::Line(number)))).collect()
}

fn check_header(line: &str) -> Result<(), Error> {
    match line.split_whitespace().collect::<Vec<_>>()[..] {
        [MAGIC, version] if version.parse() == Ok(VERSION) => Ok(()),
        [MAGIC, version] => {
            Err(error!("the kit has version {version}, and this gxsim reads version {VERSION}"))
        }
        _ => Err(error!("the first line must be `{MAGIC} {VERSION}`")),
    }
}

fn parse_step(line: &str) -> Result<Step, Error> {
    let number = |word: &str| {
        parse_digits::<u32>(word, 16).ok_or_else(|| error!("`{word}` is not a hexadecimal number of 32 bits"))
    };
    Ok(match line.split_whitespace().collect::<Vec<_>>()[..] {
        ["store", address, length] => Step::Store { address: number(address)?, length: number(length)? },
        ["send", length] => Step::Send { length: number(length)? },
        ["wait"] => Step::Wait,
        ["save", address, length] => Step::Save { address: number(address)?, length: number(length)? },
        _ => {
            return Err(
                "expected `store ADDRESS LENGTH`, `send LENGTH`, `wait` or `save ADDRESS LENGTH`".into()
            );
        }
    })
}
