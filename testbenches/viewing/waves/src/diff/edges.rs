//! Reduces a waveform to the values that each rising edge of its clock samples.

use std::collections::HashMap;
use std::io;
use std::ops::{ControlFlow, Range};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};

use gxsim_files::Error;

use super::source::{Listener, Var, Waveform, damaged};
use super::verdict::{Moment, Time};

const BATCH_BYTES: usize = 256 << 10;
const BATCH_EDGES: usize = 4096;

/// Where the variables in use lie in a frame. A frame has a digit for each bit, leftmost first: `0`,
/// `1` or `x`.
#[derive(Clone, Debug, Default)]
pub struct Taps {
    /// By code.
    places: HashMap<usize, Range<usize>>,
    /// The frame before any change.
    initial: Vec<u8>,
    pub clock: usize,
    pub clock_name: String,
    /// The clock's number, in a trace of ours.
    pub cycle: Option<Range<usize>>,
}

impl Taps {
    pub fn variable(&mut self, var: &Var) -> Range<usize> {
        let end = self.initial.len();
        let place = self.places.entry(var.code).or_insert(end..end + var.width).clone();
        self.initial.resize(end.max(place.start + var.width), b'x');
        place.start..place.start + var.width
    }

    pub fn constant(&mut self, digit: u8) -> Range<usize> {
        self.initial.push(digit);
        self.initial.len() - 1..self.initial.len()
    }
}

#[derive(Default)]
struct Batch {
    /// Each edge's clock and time.
    edges: Vec<(u64, u64)>,
    frames: Vec<u8>,
}

/// The rising edges of one waveform, in order.
pub struct Edges {
    batches: Receiver<io::Result<Batch>>,
    batch: Batch,
    /// One past the current edge's index in the batch.
    taken: usize,
    frame_bytes: usize,
    path: PathBuf,
    timescale: Option<i32>,
    /// The current edge, which stays once there are no more.
    pub moment: Moment,
}

impl Edges {
    /// Starts the thread that reads. It stops when the file ends or this is dropped.
    pub fn start(waveform: Waveform, taps: &Taps) -> Self {
        let Waveform { header, body } = waveform;
        let (sender, batches) = sync_channel(2);
        let mut sampler = EdgeSampler::new(taps, sender);
        std::thread::spawn(move || {
            let outcome = body.stream(&mut sampler);
            sampler.finish(outcome);
        });
        Self {
            batches,
            batch: Batch::default(),
            taken: 0,
            frame_bytes: taps.initial.len(),
            path: header.path,
            timescale: header.timescale,
            moment: Moment::default(),
        }
    }

    /// Moves to the next edge, and says whether there is one. The first call finds one or fails.
    pub fn advance(&mut self) -> Result<bool, Error> {
        while self.taken == self.batch.edges.len() {
            let Ok(batch) = self.batches.recv() else { return Ok(false) };
            (self.batch, self.taken) = (batch.map_err(|cause| Error::reading(&self.path, cause))?, 0);
        }
        let (clock, ticks) = self.batch.edges[self.taken];
        self.moment = Moment { clock, time: Time { ticks, exponent: self.timescale } };
        self.taken += 1;
        Ok(true)
    }

    /// The values at the edge that [`advance`](Self::advance) has just found.
    pub fn frame(&self) -> &[u8] {
        &self.batch.frames[(self.taken - 1) * self.frame_bytes..][..self.frame_bytes]
    }
}

/// Samples as a flip-flop does: a change at the very time of an edge is seen by the next one.
struct EdgeSampler {
    taps: Taps,
    /// `taps.places`, for lookup by index.
    places: Vec<Range<usize>>,
    time: u64,
    /// The values before the current time.
    settled: Vec<u8>,
    latest: Vec<u8>,
    /// The codes that have changed at the current time, as a list and by index.
    changed: Vec<usize>,
    is_changed: Vec<bool>,
    edges: u64,
    batch: Batch,
    sender: SyncSender<io::Result<Batch>>,
}

impl EdgeSampler {
    fn new(taps: &Taps, sender: SyncSender<io::Result<Batch>>) -> Self {
        let mut places = vec![0..0; taps.places.keys().max().map_or(0, |code| code + 1)];
        taps.places.iter().for_each(|(&code, place)| places[code] = place.clone());
        Self {
            taps: taps.clone(),
            is_changed: vec![false; places.len()],
            places,
            time: 0,
            settled: taps.initial.clone(),
            latest: taps.initial.clone(),
            changed: Vec::new(),
            edges: 0,
            batch: Batch::default(),
            sender,
        }
    }

    fn end_time_step(&mut self) {
        if (self.settled[self.taps.clock], self.latest[self.taps.clock]) == (b'0', b'1') {
            let digits = self.taps.cycle.clone().and_then(|place| str::from_utf8(&self.settled[place]).ok());
            let number = digits.and_then(|digits| u64::from_str_radix(digits, 2).ok());
            self.batch.edges.push((number.unwrap_or(self.edges), self.time));
            self.batch.frames.extend_from_slice(&self.settled);
            self.edges += 1;
        }
        for code in self.changed.drain(..) {
            let place = &self.places[code];
            self.settled[place.clone()].copy_from_slice(&self.latest[place.clone()]);
            self.is_changed[code] = false;
        }
    }

    fn finish(mut self, outcome: io::Result<()>) {
        self.end_time_step();
        let silent =
            (self.edges == 0).then(|| damaged(format!("its clock {} never rises", self.taps.clock_name)));
        for message in [Ok(self.batch)].into_iter().chain(outcome.err().or(silent).map(Err)) {
            // A send fails only when the comparison is already over.
            self.sender.send(message).ok();
        }
    }
}

impl Listener for EdgeSampler {
    fn wants(&self, code: usize) -> bool {
        self.places.get(code).is_some_and(|place| !place.is_empty())
    }

    fn advance(&mut self, time: u64) -> ControlFlow<()> {
        if time != self.time {
            self.end_time_step();
            self.time = time;
        }
        let is_full = self.batch.frames.len() >= BATCH_BYTES || self.batch.edges.len() >= BATCH_EDGES;
        if is_full && self.sender.send(Ok(std::mem::take(&mut self.batch))).is_err() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn change(&mut self, code: usize, digits: &[u8]) {
        if !self.wants(code) {
            return;
        }
        let level = |digit: &u8| match digit {
            b'0' | b'l' | b'L' => b'0',
            b'1' | b'h' | b'H' => b'1',
            _ => b'x',
        };
        let value = &mut self.latest[self.places[code].clone()];
        let (padding, given) = value.split_at_mut(value.len().saturating_sub(digits.len()));
        padding.fill(if digits.first().map(level) == Some(b'x') { b'x' } else { b'0' });
        given.iter_mut().zip(digits).for_each(|(bit, digit)| *bit = level(digit));
        if !std::mem::replace(&mut self.is_changed[code], true) {
            self.changed.push(code);
        }
    }
}
