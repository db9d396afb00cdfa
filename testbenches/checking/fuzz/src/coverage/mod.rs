//! What a campaign has reached: each field's live values, whether the field has had an effect, the rules that
//! only odd programs meet, and the clocked model's cover points.

mod catalogue;
mod corners;
mod effect;
mod file;
mod report;
mod tally;

use std::collections::BTreeMap;

pub(crate) use catalogue::ITEMS;
pub(crate) use effect::{Baseline, Output};
pub use file::VERSION;
pub use report::{Holes, Ratio};
pub(crate) use tally::{Effects, Tally, measure};

/// The coverage of some cases. Merging is commutative, so the order in which they ran does not matter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coverage {
    /// How many cases.
    pub cases: u64,
    /// Their clocks.
    pub clocks: u64,
    /// For each of [`ITEMS`].
    fields: Vec<FieldCoverage>,
    /// For each cover point, the cases that reached it.
    pub(crate) points: BTreeMap<String, u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct FieldCoverage {
    bins: u64,
    effect: bool,
}

impl Default for Coverage {
    fn default() -> Self {
        Self {
            cases: 0,
            clocks: 0,
            fields: vec![FieldCoverage::default(); ITEMS.len()],
            points: BTreeMap::new(),
        }
    }
}

impl Coverage {
    /// Adds another's cases.
    pub fn merge(&mut self, other: &Self) {
        self.cases = self.cases.saturating_add(other.cases);
        self.clocks = self.clocks.saturating_add(other.clocks);
        for (own, other) in self.fields.iter_mut().zip(&other.fields) {
            own.bins |= other.bins;
            own.effect |= other.effect;
        }
        other.points.iter().for_each(|(name, &cases)| self.reach(name, cases));
    }

    pub(crate) fn reach(&mut self, point: &str, cases: u64) {
        match self.points.get_mut(point) {
            Some(own) => *own = own.saturating_add(cases),
            None => _ = self.points.insert(point.to_owned(), cases),
        }
    }
}
