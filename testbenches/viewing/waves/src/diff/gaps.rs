//! Keeps a `$dumpoff` from passing for a divergence.

use gxsim_files::{Error, error};

use super::options::{DiffOptions, Mode};
use super::verdict::{Cause, Gap, Verdict};

/// Fails if a gap may be all that a divergence shows: it hid transfers, or clocks that cannot be counted.
pub fn check(verdict: &Verdict, options: &DiffOptions) -> Result<(), Error> {
    let Some(divergence) = &verdict.divergence else { return Ok(()) };
    // Two runs that pause alike lose the same clocks.
    if verdict.gaps[0] == verdict.gaps[1] {
        return Ok(());
    }
    for side in [0, 1] {
        let has_ended = matches!(divergence.cause, Cause::Ended(ended) if ended as usize == side);
        let precedes = |gap: &&Gap| has_ended || gap.from.ticks < divergence.moments[side].time.ticks;
        let is_bridged = |gap: &&Gap| match gap.is_first {
            true => options.offset != 0,
            false => gap.hidden.is_some_and(|hidden| hidden == 0 || options.mode == Mode::ByClock),
        };
        let Some(gap) = verdict.gaps[side].iter().filter(precedes).find(|gap| !is_bridged(gap)) else {
            continue;
        };
        let advice = match (gap.to, gap.is_first, options.mode) {
            (None, ..) => "--overlap compares only as far as both go",
            (_, true, _) => "line the two up with --offset",
            (_, _, Mode::ByTransaction) => "its transfers are lost, so compare by clock or dump it all",
            (_, _, Mode::ByClock) => "the clock was not steady before it, so its edges cannot be counted",
        };
        let cause = error!("the waveforms cannot be lined up after {gap}: {advice}");
        return Err(cause.in_file(&verdict.paths[side]));
    }
    Ok(())
}
