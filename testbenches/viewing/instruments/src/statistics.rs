//! Where a run's clocks went.

use gxsim_analysis::stats::{Frame, Jobs, Limits, Span, Stats, WINDOW};
use gxsim_driver::{Finished, FrameEnd, Instrument, Start, Wake};
use gxsim_files::{Error, OutputFile};
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;

use crate::TimelineFile;

/// Measures each frame, which looks at one clock in some hundreds, and on request each draw and copy.
#[derive(Default)]
pub struct Statistics {
    stats: Stats,
    per_draw: bool,
    timeline: Option<TimelineFile>,
    jobs: Option<Jobs>,
    /// The readings at the start, and at the end of the last frame.
    readings: Option<[Span; 2]>,
    /// The reading at the start of the window at hand, and what limited the frame before it.
    window: Option<Span>,
    limits: Limits,
}

impl Statistics {
    /// Perhaps keeping each draw and copy, and perhaps writing them to a timeline.
    pub fn new(per_draw: bool, timeline: Option<TimelineFile>) -> Self {
        Self { per_draw, timeline, ..Self::default() }
    }

    fn end_window(&mut self, gx: &Gx) {
        let earlier = self.window.replace(Span::read(gx));
        self.window
            .iter()
            .zip(earlier)
            .for_each(|(now, earlier)| self.limits.add_window(&now.since(&earlier)));
    }

    /// The frames that have ended since this was last asked. They are no longer in the statistics.
    pub fn take_frames(&mut self) -> Vec<Frame> {
        std::mem::take(&mut self.stats.frames)
    }

    /// Gives the statistics, and the timeline's file, which is complete but not yet committed.
    pub fn finish(self, run: &Finished) -> Result<(Stats, Option<OutputFile>), Error> {
        let cycles = self.stats.total.as_ref().map_or(0, |total| total.cycles);
        let timeline = self.timeline.map(|timeline| timeline.finish(cycles)).transpose()?;
        Ok((Stats { update_clocks: run.update_clocks, ..self.stats }, timeline))
    }
}

impl Instrument for Statistics {
    fn start(&mut self, start: Start, gx: Option<&Gx>) {
        self.readings = gx.map(|gx| [Span::read(gx), Span::read(gx)]);
        self.window = gx.map(Span::read);
        self.stats.total = self.readings.as_ref().map(|[first, last]| last.since(first));
        self.jobs = (self.per_draw || self.timeline.is_some()).then(|| Jobs::new(start.draw));
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        if gx.now().is_multiple_of(WINDOW) {
            self.end_window(gx);
        }
        let Some(jobs) = &mut self.jobs else {
            return Ok(Wake::After((gx.now() + 1).next_multiple_of(WINDOW) - 1));
        };
        jobs.after_clock(gx);
        if let Some(file) = &mut self.timeline {
            file.add(|timeline| timeline.after_clock(gx))?;
        }
        Ok(Wake::Next)
    }

    fn frame_done(
        &mut self,
        FrameEnd { number, draws, offset }: FrameEnd,
        gx: Option<&Gx>,
    ) -> Result<(), Error> {
        gx.inspect(|gx| self.end_window(gx));
        let mut frame =
            Frame { number, draws, span: None, limits: std::mem::take(&mut self.limits), jobs: None };
        if let (Some(gx), Some([first, last])) = (gx, &mut self.readings) {
            let earlier = std::mem::replace(last, Span::read(gx));
            frame.span = Some(last.since(&earlier));
            frame.jobs = self.jobs.as_mut().map(|jobs| jobs.end_frame(&earlier, last, offset));
            self.stats.total = Some(last.since(first));
        }
        if let Some(file) = &mut self.timeline {
            file.add(|timeline| timeline.frame(&frame))?;
        }
        frame.jobs.take_if(|_| !self.per_draw);
        self.stats.frames.push(frame);
        Ok(())
    }
}
