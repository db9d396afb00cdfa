//! One run of an input, which leaves a summary of each frame and saves of the model between them.

#![allow(missing_docs, reason = "the page is the only reader of these members")]

use gxsim_analysis::stats::{Frame, JobKind, Span, WINDOW};
use gxsim_driver::{FrameEnd, Instrument, SavedRun, Start, Wake};
use gxsim_files::{Error, Place};
use gxsim_hdl::{Cycle, Netlist, Usage};
use gxsim_instruments::Statistics;
use gxsim_pipeline::Gx;
use gxsim_programs::Program;
use gxsim_spec::transactions::Command;
use serde::Serialize;

use crate::Job;
use crate::ledger::Ledger;

/// The memory that the saves may take. Past it, every other one is dropped.
const MOST_BYTES: usize = 256 << 20;

#[derive(Clone, Debug, Serialize)]
pub struct JobSummary {
    #[serde(flatten)]
    pub job: Job,
    /// `draw`, `display copy` or `texture copy`.
    pub kind: &'static str,
    pub start: Cycle,
    pub cycles: Cycle,
    pub limit: Option<&'static str>,
    pub vertices: u64,
    pub quads: u64,
}

#[derive(Clone, Debug, Serialize)]
pub struct FrameIndex {
    pub frame: usize,
    pub start: Cycle,
    pub cycles: Cycle,
    pub limits: Vec<(&'static str, Cycle)>,
    pub jobs: Vec<JobSummary>,
    /// The clock at which each window of the frame ends.
    pub window_ends: Vec<Cycle>,
    /// For each window, each block's busy and blocked share of it, in 255ths.
    pub activity: Vec<Vec<[u8; 2]>>,
}

/// The model before a frame.
pub struct Save {
    pub frame: usize,
    pub run: SavedRun,
    pub ledger: Ledger,
}

pub struct Indexer {
    statistics: Statistics,
    ledger: Ledger,
    pub frames: Vec<FrameIndex>,
    pub saves: Vec<Save>,
    /// The frames from one save to the next, and the memory that they all take.
    stride: usize,
    bytes: usize,
    /// A frame has just ended, or the first is about to start.
    is_between_frames: bool,
    copies: u64,
    last_reading: (Cycle, Vec<Usage>),
    window_ends: Vec<Cycle>,
    activity: Vec<Vec<[u8; 2]>>,
}

impl Indexer {
    pub fn new(program: &Program) -> Self {
        Self {
            statistics: Statistics::new(true, None),
            ledger: Ledger::at_start_of(program),
            frames: Vec::new(),
            saves: Vec::new(),
            stride: 1,
            bytes: 0,
            is_between_frames: true,
            copies: 0,
            last_reading: (0, vec![Usage::default(); Gx::BLOCKS.len()]),
            window_ends: Vec::new(),
            activity: Vec::new(),
        }
    }

    fn end_window(&mut self, gx: &Gx) {
        let (start, before) = std::mem::replace(&mut self.last_reading, (gx.now(), gx.usage()));
        let Some(clocks) = std::num::NonZero::new(gx.now() - start) else { return };
        let share = |(now, before): (&Usage, Usage)| {
            [now.busy - before.busy, now.blocked - before.blocked].map(|own| (255 * own / clocks) as u8)
        };
        self.activity.push(self.last_reading.1.iter().zip(before).map(share).collect());
        self.window_ends.push(gx.now());
    }

    fn summarise(&mut self, Frame { number, span, limits, jobs, .. }: Frame) {
        let mut summary = |kind, span: Span| {
            let (job, kind) = match kind {
                JobKind::Draw(number) => (Job::Draw(number), "draw"),
                JobKind::DisplayCopy => (Job::Copy(self.copies), "display copy"),
                JobKind::TextureCopy => (Job::Copy(self.copies), "texture copy"),
            };
            self.copies += u64::from(matches!(job, Job::Copy(_)));
            let (limit, counters) = (span.limit().map(|(block, _)| block), span.counters);
            JobSummary {
                job,
                kind,
                start: span.start,
                cycles: span.cycles,
                limit,
                vertices: counters.vertices,
                quads: counters.quads,
            }
        };
        let jobs = jobs.into_iter().flatten().map(|job| summary(job.kind, job.span)).collect();
        let (start, cycles) = span.map_or((0, 0), |span| (span.start, span.cycles));
        let (window_ends, activity) =
            (std::mem::take(&mut self.window_ends), std::mem::take(&mut self.activity));
        self.frames.push(FrameIndex {
            frame: number,
            start,
            cycles,
            limits: limits.shares().to_vec(),
            jobs,
            window_ends,
            activity,
        });
    }

    fn bytes_of(&self, save: usize) -> usize {
        let earlier = save.checked_sub(1).map(|earlier| &self.saves[earlier].run.replay.bench.gx);
        self.saves[save].run.replay.bench.gx.bytes_beyond(earlier) + self.saves[save].ledger.bytes()
    }
}

impl Instrument for Indexer {
    fn start(&mut self, start: Start, gx: Option<&Gx>) {
        self.statistics.start(start, gx);
    }

    fn command(&mut self, place: Place, command: &Command) -> bool {
        self.ledger.follow(place, command);
        true
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        self.is_between_frames = false;
        if gx.now().is_multiple_of(WINDOW) {
            self.end_window(gx);
        }
        self.statistics.after_clock(gx)
    }

    fn frame_done(&mut self, frame: FrameEnd, gx: Option<&Gx>) -> Result<(), Error> {
        self.statistics.frame_done(frame, gx)?;
        gx.inspect(|gx| self.end_window(gx));
        self.statistics.take_frames().into_iter().for_each(|frame| self.summarise(frame));
        self.is_between_frames = true;
        Ok(())
    }

    fn wants_save(&self, gx: &Gx) -> bool {
        // The rack also asks now and then, before it gives that clock to the instruments.
        self.is_between_frames
            && self.last_reading.0 == gx.now()
            && self.frames.len().is_multiple_of(self.stride)
    }

    fn keep(&mut self, saved: &SavedRun) {
        self.saves.push(Save { frame: self.frames.len(), run: saved.clone(), ledger: self.ledger.clone() });
        self.bytes += self.bytes_of(self.saves.len() - 1);
        if self.bytes > MOST_BYTES {
            self.stride *= 2;
            self.saves.retain(|save| save.frame.is_multiple_of(self.stride));
            self.bytes = (0..self.saves.len()).map(|save| self.bytes_of(save)).sum();
        }
    }
}
