//! What a run may have attached to it. None costs anything unless it was asked for.

use gxsim_analysis::stats::{Frame, Jobs};
use gxsim_driver::{Hook, Inject};
use gxsim_hdl::Cycle;
use gxsim_pipeline::Gx;

use super::log::Log;
use super::pictures::Pictures;
use super::timeline::TimelineFile;
use super::trace::Trace;
use crate::exit::Outcome;

#[derive(Default)]
pub struct Instruments {
    pub pictures: Option<Pictures>,
    pub trace: Option<Trace>,
    pub timeline: Option<TimelineFile>,
    pub jobs: Option<Jobs>,
    pub log: Option<Log>,
    pub fault: Option<Inject>,
}

impl Instruments {
    /// This frame and this draw are the first that count.
    pub fn start(&mut self, gx: Option<&Gx>, frame: usize, draw: u64) {
        self.pictures.iter_mut().for_each(|pictures| pictures.start(gx));
        self.trace.iter_mut().for_each(|trace| trace.start(frame, draw));
        self.jobs.iter_mut().for_each(|jobs| *jobs = Jobs::new(draw));
        self.fault.start(gx);
        if let Some(log) = &mut self.log {
            log.start(gx, draw);
            log.begin_frame(frame);
        }
    }

    #[cold]
    pub fn inject_fault(&mut self, gx: &mut Gx) {
        self.fault.before_clock(gx);
        self.trace.iter_mut().for_each(Trace::resample);
    }

    /// Says how many clocks must have run before it is called again, if it is to be.
    pub fn after_clock(&mut self, gx: &Gx) -> Outcome<Option<Cycle>> {
        self.jobs.iter_mut().for_each(|jobs| jobs.after_clock(gx));
        self.log.iter_mut().for_each(|log| log.after_clock(gx));
        self.timeline.iter_mut().try_for_each(|file| file.add(|timeline| timeline.after_clock(gx)))?;
        let maps = self.pictures.as_mut().map_or(Ok(false), |pictures| pictures.after_clock(gx))?;
        let wake = self.trace.as_mut().map_or(Ok(None), |trace| trace.after_clock(gx))?;
        let every_clock = maps || self.jobs.is_some() || self.log.is_some() || self.timeline.is_some();
        Ok(if every_clock { Some(0) } else { wake })
    }

    pub fn frame_done(&mut self, frame: &Frame, gx: Option<&Gx>) -> Outcome {
        if let Some((trace, gx)) = self.trace.as_mut().zip(gx) {
            trace.begin_frame(frame.number + 1, gx);
        }
        if let Some(log) = &mut self.log {
            log.frame_done();
            log.begin_frame(frame.number + 1);
        }
        self.timeline.iter_mut().try_for_each(|file| file.add(|timeline| timeline.frame(frame)))
    }
}
