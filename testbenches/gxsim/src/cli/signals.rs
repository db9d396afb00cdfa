//! `gxsim signals`.

use std::io::{self, IsTerminal, Write};

use gxsim_hdl::Radix;
use gxsim_instruments::catalogue;
use gxsim_waves::Signal;

use crate::cli::console;
use crate::cli::exit::Outcome;

const EXAMPLES: &str = "\
Examples:
  gxsim signals 'gx.efb.*'
  gxsim signals --values gx.cp.parser
  gxsim signals gx.tev.fog.regs

The registers that the blocks have latched come last. On a terminal, and with no GLOB, each block's are one line.";

/// List the signals that can be traced, with their widths and meanings
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Only the signals that match; a scope or a link stands for all that is in it
    #[arg(value_name = "GLOB")]
    globs: Vec<String>,
    /// Also list the named values of each enumeration
    #[arg(long)]
    values: bool,
}

pub fn run(args: &Args) -> Outcome {
    let catalogue = catalogue();
    let (latched, others): (Vec<_>, Vec<_>) =
        catalogue.matching(&args.globs)?.into_iter().partition(|signal| signal.is_latched());
    let folded = args.globs.is_empty() && io::stdout().is_terminal();
    console::write(|out| {
        list(out, &others, args.values)?;
        if folded { count(out, &latched) } else { list(out, &latched, args.values) }
    })
}

fn list(out: &mut dyn Write, signals: &[&Signal], values: bool) -> io::Result<()> {
    let column = signals.iter().map(|signal| signal.name.len()).max().unwrap_or(0);
    for Signal { name, width, radix, meaning, .. } in signals {
        writeln!(out, "{name:<column$} {width:>3}  {meaning}")?;
        if let (true, Radix::Labels(_, labels)) = (values, radix) {
            labels.iter().try_for_each(|(value, label)| writeln!(out, "    {value:>3} = {label}"))?;
        }
    }
    Ok(())
}

fn count(out: &mut dyn Write, latched: &[&Signal]) -> io::Result<()> {
    writeln!(out, "\nThe fields of the registers that each block has latched. Give a scope to list them.")?;
    for fields in latched.chunk_by(|a, b| a.block == b.block) {
        writeln!(out, "{:<28} {:>4}", fields[0].scope_and_leaf().0, fields.len())?;
    }
    Ok(())
}
