//! `gxsim vectors`.

use std::path::PathBuf;

use gxsim_driver::{Failure, Hook, Replay, Script};
use gxsim_files::error;
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_spec::Observer;
use gxsim_vectors::{DEFAULT_LIMIT, Recorder, Request, Summary, find_block, needs_clock};
use gxsim_waves::parse_limit;

use crate::console::{self, counted};
use crate::exit::Outcome;
use crate::{interrupt, timing};

const EXAMPLES: &str = "\
Examples:
  gxsim vectors --list
  gxsim vectors demo:bush --block tev.zblend --out vectors
  gxsim vectors game.dff --block pe.blend --by clock --limit 20M";

/// Record one block's traffic as $readmemh files, with a self-checking testbench
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever `gxsim run` takes
    #[arg(required_unless_present = "list")]
    input: Option<PathBuf>,
    /// The block, such as tev.combiner
    #[arg(long, value_name = "NAME", required_unless_present = "list")]
    block: Option<String>,
    /// What a line stands for [default: transaction, if the block allows]
    #[arg(long, value_enum, ignore_case = true)]
    by: Option<By>,
    /// The folder for the files
    #[arg(long, value_name = "DIR", default_value = "vectors")]
    out: PathBuf,
    /// End the vectors at this size, or `none` [default: 256M]
    #[arg(long, value_name = "SIZE")]
    limit: Option<String>,
    /// Override assumed latencies and depths
    #[arg(long, value_name = "FILE")]
    timing: Option<PathBuf>,
    /// List the blocks and their ports instead
    #[arg(long, exclusive = true)]
    list: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum By {
    /// A transfer on a link, so that your latency may differ
    Transaction,
    /// A clock
    Clock,
}

struct CtrlC;

impl Hook for CtrlC {}

impl Observer for CtrlC {
    fn halted(&self) -> bool {
        interrupt::requested()
    }
}

pub fn run(args: &Args) -> Outcome {
    let (Some(path), Some(name)) = (&args.input, &args.block) else { return list() };
    let (block, input) = (find_block(name)?, path.display().to_string());
    let by_clock = args.by.map_or(needs_clock(block).is_some(), |by| by == By::Clock);
    let by = if by_clock { gxsim_vectors::By::Clock } else { gxsim_vectors::By::Transaction };
    let limit = args.limit.as_deref().map_or(Ok(Some(DEFAULT_LIMIT)), parse_limit)?;
    let (timing, script) = (timing::load(args.timing.as_deref())?, Script::new(gxsim_scenes::load(path)?));

    interrupt::defer();
    let mut hook = (Recorder::create(Request { block, by, input: &input, folder: &args.out, limit })?, CtrlC);
    match Replay::new(&script, &timing).run(&mut hook) {
        Ok(()) | Err(Failure::Halted) => interrupt::check()?,
        Err(failure) => return Err(error!("{input}: {failure}").into()),
    }
    let Summary { clocks, complete, links } = hook.0.finish()?;

    let name = Gx::BLOCKS[block].path;
    if !complete {
        console::warn("the vectors reached their size limit before the run's end; --limit raises it");
    }
    if !links.is_empty() && links.iter().all(|&(_, input, transfers)| input || transfers == 0) {
        console::warn(format_args!("{name} sent nothing, so these vectors test little"));
    }
    console::write(|out| {
        let by = if by_clock { "clock" } else { "transaction" };
        writeln!(out, "{name} on {input}: {} from reset, by {by}", counted(clocks, "clock"))?;
        for (port, input, transfers) in links {
            writeln!(out, "  {:<3} {port:<14} {}", direction(input), counted(transfers, "transfer"))?;
        }
        writeln!(out, "wrote the vectors, vectors.json and testbench.sv in {}", args.out.display())
    })
}

fn direction(input: bool) -> &'static str {
    if input { "in" } else { "out" }
}

fn list() -> Outcome {
    let mut lines = Vec::new();
    for (block, info) in Gx::BLOCKS.iter().enumerate() {
        let only = if needs_clock(block).is_some() { " By clock only." } else { "" };
        lines.push(format!("{}: {}{only}", info.path, info.doc));
        for port in gxsim_vectors::Alone::new(block, &Default::default()).ports() {
            let (way, kind) = (direction(port.input), if port.link { "link" } else { "wire" });
            lines.push(format!("  {way:<3} {kind} {:<14} {:>4}  {}", port.name, port.width(), port.signal()));
        }
    }
    console::print(lines.join("\n"))
}
