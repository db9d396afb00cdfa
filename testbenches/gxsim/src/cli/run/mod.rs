//! `gxsim run`.

mod args;
mod input;
mod outputs;
mod pictures;
mod progress;
mod summary;
mod trace;
mod watch;

use gxsim_analysis::stats;
use gxsim_harness::{Failure, Replay, Threads, Verdict, check, run_golden};
use gxsim_waves::TraceSummary;

pub use self::args::Args;
use self::args::Model;
use self::outputs::{Outputs, fill};
use self::pictures::Pictures;
use self::trace::Trace;
use self::watch::{Instruments, Watch};
use crate::console::{self, counted};
use crate::error::{Error, Outcome};
use crate::{interrupt, timing};

pub fn run(args: &Args) -> Outcome {
    args.check_model()?;
    let timing = timing::load(args.timing.as_deref())?;
    let script = input::script(args)?;
    let input = args.input.display().to_string();

    interrupt::defer();
    // The folder comes first, as other outputs may be inside it.
    let pictures = args.out.as_deref().map(Pictures::create).transpose()?;
    let mut outputs = Outputs::create(args)?;
    let instruments = Instruments { pictures, trace: Trace::create(&args.waveform)? };

    let mut watch = Watch::new(&script, &input, instruments);
    let mut replay = (args.model == Model::Rtl).then(|| Replay::new(&script, &timing));
    let mut golden_memory = None;
    let result = match &mut replay {
        Some(replay) if args.check => check(replay, &mut watch, Threads::Two).map(Some),
        Some(replay) => replay.run(&mut watch).map(|()| None),
        None => {
            run_golden(&script, &mut watch).map(|(_, memory)| golden_memory = Some(memory)).map(|()| None)
        }
    };
    watch.finish();

    // However the run ended, what it has traced and drawn is completed.
    let Watch { instruments, mut stats, error, .. } = watch;
    let pictures = instruments.pictures.map(Pictures::finish).transpose();
    error.map_or(Ok(()), Err)?;
    let cycles = replay.as_ref().map_or(0, Replay::cycles);
    let trace = instruments.trace.map(|trace| trace.finish(cycles)).transpose()?.flatten();
    let pictures = pictures?;
    let verdict = match result {
        Ok(verdict) => verdict,
        Err(failure) => return fail(&input, failure, trace),
    };

    stats.update_clocks = replay.as_ref().map_or(0, |replay| replay.update_clocks);
    if let Some(memory) = replay.as_ref().map(|replay| replay.bench.memory()).or(golden_memory.as_ref()) {
        outputs.dump(args, memory)?;
    }
    if let Some(file) = &mut outputs.stats {
        fill(file, |out| stats::write_json(&stats, &input, &timing, out))?;
    }
    interrupt::check()?;
    outputs.commit()?;

    if let Some(Verdict { hazard: Some(hazard), .. }) = verdict {
        let place = script.place(hazard.offset);
        console::warn(format_args!(
            "{input}: {place}hazard: {hazard}. The models rightly differ, so the comparison stopped here"
        ));
    }
    let mut notes = Vec::from_iter(verdict.map(|Verdict { transactions, hazard }| {
        let extent = if hazard.is_some() { ", as far as the hazard" } else { "" };
        format!("check: the models agree on {}{extent}", counted(transactions, "transaction"))
    }));
    if let Some((count, folder)) = pictures.zip(args.out.as_ref()) {
        notes.push(format!("wrote {} in {}", counted(count, "picture"), folder.display()));
    }
    notes.extend(trace.map(trace_note));
    console::write(|out| {
        summary::write(out, &input, &stats)?;
        if notes.is_empty() { Ok(()) } else { writeln!(out, "\n{}", notes.join("\n")) }
    })
}

fn fail(input: &str, failure: Failure, trace: Option<TraceSummary>) -> Outcome {
    let error = match failure {
        Failure::Input(bad) => Error::Usage(format!("{input}: {bad}")),
        Failure::Halted => Error::Interrupted,
        Failure::Mismatch(_) | Failure::Stall(_) | Failure::Protocol(_) => {
            console::print(format_args!("{input}: {failure}"))?;
            Error::Differs
        }
    };
    trace.map(trace_note).into_iter().for_each(console::note);
    Err(error)
}

fn trace_note(trace: TraceSummary) -> String {
    match &trace.layout {
        Some(layout) => format!("wrote {trace}\nopen it with: gtkwave {}", layout.display()),
        None => format!("wrote {trace}"),
    }
}
