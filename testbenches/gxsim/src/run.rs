//! Runs an input from start to end.

use std::sync::atomic::AtomicBool;

use gxsim_analysis::stats::{self, Stats};
use gxsim_driver::{Mode, Run, Script, Verdict};
use gxsim_instruments::{PictureKind, Pictures, Statistics, Trace};

use crate::{Check, Error, ErrorKind, FrameReport, Input, Model, Options, Report, Warning};

/// Runs an [`Input`] or a [`Scene`](crate::builder::Scene) on a chip just out of reset.
///
/// ```
/// use gxsim::{Input, Model, Options};
///
/// let report = gxsim::run(Input::load("demo:cube")?, &Options::new().model(Model::Golden))?;
/// assert_eq!((report.pictures[0].width(), report.cycles), (640, None));
/// # Ok::<(), gxsim::Error>(())
/// ```
///
/// # Errors
/// If the commands are damaged, a check fails, a waveform cannot be written, or the golden model is given
/// an option that needs clocks. A waveform is completed even if the run fails.
pub fn run(input: impl Into<Input>, options: &Options) -> Result<Report, Error> {
    run_until(&input.into(), options, &AtomicBool::new(false)).map(|(report, _)| report)
}

/// For the Python package: a run that another thread can halt, and the JSON of its statistics if it has clocks.
#[doc(hidden)]
pub fn run_until(
    input: &Input,
    options: &Options,
    halt: &AtomicBool,
) -> Result<(Report, Option<String>), Error> {
    let (script, timing) =
        (&Script::new(input.program.clone()), options.timing.clone().unwrap_or_default().0);
    let run = Run { interrupt: halt, ..Run::new(script, mode(options)?, &timing) };
    let trace = options.waveform.as_ref().map(|waveform| Trace::create(&waveform.0, &run));
    let mut trace = trace.transpose().map_err(Error::of_option)?;
    let mut pictures = Pictures::new(Vec::new(), (!options.without_pictures).then_some(PictureKind::Frame));
    let mut statistics = Statistics::new(options.statistics, None);

    let ending = run.execute(&mut [&mut statistics, &mut pictures, &mut trace]);

    let traced = trace.map(|trace| trace.finish(&run, &ending, &mut None::<Trace>));
    let finished = ending.result.map_err(Error::of_failure)?;
    let traced = traced.transpose().map_err(Error::of_option)?;
    let (stats, _) = statistics.finish(&finished).map_err(Error::of_option)?;
    let frame = |frame: &stats::Frame| FrameReport {
        cycles: frame.span.as_ref().map(|span| span.cycles),
        draws: frame.draws,
    };
    let check = |Verdict { transactions, hazard }| Check {
        transactions,
        hazard: hazard.map(|hazard| Warning::new(script.place(hazard.offset), hazard)),
    };
    let of_file = script.program.warnings.iter().map(|(place, message)| Warning::new(*place, message));
    let of_commands = ending.warnings.iter().map(|(place, odd)| Warning::new(*place, &odd.message));
    let json = ending.cycles.map(|_| to_json(&stats, &input.name, &timing));
    let report = Report {
        cycles: ending.cycles,
        frames: stats.frames.iter().map(frame).collect(),
        pictures: pictures.album,
        warnings: of_file.chain(of_commands).collect(),
        check: finished.verdict.map(check),
        statistics: json.clone().filter(|_| options.statistics),
        traced: traced.map(|traced| traced.summary.clocks).filter(|clocks| !clocks.is_empty()),
        memory: finished.memory,
    };
    Ok((report, json))
}

fn mode(options: &Options) -> Result<Mode, Error> {
    let refuse = |what| Err(Error::new(ErrorKind::Usage, format!("{what} needs the clocked model")));
    match options.model {
        Model::Golden if options.check || options.timing.is_some() => refuse("a check or a timing"),
        Model::Golden if options.waveform.is_some() => refuse("a waveform"),
        Model::Golden if options.statistics => refuse("taking statistics"),
        Model::Golden => Ok(Mode::Golden),
        Model::Rtl if options.check => Ok(Mode::Checked),
        Model::Rtl => Ok(Mode::Clocked),
    }
}

fn to_json(stats: &Stats, name: &str, timing: &gxsim_spec::Timing) -> String {
    let mut json = Vec::new();
    stats::write_json(stats, name, timing, &mut json).expect("a vector takes every write");
    String::from_utf8(json).expect("JSON is UTF-8")
}
