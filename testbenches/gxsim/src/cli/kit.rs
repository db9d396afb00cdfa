//! `gxsim kit`.

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::PathBuf;

use gxsim_files::error;
use gxsim_kit::{Options, Source, make, write_index};
use gxsim_scenes::suite;

use crate::cli::console::{self, counted};
use crate::cli::exit::Outcome;
use crate::cli::{interrupt, values};

const EXAMPLES: &str = "\
Examples:
  gxsim kit --list
  gxsim kit suite --out kit
  gxsim kit suite:tev demo:cube --out kit
  gxsim kit game.dff --frames 2 --every-draw --out kit";

/// Turn inputs into tests that any design or emulator of the whole chip can run
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// `suite`, suite:NAME of a test or a stage, or whatever `gxsim run` takes
    #[arg(value_name = "INPUT", required_unless_present = "list")]
    inputs: Vec<PathBuf>,
    /// The kit's folder. Tests of other names that it has are kept
    #[arg(long, value_name = "KIT", required_unless_present = "list")]
    out: Option<PathBuf>,
    /// Copy colour and depth out after each draw, so that the first wrong draw is named
    #[arg(long)]
    every_draw: bool,
    /// Save only these frames' copies, such as 2 or 0..10. Earlier frames are still sent
    #[arg(long, value_name = "A..B", value_parser = values::frames)]
    frames: Option<Range<usize>>,
    /// List the suite's tests instead
    #[arg(long, exclusive = true)]
    list: bool,
}

pub fn run(args: &Args) -> Outcome {
    let Some(kit) = &args.out else { return list() };
    let (mut sources, mut names) = (Vec::new(), BTreeSet::new());
    for input in &args.inputs {
        for source in Source::load(input)? {
            // Some file systems ignore letter case.
            if !names.insert(source.name.to_lowercase()) {
                return Err(error!("an earlier input also gives a test named `{}`", source.name)
                    .in_file(input)
                    .into());
            }
            values::check_frames(args.frames.as_ref(), input, source.frames())?;
            sources.push(source);
        }
    }

    let options =
        Options { frames: args.frames.clone().unwrap_or(0..usize::MAX), every_draw: args.every_draw };
    let tests = sources.len() as u64;
    for source in sources {
        let (test, log) = make(source, &options)?;
        interrupt::defer_during(|| test.save(kit, &log).and_then(|()| write_index(kit)))??;
        let (name, description) = (&test.name, &test.description);
        description.notes.iter().for_each(|note| console::warn(format_args!("{name}: {note}")));
        let copies = description.copies.len();
        let plural = if copies == 1 { "copy" } else { "copies" };
        console::print(format_args!("{name}: {copies} {plural}, {}", counted(description.clocks, "clock")))?;
    }
    console::print(format_args!("wrote {} in {}", counted(tests, "test"), kit.display()))
}

fn list() -> Outcome {
    console::write(|out| {
        for stage in suite::STAGES {
            writeln!(out, "{}:", stage.name)?;
            for test in stage.tests {
                let kind = if test.allowance.is_some() { "tolerance" } else { "exact" };
                writeln!(out, "  {:<26} {kind:<9}  {} [{}]", test.name, test.feature, test.evidence)?;
            }
        }
        Ok(())
    })
}
