//! `gxsim pixel`.

use std::ops::Range;
use std::path::PathBuf;

use gxsim_driver::Script;
use gxsim_explorer::{Pixel, history};
use gxsim_files::{Error, error};

use crate::cli::exit::Outcome;
use crate::cli::progress::Progress;
use crate::cli::{console, inputs, timing, values};

const EXAMPLES: &str = "\
Examples:
  gxsim pixel demo:cube 320,240
  gxsim pixel game.dff 100,80 --frames 2 --json";

/// List every fragment, clear and copy at one pixel of the frame buffer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever `gxsim run` takes
    input: PathBuf,
    /// Its column and row, from the top left
    #[arg(value_name = "X,Y", value_parser = place, allow_hyphen_values = true)]
    pixel: Pixel,
    /// Only these frames, such as 2 or 0..10. Clocks then count from the first, as in `gxsim run`
    #[arg(long, value_name = "A..B", value_parser = values::frames)]
    frames: Option<Range<usize>>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Override assumed latencies and depths
    #[arg(long, value_name = "FILE")]
    timing: Option<PathBuf>,
}

fn place(text: &str) -> Result<Pixel, Error> {
    let number = |word: &str| gxsim_files::parse_signed(word.trim());
    let parsed = text.split_once(',').and_then(|(x, y)| number(x).zip(number(y)));
    parsed.map_or_else(
        || Err(error!("expected a column and a row, such as 320,240")),
        |(x, y)| Pixel::new(x, y),
    )
}

/// A word as a shell must be given it.
fn quoted(word: &str) -> String {
    let is_plain = word.chars().all(|letter| letter.is_alphanumeric() || "_-+:,./".contains(letter));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', r"'\''")) }
}

pub fn run(args: &Args) -> Outcome {
    let (timing, program) = (timing::load(args.timing.as_deref())?, inputs::load(&args.input)?);
    values::check_frames(args.frames.as_ref(), &args.input, program.frames.len())?;
    let script = Script::with_frames(program, args.frames.clone().unwrap_or(0..usize::MAX));
    let input = args.input.display().to_string();

    let mut command = format!("gxsim run {}", quoted(&input));
    command.extend(
        args.frames.as_ref().map(|frames| format!(" --frames {}..{}", frames.start, script.frames())),
    );
    command.extend(
        args.timing.as_ref().map(|path| format!(" --timing {}", quoted(&path.display().to_string()))),
    );
    let history = history(&script, &timing, args.pixel, &command, &mut Progress::new(&script, &input, false));
    let history = history.map_err(|error| error.in_file(&input))?;
    if args.json { console::print_json(&history) } else { console::print(history) }
}
