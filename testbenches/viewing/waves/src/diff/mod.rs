//! Compares two waveforms, by clock or by transaction, and finds where they first differ.
//!
//! Waveform A is the reference. Each file is read on a thread of its own and reduced to one frame of
//! values for each rising edge of its clock, so memory does not grow with its length.

mod bind;
mod by_clock;
mod by_transaction;
mod clocks;
mod edges;
mod fst;
mod map;
mod plan;
mod source;
mod values;
mod vcd;
mod verdict;

use std::path::PathBuf;

use gxsim_files::{Error, error};

use self::edges::Edges;
use self::map::NameMap;
use self::plan::Plan;
use self::source::Waveform;
pub use self::verdict::{Cause, Divergence, FieldDifference, Moment, Side, Time, Transfer, Verdict};

/// What is lined up with what.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Each clock of A with one clock of B.
    #[default]
    ByClock,
    /// The nth transfer on each valid/ready link of A with the nth on B's, whenever they happen.
    ByTransaction,
}

/// What to compare, and how. Give `a` and `b`, and take the rest from `Default`.
#[derive(Clone, Debug, Default)]
pub struct DiffOptions {
    /// The reference waveform, VCD or FST.
    pub a: PathBuf,
    /// The waveform under test, VCD or FST.
    pub b: PathBuf,
    /// The name map. Without one, signals pair by name.
    pub map: Option<PathBuf>,
    /// Globs over A's names that narrow the comparison.
    pub signals: Vec<String>,
    /// A's clock, in place of the map's or the one found by name.
    pub clock_a: Option<String>,
    /// B's clock, likewise.
    pub clock_b: Option<String>,
    /// A's clock `n` is B's clock `n + offset`. By transaction, B's transfers before this clock, or A's
    /// before its negative, are left out.
    pub offset: i64,
    /// What is lined up with what.
    pub mode: Mode,
    /// Whether an x or z in B differs from a known bit of A.
    pub strict_x: bool,
    /// Whether to compare only as far as both waveforms go.
    pub overlap: bool,
}

/// Compares two waveforms. It is an error, not a match, if no known value was compared.
pub fn diff(options: &DiffOptions) -> Result<Verdict, Error> {
    let map = options.map.as_deref().map(NameMap::read).transpose()?.unwrap_or_default();
    let (a, b) = (Waveform::open(&options.a)?, Waveform::open(&options.b)?);
    let plan = Plan::new(&a.header, &b.header, &map, options)?;
    let edges = [Edges::start(a, &plan.taps[0]), Edges::start(b, &plan.taps[1])];
    let mut verdict = Verdict::new(options, &plan);
    match options.mode {
        Mode::ByClock => by_clock::compare(&plan, options, edges, &mut verdict)?,
        Mode::ByTransaction => by_transaction::compare(&plan, options, edges, &mut verdict)?,
    }
    if verdict.is_match() && verdict.known_values == 0 {
        let why = match options.mode {
            _ if verdict.compared > 0 => "every value was x on one side or the other",
            Mode::ByClock => "the waveforms have no clock in common; check the offset",
            Mode::ByTransaction => "no link had a transfer on both sides",
        };
        return Err(error!("nothing was compared: {why}"));
    }
    Ok(verdict)
}
