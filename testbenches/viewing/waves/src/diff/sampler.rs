//! Finds the rising edges of a waveform's clock, and what has changed from each to the next.

use std::io;
use std::mem::{replace, take};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::mpsc::SyncSender;

use super::source::{Listener, Value, damaged};
use super::taps::{Taps, number_in, store};

const BATCH_BYTES: usize = 256 << 10;
const BATCH_EDGES: usize = 4096;

/// The times between which `$dumpoff` stopped the dump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pause {
    pub from: u64,
    /// `None` if it never went on.
    pub to: Option<u64>,
    /// The edges that it hid, if they can be counted.
    pub hidden: Option<u64>,
}

pub struct Edge {
    pub clock: u64,
    pub time: u64,
    /// How many slots have changed since the last.
    pub changes: usize,
    /// The pause since the last.
    pub pause: Option<Pause>,
}

#[derive(Default)]
pub struct Batch {
    pub edges: Vec<Edge>,
    /// The slots that changed, and their new contents.
    pub slots: Vec<usize>,
    pub contents: Vec<u8>,
    /// A pause that no edge follows.
    pub last_pause: Option<Pause>,
}

/// A set of slots that is quick to empty.
pub struct Marks {
    list: Vec<usize>,
    marked: Vec<bool>,
}

impl Marks {
    pub fn new(count: usize) -> Self {
        Self { list: Vec::new(), marked: vec![false; count] }
    }

    pub fn mark(&mut self, index: usize) {
        if !replace(&mut self.marked[index], true) {
            self.list.push(index);
        }
    }

    pub fn drain(&mut self) -> impl Iterator<Item = usize> {
        self.list.drain(..).inspect(|&index| self.marked[index] = false)
    }
}

/// The spacing of the edges so far.
#[derive(Clone, Copy)]
enum Rhythm {
    Unknown,
    Steady(u64),
    Uneven,
}

/// Samples as a flip-flop does: a change at the very time of an edge is seen by the next one.
pub struct Sampler {
    taps: Arc<Taps>,
    /// The slots of each code.
    slots_by_code: Vec<Vec<usize>>,
    time: u64,
    /// The values before the current time.
    settled: Vec<u8>,
    latest: Vec<u8>,
    changed_now: Marks,
    changed_since_edge: Marks,
    /// Whether the current time's values only say how things stand, at the start or after a pause.
    is_restating: bool,
    pause: Option<Pause>,
    /// The last edge's clock and time.
    last: Option<(u64, u64)>,
    rhythm: Rhythm,
    batch: Batch,
    sender: SyncSender<io::Result<Batch>>,
}

impl Sampler {
    pub fn new(taps: Arc<Taps>, sender: SyncSender<io::Result<Batch>>) -> Self {
        let codes = taps.slots.iter().map(|(code, _)| code + 1).max().unwrap_or(0);
        let mut slots_by_code = vec![Vec::new(); codes];
        for (slot, &(code, _)) in taps.slots.iter().enumerate() {
            slots_by_code[code].push(slot);
        }
        Self {
            slots_by_code,
            time: 0,
            settled: taps.initial.clone(),
            latest: taps.initial.clone(),
            changed_now: Marks::new(taps.slots.len()),
            changed_since_edge: Marks::new(taps.slots.len()),
            is_restating: true,
            pause: None,
            last: None,
            rhythm: Rhythm::Unknown,
            batch: Batch::default(),
            sender,
            taps,
        }
    }

    pub fn finish(mut self, outcome: io::Result<()>) {
        self.end_time_step();
        self.batch.last_pause = self.pause;
        let silent = || damaged(format!("its clock {} never rises", self.taps.clock_name));
        let error = outcome.err().or_else(|| self.last.is_none().then(silent));
        for message in [Ok(self.batch)].into_iter().chain(error.map(Err)) {
            // A send fails only when the comparison is already over.
            self.sender.send(message).ok();
        }
    }

    fn end_time_step(&mut self) {
        let rises = match (self.settled[self.taps.clock], self.latest[self.taps.clock]) {
            (b'0', b'1') => true,
            (b'x', b'1') => !self.is_restating,
            _ => false,
        };
        if rises {
            self.take_edge();
        }
        for slot in self.changed_now.drain() {
            let place = self.taps.slots[slot].1.clone();
            self.settled[place.clone()].copy_from_slice(&self.latest[place]);
            self.changed_since_edge.mark(slot);
            self.is_restating = false;
        }
    }

    fn take_edge(&mut self) {
        let mut pause = self.pause.take();
        let clock = self.number_edge(pause.is_some());
        if let Some(pause) = &mut pause {
            let next = self.last.map_or(0, |(last, _)| last.saturating_add(1));
            pause.hidden = clock.map(|clock| clock.saturating_sub(next));
        }
        let clock = clock.unwrap_or(self.last.map_or(0, |(last, _)| last.saturating_add(1)));
        let before = self.batch.slots.len();
        for slot in self.changed_since_edge.drain() {
            self.batch.slots.push(slot);
            self.batch.contents.extend_from_slice(&self.settled[self.taps.slots[slot].1.clone()]);
        }
        self.batch.edges.push(Edge {
            clock,
            time: self.time,
            changes: self.batch.slots.len() - before,
            pause,
        });
        self.last = Some((clock, self.time));
    }

    /// The number of the edge at the current time. After a pause it is known only if the clock has been steady.
    fn number_edge(&mut self, paused: bool) -> Option<u64> {
        if let Some(number) = self.taps.cycle.clone().and_then(|place| number_in(&self.settled[place])) {
            return Some(number);
        }
        let Some((last, since)) = self.last else { return (!paused).then_some(0) };
        let elapsed = self.time.saturating_sub(since);
        if paused {
            let Rhythm::Steady(period @ 1..) = self.rhythm else { return None };
            return elapsed.is_multiple_of(period).then(|| last.saturating_add(elapsed / period));
        }
        self.rhythm = match self.rhythm {
            Rhythm::Unknown => Rhythm::Steady(elapsed),
            Rhythm::Steady(period) if period == elapsed => Rhythm::Steady(period),
            _ => Rhythm::Uneven,
        };
        Some(last.saturating_add(1))
    }
}

impl Listener for Sampler {
    fn wants(&self, code: usize) -> bool {
        self.slots_by_code.get(code).is_some_and(|slots| !slots.is_empty())
    }

    fn advance(&mut self, time: u64) -> ControlFlow<()> {
        if time != self.time {
            self.end_time_step();
            self.time = time;
        }
        let is_full = self.batch.contents.len() >= BATCH_BYTES || self.batch.edges.len() >= BATCH_EDGES;
        if is_full && self.sender.send(Ok(take(&mut self.batch))).is_err() {
            return ControlFlow::Break(());
        }
        ControlFlow::Continue(())
    }

    fn change(&mut self, code: usize, value: Value) {
        for &slot in self.slots_by_code.get(code).into_iter().flatten() {
            store(value, &mut self.latest[self.taps.slots[slot].1.clone()]);
            self.changed_now.mark(slot);
        }
    }

    fn set_dumping(&mut self, on: bool) {
        match (&mut self.pause, on) {
            (None, false) => self.pause = Some(Pause { from: self.time, to: None, hidden: None }),
            (None, true) => {}
            // Off and on again at once hides nothing.
            (Some(pause), true) if pause.from == self.time => self.pause = None,
            (Some(pause), _) => {
                pause.to = on.then_some(self.time);
                // Not every simulator makes the clock x, and its level before the pause says nothing now.
                self.settled[self.taps.clock] = b'x';
                self.is_restating = on;
            }
        }
    }
}
