//! The outcome of a comparison. Arrays of two hold A's and then B's.

use std::ops::{AddAssign, SubAssign};
use std::path::PathBuf;

use super::options::Mode;

/// The signals that an omission names before it only counts the rest.
const MOST_NAMED: usize = 3;

/// One of the two waveforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The reference.
    A,
    /// The one under test.
    B,
}

/// A time as a waveform file gives it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Time {
    /// The count of the file's units.
    pub ticks: u64,
    /// A unit is ten to this power seconds, if the file says.
    pub exponent: Option<i32>,
}

/// A rising edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Moment {
    /// `gx.cycle` in a trace of ours, and in any other the count of earlier edges.
    pub clock: u64,
    /// When it is.
    pub time: Time,
}

/// One transfer on a link.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// The link's name in A.
    pub link: String,
    /// The count of earlier transfers.
    pub index: u64,
}

/// A signal that has different values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldDifference {
    /// Its names.
    pub names: [String; 2],
    /// Its values, as Verilog literals.
    pub values: [String; 2],
    /// The bits that differ, highest first, where 0 is the rightmost. None, of a real or a string.
    pub bits: Vec<usize>,
}

/// How the waveforms differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cause {
    /// These signals have different values.
    Values(Vec<FieldDifference>),
    /// This waveform ended without the other's clock or transfer.
    Ended(Side),
}

/// The first place, on A's clock, where the waveforms differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divergence {
    /// The transfer, in a comparison by transaction.
    pub transfer: Option<Transfer>,
    /// The edges, of which a waveform that ended gives its last.
    pub moments: [Moment; 2],
    /// What differs.
    pub cause: Cause,
}

/// The times between which `$dumpoff` stopped a dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    /// When it stopped.
    pub from: Time,
    /// When it went on, if it did.
    pub to: Option<Time>,
    /// The rising edges in between, if they can be counted.
    pub hidden: Option<u64>,
    /// Whether no edge came before it.
    pub is_first: bool,
}

/// Signals that were left out for one reason.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Omitted {
    /// How many.
    pub count: u64,
    /// The first few.
    pub names: Vec<String>,
}

impl Omitted {
    pub(super) fn add(&mut self, name: &str) {
        self.count += 1;
        self.names.extend((self.names.len() < MOST_NAMED).then(|| name.to_owned()));
    }
}

/// Counts of values that were compared.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    /// Those that had a bit known on both sides.
    pub known: u64,
    /// Those that passed although B had an x where A had a known bit.
    pub unknown_in_b: u64,
    /// The reals that agreed only to 16 digits, and the strings only apart from their letter case.
    pub loosely_equal: u64,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.known += other.known;
        self.unknown_in_b += other.unknown_in_b;
        self.loosely_equal += other.loosely_equal;
    }
}

impl SubAssign for Counts {
    fn sub_assign(&mut self, other: Self) {
        self.known -= other.known;
        self.unknown_in_b -= other.unknown_in_b;
        self.loosely_equal -= other.loosely_equal;
    }
}

/// The outcome of [`diff`](super::diff). It displays as the report for the user.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdict {
    /// The files.
    pub paths: [PathBuf; 2],
    /// What was lined up with what.
    pub mode: Mode,
    /// The scopes that were taken to stand for each other, if the files' names start differently.
    pub implied_scopes: Option<[String; 2]>,
    /// The signals compared by clock, or the links by transaction.
    pub watched: usize,
    /// The clocks or transfers compared.
    pub compared: u64,
    /// The values compared.
    pub values: Counts,
    /// The clocks or transfers that had no counterpart and were left out.
    pub unmatched: [u64; 2],
    /// The signals that were paired with nothing, or only in part.
    pub unpaired: [Omitted; 2],
    /// The signals that a file names and has no values for.
    pub undumped: [Omitted; 2],
    /// The mapped signals that were left out because no link carries them.
    pub outside_links: Omitted,
    /// The paired signals that were never known on both sides at once.
    pub never_known: Omitted,
    /// Where each dump paused, as far as it was read.
    pub gaps: [Vec<Gap>; 2],
    /// Where they first differ.
    pub divergence: Option<Divergence>,
}

impl Verdict {
    /// Whether the waveforms agree.
    pub fn is_match(&self) -> bool {
        self.divergence.is_none()
    }
}
