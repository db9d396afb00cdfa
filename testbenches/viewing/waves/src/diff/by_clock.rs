//! Lines up each clock of A with one of B.

use gxsim_files::Error;

use super::edges::Edges;
use super::options::DiffOptions;
use super::pairing::Pairing;
use super::sampler::Marks;
use super::values;
use super::verdict::{Cause, Counts, Divergence, FieldDifference, Side, Verdict};

pub fn compare(
    pairing: &Pairing,
    options: &DiffOptions,
    edges: &mut [Edges; 2],
    verdict: &mut Verdict,
) -> Result<(), Error> {
    let mut pairs = Pairs::new(pairing);
    let mut live = [edges[0].advance()?, edges[1].advance()?];
    while live == [true; 2] {
        let moments @ [a, b] = edges.each_ref().map(|edges| edges.moment);
        let lead = i128::from(a.clock) + i128::from(options.offset) - i128::from(b.clock);
        if lead == 0 {
            let fields = pairs.compare(edges.each_ref().map(Edges::frame), options.strict_x);
            verdict.compared += 1;
            verdict.values += pairs.total;
            if !fields.is_empty() {
                verdict.divergence =
                    Some(Divergence { transfer: None, moments, cause: Cause::Values(fields) });
                return Ok(());
            }
        }
        for side in [0, 1].into_iter().filter(|&side| [lead <= 0, lead >= 0][side]) {
            verdict.unmatched[side] += u64::from(lead != 0);
            live[side] = edges[side].advance()?;
            if live[side] {
                pairs.note_changes(side, edges[side].changed());
            }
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
    for (pair, _) in pairing.pairs.iter().zip(pairs.was_known).filter(|(_, known)| !known) {
        verdict.never_known.add(&pair.names[0]);
    }
    Ok(())
}

/// The pairs' outcomes. Only those whose values have changed are worked out again, so that the time goes by the
/// files' lengths and not by their widths.
struct Pairs<'a> {
    pairing: &'a Pairing,
    /// For each side and each slot of its frame, the pairs that read it.
    readers: [Vec<Vec<usize>>; 2],
    stale: Marks,
    counts: Vec<Counts>,
    total: Counts,
    was_known: Vec<bool>,
}

impl<'a> Pairs<'a> {
    fn new(pairing: &'a Pairing) -> Self {
        let Pairing { taps, pairs, .. } = pairing;
        let mut readers = taps.each_ref().map(|taps| vec![Vec::new(); taps.slots.len()]);
        let mut stale = Marks::new(pairs.len());
        for (index, pair) in pairs.iter().enumerate() {
            let gate = pair.gate.map(|gate| (0, gate..gate + 1));
            for (side, place) in pair.places.clone().into_iter().enumerate().chain(gate) {
                taps[side].slots_at(&place).for_each(|slot| readers[side][slot].push(index));
            }
            stale.mark(index);
        }
        let (counts, was_known) = (vec![Counts::default(); pairs.len()], vec![false; pairs.len()]);
        Self { pairing, readers, stale, counts, total: Counts::default(), was_known }
    }

    fn note_changes(&mut self, side: usize, slots: &[usize]) {
        for &index in slots.iter().flat_map(|&slot| &self.readers[side][slot]) {
            self.stale.mark(index);
        }
    }

    /// The pairs that differ, in A's order.
    fn compare(&mut self, frames: [&[u8]; 2], strict_x: bool) -> Vec<FieldDifference> {
        let mut differences = Vec::new();
        for index in self.stale.drain() {
            let pair = &self.pairing.pairs[index];
            let (counts, difference) = match pair.gate {
                Some(gate) if frames[0][gate] == b'0' => (Counts::default(), None),
                _ => values::compare(
                    pair,
                    [0, 1].map(|side| &frames[side][pair.places[side].clone()]),
                    strict_x,
                ),
            };
            self.total += counts;
            self.total -= std::mem::replace(&mut self.counts[index], counts);
            self.was_known[index] |= counts.known > 0;
            differences.extend(difference.map(|difference| (index, difference)));
        }
        differences.sort_by_key(|(index, _)| *index);
        differences.into_iter().map(|(_, difference)| difference).collect()
    }
}
