//! `gxsim timing`.

use std::path::{Path, PathBuf};

use gxsim_spec::Timing;
use gxsim_timing as timing;

use crate::cli::console;
use crate::cli::exit::Outcome;

const EXAMPLES: &str = "\
Examples:
  gxsim timing > slow.timing      then edit it
  gxsim run demo:cube --timing slow.timing";

/// Print every latency, depth and rate with its evidence, as a timing file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A timing file to check, and to show in place of the defaults
    file: Option<PathBuf>,
    /// Print a Markdown table instead
    #[arg(long)]
    markdown: bool,
}

/// The table that a `--timing` option asks for.
pub fn load(path: Option<&Path>) -> Outcome<Timing> {
    let Some(path) = path else { return Ok(Timing::DEFAULT) };
    let parsed = timing::parse(&gxsim_files::read_settings(path)?);
    parsed.map_err(|error| error.in_file(path).into())
}

pub fn run(args: &Args) -> Outcome {
    let table = load(args.file.as_deref())?;
    let text = if args.markdown { timing::to_markdown(&table) } else { timing::to_text(&table) };
    console::print(text.trim_end())
}
