//! Lines up the nth transfer on each link of A with the nth on B's.

use std::collections::VecDeque;

use gxsim_files::Error;

use super::edges::Edges;
use super::options::DiffOptions;
use super::pairing::{PairedLink, Pairing};
use super::source::Waveform;
use super::values;
use super::verdict::{Cause, Divergence, Moment, Side, Transfer, Verdict};

/// The most that transfers waiting for their counterparts may occupy, unless the options say.
const MOST_WAITING_BYTES: usize = 64 << 20;

/// One link's progress.
struct Lane<'a> {
    link: &'a PairedLink,
    matched: u64,
    /// The side that is ahead, and its transfers that the other has yet to make.
    leader: usize,
    moments: VecDeque<Moment>,
    digits: VecDeque<u8>,
    /// Whether each field has had a bit known on both sides.
    was_known: Vec<bool>,
}

/// One reading of both files.
struct Reading<'a> {
    options: &'a DiffOptions,
    verdict: &'a mut Verdict,
    lanes: Vec<Lane<'a>>,
}

pub fn compare(
    pairing: &Pairing,
    options: &DiffOptions,
    edges: &mut [Edges; 2],
    verdict: &mut Verdict,
) -> Result<(), Error> {
    let before = verdict.clone();
    let lanes = pairing.links.iter().map(Lane::new).collect();
    if (Reading { options, verdict, lanes }).run(edges)? {
        return Ok(());
    }
    // A is far ahead on some links and B on others. One link alone never has more than a transfer
    // waiting, as the side that lags can always be read first.
    *verdict = before;
    for link in &pairing.links {
        let (a, b) = (Waveform::open(&options.a)?, Waveform::open(&options.b)?);
        *edges = [Edges::start(a, &pairing.taps[0]), Edges::start(b, &pairing.taps[1])];
        Reading { options, verdict, lanes: vec![Lane::new(link)] }.run(edges)?;
    }
    Ok(())
}

impl Reading<'_> {
    /// Returns false if too many transfers had to wait.
    fn run(&mut self, edges: &mut [Edges; 2]) -> Result<bool, Error> {
        let most_waiting = self.options.most_waiting_bytes.unwrap_or(MOST_WAITING_BYTES);
        let mut live = [true; 2];
        let first_clocks = [-i128::from(self.options.offset), self.options.offset.into()];
        loop {
            self.retire(edges, live);
            let mut waiting = [0; 2];
            for lane in &self.lanes {
                waiting[lane.leader] += lane.digits.len() + lane.moments.len() * size_of::<Moment>();
            }
            if waiting[0] + waiting[1] > most_waiting && self.lanes.len() > 1 {
                return Ok(false);
            }
            if live == [false; 2] || self.lanes.is_empty() {
                for lane in &self.lanes {
                    let unknown = lane.link.fields.iter().zip(&lane.was_known).filter(|(_, known)| !**known);
                    unknown.for_each(|(field, _)| self.verdict.never_known.add(&field.names[0]));
                }
                return Ok(true);
            }
            let lagging = (waiting[1], edges[1].moment.clock) < (waiting[0], edges[0].moment.clock);
            let side = usize::from(!live[0] || (live[1] && lagging));
            live[side] = edges[side].advance()?;
            if live[side] && i128::from(edges[side].moment.clock) >= first_clocks[side] {
                self.take_edge(side, &edges[side]);
            }
        }
    }

    fn take_edge(&mut self, side: usize, edges: &Edges) {
        let (frame, Self { options, verdict, lanes }) = (edges.frame(), self);
        lanes.retain_mut(|lane| {
            let link = lane.link;
            if [&link.valid, &link.ready].iter().any(|control| frame[control.places[side].start] != b'1') {
                return true;
            }
            let value = |field: usize| &frame[link.fields[field].places[side].clone()];
            let Some(earlier) = lane.moments.pop_front_if(|_| lane.leader != side) else {
                lane.leader = side;
                lane.moments.push_back(edges.moment);
                (0..link.fields.len()).for_each(|field| lane.digits.extend(value(field)));
                return true;
            };
            let (mut fields, mut held) = (Vec::new(), Vec::new());
            for (field, pair) in link.fields.iter().enumerate() {
                held.clear();
                held.extend(lane.digits.drain(..pair.places[1 - side].len()));
                let (counts, difference) =
                    values::compare(pair, by_side(side, value(field), &held), options.strict_x);
                verdict.values += counts;
                lane.was_known[field] |= counts.known > 0;
                fields.extend(difference);
            }
            verdict.compared += 1;
            verdict.values.known += u64::from(link.fields.is_empty());
            if fields.is_empty() {
                lane.matched += 1;
                return true;
            }
            lane.diverge(by_side(side, edges.moment, earlier), Cause::Values(fields), verdict);
            false
        });
    }

    /// Settles the transfers whose counterparts can no longer come, and drops the lanes that can no
    /// longer hold the first divergence.
    fn retire(&mut self, edges: &[Edges; 2], live: [bool; 2]) {
        let Self { options, verdict, lanes } = self;
        lanes.retain_mut(|lane| {
            let (leader, other) = (lane.leader, 1 - lane.leader);
            if let (Some(&moment), false) = (lane.moments.front(), live[other]) {
                if !options.overlap {
                    let ended = Cause::Ended([Side::A, Side::B][other]);
                    lane.diverge(by_side(leader, moment, edges[other].moment), ended, verdict);
                    return false;
                }
                verdict.unmatched[leader] += lane.moments.len() as u64;
                lane.moments.clear();
                lane.digits.clear();
            }
            let next = lane.moments.front().filter(|_| leader == 0).unwrap_or(&edges[0].moment);
            verdict.divergence.as_ref().is_none_or(|first| next.clock < first.moments[0].clock)
        });
    }
}

impl<'a> Lane<'a> {
    fn new(link: &'a PairedLink) -> Self {
        let (moments, digits, was_known) = (VecDeque::new(), VecDeque::new(), vec![false; link.fields.len()]);
        Self { link, matched: 0, leader: 0, moments, digits, was_known }
    }

    /// Records a divergence, unless one is known that is earlier on A's clock.
    fn diverge(&self, moments: [Moment; 2], cause: Cause, verdict: &mut Verdict) {
        if verdict.divergence.as_ref().is_none_or(|first| moments[0].clock < first.moments[0].clock) {
            let transfer = Some(Transfer { link: self.link.name.clone(), index: self.matched });
            verdict.divergence = Some(Divergence { transfer, moments, cause });
        }
    }
}

/// A's and B's, given that `this` is `side`'s.
fn by_side<T>(side: usize, this: T, other: T) -> [T; 2] {
    if side == 0 { [this, other] } else { [other, this] }
}
