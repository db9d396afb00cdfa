//! `gxsim run`: turns its flags into a run with instruments, and tells what they found.

mod args;
mod fault;
mod input;
mod log;
mod notes;
mod outputs;
mod summary;

use gxsim_analysis::stats;
use gxsim_driver::{Failure, Run};
use gxsim_instruments::{Pictures, PngFolder, Statistics, TimelineFile, Trace};

pub use self::args::Args;
use self::log::Log;
use self::outputs::{Outputs, fill};
use crate::cli::console::{self, counted};
use crate::cli::exit::Outcome;
use crate::cli::progress::Progress;
use crate::cli::{interrupt, timing};

pub fn run(args: &Args) -> Outcome {
    args.check_model()?;
    let timing = &timing::load(args.timing.as_deref())?;
    let (script, input) = (&input::script(args)?, &args.input.display().to_string());
    let output_is_taken = outputs::uses_standard_output(args);

    interrupt::defer();
    // The folder comes first, as other outputs may be inside it.
    let folder = args.out.as_deref().map(PngFolder::create).transpose()?;
    let mut pictures = folder.map(|folder| Pictures::new(folder, args.picture_kinds()));
    let mut outputs = Outputs::create(args)?;
    let fault = args.flip_bit.as_deref().map(fault::parse).transpose()?;
    let run = Run {
        script,
        mode: args.mode(),
        timing,
        fault,
        most_cycles: args.max_cycles,
        interrupt: &interrupt::REQUESTED,
    };
    let mut log = Log::install(args.verbose)?;
    let timeline = args.timeline.as_deref().map(|path| TimelineFile::create(path, input)).transpose()?;
    let mut statistics = Statistics::new(args.per_draw, timeline);
    let mut trace = args.waveform.request()?.map(|request| Trace::create(&request, &run)).transpose()?;
    let mut progress = Progress::new(script, input, log.is_some());

    let ending = run.execute(&mut [&mut log, &mut statistics, &mut pictures, &mut trace, &mut progress]);
    drop(progress);

    // However the run ended, what it has drawn and traced is completed.
    let written = pictures.map(|mut pictures| pictures.album.finish()).transpose();
    if let Err(Failure::Instrument(error)) = ending.result {
        return Err(error.into());
    }
    let written = written?;
    let traced = trace.map(|trace| trace.finish(&run, &ending, &mut Progress::new(script, input, false)));
    let trace_notes = traced.transpose()?.map(|traced| notes::trace(traced, ending.cycles.unwrap_or(0)));
    let trace_notes = trace_notes.unwrap_or_default();
    let finished = ending.result.map_err(|failure| {
        let exit = notes::failure(failure, input, output_is_taken);
        trace_notes.iter().for_each(console::note);
        exit
    })?;

    outputs.dump(args, &finished.memory)?;
    let (stats, timeline) = statistics.finish(&finished)?;
    outputs.timeline = timeline;
    if let Some(file) = &mut outputs.stats {
        fill(file, |out| stats::write_json(&stats, input, timing, out))?;
    }
    interrupt::check()?;
    outputs.commit()?;

    let mut notes = Vec::from_iter(finished.verdict.map(|verdict| notes::verdict(verdict, input, script)));
    if let Some((count, folder)) = written.zip(args.out.as_ref()) {
        notes.push(format!("wrote {} in {}", counted(count, "picture"), folder.display()));
    }
    notes.extend(trace_notes);
    let summary = |out: &mut dyn std::io::Write| {
        summary::write(out, input, &stats, args.per_draw)?;
        if notes.is_empty() { Ok(()) } else { writeln!(out, "\n{}", notes.join("\n")) }
    };
    if output_is_taken {
        _ = summary(&mut std::io::stderr().lock());
        return Ok(());
    }
    console::write(summary)
}
