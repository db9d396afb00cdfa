//! `gxsim asm`.

use std::path::{Path, PathBuf};

use gxsim_programs::Program;

use crate::cli::exit::Outcome;
use crate::cli::{console, inputs, interrupt};

const EXAMPLES: &str = "\
Examples:
  gxsim asm scene.gxs -o scene.dff
  gxsim asm demo:cube -o cube.dff      a log that Dolphin plays";

/// Turn a text stream, or any other input, into a FIFO log or a raw stream
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .gxs text stream, a .dff log, a raw .bin stream, demo:NAME, suite:NAME or probe:NAME
    input: PathBuf,
    /// The .dff or .bin file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Outcome {
    save(&inputs::load(&args.input)?, &args.output)
}

/// Writes the format that the file's name asks for.
pub fn save(program: &Program, path: &Path) -> Outcome {
    interrupt::defer();
    gxsim_programs::save(program, path)?.into_iter().for_each(console::warn);
    interrupt::check()
}
