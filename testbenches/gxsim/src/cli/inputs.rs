//! Loads what a subcommand is given to run.

use std::path::Path;

use gxsim_files::Error;
use gxsim_programs::Program;

use crate::cli::console;

/// Warns of what was odd in the file.
pub fn load(input: impl AsRef<Path>) -> Result<Program, Error> {
    let program = gxsim_scenes::load(&input)?;
    for (place, warning) in &program.warnings {
        console::warn(format_args!("{}: {place}{warning}", input.as_ref().display()));
    }
    Ok(program)
}
