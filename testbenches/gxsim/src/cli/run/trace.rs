//! The waveform of a run, and the window of clocks that it covers.
//!
//! History before a trigger is not buffered. A run always does the same, so the first finds the
//! trigger's clock and a second is traced.

use std::ops::Range;

use gxsim_analysis::trigger::{self, Event, Finder, Trigger};
use gxsim_driver::Script;
use gxsim_files::error;
use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::Gx;
use gxsim_waves::{DEFAULT_LIMIT, TraceOptions, Tracer, parse_limit};

use super::args::Args;
use crate::exit::Outcome;
use crate::{console, signals};

const AFTER_TRIGGER: Cycle = 1000;
const BEFORE_MISMATCH: Cycle = 200;

pub struct Trace {
    tracer: Tracer<'static>,
    /// The clocks to trace in this run.
    window: Range<Cycle>,
    trigger: Option<Trigger>,
    finder: Option<Finder>,
    /// The trigger's clock.
    fired: Option<Cycle>,
    before: Cycle,
    cycles: Option<Cycle>,
}

impl Trace {
    pub fn create(args: &Args, script: &Script) -> Outcome<Option<Self>> {
        let options = &args.waveform;
        let Some(path) = &options.trace else { return Ok(None) };
        let catalogue = signals::catalogue();
        let selection = catalogue.select(&options.signals)?;
        let limit = options.trace_limit.as_deref().map_or(Ok(Some(DEFAULT_LIMIT)), parse_limit)?;
        let trigger = options.trigger.as_deref().map(|text| {
            trigger::parse(text, &catalogue).map_err(|mistake| {
                let (line, column) = (
                    text.lines().nth(mistake.place.line().unwrap_or(1) - 1).unwrap_or(""),
                    mistake.place.column().unwrap_or(1),
                );
                error!("--trigger: {mistake}\n  {line}\n  {:>column$}", "^")
            })
        });
        let trigger = trigger.transpose()?;
        trigger.iter().try_for_each(|trigger| check_can_fire(trigger, args, script))?;

        let cycles = options.cycles;
        let before = match (options.before, &trigger) {
            (Some(before), _) => before,
            (None, Some(Trigger::Mismatch)) => cycles.map_or(BEFORE_MISMATCH, |n| BEFORE_MISMATCH.min(n / 2)),
            (None, _) => 0,
        };
        if cycles.is_some_and(|cycles| cycles <= before) {
            return Err(error!("--cycles counts the clocks of --before too, so it must be greater").into());
        }
        let from = options.from.unwrap_or(0);
        let window =
            if trigger.is_some() { 0..0 } else { from..from.saturating_add(cycles.unwrap_or(Cycle::MAX)) };
        let tracer = Tracer::create(path, &selection, TraceOptions { limit, layout: true })?;
        Ok(Some(Self { tracer, window, trigger, finder: None, fired: None, before, cycles }))
    }

    /// This frame and this draw are next.
    pub fn start(&mut self, frame: usize, draw: u64) {
        if let (Some(Trigger::Events(events)), None) = (&self.trigger, self.fired) {
            self.finder = Some(Finder::new(events, frame, draw));
        }
    }

    pub fn begin_frame(&mut self, frame: usize, gx: &Gx) {
        self.finder.iter_mut().for_each(|finder| finder.begin_frame(frame, gx));
    }

    /// Says how many clocks must have run before it is called again, if it is to be.
    pub fn after_clock(&mut self, gx: &Gx) -> Outcome<Option<Cycle>> {
        let clock = gx.now() - 1;
        if let Some(finder) = &mut self.finder {
            if !finder.after_clock(gx) {
                return Ok(Some(0));
            }
            (self.finder, self.fired) = (None, Some(clock));
            if self.before == 0 {
                self.window = self.window_round(clock);
            }
        }
        if clock < self.window.start {
            return Ok(Some(self.window.start.saturating_add(1)));
        } else if clock >= self.window.end {
            return Ok(None);
        } else if self.tracer.is_full() {
            // The tracer is offered one clock more, so that it knows that it has cut the trace short.
            self.window.end = clock;
        }
        self.tracer.sample(gx)?;
        Ok(Some(0))
    }

    /// A payload has been changed in place.
    pub fn resample(&mut self) {
        self.tracer.resample();
    }

    fn window_round(&self, clock: Cycle) -> Range<Cycle> {
        let start = clock.saturating_sub(self.before);
        start..self.cycles.map_or(clock + AFTER_TRIGGER, |cycles| start.saturating_add(cycles))
    }

    /// Whether a second run must be traced, now that the first has ended, perhaps in a failed check at
    /// this clock. If so the window is set for it.
    pub fn needs_second_run(&mut self, failure: Option<Cycle>) -> bool {
        if matches!(self.trigger, Some(Trigger::Mismatch)) {
            self.fired = failure;
        }
        let Some(clock) = self.fired.filter(|_| self.tracer.clocks().is_empty()) else { return false };
        self.window = self.window_round(clock);
        true
    }

    /// Completes the file, and gives the lines that tell of it.
    pub fn finish(self, cycles: Cycle) -> Outcome<Vec<String>> {
        let summary = self.tracer.finish()?;
        summary.limit_warning().into_iter().for_each(console::warn);
        let mut notes = Vec::from_iter(self.fired.map(|clock| format!("the trigger fired at clock {clock}")));
        let path = summary.path.display();
        match (&self.trigger, self.fired) {
            _ if !summary.clocks.is_empty() => notes.push(format!("wrote {summary}")),
            (Some(Trigger::Mismatch), None) => notes.push(format!("no mismatch, so {path} was not written")),
            (Some(_), None) => {
                console::warn(format_args!(
                    "the trigger did not fire in {cycles} clocks, so {path} was not written"
                ));
            }
            _ => console::warn(format_args!("{summary}: the run ended after {cycles} clocks")),
        }
        notes.extend(summary.layout.map(|layout| format!("open it with: gtkwave {}", layout.display())));
        Ok(notes)
    }
}

/// Refuses a trigger that can be seen now never to fire.
fn check_can_fire(trigger: &Trigger, args: &Args, script: &Script) -> Outcome {
    let events = match trigger {
        Trigger::Mismatch if args.check => return Ok(()),
        Trigger::Mismatch => return Err(error!("--trigger mismatch needs --check").into()),
        Trigger::Events(events) => events,
    };
    let frames = script.first_frame..script.frames();
    events.iter().try_for_each(|event| match event {
        Event::Frame(frame) if !frames.contains(frame) => {
            Err(error!("--trigger: frame {frame} is not among the frames that are run, {frames:?}").into())
        }
        _ => Ok(()),
    })
}
