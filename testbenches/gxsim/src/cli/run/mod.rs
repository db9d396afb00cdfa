//! `gxsim run`.

mod args;
mod fault;
mod input;
mod instruments;
mod log;
mod outputs;
mod pictures;
mod progress;
mod summary;
mod timeline;
mod trace;
mod watch;

use gxsim_analysis::stats::{self, Jobs};
use gxsim_driver::{Failure, Replay, Script, Threads, Verdict, check, run_golden};
use gxsim_files::error;
use gxsim_hdl::Cycle;
use gxsim_spec::{Memory, Timing};

pub use self::args::Args;
use self::args::Model;
use self::instruments::Instruments;
use self::log::Log;
use self::outputs::{Outputs, fill};
use self::pictures::Pictures;
use self::timeline::TimelineFile;
use self::trace::Trace;
use self::watch::{Purpose, Watch};
use crate::console::{self, counted};
use crate::exit::{Exit, Outcome};
use crate::{interrupt, timing};

/// What the options come to, once they are checked.
struct Plan<'a> {
    args: &'a Args,
    input: String,
    script: Script,
    timing: Timing,
}

/// A run that reached its end.
struct Finished {
    memory: Memory,
    verdict: Option<Verdict>,
}

pub fn run(args: &Args) -> Outcome {
    args.check_model()?;
    let timing = timing::load(args.timing.as_deref())?;
    let plan = Plan { args, input: args.input.display().to_string(), script: input::script(args)?, timing };

    interrupt::defer();
    // The folder comes first, as other outputs may be inside it.
    let pictures = args.out.as_deref().map(|folder| Pictures::create(folder, &args.pictures)).transpose()?;
    let mut outputs = Outputs::create(args)?;
    let purpose = Purpose::Results { per_draw: args.per_draw };
    let mut watch = Watch::new(&plan.script, &plan.input, purpose, plan.instruments(pictures)?);
    let (result, cycles) = plan.simulate(&mut watch);
    watch.finish();

    // However the run ended, what it has drawn and traced is completed.
    let Watch { mut instruments, stats, error, .. } = watch;
    let pictures = instruments.pictures.as_mut().map(Pictures::finish).transpose();
    let pictures = error.map_or(pictures, Err)?;
    let trace = instruments.trace.map(|trace| plan.finish_trace(trace, result.as_ref().err(), cycles));
    let trace_notes = trace.transpose()?.unwrap_or_default();
    let Finished { memory, verdict } = result.map_err(|failure| plan.report(failure, &trace_notes))?;

    outputs.dump(args, &memory)?;
    outputs.timeline = instruments.timeline.map(|timeline| timeline.finish(cycles)).transpose()?;
    if let Some(file) = &mut outputs.stats {
        fill(file, |out| stats::write_json(&stats, &plan.input, &plan.timing, out))?;
    }
    interrupt::check()?;
    outputs.commit()?;

    let mut notes = Vec::from_iter(verdict.map(|verdict| plan.report_verdict(verdict)));
    if let Some((count, folder)) = pictures.zip(args.out.as_ref()) {
        notes.push(format!("wrote {} in {}", counted(count, "picture"), folder.display()));
    }
    notes.extend(trace_notes);
    let summary = |out: &mut dyn std::io::Write| {
        summary::write(out, &plan.input, &stats, args.per_draw)?;
        if notes.is_empty() { Ok(()) } else { writeln!(out, "\n{}", notes.join("\n")) }
    };
    if outputs::uses_standard_output(args) {
        _ = summary(&mut std::io::stderr().lock());
        return Ok(());
    }
    console::write(summary)
}

impl Plan<'_> {
    fn instruments(&self, pictures: Option<Pictures>) -> Outcome<Instruments> {
        let args = self.args;
        Ok(Instruments {
            pictures,
            fault: args.flip_bit.as_deref().map(fault::inject).transpose()?,
            log: Log::install(args.verbose)?,
            jobs: (args.per_draw || args.timeline.is_some()).then(|| Jobs::new(0)),
            timeline: args
                .timeline
                .as_deref()
                .map(|path| TimelineFile::create(path, &self.input))
                .transpose()?,
            trace: Trace::create(args, &self.script)?,
        })
    }

    /// Runs the model, and says how many clocks that was, whether or not it reached the end.
    fn simulate(&self, watch: &mut Watch) -> (Result<Finished, Failure>, Cycle) {
        if self.args.model == Model::Golden {
            return (
                run_golden(&self.script, watch).map(|(_, memory)| Finished { memory, verdict: None }),
                0,
            );
        }
        let mut replay = Replay::new(&self.script, &self.timing);
        let verdict = if self.args.check {
            check(&mut replay, watch, Threads::Two).map(Some)
        } else {
            replay.bench.ignore_pins();
            replay.run(watch).map(|()| None)
        };
        watch.stats.update_clocks = replay.update_clocks;
        let (cycles, memory) = (replay.cycles(), replay.bench.gx.blocks.dram.memory);
        (verdict.map(|verdict| Finished { memory, verdict }), cycles)
    }

    /// Runs again if the trigger's history is wanted, and completes the trace.
    fn finish_trace(
        &self,
        mut trace: Trace,
        failure: Option<&Failure>,
        cycles: Cycle,
    ) -> Outcome<Vec<String>> {
        let failed_at = match failure {
            Some(Failure::Mismatch(mismatch)) => Some(mismatch.clock),
            Some(Failure::Protocol(violation)) => Some(violation.clock),
            Some(Failure::Stall(stall)) => Some(stall.clock),
            _ => None,
        };
        if interrupt::requested() || !trace.needs_second_run(failed_at) {
            return trace.finish(cycles);
        }
        let fault = self.args.flip_bit.as_deref().map(fault::inject).transpose()?;
        let instruments = Instruments { trace: Some(trace), fault, ..Instruments::default() };
        let mut watch = Watch::new(&self.script, &self.input, Purpose::Trace, instruments);
        // It halts at the window's end, or ends as the first run did.
        _ = Replay::new(&self.script, &self.timing).run(&mut watch);
        watch.finish();
        watch.error.map_or(Ok(()), Err)?;
        watch.instruments.trace.map_or(Ok(Vec::new()), |trace| trace.finish(cycles))
    }

    fn report(&self, failure: Failure, trace_notes: &[String]) -> Exit {
        let error = match failure {
            Failure::Input(bad) => error!("{}: {bad}", self.input).into(),
            Failure::Halted => Exit::Interrupted,
            Failure::Mismatch(_) | Failure::Stall(_) | Failure::Protocol(_) => {
                let report = format!("{}: {failure}", self.input);
                if outputs::uses_standard_output(self.args) || console::print(&report).is_err() {
                    console::note(report);
                }
                Exit::Differs
            }
        };
        trace_notes.iter().for_each(console::note);
        error
    }

    fn report_verdict(&self, Verdict { transactions, hazard }: Verdict) -> String {
        let agreed = format!("check: the models agree on {}", counted(transactions, "transaction"));
        let Some(hazard) = hazard else { return agreed };
        let (input, place) = (&self.input, self.script.place(hazard.offset));
        console::warn(format_args!(
            "{input}: {place}hazard: {hazard}; the models rightly differ, so the comparison stopped here"
        ));
        agreed + ", as far as the hazard"
    }
}
