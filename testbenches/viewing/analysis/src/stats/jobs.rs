//! Shares a frame's clocks and events among its draws and copies.
//!
//! Several draws are in the pipe at once, so each block changes accounts as the next one reaches it.

use gxsim_hdl::{Cycle, Netlist};
use gxsim_pipeline::{BlockId, Counters, Gx};

use super::Span;
use super::span::BLOCKS;
use crate::taps::{self, Mark, TAPS, tap_of};

/// What a job is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum JobKind {
    /// A draw, with its number in the whole run.
    Draw(u64),
    /// A copy to a display buffer.
    DisplayCopy,
    /// A copy to a texture.
    TextureCopy,
}

impl std::fmt::Display for JobKind {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Draw(number) => write!(f, "draw {number}"),
            Self::DisplayCopy => f.write_str("display copy"),
            Self::TextureCopy => f.write_str("texture copy"),
        }
    }
}

/// A draw or a copy.
#[derive(Clone, Debug)]
pub struct Job {
    /// Which.
    pub kind: JobKind,
    /// The bytes of its frame before its command, or before the call that it is inside.
    pub offset: u64,
    /// The clock in which it crossed each of [`TAPS`].
    pub arrivals: [Cycle; TAPS.len()],
    /// From its arrival at the blender to the next job's. A frame's first starts with the frame.
    pub span: Span,
}

/// Collects the jobs of one frame after another.
pub struct Jobs {
    /// Until the frame ends, each one's span holds the readings at its arrivals.
    jobs: Vec<Job>,
    /// How many of them have crossed each tap, and each of the Z unit's two outputs.
    crossed: [usize; TAPS.len()],
    tested: [usize; 2],
    taps: [usize; BLOCKS],
    next_draw: u64,
}

macro_rules! copy {
    ($to:ident, $from:ident; $($name:ident)+) => {{ $($to.$name = $from.$name;)+ }};
}

/// Copies the counters that change accounts at a block's tap.
fn copy_counters(block: BlockId, to: &mut Counters, from: &Counters) {
    match block {
        BlockId::parser => copy!(to, from; ring_reads call_reads cpu_writes),
        BlockId::vcache => copy!(to, from; vertex_cache_hits vertex_cache_misses vertex_cache_evictions),
        BlockId::format => copy!(to, from; vertices vertex_reads),
        BlockId::clip => copy!(to, from; primitives primitives_rejected clipped_near clipped_far
            clipped_left clipped_right clipped_bottom clipped_top),
        BlockId::setup => copy!(to, from; triangles triangles_culled),
        BlockId::edge => copy!(to, from; quads),
        BlockId::coordinate => copy!(to, from; texture_cache_checks texture_cache_misses texture_cache_fills
            texture_cache_evictions texture_cache_conflicts),
        BlockId::combiner => copy!(to, from; texture_reads tmem_bank_conflicts tmem_bank_waits),
        _ => {}
    }
}

impl Jobs {
    /// The pipe must be empty, and `next_draw` the number of the next draw.
    pub fn new(next_draw: u64) -> Self {
        Self {
            jobs: Vec::new(),
            crossed: [0; _],
            tested: [0; 2],
            taps: std::array::from_fn(tap_of),
            next_draw,
        }
    }

    /// Call it after every clock.
    pub fn after_clock(&mut self, gx: &Gx) {
        let now = gx.now() - 1;
        let starts_job = |mark: &Mark| *mark == Mark::Draw || mark.copy().is_some();
        // The Z unit counts quads as they leave.
        let outputs =
            [gx.nets.visible.sent(now).and_then(taps::token), gx.nets.tested.sent(now).and_then(taps::work)];
        for late in (0..2).filter(|&late| outputs[late].as_ref().is_some_and(starts_job)) {
            let (to, from) = (&mut self.jobs[self.tested[late]].span.counters, gx.counters());
            match late {
                0 => copy!(to, from; early_z_in early_z_out),
                _ => copy!(to, from; late_z_in late_z_out),
            }
            self.tested[late] += 1;
        }
        for (index, tap) in TAPS.iter().enumerate() {
            let Some(mark) = (tap.read)(gx, now).filter(starts_job) else { continue };
            let reading = Span::read(gx);
            if index == 0 {
                let (kind, offset) = (self.kind_of(mark), gx.blocks.parser.offset());
                self.jobs.push(Job { kind, offset, arrivals: [now; _], span: reading.clone() });
            }
            self.arrive(index, reading);
        }
    }

    fn kind_of(&mut self, mark: Mark) -> JobKind {
        match mark.copy() {
            Some(command) if command.display() => JobKind::DisplayCopy,
            Some(_) => JobKind::TextureCopy,
            None => {
                self.next_draw += 1;
                JobKind::Draw(self.next_draw - 1)
            }
        }
    }

    fn arrive(&mut self, tap: usize, mut reading: Span) {
        let job = &mut self.jobs[self.crossed[tap]];
        self.crossed[tap] += 1;
        job.arrivals[tap] = reading.cycles - 1;
        for block in (0..BLOCKS).filter(|&block| self.taps[block] == tap) {
            job.span.blocks[block] = reading.blocks[block];
        }
        if TAPS[tap].block == BlockId::z {
            job.span.z_unit = reading.z_unit;
        }
        copy_counters(TAPS[tap].block, &mut job.span.counters, &reading.counters);
        if TAPS[tap].block == BlockId::blend {
            // Whatever no earlier place has claimed changes accounts here.
            let (to, from) = (&mut reading.counters, &job.span.counters);
            TAPS.iter().for_each(|tap| copy_counters(tap.block, to, from));
            copy!(to, from; early_z_in early_z_out late_z_in late_z_out);
            (job.span.counters, job.span.cycles) = (reading.counters, reading.cycles);
        }
    }

    /// The jobs of a frame that is done, given the readings at its two ends and the FIFO's bytes before it.
    pub fn end_frame(&mut self, start: &Span, end: &Span, offset: u64) -> Vec<Job> {
        let mut jobs = std::mem::take(&mut self.jobs);
        (self.crossed, self.tested) = ([0; _], [0; 2]);
        jobs.iter_mut().take(1).for_each(|first| first.span = start.clone());
        let mut later = end.clone();
        for job in jobs.iter_mut().rev() {
            job.offset = job.offset.saturating_sub(offset);
            let span = later.since(&job.span);
            later = std::mem::replace(&mut job.span, span);
        }
        jobs
    }
}
