//! An input that has been run once, and can be asked about any of its frames.

use std::ops::Range;
use std::path::Path;

use gxsim_driver::{Failure, Instrument, Mode, Run, Script};
use gxsim_files::{Error, error};
use gxsim_hdl::{Cycle, LONGEST_ROW, Netlist};
use gxsim_instruments::{Trace, TraceRequest, TraceStart};
use gxsim_pipeline::Gx;
use gxsim_spec::Timing;
use serde::Serialize;

use crate::history::{SIGNALS, Tracker};
use crate::index::{Indexer, Save};
use crate::snapshot::no_such;
use crate::{FrameIndex, History, Job, Pixel, Snapshot};

/// The longest waveform that a session writes.
const MOST_CLOCKS: Cycle = 100_000;

/// What a page starts from.
#[derive(Clone, Debug, Serialize)]
pub struct Overview {
    /// What was run.
    pub input: String,
    /// The design's blocks.
    pub blocks: Vec<&'static str>,
    /// Each frame's clocks.
    pub cycles: Vec<Cycle>,
    /// The odd things that the commands did.
    pub warnings: Vec<String>,
}

/// An input, its index and its saves.
pub struct Session {
    script: Script,
    timing: Timing,
    /// All that is known of the whole input.
    pub overview: Overview,
    frames: Vec<FrameIndex>,
    saves: Vec<Save>,
}

impl Session {
    /// Runs a script from its first frame, with another instrument beside.
    pub fn load(
        input: &str,
        script: Script,
        timing: Timing,
        beside: &mut dyn Instrument,
    ) -> Result<Self, Error> {
        let mut indexer = Indexer::new(&script.program);
        let ending = Run::new(&script, Mode::Clocked, &timing).execute(&mut [&mut indexer, beside]);
        ending.result?;
        if indexer.frames.iter().all(|frame| frame.jobs.is_empty()) {
            return Err("it has no draw and no copy to look at".into());
        }
        let overview = Overview {
            input: input.into(),
            blocks: Gx::BLOCKS.iter().map(|block| block.path).collect(),
            cycles: indexer.frames.iter().map(|frame| frame.cycles).collect(),
            warnings: ending
                .warnings
                .iter()
                .map(|(place, warning)| format!("{place}{}", warning.message))
                .collect(),
        };
        Ok(Self { script, timing, overview, frames: indexer.frames, saves: indexer.saves })
    }

    /// A frame's jobs and activity.
    pub fn frame(&self, frame: usize) -> Result<&FrameIndex, Error> {
        self.frames
            .get(frame)
            .ok_or_else(|| error!("there is no frame {frame}: the frames are 0 to {}", self.frames.len() - 1))
    }

    /// The frame that has a job.
    pub fn frame_of(&self, job: Job) -> Result<usize, Error> {
        self.frames.iter().position(|frame| frame.jobs.iter().any(|summary| summary.job == job)).ok_or_else(
            || {
                let jobs = || self.frames.iter().flat_map(|frame| &frame.jobs);
                let draws = jobs().filter(|summary| matches!(summary.job, Job::Draw(_))).count() as u64;
                no_such(job, draws, jobs().count() as u64 - draws)
            },
        )
    }

    fn save_before(&self, frame: usize) -> &Save {
        &self.saves[self.saves.partition_point(|save| save.frame <= frame).saturating_sub(1)]
    }

    /// The model after a job.
    pub fn snapshot(&self, job: Job) -> Result<Snapshot, Error> {
        let frame = self.frame_of(job)?;
        let save = self.save_before(frame);
        Snapshot::seek_from(
            save.run.replay.resume(&self.script),
            save.ledger.clone(),
            job,
            Some([save.frame, frame]),
        )
    }

    fn resume(&self, save: &Save, instrument: &mut dyn Instrument) -> Result<gxsim_driver::Ending, Error> {
        let ending = Run::new(&self.script, Mode::Clocked, &self.timing).resume(&save.run, &mut [instrument]);
        match ending.result {
            Ok(_) | Err(Failure::Halted) => Ok(ending),
            Err(failure) => Err(failure.into()),
        }
    }

    /// A pixel's history in one frame.
    pub fn history(&self, frame: usize, pixel: Pixel) -> Result<History, Error> {
        self.frame(frame)?;
        let save = self.save_before(frame);
        let mut tracker = Tracker::resuming(pixel, save.frame, save.ledger.draws, frame);
        _ = self.resume(save, &mut tracker)?;
        let mut history = tracker.finish("gxsim run INPUT");
        let earlier = history.fragments.partition_point(|fragment| fragment.frame < frame);
        history.fragments.drain(..earlier);
        history.copies.retain(|copy| copy.frame == frame);
        history.copies.iter_mut().for_each(|copy| copy.fragments_before -= earlier);
        Ok(history)
    }

    /// Writes a waveform of the blocks that a fragment passes, with its layouts beside it.
    pub fn trace(&self, clocks: Range<Cycle>, path: &Path) -> Result<(), Error> {
        let end: Cycle = self.overview.cycles.iter().sum();
        if clocks.start >= end || !(1..=MOST_CLOCKS).contains(&clocks.end.saturating_sub(clocks.start)) {
            return Err(error!("a waveform starts before clock {end}, and has 1 to {MOST_CLOCKS} clocks"));
        }
        let (run, cycles) =
            (Run::new(&self.script, Mode::Clocked, &self.timing), Some(clocks.end - clocks.start));
        let request = TraceRequest {
            path: path.into(),
            signals: vec![SIGNALS.into()],
            start: TraceStart::Clock(clocks.start),
            cycles,
            limit: None,
        };
        let mut trace = Trace::create(&request, &run)?;
        // Rows of stages must be watched for some clocks before the window.
        let frame =
            self.frames.partition_point(|frame| frame.start + LONGEST_ROW <= clocks.start).saturating_sub(1);
        let ending = self.resume(self.save_before(frame), &mut trace)?;
        trace.finish(&run, &ending, &mut None::<Trace>).map(drop)
    }
}
