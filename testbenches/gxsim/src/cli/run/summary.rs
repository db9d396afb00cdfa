//! What a run prints.

use std::io::{self, Write};

use gxsim_analysis::stats::{BlockClocks, Job, Limits, Span, Stats};
use gxsim_hdl::{BlockInfo, Netlist};
use gxsim_pipeline::{Counters, Gx};
use gxsim_spec::CLOCK_HZ;
use indicatif::BinaryBytes;

use crate::cli::console::{counted, grouped};

/// A longer run shows only its slowest frames.
const MOST_ROWS: usize = 10;
const MOST_LIMITS: usize = 4;

pub fn write(out: &mut dyn Write, input: &str, stats: &Stats, per_draw: bool) -> io::Result<()> {
    let (frames, draws) = (counted(stats.frames.len() as u64, "frame"), counted(stats.draws(), "draw"));
    let Some(total) = &stats.total else {
        return writeln!(out, "{input}: {frames}, {draws}, on the golden model");
    };
    let (cycles, time) = (counted(total.cycles, "cycle"), total.cycles as f64 * 1e3 / CLOCK_HZ as f64);
    writeln!(out, "{input}: {frames}, {draws}, {cycles} ({time:.3} ms at {} MHz)", CLOCK_HZ / 1_000_000)?;
    if stats.update_clocks > 0 {
        let waits = grouped(stats.update_clocks);
        writeln!(out, "the testbench held the parser for {waits} of them, to store memory updates")?;
    }
    performance_counters(out, &total.counters)?;
    let frames = stats
        .frames
        .iter()
        .filter_map(|frame| Some((frame.number.to_string(), frame.span.as_ref()?, shares(&frame.limits))));
    table(out, "frame", frames.collect())?;
    if per_draw {
        let jobs = stats.frames.iter().flat_map(|frame| {
            let name = |job: &Job| format!("{}, {}", frame.number, job.kind);
            frame.jobs.iter().flatten().map(move |job| (name(job), &job.span, own_limit(&job.span)))
        });
        table(out, "frame, draw", jobs.collect())?;
    }
    blocks(out, total)
}

/// Those that the stream has made count.
fn performance_counters(out: &mut dyn Write, counters: &Counters) -> io::Result<()> {
    let counts = [
        ("A", counters.counter_a),
        ("B", counters.counter_b),
        ("C", counters.counter_c),
        ("D", counters.counter_d),
        ("vertex cache lookups", counters.counted_lookups),
        ("misses", counters.counted_misses),
        ("stalled clocks", counters.counted_stalls),
    ];
    let counted = counts.iter().filter(|count| count.1 > 0);
    let parts: Vec<_> = counted.map(|&(name, count)| format!("{name} {}", grouped(count))).collect();
    if parts.is_empty() { Ok(()) } else { writeln!(out, "performance counters: {}", parts.join("; ")) }
}

/// Each block's share of the run's clocks, in two columns.
fn blocks(out: &mut dyn Write, total: &Span) -> io::Result<()> {
    if total.cycles == 0 {
        return Ok(());
    }
    let cell = |name: &str, [a, b, c]: [String; 3]| format!("{name:<14} {a:>6} {b:>7} {c:>7}");
    let row = |(block, clocks): (&BlockInfo, &BlockClocks)| {
        let share = |clocks: u64| percent(Some(clocks as f64 / total.cycles as f64));
        cell(block.path, [clocks.busy, clocks.starved, clocks.blocked].map(share))
    };
    let rows: Vec<_> = Gx::BLOCKS.iter().zip(&total.blocks).map(row).collect();
    let (left, right) = rows.split_at(rows.len().div_ceil(2));
    let heading = cell("block", ["busy", "starved", "blocked"].map(String::from));
    writeln!(out, "\n{heading}      {heading}")?;
    left.iter().enumerate().try_for_each(|(n, left)| match right.get(n) {
        Some(right) => writeln!(out, "{left}      {right}"),
        None => writeln!(out, "{left}"),
    })
}

fn percent(share: Option<f64>) -> String {
    share.map_or("-".to_owned(), |share| format!("{:.1}%", 100.0 * share))
}

fn table(out: &mut dyn Write, noun: &str, mut rows: Vec<(String, &Span, String)>) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out)?;
    if rows.len() > MOST_ROWS {
        writeln!(out, "the {MOST_ROWS} longest of {}:", grouped(rows.len() as u64))?;
        rows.sort_by_key(|(_, span, _)| std::cmp::Reverse(span.cycles));
        rows.truncate(MOST_ROWS);
    }
    let width = rows.iter().map(|(name, ..)| name.len()).fold(noun.len(), usize::max);
    let mut line = |name: &str, [a, b, c, d, e, f, g, h]: [&str; 8]| {
        writeln!(out, "{name:<width$} {a:>11} {b:>9} {c:>9} {d:>7} {e:>7} {f:>11} {g:>11}  {h}")
    };
    line(noun, ["cycles", "vertices", "quads", "vcache", "tcache", "read", "written", "limit"])?;
    rows.iter()
        .try_for_each(|(name, span, limit)| line(name, cells(span, limit).each_ref().map(String::as_str)))
}

/// The greatest few, such as `tev.combiner 72%, copy.tile 20%`.
fn shares(limits: &Limits) -> String {
    let all: u64 = limits.shares().iter().map(|share| share.1).sum();
    let greatest = limits.shares().iter().take(MOST_LIMITS).filter(|share| 200 * share.1 >= all);
    greatest
        .map(|&(limit, clocks)| format!("{limit} {:.0}%", 100.0 * clocks as f64 / all as f64))
        .collect::<Vec<_>>()
        .join(", ")
}

fn own_limit(span: &Span) -> String {
    span.limit().map_or("-".to_owned(), |(block, clocks)| format!("{block} ({} cycles)", grouped(clocks)))
}

fn cells(span: &Span, limit: &str) -> [String; 8] {
    [
        grouped(span.cycles),
        grouped(span.counters.vertices),
        grouped(span.counters.quads),
        percent(span.vertex_cache_hit_rate()),
        percent(span.texture_cache_hit_rate()),
        BinaryBytes(span.bytes_read()).to_string(),
        BinaryBytes(span.bytes_written()).to_string(),
        limit.to_owned(),
    ]
}
