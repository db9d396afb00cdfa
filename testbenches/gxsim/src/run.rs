//! Runs an input from start to end.

use gxsim_audit::{Auditor, Copies};
use gxsim_driver::{Hook, Replay, Script, Threads, Verdict, check, run_golden};
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Memory, Observer};

use crate::{Check, Error, ErrorKind, FrameReport, Input, Model, Options, Picture, Report, Warning};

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
/// If the commands are damaged, a check fails, or the golden model is given a check or a timing.
pub fn run(input: impl Into<Input>, options: &Options) -> Result<Report, Error> {
    run_script(&Script::new(input.into().0), options)
}

fn run_script(script: &Script, options: &Options) -> Result<Report, Error> {
    let mut auditor = Auditor::new(script.program.console, script.program.memory_bytes);
    auditor.mute(true);
    let pictures = (!options.without_pictures).then(Vec::new);
    let mut hook = (auditor, Collector { pictures, ..Collector::default() });
    let (memory, cycles, verdict) = match options.model {
        Model::Golden if options.check || options.timing.is_some() => {
            return Err(Error::new(ErrorKind::Usage, "a check or a timing needs the clocked model"));
        }
        Model::Golden => (run_golden(script, &mut hook).map_err(Error::of_failure)?.1, None, None),
        Model::Rtl => {
            let mut replay = Replay::new(script, &options.timing.clone().unwrap_or_default().0);
            let verdict = if options.check {
                check(&mut replay, &mut hook, Threads::Two).map(Some)
            } else {
                replay.run(&mut hook).map(|()| None)
            };
            let (cycles, verdict) = (replay.cycles(), verdict.map_err(Error::of_failure)?);
            (replay.bench.gx.blocks.dram.memory, Some(cycles), verdict)
        }
    };
    let (auditor, Collector { frames, pictures, .. }) = hook;
    let warnings = auditor.warnings().iter().map(|odd| Warning::new(script.place(odd.offset), &odd.message));
    let check = verdict.map(|Verdict { transactions, hazard }| Check {
        transactions,
        hazard: hazard.map(|hazard| Warning::new(script.place(hazard.offset), hazard)),
    });
    Ok(Report {
        cycles,
        frames,
        pictures: pictures.unwrap_or_default(),
        warnings: warnings.collect(),
        check,
        memory,
    })
}

#[derive(Default)]
struct Collector {
    copies: Copies,
    pictures: Option<Vec<Picture>>,
    frames: Vec<FrameReport>,
    /// The draws of the frame under way, and its first clock.
    draws: u64,
    start: u64,
}

impl Observer for Collector {
    fn command(&mut self, offset: u64, command: &Command) {
        self.copies.command(offset, command);
        self.draws += u64::from(command.kind == CommandKind::Draw);
    }

    fn copy_done(&mut self, memory: &Memory) {
        self.copies.copy_done(memory);
        if let Some((pictures, copy)) =
            self.pictures.as_mut().zip(self.copies.latest().filter(|c| c.is_display()))
        {
            pictures.extend(gxsim_pictures::decode(&copy, memory));
        }
    }
}

impl Hook for Collector {
    fn start(&mut self, _: Option<&Gx>) {
        self.draws = 0;
    }

    fn frame_done(&mut self, _: usize, gx: Option<&Gx>, _: &Memory) {
        let cycles = gx.map(|gx| gx.now() - std::mem::replace(&mut self.start, gx.now()));
        self.frames.push(FrameReport { cycles, draws: std::mem::take(&mut self.draws) });
    }
}
