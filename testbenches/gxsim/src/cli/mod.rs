//! The `gxsim` command. Each subcommand has a file, with its `Args` and its `run`.

mod asm;
mod compare;
mod completions;
mod console;
mod demos;
mod diff;
mod disasm;
mod exit;
mod fuzz;
mod inputs;
mod interrupt;
mod kit;
mod man;
mod pixel;
mod progress;
mod regs;
mod run;
mod signals;
mod state;
mod timing;
mod values;
mod vectors;
mod view;

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};

use crate::cli::exit::Outcome;

const AFTER_HELP: &str = "\
Examples:
  gxsim run demo:cube --check --out pictures
  gxsim run demo:cube --trace cube.fst --cycles 2000

Exit status: 0 success, 1 a comparison failed, 2 bad input or usage, 130 interrupted.";

/// A clocked, port-level model of the GameCube's GX graphics pipeline
#[derive(Parser)]
#[command(name = "gxsim", version, after_help = AFTER_HELP, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(Box<run::Args>),
    Pixel(pixel::Args),
    State(state::Args),
    View(view::Args),
    Demos(demos::Args),
    Asm(asm::Args),
    Disasm(disasm::Args),
    Signals(signals::Args),
    Timing(timing::Args),
    Regs(regs::Args),
    Fuzz(Box<fuzz::Args>),
    Kit(kit::Args),
    Compare(compare::Args),
    Vectors(vectors::Args),
    Diff(diff::Args),
    Completions(completions::Args),
    Man(man::Args),
}

fn dispatch(command: Command) -> Outcome {
    match command {
        Command::Run(args) => run::run(&args),
        Command::Pixel(args) => pixel::run(&args),
        Command::State(args) => state::run(&args),
        Command::View(args) => view::run(&args),
        Command::Demos(args) => demos::run(&args),
        Command::Asm(args) => asm::run(&args),
        Command::Disasm(args) => disasm::run(&args),
        Command::Signals(args) => signals::run(&args),
        Command::Timing(args) => timing::run(&args),
        Command::Regs(args) => regs::run(&args),
        Command::Fuzz(args) => fuzz::run(&args),
        Command::Kit(args) => kit::run(&args),
        Command::Compare(args) => compare::run(&args),
        Command::Vectors(args) => vectors::run(&args),
        Command::Diff(args) => diff::run(args),
        Command::Completions(args) => completions::run(&args, Cli::command()),
        Command::Man(args) => man::run(&args, Cli::command()),
    }
}

/// Runs a command line, whose first word is the command's name, and gives its exit status. It takes over Ctrl-C, and
/// may end the process.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    interrupt::install();
    dispatch(cli.command).map_or_else(|exit| exit.report(), |()| 0)
}
