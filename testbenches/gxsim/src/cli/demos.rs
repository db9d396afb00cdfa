//! `gxsim demos`.

use gxsim_scenes::demos::{ALL, Demo};

use crate::cli::console;
use crate::cli::exit::Outcome;

const EXAMPLES: &str = "\
Examples:
  gxsim demos
  gxsim run demo:emboss --out pictures";

/// List the built-in scenes, each with the patent that it illustrates
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {}

pub fn run(_: &Args) -> Outcome {
    console::write(|out| {
        ALL.iter().try_for_each(|Demo { name, description, patent, .. }| {
            writeln!(out, "demo:{name:<8} US {patent}  {description}")
        })
    })
}
