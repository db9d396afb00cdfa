//! The waveform of a run, and the window of clocks that it covers.

use std::ops::Range;

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_waves::{DEFAULT_LIMIT, TraceOptions, TraceSummary, Tracer, parse_limit};

use super::args::Waveform;
use crate::error::Outcome;
use crate::{console, signals};

pub struct Trace {
    tracer: Tracer<'static>,
    window: Range<Cycle>,
}

impl Trace {
    pub fn create(args: &Waveform) -> Outcome<Option<Self>> {
        let Some(path) = &args.trace else { return Ok(None) };
        let selection = signals::catalogue().select(&args.signals)?;
        let limit = args.trace_limit.as_deref().map_or(Ok(Some(DEFAULT_LIMIT)), parse_limit)?;
        let tracer = Tracer::create(path, &selection, TraceOptions { limit, layout: true })?;
        let from = args.from.unwrap_or(0);
        Ok(Some(Self { tracer, window: from..from.saturating_add(args.cycles.unwrap_or(Cycle::MAX)) }))
    }

    /// Says how many clocks must have run before it is called again.
    pub fn after_clock(&mut self, gx: &Gx) -> Outcome<Cycle> {
        let clock = gx.now() - 1;
        if clock < self.window.start {
            return Ok(self.window.start.saturating_add(1));
        } else if clock >= self.window.end {
            return Ok(Cycle::MAX);
        } else if self.tracer.is_full() {
            self.window.end = clock;
        }
        self.tracer.sample(gx)?;
        Ok(0)
    }

    /// Completes the file. There is none if no clock was traced.
    pub fn finish(self, cycles: Cycle) -> Outcome<Option<TraceSummary>> {
        let summary = self.tracer.finish()?;
        summary.limit_warning().into_iter().for_each(console::warn);
        if summary.clocks.is_empty() {
            console::warn(format_args!("{summary}: the run ended after {cycles} clocks"));
        }
        Ok(Some(summary).filter(|summary| !summary.clocks.is_empty()))
    }
}
