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
mod open;
mod options;
mod pairing;
mod source;
mod values;
mod vcd;
mod verdict;

use gxsim_files::{Error, error};

use self::edges::Edges;
use self::map::NameMap;
pub use self::options::{DiffOptions, Mode};
use self::pairing::Pairing;
use self::source::Waveform;
pub use self::verdict::{Cause, Divergence, FieldDifference, Moment, Side, Time, Transfer, Verdict};

/// Compares two waveforms. It is an error, not a match, if no known value was compared.
pub fn diff(options: &DiffOptions) -> Result<Verdict, Error> {
    let map = options.map.as_deref().map(NameMap::read).transpose()?.unwrap_or_default();
    let (a, b) = (Waveform::open(&options.a)?, Waveform::open(&options.b)?);
    let pairing = Pairing::new(&a.header, &b.header, &map, options)?;
    let edges = [Edges::start(a, &pairing.taps[0]), Edges::start(b, &pairing.taps[1])];
    let mut verdict = Verdict::new(options, pairing.pairs.len() + pairing.links.len(), pairing.outside_links);
    match options.mode {
        Mode::ByClock => by_clock::compare(&pairing, options, edges, &mut verdict)?,
        Mode::ByTransaction => by_transaction::compare(&pairing, options, edges, &mut verdict)?,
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
