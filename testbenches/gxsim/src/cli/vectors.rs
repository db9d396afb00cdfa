//! `gxsim vectors`.

use std::ops::Range;
use std::path::PathBuf;

use gxsim_files::{Error, error};
use gxsim_hdl::Netlist;
use gxsim_pipeline::Gx;
use gxsim_vectors::{
    DEFAULT_LIMIT, Description, Freedom, GROUPS, Port, Request, Role, Subject, Tolerance, UNITS, Unit,
};
use gxsim_waves::parse_limit;

use crate::cli::console::{self, counted};
use crate::cli::exit::Outcome;
use crate::cli::{inputs, interrupt, timing, values};

const EXAMPLES: &str = "\
Examples:
  gxsim vectors --list
  gxsim vectors demo:bush --block tev.zblend --out vectors
  gxsim vectors game.dff --block pe --frames 2
  gxsim vectors demo:cube --block su,ras.edge --any-order --tolerance 'depth_*=2'
  gxsim vectors --block float.adder
  gxsim vectors --show vectors/blended.hex:1234";

/// Record the traffic of a block or a group, with self-checking testbenches
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Whatever `gxsim run` takes. A float unit needs none
    input: Option<PathBuf>,
    /// A block such as tev.combiner, a group such as tev, or a list of them with commas between
    #[arg(long, value_name = "NAME", required_unless_present_any = ["list", "show"])]
    block: Option<String>,
    /// What a line stands for [default: transaction, if the block allows]
    #[arg(long, value_enum, ignore_case = true)]
    by: Option<By>,
    /// Accept a triangle's quads in any order
    #[arg(long)]
    any_order: bool,
    /// Let the outputs' fields of these names be out by N steps, or by N last places of a float. May repeat
    #[arg(long, value_name = "GLOB=N")]
    tolerance: Vec<Tolerance>,
    /// Draw only these frames, such as 2 or 0..10. Earlier ones still set registers and memory
    #[arg(long, value_name = "A..B", value_parser = values::frames)]
    frames: Option<Range<usize>>,
    /// The folder for the files
    #[arg(long, value_name = "DIR", default_value = "vectors")]
    out: PathBuf,
    /// End the vectors at this size, or `none` [default: 256M]
    #[arg(long, value_name = "SIZE")]
    limit: Option<String>,
    /// Override assumed latencies and depths
    #[arg(long, value_name = "FILE")]
    timing: Option<PathBuf>,
    /// List the blocks and groups and their ports instead
    #[arg(long, exclusive = true)]
    list: bool,
    /// Print a line of a port's file by field instead, with its cause; or the lines A..B
    #[arg(long, value_name = "FILE:N", exclusive = true, value_parser = lines_of)]
    show: Option<(PathBuf, Range<usize>)>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum By {
    /// A transfer on a link, so that your latency may differ
    Transaction,
    /// A clock
    Clock,
}

fn lines_of(text: &str) -> Result<(PathBuf, Range<usize>), Error> {
    let (file, lines) = text.rsplit_once(':').ok_or("expected FILE:N, such as vectors/blended.hex:12")?;
    Ok((
        file.into(),
        values::frames(lines).map_err(|_| error!("`{lines}` is not a number, or A..B with A below B"))?,
    ))
}

pub fn run(args: &Args) -> Outcome {
    if let Some((file, lines)) = &args.show {
        return console::print(gxsim_vectors::show(file, lines.clone())?.trim_end());
    }
    let Some(name) = &args.block else { return list() };
    let input = args.input.as_ref().map(|path| path.display().to_string()).unwrap_or_default();
    let request = Request {
        by: gxsim_vectors::By::Transaction,
        input: &input,
        folder: &args.out,
        limit: args.limit.as_deref().map_or(Ok(Some(DEFAULT_LIMIT)), parse_limit)?,
        freedom: &Freedom { any_order: args.any_order, tolerances: args.tolerance.clone() },
        interrupt: &interrupt::REQUESTED,
    };
    let description = match Unit::find(name) {
        Some(unit) if args.input.is_some() || args.frames.is_some() || args.by == Some(By::Clock) => {
            return Err(
                error!("{} has operands of its own, by transaction; give it no input", unit.name).into()
            );
        }
        Some(unit) => interrupt::defer_during(|| unit.record(&request))??,
        None => record(args, &Subject::find(name)?, request)?,
    };
    report(&description, &input, args)
}

fn record(args: &Args, subject: &Subject, request: Request) -> Outcome<Description> {
    let path = args.input.as_ref().ok_or(Error::new("name an input to record, such as demo:cube"))?;
    let by_clock = args.by.map_or(subject.needs_clock().is_some(), |by| by == By::Clock);
    let request = if by_clock { Request { by: gxsim_vectors::By::Clock, ..request } } else { request };
    let (timing, program) = (timing::load(args.timing.as_deref())?, inputs::load(path)?);
    values::check_frames(args.frames.as_ref(), path, program.frames.len())?;
    let frames = args.frames.clone().unwrap_or(0..usize::MAX);
    Ok(interrupt::defer_during(|| gxsim_vectors::record(subject, &program, frames, &timing, request))??)
}

fn report(description: &Description, input: &str, args: &Args) -> Outcome {
    let (name, links) = (&description.block, || description.ports.iter().filter(|port| port.link));
    if !description.complete {
        console::warn("the vectors reached their size limit before the run's end; --limit raises it");
    }
    let is_silent = links().next().is_some() && links().all(|port| port.input || port.transfers == Some(0));
    if is_silent && description.orders.is_none() {
        console::warn(format_args!("{name} sent nothing, so these vectors test little"));
    }
    console::write(|out| {
        let by = if description.by == gxsim_vectors::By::Clock { "clock" } else { "transaction" };
        if !input.is_empty() {
            writeln!(out, "{name} on {input}: {} from reset, by {by}", counted(description.clocks, "clock"))?;
        }
        for port in links() {
            writeln!(
                out,
                "  {:<3} {:<14} {}",
                direction(port.input),
                port.name,
                counted(port.transfers.unwrap_or(0), "transfer")
            )?;
        }
        writeln!(
            out,
            "wrote the vectors, vectors.json, testbench.sv and testbench.vhd in {}",
            args.out.display()
        )
    })
}

fn direction(input: bool) -> &'static str {
    if input { "in" } else { "out" }
}

fn port_line(port: &Port, what: &str) -> String {
    let (way, kind) = (direction(port.input), if port.link { "link" } else { "wire" });
    format!("  {way:<3} {kind} {:<14} {:>4}  {what}", port.name, port.width())
}

fn list() -> Outcome {
    let (gx, mut lines) = (gxsim_vectors::bare_design(), Vec::new());
    for info in Gx::BLOCKS {
        let block = Subject::find(info.path)?;
        let only = if block.needs_clock().is_some() { " By clock only." } else { "" };
        lines.push(format!("{}: {}{only}", info.path, info.doc));
        lines.extend(block.ports(&gx).iter().map(|port| port_line(port, &port.signal())));
    }
    // The indent keeps these from a script that takes each unindented name for a block with a program.
    lines.push("\nGroups, with their ports by transaction:".into());
    for (name, blocks, doc) in GROUPS {
        let blocks: Vec<_> = blocks.iter().map(|&block| Gx::BLOCKS[block as usize].path).collect();
        lines.push(format!(" {name}: {doc} It is {}.", blocks.join(", ")));
        for (port, role) in Subject::find(name)?.face(&gx) {
            let served = format!("{}_t, served by the bench", port.r#type);
            lines.push(port_line(&port, &if role == Role::Stream { port.signal() } else { served }));
        }
    }
    lines.push("\nFloat units, which need no input:".into());
    for unit in &UNITS {
        lines.push(format!(" {}: {}", unit.name, unit.doc));
        lines.extend(Unit::ports().iter().map(|port| port_line(port, &format!("{}_t", port.r#type))));
    }
    console::print(lines.join("\n"))
}
