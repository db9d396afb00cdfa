//! Frames, draws and stalls in the Trace Event format, which Perfetto opens.

use std::io::{self, Write};
use std::ops::Range;

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::CLOCK_HZ;
use serde_json::{Value, json};

use super::span::BLOCKS;
use super::{Frame, VERSION};
use crate::taps::{TAPS, tap_of};

/// Shorter stalls are the pipeline's ordinary rhythm, and would swamp the file.
pub const SHORTEST_STALL: Cycle = 16;

/// The format's processes, which a viewer shows as groups of tracks.
const WORK: u32 = 1;
const STALLS: u32 = 2;
/// The blocks at which draws and copies have a track.
const STAGES: [BlockId; 5] =
    [BlockId::parser, BlockId::transform, BlockId::edge, BlockId::combiner, BlockId::blend];

/// A timeline being streamed.
pub struct Timeline<W: Write> {
    out: W,
    /// Each block's blocked clocks so far, and how many of them are the latest clocks in a row.
    blocked: [(u64, Cycle); BLOCKS],
}

impl<W: Write> Timeline<W> {
    /// Starts the file. `out` should be buffered.
    pub fn new(mut out: W, input: &str) -> io::Result<Self> {
        let about = json!({ "format": "gxsim-timeline", "version": VERSION, "input": input });
        writeln!(out, "{{\"displayTimeUnit\":\"ns\",\"otherData\":{about},\"traceEvents\":[")?;
        write!(out, "{}", name("process_name", WORK, 0, "work"))?;
        write!(out, ",\n{}", name("process_name", STALLS, 0, "stalls"))?;
        let stages = STAGES.map(|block| (WORK, block as usize));
        write!(out, ",\n{}", name("thread_name", WORK, track(WORK, BLOCKS), "frames"))?;
        for (group, block) in stages.into_iter().chain((0..BLOCKS).map(|block| (STALLS, block))) {
            write!(out, ",\n{}", name("thread_name", group, track(group, block), Gx::BLOCKS[block].path))?;
        }
        Ok(Self { out, blocked: [(0, 0); _] })
    }

    /// Call it after every clock from clock 0.
    pub fn after_clock(&mut self, gx: &Gx) -> io::Result<()> {
        for (block, usage) in gx.usage().iter().enumerate() {
            let (total, run) = &mut self.blocked[block];
            if usage.blocked > *total {
                (*total, *run) = (usage.blocked, *run + 1);
            } else if *run > 0 {
                self.end_stall(block, gx.now() - 1)?;
            }
        }
        Ok(())
    }

    fn end_stall(&mut self, block: usize, end: Cycle) -> io::Result<()> {
        match std::mem::take(&mut self.blocked[block].1) {
            run if run < SHORTEST_STALL => Ok(()),
            run => self.slice(STALLS, block, "blocked", end - run..end, None),
        }
    }

    /// Adds a frame and its jobs.
    pub fn frame(&mut self, frame: &Frame) -> io::Result<()> {
        let Some(span) = &frame.span else { return Ok(()) };
        let (title, end) = (format!("frame {}", frame.number), span.start + span.cycles);
        self.slice(WORK, BLOCKS, &title, span.start..end, span.limit())?;
        let jobs = frame.jobs.as_deref().unwrap_or_default();
        for (n, job) in jobs.iter().enumerate() {
            for tap in STAGES.map(|block| tap_of(block as usize)) {
                let clocks = job.arrivals[tap]..jobs.get(n + 1).map_or(end, |next| next.arrivals[tap]);
                self.slice(WORK, TAPS[tap].block as usize, &job.kind.to_string(), clocks, job.span.limit())?;
            }
        }
        Ok(())
    }

    /// Ends the file after `cycles` clocks.
    pub fn finish(mut self, cycles: Cycle) -> io::Result<W> {
        (0..BLOCKS).try_for_each(|block| self.end_stall(block, cycles))?;
        writeln!(self.out, "\n]}}")?;
        Ok(self.out)
    }

    fn slice(
        &mut self,
        group: u32,
        block: usize,
        title: &str,
        clocks: Range<Cycle>,
        limit: Option<(&str, u64)>,
    ) -> io::Result<()> {
        // Whole nanoseconds, so that one slice ends exactly where the next begins.
        let [start, end] = [clocks.start, clocks.end].map(|clock| clock * 1000 / (CLOCK_HZ / 1_000_000));
        let [ts, dur] = [start, end - start].map(|ns| format!("{}.{:03}", ns / 1000, ns % 1000));
        let (tid, cycles) = (track(group, block), clocks.end - clocks.start);
        let limit = limit.map_or(String::new(), |(block, _)| format!(r#","limit":"{block}""#));
        write!(self.out, ",\n{{\"ph\":\"X\",\"name\":\"{title}\",\"pid\":{group},\"tid\":{tid},")?;
        write!(
            self.out,
            r#""ts":{ts},"dur":{dur},"args":{{"start":{},"cycles":{cycles}{limit}}}}}"#,
            clocks.start
        )
    }
}

/// Viewers sort tracks by this number. The frames' track, given as [`BLOCKS`], comes first.
fn track(group: u32, block: usize) -> u32 {
    100 * group + ((block + 1) % (BLOCKS + 1)) as u32
}

fn name(what: &str, pid: u32, tid: u32, name: &str) -> Value {
    json!({ "ph": "M", "name": what, "pid": pid, "tid": tid, "args": { "name": name } })
}
