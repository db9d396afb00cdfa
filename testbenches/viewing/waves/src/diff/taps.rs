//! Where the variables in use lie in a frame.
//!
//! A frame has a digit for each bit, leftmost first: `0`, `1` or `x`. A real has its 64 bits, and a string as
//! many bytes, of which the first is a quote.

use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use gxsim_files::{Error, error};

use super::header::{Stream, Var};
use super::source::Value;

/// The most bits of one file that are compared. A width sizes a buffer, and costs a file a few bytes.
const MAX_BITS: usize = 1 << 25;
const HASH_DIGITS: usize = 16;

#[derive(Clone, Debug, Default)]
pub struct Taps {
    /// Where each variable starts. Aliases share a place.
    starts: HashMap<Box<[Stream]>, usize>,
    /// The code and the place of each part of a variable, in the frame's order.
    pub slots: Vec<(usize, Range<usize>)>,
    /// The frame before any change.
    pub initial: Vec<u8>,
    pub clock: usize,
    pub clock_name: String,
    /// The clock's number, in a trace of ours.
    pub cycle: Option<Range<usize>>,
}

impl Taps {
    pub fn variable(&mut self, var: &Var) -> Result<Range<usize>, Error> {
        if let Some(&start) = self.starts.get(&var.streams) {
            return Ok(start..start + var.width);
        }
        let start = self.initial.len();
        if start + var.width > MAX_BITS {
            return Err(error!("{MAX_BITS} bits can be compared at most; narrow them with --signals"));
        }
        self.starts.insert(var.streams.clone(), start);
        for stream in &var.streams {
            let start = self.initial.len();
            self.slots.push((stream.code, start..start + stream.width));
            self.initial.resize(start + stream.width, b'x');
        }
        Ok(start..start + var.width)
    }

    pub fn constant(&mut self, digit: u8) -> Range<usize> {
        self.initial.push(digit);
        self.initial.len() - 1..self.initial.len()
    }

    /// The slots that a place in the frame overlaps.
    pub fn slots_at(&self, place: &Range<usize>) -> Range<usize> {
        let first = self.slots.partition_point(|(_, slot)| slot.end <= place.start);
        first..self.slots.partition_point(|(_, slot)| slot.start < place.end)
    }
}

/// Puts a value into its slot of a frame. One that the slot cannot hold is unknown.
pub fn store(value: Value, slot: &mut [u8]) {
    match value {
        Value::Digits(digits) => store_digits(digits, slot),
        _ if slot.len() != u64::BITS as usize => slot.fill(b'x'),
        Value::Real(number) => slot.copy_from_slice(format!("{:064b}", number.to_bits()).as_bytes()),
        Value::Text(text) => store_text(text, slot),
    }
}

fn store_digits(digits: &[u8], slot: &mut [u8]) {
    let level = |digit: &u8| match digit {
        b'0' | b'l' | b'L' => b'0',
        b'1' | b'h' | b'H' => b'1',
        _ => b'x',
    };
    let (padding, given) = slot.split_at_mut(slot.len().saturating_sub(digits.len()));
    padding.fill(if digits.first().map(level) == Some(b'x') { b'x' } else { b'0' });
    given.iter_mut().zip(digits).for_each(|(bit, digit)| *bit = level(digit));
}

/// A string that is too long keeps its start, and a hash of it all.
fn store_text(text: &[u8], slot: &mut [u8]) {
    slot.fill(0);
    slot[0] = b'"';
    let room = &mut slot[1..];
    if text.len() <= room.len() {
        return room[..text.len()].copy_from_slice(text);
    }
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    let end = format!("...{:0HASH_DIGITS$x}", hasher.finish());
    let (start, rest) = room.split_at_mut(room.len() - end.len());
    start.copy_from_slice(&text[..start.len()]);
    rest.copy_from_slice(end.as_bytes());
}

/// The string in a slot, if that is what it holds.
pub fn text_in(slot: &[u8]) -> Option<&[u8]> {
    let text = slot.strip_prefix(b"\"")?;
    text.split(|&byte| byte == 0).next()
}

/// The number in a slot, if every bit is known.
pub fn number_in(slot: &[u8]) -> Option<u64> {
    u64::from_str_radix(str::from_utf8(slot).ok()?, 2).ok()
}
