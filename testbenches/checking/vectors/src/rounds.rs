//! `rounds.txt`, which tells the bench of a group what to hold in memory and in the frame buffer, and when.
//!
//! Both are one table, whose keys are a line's address or a word's [`ram_key`].

use std::fmt;

use gxsim_files::{Error, parse_digits};

pub const FILE: &str = "rounds.txt";

/// The 256 bits of a line, the first byte on top, or a word in the low 96.
pub type Data = [u128; 2];

/// Set in the key of a word of the frame buffer.
const IN_RAM: u32 = 1 << 31;

/// The key of a word of the frame buffer.
pub fn ram_key(colour: bool, channel_b: bool, address: u32) -> u32 {
    IN_RAM | u32::from(colour) << 18 | u32::from(channel_b) << 17 | address
}

/// One line of the file: a word and two hexadecimal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Put this at a key, whatever the design may have written there.
    Load(u32, Data),
    /// The port of this number in `vectors.json` goes on to this many transfers in all.
    Limit(usize, u64),
    /// Wait until each port has.
    Run,
    /// The design must leave this at a key.
    Check(u32, Data),
    /// Wait until it has, and has changed nothing else.
    Settle,
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (word, key, [high, low]) = match *self {
            Self::Load(key, data) => ("load", key, data),
            Self::Limit(port, transfers) => ("limit", port as u32, [0, transfers.into()]),
            Self::Run => ("run", 0, [0; 2]),
            Self::Check(key, data) => ("check", key, data),
            Self::Settle => ("settle", 0, [0; 2]),
        };
        write!(f, "{word} {key:08x} {high:032x}{low:032x}")
    }
}

impl std::str::FromStr for Order {
    type Err = Error;

    fn from_str(line: &str) -> Result<Self, Error> {
        let parsed = || {
            let [word, key, data] = line.split_whitespace().collect::<Vec<_>>()[..] else { return None };
            let (high, low) = data.split_at_checked(32)?;
            let (key, data) =
                (parse_digits::<u32>(key, 16)?, [parse_digits(high, 16)?, parse_digits(low, 16)?]);
            Some(match word {
                "load" => Self::Load(key, data),
                "limit" => Self::Limit(key as usize, data[1] as u64),
                "run" => Self::Run,
                "check" => Self::Check(key, data),
                "settle" => Self::Settle,
                _ => return None,
            })
        };
        parsed().ok_or_else(|| "expected an order, a key and 256 bits".into())
    }
}
