//! Reduces a waveform to the values that each rising edge of its clock samples.

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, sync_channel};

use gxsim_files::Error;

use super::sampler::{Batch, Pause, Sampler};
use super::source::Waveform;
use super::taps::Taps;
use super::verdict::{Gap, Moment, Time};

/// The rising edges of one waveform, in order.
pub struct Edges {
    batches: Receiver<io::Result<Batch>>,
    batch: Batch,
    /// How far the batch's edges, slots and contents have been taken.
    edges_taken: usize,
    slots_taken: usize,
    bytes_taken: usize,
    taps: Arc<Taps>,
    frame: Vec<u8>,
    path: PathBuf,
    timescale: Option<i32>,
    /// The current edge, which stays once there are no more.
    pub moment: Moment,
    /// The pauses of the dump so far.
    pub gaps: Vec<Gap>,
}

impl Edges {
    /// Starts the thread that reads. It stops when the file ends or this is dropped.
    pub fn start(waveform: Waveform, taps: &Arc<Taps>) -> Self {
        let Waveform { header, body } = waveform;
        let (sender, batches) = sync_channel(2);
        let mut sampler = Sampler::new(taps.clone(), sender);
        std::thread::spawn(move || {
            let outcome = body.stream(&mut sampler);
            sampler.finish(outcome);
        });
        Self {
            batches,
            batch: Batch::default(),
            edges_taken: 0,
            slots_taken: 0,
            bytes_taken: 0,
            taps: taps.clone(),
            frame: taps.initial.clone(),
            path: header.path,
            timescale: header.timescale,
            moment: Moment::default(),
            gaps: Vec::new(),
        }
    }

    /// Moves to the next edge, and says whether there is one. The first call finds one or fails.
    pub fn advance(&mut self) -> Result<bool, Error> {
        while self.edges_taken == self.batch.edges.len() {
            let Ok(batch) = self.batches.recv() else {
                let last_pause = self.batch.last_pause.take();
                self.note(last_pause);
                return Ok(false);
            };
            self.batch = batch.map_err(|cause| Error::reading(&self.path, cause))?;
            (self.edges_taken, self.slots_taken, self.bytes_taken) = (0, 0, 0);
        }
        let edge = &self.batch.edges[self.edges_taken];
        for &slot in &self.batch.slots[self.slots_taken..][..edge.changes] {
            let value = &mut self.frame[self.taps.slots[slot].1.clone()];
            value.copy_from_slice(&self.batch.contents[self.bytes_taken..][..value.len()]);
            self.bytes_taken += value.len();
        }
        self.slots_taken += edge.changes;
        self.edges_taken += 1;
        let moment = Moment { clock: edge.clock, time: self.time(edge.time) };
        self.note(edge.pause);
        self.moment = moment;
        Ok(true)
    }

    /// The values at the edge that [`advance`](Self::advance) has just found.
    pub fn frame(&self) -> &[u8] {
        &self.frame
    }

    /// The slots that may differ from the edge before.
    pub fn changed(&self) -> &[usize] {
        let changes = self.batch.edges[self.edges_taken - 1].changes;
        &self.batch.slots[self.slots_taken - changes..self.slots_taken]
    }

    fn time(&self, ticks: u64) -> Time {
        Time { ticks, exponent: self.timescale }
    }

    fn note(&mut self, pause: Option<Pause>) {
        let Some(Pause { from, to, hidden }) = pause else { return };
        let is_first = self.moment == Moment::default();
        let gap = Gap { from: self.time(from), to: to.map(|to| self.time(to)), hidden, is_first };
        self.gaps.push(gap);
    }
}
