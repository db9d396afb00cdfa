//! `gxsim disasm`.

use std::path::PathBuf;

use crate::cli::exit::Outcome;
use crate::cli::{asm, console, inputs};

const EXAMPLES: &str = "\
Examples:
  gxsim disasm game.dff -o game.gxs
  gxsim disasm demo:cube | less";

/// Turn a FIFO log, or any other input, into text that assembles to the same bytes
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A .dff log, a raw .bin stream, a .gxs text stream, demo:NAME, suite:NAME or probe:NAME
    input: PathBuf,
    /// The .gxs file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let program = inputs::load(&args.input)?;
    match &args.output {
        Some(path) => asm::save(&program, path),
        None => console::write(|out| gxsim_programs::text::disassemble(&program, out)),
    }
}
