//! What a run prints.

use std::io::{self, Write};

use gxsim_analysis::stats::{Span, Stats};
use gxsim_spec::CLOCK_HZ;
use indicatif::BinaryBytes;

use crate::console::{counted, grouped};

/// A longer run shows only its slowest frames.
const MOST_ROWS: usize = 10;

pub fn write(out: &mut dyn Write, input: &str, stats: &Stats) -> io::Result<()> {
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
    let frames =
        stats.frames.iter().filter_map(|frame| Some((frame.number.to_string(), frame.span.as_ref()?)));
    table(out, "frame", frames.collect())
}

fn table(out: &mut dyn Write, noun: &str, mut rows: Vec<(String, &Span)>) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out)?;
    if rows.len() > MOST_ROWS {
        writeln!(out, "the {MOST_ROWS} longest of {}:", grouped(rows.len() as u64))?;
        rows.sort_by_key(|(_, span)| std::cmp::Reverse(span.cycles));
        rows.truncate(MOST_ROWS);
    }
    let width = rows.iter().map(|(name, _)| name.len()).fold(noun.len(), usize::max);
    let mut line = |name: &str, [a, b, c, d, e, f, g, h]: [&str; 8]| {
        writeln!(out, "{name:<width$} {a:>11} {b:>9} {c:>9} {d:>7} {e:>7} {f:>11} {g:>11}  {h}")
    };
    line(noun, ["cycles", "vertices", "quads", "vcache", "tcache", "read", "written", "limit"])?;
    rows.iter().try_for_each(|(name, span)| line(name, cells(span).each_ref().map(String::as_str)))
}

fn cells(span: &Span) -> [String; 8] {
    let percent = |rate: Option<f64>| rate.map_or("-".to_owned(), |rate| format!("{:.1}%", 100.0 * rate));
    let limit = |(block, clocks)| format!("{block} ({} cycles)", grouped(clocks));
    [
        grouped(span.cycles),
        grouped(span.counters.vertices),
        grouped(span.counters.quads),
        percent(span.vertex_cache_hit_rate()),
        percent(span.texture_cache_hit_rate()),
        BinaryBytes(span.bytes_read()).to_string(),
        BinaryBytes(span.bytes_written()).to_string(),
        span.limit().map_or("-".to_owned(), limit),
    ]
}
