//! What the two file formats have in common.

use std::io;

use gxsim_hdl::Sample;

use crate::Signal;

/// A signal's index in the selection, and its new value.
pub type Change = (usize, Sample);

pub const CLOCK_SLOT: usize = 0;
pub const CYCLE_SLOT: usize = 1;

/// Names the writer. It has no release number, so that traces can be compared across releases.
pub const WRITER: &str = "gxsim";

/// A waveform file whose header is written.
pub trait Sink {
    /// Moves to a later time and changes values there.
    fn step(&mut self, time: u64, changes: &[Change]) -> io::Result<()>;

    /// The bytes so far.
    fn size(&self) -> u64;

    /// Completes the file and returns its size.
    fn finish(self: Box<Self>) -> io::Result<u64>;
}

/// One line of a header.
pub enum Declaration<'a> {
    Enter(&'a str),
    /// A slot and its signal.
    Signal(usize, &'a Signal),
    Leave,
}

/// The hierarchy, in which each scope appears once, where its first signal does.
pub fn declarations(signals: &[Signal]) -> Vec<Declaration<'_>> {
    let mut list = Vec::new();
    declare(signals, signals.iter().map(|signal| signal.name.as_str()).enumerate().collect(), &mut list);
    list
}

/// `names` are the slots of one scope, with their names below it.
fn declare<'a>(signals: &'a [Signal], names: Vec<(usize, &'a str)>, list: &mut Vec<Declaration<'a>>) {
    let mut scopes: Vec<(&str, Vec<_>)> = Vec::new();
    for (slot, name) in names {
        let Some((scope, rest)) = name.split_once('.') else {
            list.push(Declaration::Signal(slot, &signals[slot]));
            continue;
        };
        match scopes.iter_mut().find(|(known, _)| *known == scope) {
            Some((_, members)) => members.push((slot, rest)),
            None => scopes.push((scope, vec![(slot, rest)])),
        }
    }
    for (scope, members) in scopes {
        list.push(Declaration::Enter(scope));
        declare(signals, members, list);
        list.push(Declaration::Leave);
    }
}

const BYTE_DIGITS: [[u8; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let (byte, digit) = (index / 8, index % 8);
        table[byte][digit] = b'0' + (byte >> (7 - digit) & 1) as u8;
        index += 1;
    }
    table
};

/// Appends the low `count` bits of `value`, 1 to 128 of them, as ASCII digits.
#[inline]
pub fn push_digits(text: &mut Vec<u8>, value: u128, count: u32) {
    let end = text.len() + count as usize;
    let bytes = (value << (128 - count)).to_be_bytes();
    for &byte in &bytes[..count.div_ceil(8) as usize] {
        text.extend_from_slice(&BYTE_DIGITS[usize::from(byte)]);
    }
    text.truncate(end);
}
