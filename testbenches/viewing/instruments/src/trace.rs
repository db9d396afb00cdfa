//! The waveform of a run, and the window of clocks that it covers.
//!
//! History before a trigger is not buffered. A run always does the same, so it is saved now and then
//! until the trigger's clock is known, and then resumed from just before the window.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

use gxsim_analysis::trigger::{self, Event, Finder, Trigger};
use gxsim_driver::{Ending, Failure, FrameEnd, Instrument, Mode, Run, SavedRun, Start, Wake};
use gxsim_files::{Error, error};
use gxsim_hdl::{Cycle, LONGEST_ROW, Netlist};
use gxsim_pipeline::Gx;
use gxsim_spec::{Console, Memory, Timing};
use gxsim_waves::{Catalogue, Focus, TraceOptions, TraceSummary, Tracer};

const AFTER_TRIGGER: Cycle = 1000;
const BEFORE_MISMATCH: Cycle = 200;
/// The clocks between two saves, and how many are kept.
const SAVE_EVERY: Cycle = 1 << 18;
const MOST_SAVES: usize = 6;

/// Every signal of the design. No timing changes them.
pub fn catalogue() -> Catalogue {
    Catalogue::of(&*Gx::new(&Timing::DEFAULT, Memory::with_sizes(Console::GameCube, [0; 2])))
}

/// What to trace. `docs/waveforms.md` describes each part, as a flag.
#[derive(Clone, Debug)]
pub struct TraceRequest {
    /// The `.vcd` or `.fst` file.
    pub path: PathBuf,
    /// Globs that choose the signals. With none, all are traced.
    pub signals: Vec<String>,
    /// Where the window starts.
    pub start: TraceStart,
    /// Its length, if it is not the usual one.
    pub cycles: Option<Cycle>,
    /// The size at which the file ends.
    pub limit: Option<u64>,
}

/// Where a trace starts.
#[derive(Clone, Debug)]
pub enum TraceStart {
    /// At this clock.
    Clock(Cycle),
    /// At a trigger.
    Trigger {
        /// Its text.
        text: String,
        /// The clocks to trace before it, if not the usual number.
        before: Option<Cycle>,
    },
}

/// A trace that is complete.
#[derive(Clone, Debug)]
pub struct Traced {
    /// What its file holds.
    pub summary: TraceSummary,
    /// What it waited for.
    pub awaited: Awaited,
    /// The clock at which its trigger fired.
    pub fired: Option<Cycle>,
}

/// What a trace waits for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    /// Its first clock.
    Clock,
    /// A trigger's events.
    Events,
    /// A check's failure.
    Mismatch,
}

/// Writes a waveform of the clocked model.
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
    /// The run at clock 0, and at ever closer clocks up to the trigger.
    saves: Vec<SavedRun>,
}

impl Trace {
    /// Checks the request against the run, and starts the file.
    pub fn create(request: &TraceRequest, run: &Run) -> Result<Self, Error> {
        let (catalogue, cycles) = (catalogue(), request.cycles);
        let selection = catalogue.select(&request.signals)?;
        let (trigger, before, window) = match &request.start {
            &TraceStart::Clock(from) => (None, 0, from..from.saturating_add(cycles.unwrap_or(Cycle::MAX))),
            TraceStart::Trigger { text, before } => {
                let trigger = parse_trigger(text, &catalogue)?;
                check_can_fire(&trigger, run)?;
                let usual = match trigger {
                    Trigger::Mismatch => cycles.map_or(BEFORE_MISMATCH, |n| BEFORE_MISMATCH.min(n / 2)),
                    Trigger::Events(_) => 0,
                };
                (Some(trigger), before.unwrap_or(usual), 0..0)
            }
        };
        if cycles.is_some_and(|cycles| cycles <= before) {
            return Err(error!("--cycles counts the clocks of --before too, so it must be greater"));
        }
        let tracer =
            Tracer::create(&request.path, &selection, TraceOptions { limit: request.limit, layout: true })?;
        Ok(Self { tracer, window, trigger, finder: None, fired: None, before, cycles, saves: Vec::new() })
    }

    /// Completes the file, however the run ended. If the trigger's history is wanted it first resumes the run,
    /// with `beside` attached too.
    pub fn finish(
        mut self,
        run: &Run,
        ending: &Ending,
        beside: &mut dyn Instrument,
    ) -> Result<Traced, Error> {
        let awaited = match self.trigger {
            None => Awaited::Clock,
            Some(Trigger::Events(_)) => Awaited::Events,
            Some(Trigger::Mismatch) => Awaited::Mismatch,
        };
        if !run.interrupt.load(Relaxed) {
            if awaited == Awaited::Mismatch {
                self.fired = ending.result.as_ref().err().and_then(Failure::clock);
            }
            if let Some(clock) = self.fired.filter(|_| self.tracer.clocks().is_empty()) {
                self.trace_history(clock, run, ending, beside)?;
            }
        }
        if let Some(clock) = self.fired {
            self.tracer.focus(self.focus(clock, ending));
        }
        Ok(Traced { summary: self.tracer.finish()?, awaited, fired: self.fired })
    }

    fn trace_history(
        &mut self,
        clock: Cycle,
        run: &Run,
        ending: &Ending,
        beside: &mut dyn Instrument,
    ) -> Result<(), Error> {
        self.window = self.window_round(clock);
        // A resumed run checks nothing, and must not go past a breach of the pins' protocol.
        if let Err(Failure::Protocol(violation)) = &ending.result {
            self.window.end = self.window.end.min(violation.clock + 1);
        }
        let latest = self.window.start.saturating_sub(LONGEST_ROW);
        let saves = std::mem::take(&mut self.saves);
        let Some(saved) = saves.into_iter().rfind(|saved| saved.replay.now() <= latest) else {
            return Ok(());
        };
        // It halts at the window's end, or ends as the first run did.
        match run.resume(&saved, &mut [self, beside]).result {
            Err(Failure::Instrument(error)) => Err(error),
            _ => Ok(()),
        }
    }

    fn focus(&self, clock: Cycle, ending: &Ending) -> Focus {
        let block = match (&self.trigger, &ending.result) {
            (Some(Trigger::Events(events)), _) => return trigger::focus(events, clock),
            (_, Err(Failure::Mismatch(mismatch))) => Some(mismatch.block.to_owned()),
            _ => None,
        };
        Focus { clock, blocks: Vec::from_iter(block), signals: Vec::new() }
    }

    /// Rows of stages must keep their results in the window, for long enough before it, and for a trigger to read.
    fn watch(&self, gx: &Gx) {
        let is_near = (self.window.start.saturating_sub(LONGEST_ROW)..self.window.end).contains(&gx.now());
        gx.watch(is_near || self.finder.is_some());
    }

    fn window_round(&self, clock: Cycle) -> Range<Cycle> {
        let start = clock.saturating_sub(self.before);
        start..self.cycles.map_or(clock + AFTER_TRIGGER, |cycles| start.saturating_add(cycles))
    }
}

impl Instrument for Trace {
    fn start(&mut self, start: Start, gx: Option<&Gx>) {
        if let (Some(Trigger::Events(events)), None) = (&self.trigger, self.fired) {
            self.finder = Some(Finder::new(events, start.frame, start.draw));
        }
        gx.inspect(|gx| self.watch(gx));
    }

    fn after_clock(&mut self, gx: &Gx) -> Result<Wake, Error> {
        let clock = gx.now() - 1;
        if let Some(finder) = &mut self.finder {
            if !finder.after_clock(gx) {
                return Ok(Wake::Next);
            }
            (self.finder, self.fired) = (None, Some(clock));
            if self.before == 0 {
                self.window = self.window_round(clock);
            }
        }
        self.watch(gx);
        if clock < self.window.start {
            return Ok(Wake::After(self.window.start.saturating_sub(LONGEST_ROW).max(clock + 1)));
        } else if clock >= self.window.end {
            return Ok(Wake::Never);
        } else if self.tracer.is_full() {
            // The tracer is offered one clock more, so that it knows that it has cut the trace short.
            self.window.end = clock;
        }
        self.tracer.sample(gx)?;
        Ok(Wake::Next)
    }

    fn wants_save(&self, gx: &Gx) -> bool {
        let has_history = self.before > 0 || matches!(self.trigger, Some(Trigger::Mismatch));
        let is_due = self.saves.last().is_none_or(|last| gx.now() >= last.replay.now() + SAVE_EVERY);
        has_history && is_due && self.fired.is_none()
    }

    fn keep(&mut self, saved: &SavedRun) {
        self.saves.push(saved.clone());
        if self.saves.len() > MOST_SAVES {
            // The one to go leaves the smallest gap for its age.
            let clock = |n: usize| self.saves[n].replay.now() as f64;
            let loss = |&n: &usize| (clock(n + 1) - clock(n - 1)) / (clock(MOST_SAVES) - clock(n - 1));
            let least = (1..MOST_SAVES).min_by(|a, b| loss(a).total_cmp(&loss(b)));
            self.saves.remove(least.unwrap_or(1));
        }
    }

    fn resumed(&mut self, gx: &Gx) {
        self.watch(gx);
    }

    fn disturbed(&mut self) {
        self.tracer.resample();
    }

    fn frame_done(&mut self, frame: FrameEnd, gx: Option<&Gx>) -> Result<(), Error> {
        if let (Some(finder), Some(gx)) = (&mut self.finder, gx) {
            finder.begin_frame(frame.number + 1, gx);
        }
        Ok(())
    }
}

/// An error shows its line, and points at its column.
fn parse_trigger(text: &str, catalogue: &Catalogue) -> Result<Trigger, Error> {
    trigger::parse(text, catalogue).map_err(|error| {
        let line = text.lines().nth(error.place.line().unwrap_or(1) - 1).unwrap_or("");
        let column = error.place.column().unwrap_or(1);
        error!("--trigger: {error}\n  {line}\n  {:>column$}", "^")
    })
}

/// Refuses a trigger that can be seen now never to fire.
fn check_can_fire(trigger: &Trigger, run: &Run) -> Result<(), Error> {
    let events = match trigger {
        Trigger::Mismatch if run.mode == Mode::Checked => return Ok(()),
        Trigger::Mismatch => return Err(error!("--trigger mismatch needs --check")),
        Trigger::Events(events) => events,
    };
    let frames = run.script.first_frame..run.script.frames();
    events.iter().try_for_each(|event| match event {
        Event::Frame(frame) if !frames.contains(frame) => {
            Err(error!("--trigger: frame {frame} is not among the frames that are run, {frames:?}"))
        }
        _ => Ok(()),
    })
}
