//! `gxsim completions`.

use clap::Command;
use clap_complete::Shell;

use crate::cli::console;
use crate::cli::exit::Outcome;

const EXAMPLES: &str = "\
Example:
  gxsim completions bash > ~/.local/share/bash-completion/completions/gxsim";

/// Print a shell's completion script
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: &Args, mut command: Command) -> Outcome {
    // The generator panics if a write fails.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "gxsim", &mut script);
    console::write(|out| out.write_all(&script))
}
