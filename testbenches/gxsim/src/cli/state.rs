//! `gxsim state`.

use std::path::PathBuf;

use gxsim_driver::Script;
use gxsim_explorer::{Job, Snapshot};

use crate::cli::console::{self, counted};
use crate::cli::exit::Outcome;
use crate::cli::{inputs, interrupt, timing, values};

const EXAMPLES: &str = "\
Examples:
  gxsim state demo:cube --draw 1
  gxsim state game.dff --draw 812 --out draw812 --json";

/// Show the registers, TEV equations, vertices and textures of one draw
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever `gxsim run` takes
    input: PathBuf,
    /// The draw, counted from 0 over the whole input, as `gxsim disasm` and `gxsim pixel` number it
    #[arg(long, value_name = "N", value_parser = values::number)]
    draw: u64,
    /// Print JSON, which has every vertex
    #[arg(long)]
    json: bool,
    /// Write its textures and palettes, and the frame buffer's colour and depth after it, as PNG files
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Override assumed latencies and depths
    #[arg(long, value_name = "FILE")]
    timing: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let (timing, script) = (timing::load(args.timing.as_deref())?, Script::new(inputs::load(&args.input)?));
    let snapshot =
        Snapshot::seek(&script, &timing, Job::Draw(args.draw)).map_err(|error| error.in_file(&args.input))?;
    if let Some(folder) = &args.out {
        let files = interrupt::defer_during(|| snapshot.save_pictures(folder))??;
        console::note(format_args!("wrote {} in {}", counted(files as u64, "picture"), folder.display()));
    }
    if args.json { console::print_json(&snapshot.state) } else { console::print(&snapshot.state) }
}
