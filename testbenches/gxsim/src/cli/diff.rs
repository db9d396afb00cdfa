//! `gxsim diff`.

use std::path::PathBuf;

use gxsim_waves::diff::{DiffOptions, Mode, diff};

use crate::cli::console;
use crate::cli::exit::{Exit, Outcome};

const EXAMPLES: &str = "\
Examples:
  gxsim diff before.fst after.fst
  gxsim diff ours.fst dump.vcd --map names.map --by transaction";

/// Find where two waveforms first differ
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The reference waveform, VCD, FST or GHW
    a: PathBuf,
    /// The waveform under test, VCD, FST or GHW
    b: PathBuf,
    /// Which of B's signals stand for which of A's [default: those of the same name]
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// What is lined up
    #[arg(long, value_enum, default_value_t = By::Clock, ignore_case = true)]
    by: By,
    /// Compare only these of A's signals; may repeat
    #[arg(long, value_name = "GLOB")]
    signals: Vec<String>,
    /// B's clock, and A's if it has one of that name
    #[arg(long, value_name = "NAME")]
    clock: Option<String>,
    /// A's clock n is B's clock n + N
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    offset: i64,
    /// An x or z in B differs from a known bit of A
    #[arg(long)]
    strict_x: bool,
    /// Compare only as far as both waveforms go
    #[arg(long)]
    overlap: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum By {
    /// Each clock of A with one of B
    Clock,
    /// The nth transfer on each link of A with the nth on B's
    Transaction,
}

pub fn run(args: Args) -> Outcome {
    let Args { a, b, map, by, signals, clock, offset, strict_x, overlap } = args;
    let mode = if by == By::Clock { Mode::ByClock } else { Mode::ByTransaction };
    let options =
        DiffOptions { a, b, map, signals, clock, offset, mode, strict_x, overlap, most_waiting_bytes: None };
    let verdict = diff(&options)?;
    console::print(verdict.to_string().trim_end())?;
    if verdict.is_match() { Ok(()) } else { Err(Exit::Differs) }
}
