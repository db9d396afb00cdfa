//! `gxsim man`.

use std::path::{Path, PathBuf};

use clap::Command;
use clap_mangen::Man;
use gxsim_files::{Error, write_file};

use crate::cli::console;
use crate::cli::exit::Outcome;

const EXAMPLES: &str = "\
Examples:
  gxsim man | man -l -
  gxsim man --out ~/.local/share/man/man1";

/// Print the manual page
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Write gxsim.1 and a page for each subcommand in this folder instead
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

pub fn run(args: &Args, command: Command) -> Outcome {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let Some(folder) = &args.out else { return console::write(|out| Man::new(command).render(out)) };
    std::fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
    write_pages(&command, folder)
}

fn write_pages(command: &Command, folder: &Path) -> Outcome {
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    page.render(&mut text).map_err(Error::new)?;
    write_file(folder.join(page.get_filename()), text)?;
    let mut shown = command.get_subcommands().filter(|command| !command.is_hide_set());
    shown.try_for_each(|command| write_pages(command, folder))
}
