//! `gxsim signals`.

use gxsim_hdl::Radix;
use gxsim_instruments::catalogue;
use gxsim_waves::Signal;

use crate::console;
use crate::exit::Outcome;

const EXAMPLES: &str = "\
Examples:
  gxsim signals 'gx.efb.*'
  gxsim signals --values gx.cp.parser";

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
    let signals = catalogue.matching(&args.globs)?;
    let column = signals.iter().map(|signal| signal.name.len()).max().unwrap_or(0);
    console::write(|out| {
        for Signal { name, width, radix, meaning, .. } in signals {
            writeln!(out, "{name:<column$} {width:>3}  {meaning}")?;
            if let (true, Radix::Labels(_, labels)) = (args.values, radix) {
                labels.iter().try_for_each(|(value, label)| writeln!(out, "    {value:>3} = {label}"))?;
            }
        }
        Ok(())
    })
}
