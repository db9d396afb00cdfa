//! `gxsim compare`.

use std::path::PathBuf;

use gxsim_files::write_file;
use gxsim_kit::{PicturePair, Scorecard};

use crate::cli::exit::{Exit, Outcome};
use crate::cli::{console, values};

const EXAMPLES: &str = "\
Examples:
  gxsim compare kit results --out report --junit report.xml
  gxsim compare expected.png actual.png --tolerance 2";

/// Judge a design's results against a kit, or one PNG file against another
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder that `gxsim kit` wrote, or the expected picture
    #[arg(value_name = "KIT")]
    expected: PathBuf,
    /// The folder with NAME.bin for each test, or the actual picture
    #[arg(value_name = "RESULTS")]
    actual: PathBuf,
    /// Let any channel be out by this many steps of its format. 0 takes away the suite's own tolerances
    #[arg(long, value_name = "N", value_parser = values::word)]
    tolerance: Option<u32>,
    /// Write index.html, and pictures of expected, actual and difference
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Write the verdicts as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

pub fn run(args: &Args) -> Outcome {
    let (passes, report, xml) = if args.expected.is_file() {
        let pair = PicturePair::new(&args.expected, &args.actual, args.tolerance.unwrap_or(0))?;
        args.out.iter().try_for_each(|folder| pair.save(folder))?;
        (pair.passes(), pair.to_string(), pair.junit())
    } else {
        let scorecard = Scorecard::new(&args.expected, &args.actual, args.tolerance)?;
        args.out.iter().try_for_each(|folder| scorecard.save(folder))?;
        (scorecard.passes(), scorecard.to_string(), scorecard.junit())
    };
    args.junit.iter().try_for_each(|path| write_file(path, &xml))?;
    console::print(report)?;
    if let Some(folder) = &args.out {
        console::print(format_args!("wrote {}", folder.join("index.html").display()))?;
    }
    if passes { Ok(()) } else { Err(Exit::Differs) }
}
