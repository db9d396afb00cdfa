//! Lines up each clock of A with one of B.

use gxsim_files::Error;

use super::edges::Edges;
use super::pairing::Pairing;
use super::verdict::{Cause, Divergence, Side, Verdict};
use super::{DiffOptions, values};

pub fn compare(
    pairing: &Pairing,
    options: &DiffOptions,
    mut edges: [Edges; 2],
    verdict: &mut Verdict,
) -> Result<(), Error> {
    let mut live = [edges[0].advance()?, edges[1].advance()?];
    while live == [true; 2] {
        let [a, b] = &edges;
        let lead = i128::from(a.moment.clock) + i128::from(options.offset) - i128::from(b.moment.clock);
        if lead == 0 {
            verdict.compared += 1;
            let frames = [a.frame(), b.frame()];
            let pairs =
                pairing.pairs.iter().filter(|pair| pair.gate.is_none_or(|gate| frames[0][gate] != b'0'));
            let fields = pairs.filter_map(|pair| {
                let digits = [0, 1].map(|side| &frames[side][pair.places[side].clone()]);
                values::compare(pair, digits, options.strict_x, verdict)
            });
            let fields: Vec<_> = fields.collect();
            if !fields.is_empty() {
                let moments = [a.moment, b.moment];
                verdict.divergence =
                    Some(Divergence { transfer: None, moments, cause: Cause::Values(fields) });
                return Ok(());
            }
        }
        for side in [0, 1].into_iter().filter(|&side| [lead <= 0, lead >= 0][side]) {
            verdict.unmatched[side] += u64::from(lead != 0);
            live[side] = edges[side].advance()?;
        }
    }
    if live[0] && !options.overlap && verdict.compared > 0 {
        let moments = edges.each_ref().map(|edges| edges.moment);
        verdict.divergence = Some(Divergence { transfer: None, moments, cause: Cause::Ended(Side::B) });
        return Ok(());
    }
    // Read to the end, so that a damaged file cannot pass.
    for side in [0, 1] {
        while live[side] {
            verdict.unmatched[side] += 1;
            live[side] = edges[side].advance()?;
        }
    }
    Ok(())
}
