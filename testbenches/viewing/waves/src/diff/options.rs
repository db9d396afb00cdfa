//! What to compare, and how.

use std::path::PathBuf;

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
    /// The reference waveform, VCD, FST or GHW.
    pub a: PathBuf,
    /// The waveform under test, VCD, FST or GHW.
    pub b: PathBuf,
    /// The name map. Without one, signals pair by name.
    pub map: Option<PathBuf>,
    /// Globs over A's names that narrow the comparison.
    pub signals: Vec<String>,
    /// B's clock, in place of the map's or the one found by name. It is A's too, if A has it and the map names none.
    pub clock: Option<String>,
    /// A's clock `n` is B's clock `n + offset`. By transaction, B's transfers before this clock, or A's
    /// before its negative, are left out.
    pub offset: i64,
    /// What is lined up with what.
    pub mode: Mode,
    /// Whether an x or z in B differs from a known bit of A.
    pub strict_x: bool,
    /// Whether to compare only as far as both waveforms go.
    pub overlap: bool,
    /// By transaction, the room for transfers that wait for their counterparts. Beyond it, links take turns.
    pub most_waiting_bytes: Option<usize>,
}
