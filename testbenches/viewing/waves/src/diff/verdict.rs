//! The outcome of a comparison. Arrays of two hold A's and then B's.

use std::fmt;
use std::path::PathBuf;

use super::{DiffOptions, Mode};

/// The fields, and the bits of one, that a report lists before it only counts the rest.
const MOST_LISTED: usize = 12;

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
    /// The bits that differ, highest first, where 0 is the rightmost.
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

/// The outcome of [`diff`](super::diff). It displays as the report for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    /// The files.
    pub paths: [PathBuf; 2],
    /// What was lined up with what.
    pub mode: Mode,
    /// The signals compared by clock, or the links by transaction.
    pub watched: usize,
    /// The clocks or transfers compared.
    pub compared: u64,
    /// The values compared that had a bit known on both sides.
    pub known_values: u64,
    /// The values that passed although B had an x where A had a known bit.
    pub unknown_in_b: u64,
    /// The clocks or transfers that had no counterpart and were left out.
    pub unmatched: [u64; 2],
    /// The mapped signals that were left out because no link carries them.
    pub outside_links: usize,
    /// Where they first differ.
    pub divergence: Option<Divergence>,
}

impl Verdict {
    pub(super) fn new(options: &DiffOptions, watched: usize, outside_links: usize) -> Self {
        Self {
            paths: [options.a.clone(), options.b.clone()],
            mode: options.mode,
            watched,
            compared: 0,
            known_values: 0,
            unknown_in_b: 0,
            unmatched: [0; 2],
            outside_links,
            divergence: None,
        }
    }

    /// Whether the waveforms agree.
    pub fn is_match(&self) -> bool {
        self.divergence.is_none()
    }

    fn write_match(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (step, item) = match self.mode {
            Mode::ByClock => ("clock", "signal"),
            Mode::ByTransaction => ("transfer", "link"),
        };
        write!(f, "match: {} of {}", count(self.compared, step), count(self.watched as u64, item))?;
        for (path, unmatched) in self.paths.iter().zip(self.unmatched).filter(|&(_, unmatched)| unmatched > 0)
        {
            write!(f, "\n  not compared: {} that only {} has", count(unmatched, step), path.display())?;
        }
        if self.outside_links > 0 {
            write!(f, "\n  not compared: {} on no link", count(self.outside_links as u64, "signal"))?;
        }
        if self.unknown_in_b > 0 {
            let (values, path) = (count(self.unknown_in_b, "value"), self.paths[1].display());
            write!(f, "\n  not compared: x in {values} of {path}; --strict-x makes that a difference")?;
        }
        Ok(())
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(Divergence { transfer, moments, cause }) = &self.divergence else {
            return self.write_match(f);
        };
        match transfer {
            Some(Transfer { link, index }) => write!(f, "first divergence at transfer {index} of {link}")?,
            None => write!(f, "first divergence at clock {}", moments[0].clock)?,
        }
        for (side, (path, Moment { clock, time })) in
            [Side::A, Side::B].into_iter().zip(self.paths.iter().zip(moments))
        {
            let ended = if *cause == Cause::Ended(side) { "ends without it, after " } else { "at " };
            write!(f, "\n  {side:?}: {} {ended}clock {clock}, time {time}", path.display())?;
        }
        let Cause::Values(fields) = cause else {
            return write!(f, "\n  --overlap compares only as far as both go");
        };
        fields.iter().take(MOST_LISTED).try_for_each(|field| write!(f, "\n{field}"))?;
        if fields.len() > MOST_LISTED {
            write!(f, "\n  and {} more", fields.len() - MOST_LISTED)?;
        }
        Ok(())
    }
}

impl fmt::Display for FieldDifference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { names: [name, theirs], values: [a, b], bits } = self;
        match &bits[..] {
            [bit] => write!(f, "  {name} differs in bit {bit}")?,
            bits if bits.len() > MOST_LISTED => write!(f, "  {name} differs in {} bits", bits.len())?,
            bits => {
                let bits: Vec<_> = bits.iter().map(usize::to_string).collect();
                write!(f, "  {name} differs in bits {}", bits.join(", "))?;
            }
        }
        write!(f, "\n    A: {a}\n    B: {b}")?;
        if theirs == name { Ok(()) } else { write!(f, " ({theirs})") }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(exponent @ -15..=2) = self.exponent else { return write!(f, "#{}", self.ticks) };
        let unit = ["s", "ms", "us", "ns", "ps", "fs"][exponent.div_euclid(3).unsigned_abs() as usize];
        write!(f, "{} {unit}", u128::from(self.ticks) * 10u128.pow(exponent.rem_euclid(3) as u32))
    }
}

fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
