//! Compares two waveforms, by clock or by transaction, and finds where they first differ.
//!
//! Waveform A is the reference. Each file is read on a thread of its own and reduced to one frame of
//! values for each rising edge of its clock, so memory does not grow with its length.

mod bind;
mod bits;
mod by_clock;
mod by_transaction;
mod clocks;
mod declarations;
mod edges;
mod fst;
mod gaps;
mod ghw;
mod header;
mod links;
mod map;
mod open;
mod options;
mod pairing;
mod report;
mod sampler;
mod source;
mod taps;
mod values;
mod vcd;
mod verdict;
mod words;

use gxsim_files::{Error, Place, error};

use self::edges::Edges;
use self::header::Header;
use self::map::{NameMap, Rule};
pub use self::options::{DiffOptions, Mode};
use self::pairing::Pairing;
use self::source::Waveform;
pub use self::verdict::{
    Cause, Counts, Divergence, FieldDifference, Gap, Moment, Omitted, Side, Time, Transfer, Verdict,
};

/// Compares two waveforms. It is an error, not a match, if no known value was compared.
pub fn diff(options: &DiffOptions) -> Result<Verdict, Error> {
    let map = options.map.as_deref().map(NameMap::read).transpose()?.unwrap_or_default();
    let (a, b) = (Waveform::open(&options.a)?, Waveform::open(&options.b)?);
    let (pairing, mut verdict) = pair([&a.header, &b.header], map, options)?;
    let mut edges = [Edges::start(a, &pairing.taps[0]), Edges::start(b, &pairing.taps[1])];
    match options.mode {
        Mode::ByClock => by_clock::compare(&pairing, options, &mut edges, &mut verdict)?,
        Mode::ByTransaction => by_transaction::compare(&pairing, options, &mut edges, &mut verdict)?,
    }
    verdict.gaps = edges.map(|edges| edges.gaps);
    gaps::check(&verdict, options)?;
    if verdict.is_match() && verdict.values.known == 0 {
        let why = match options.mode {
            _ if verdict.compared > 0 => "every value was x on one side or the other",
            Mode::ByClock => "the waveforms have no clock in common; check the offset",
            Mode::ByTransaction => "no link had a transfer on both sides",
        };
        return Err(error!("nothing was compared: {why}"));
    }
    Ok(verdict)
}

/// What to compare, and the verdict before any of it has been.
fn pair(headers: [&Header; 2], mut map: NameMap, options: &DiffOptions) -> Result<(Pairing, Verdict), Error> {
    let clocks = clocks::find(headers[0], headers[1], &map, options)?;
    let implied_scopes = clocks::implied_scopes(headers, clocks).filter(|_| !map.pairs_signals());
    if let Some([ours, theirs]) = implied_scopes {
        map.add(Place::Whole, Rule::Scope(ours.to_owned(), format!("{theirs}.")));
    }
    let pairing = Pairing::new(headers, clocks, &map, options)?;
    let mut verdict = Verdict {
        paths: [options.a.clone(), options.b.clone()],
        mode: options.mode,
        implied_scopes: implied_scopes.map(|scopes| scopes.map(str::to_owned)),
        watched: pairing.pairs.len() + pairing.links.len(),
        unpaired: pairing.unpaired.clone(),
        outside_links: pairing.outside_links.clone(),
        ..Verdict::default()
    };
    for (undumped, header) in verdict.undumped.iter_mut().zip(headers) {
        header.undumped.iter().for_each(|name| undumped.add(name));
    }
    Ok((pairing, verdict))
}
