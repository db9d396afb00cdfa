//! Frames, draws and stalls in the Trace Event format, which Perfetto opens.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;

use gxsim_hdl::{Cycle, Netlist, Usage};
use gxsim_pipeline::{BlockId, Gx};
use gxsim_spec::CLOCK_HZ;
use serde_json::{Value, json};

use super::span::BLOCKS;
use super::waits::{Doing, waits_for};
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
    /// Each block's clocks so far.
    usage: Vec<Usage>,
    stalls: [Stall; BLOCKS],
}

/// A block's latest blocked clocks in a row.
#[derive(Default)]
struct Stall {
    clocks: Cycle,
    /// What it was waiting for at every [`SHORTEST_STALL`]th of them, with how often.
    causes: BTreeMap<&'static str, u32>,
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
        Ok(Self {
            out,
            usage: vec![Usage::default(); BLOCKS],
            stalls: std::array::from_fn(|_| Stall::default()),
        })
    }

    /// Call it after every clock from clock 0.
    pub fn after_clock(&mut self, gx: &Gx) -> io::Result<()> {
        let before = std::mem::replace(&mut self.usage, gx.usage());
        let doing: [_; BLOCKS] = std::array::from_fn(|block| match (self.usage[block], before[block]) {
            (now, before) if now.blocked > before.blocked => Doing::Blocked,
            (now, before) if now.busy > before.busy => Doing::Busy,
            _ => Doing::Starved,
        });
        for block in 0..BLOCKS {
            let stall = &mut self.stalls[block];
            if doing[block] == Doing::Blocked {
                stall.clocks += 1;
                if stall.clocks % SHORTEST_STALL == SHORTEST_STALL / 2 {
                    *stall.causes.entry(waits_for(block, gx, &doing)).or_default() += 1;
                }
            } else if stall.clocks > 0 {
                self.end_stall(block, gx.now() - 1)?;
            }
        }
        Ok(())
    }

    fn end_stall(&mut self, block: usize, end: Cycle) -> io::Result<()> {
        let Stall { clocks, causes } = std::mem::take(&mut self.stalls[block]);
        match causes.into_iter().max_by_key(|&(_, times)| times).filter(|_| clocks >= SHORTEST_STALL) {
            Some((cause, _)) => self.slice(
                STALLS,
                block,
                &format!("waits for {cause}"),
                end - clocks..end,
                Some(("waits_for", cause)),
            ),
            None => Ok(()),
        }
    }

    /// Adds a frame and its jobs.
    pub fn frame(&mut self, frame: &Frame) -> io::Result<()> {
        let Some(span) = &frame.span else { return Ok(()) };
        let (title, end) = (format!("frame {}", frame.number), span.start + span.cycles);
        self.slice(
            WORK,
            BLOCKS,
            &title,
            span.start..end,
            frame.limits.chief(span).map(|block| ("limit", block)),
        )?;
        let jobs = frame.jobs.as_deref().unwrap_or_default();
        for (n, job) in jobs.iter().enumerate() {
            for tap in STAGES.map(|block| tap_of(block as usize)) {
                let clocks = job.arrivals[tap]..jobs.get(n + 1).map_or(end, |next| next.arrivals[tap]);
                self.slice(
                    WORK,
                    TAPS[tap].block as usize,
                    &job.kind.to_string(),
                    clocks,
                    job.span.limit().map(|(block, _)| ("limit", block)),
                )?;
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
        member: Option<(&str, &str)>,
    ) -> io::Result<()> {
        // Whole nanoseconds, so that one slice ends exactly where the next begins.
        let [start, end] = [clocks.start, clocks.end].map(|clock| clock * 1000 / (CLOCK_HZ / 1_000_000));
        let [ts, dur] = [start, end - start].map(|ns| format!("{}.{:03}", ns / 1000, ns % 1000));
        let (tid, cycles) = (track(group, block), clocks.end - clocks.start);
        let member = member.map_or(String::new(), |(key, value)| format!(r#","{key}":"{value}""#));
        write!(self.out, ",\n{{\"ph\":\"X\",\"name\":\"{title}\",\"pid\":{group},\"tid\":{tid},")?;
        write!(
            self.out,
            r#""ts":{ts},"dur":{dur},"args":{{"start":{},"cycles":{cycles}{member}}}}}"#,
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
