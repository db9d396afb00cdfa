//! What the blocks did in a stretch of clocks.

use gxsim_hdl::{Cycle, Netlist, Usage};
use gxsim_pipeline::{BlockId, Counters, Gx};
use gxsim_spec::memory::LINE_BYTES;

pub(crate) const BLOCKS: usize = Gx::BLOCKS.len();

/// How one block spent its clocks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct BlockClocks {
    /// It did work.
    pub busy: u64,
    /// It had no input.
    pub starved: u64,
    /// It had no room for a result, or waited for memory.
    pub blocked: u64,
}

impl BlockClocks {
    fn since(self, earlier: Self) -> Self {
        Self {
            busy: self.busy - earlier.busy,
            starved: self.starved - earlier.starved,
            blocked: self.blocked - earlier.blocked,
        }
    }
}

/// A stretch of clocks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// Its first clock.
    pub start: Cycle,
    /// Its length.
    pub cycles: Cycle,
    /// In the order of the design's blocks.
    pub blocks: [BlockClocks; BLOCKS],
    /// The events in it.
    pub counters: Counters,
    /// What each of the Z unit's three parts did.
    pub z_unit: [u64; 3],
}

impl Span {
    /// Everything so far. Only the difference of two readings means anything.
    pub fn read(gx: &Gx) -> Self {
        let usage = gx.usage();
        let blocks = std::array::from_fn(|block| {
            let Usage { busy, blocked } = usage[block];
            BlockClocks { busy, starved: gx.now() - busy - blocked, blocked }
        });
        Self { start: 0, cycles: gx.now(), blocks, counters: gx.counters(), z_unit: gx.z_unit_clocks() }
    }

    /// What came after an earlier reading.
    #[must_use]
    pub fn since(&self, earlier: &Self) -> Self {
        Self {
            start: earlier.cycles,
            cycles: self.cycles - earlier.cycles,
            blocks: std::array::from_fn(|block| self.blocks[block].since(earlier.blocks[block])),
            counters: self.counters.since(&earlier.counters),
            z_unit: std::array::from_fn(|part| self.z_unit[part].saturating_sub(earlier.z_unit[part])),
        }
    }

    /// The block with the most clocks of its own, and those clocks. Of equals, the last.
    pub fn limit(&self) -> Option<(&'static str, u64)> {
        // The CPU runs ahead and the video interface beside; the RAMs only do as they are told.
        let aside = [BlockId::pi, BlockId::vi, BlockId::dram, BlockId::efb, BlockId::perf]
            .map(|block| block as usize);
        let blocks = (0..BLOCKS).filter(|block| !aside.contains(block));
        let own = blocks.map(|block| (Gx::BLOCKS[block].path, self.own_clocks(block)));
        own.filter(|&(_, clocks)| clocks > 0).max_by_key(|&(_, clocks)| clocks)
    }

    /// A block's busy clocks. A cache's also include the waits that the next block cannot have caused,
    /// as those were for memory. The Z unit's are those of its busiest part.
    fn own_clocks(&self, block: usize) -> u64 {
        if block == BlockId::z as usize {
            return self
                .z_unit
                .into_iter()
                .max()
                .unwrap_or(0)
                .min(self.blocks[block].busy + self.blocks[block].blocked);
        }
        let caches = [(BlockId::vcache, BlockId::format), (BlockId::filter, BlockId::combiner)];
        let next = caches.iter().find(|cache| cache.0 as usize == block).map(|c| self.blocks[c.1 as usize]);
        let BlockClocks { busy, blocked, .. } = self.blocks[block];
        busy + next.map_or(0, |next| blocked.saturating_sub(next.busy + next.blocked).min(next.starved))
    }

    /// The share of the vertex cache's lookups that hit, if there were any.
    pub fn vertex_cache_hit_rate(&self) -> Option<f64> {
        let Counters { vertex_cache_hits: hits, vertex_cache_misses: misses, .. } = self.counters;
        share(hits, hits + misses)
    }

    /// The share of the texture cache's checks that found every line, if there were any.
    pub fn texture_cache_hit_rate(&self) -> Option<f64> {
        let Counters { texture_cache_checks: checks, texture_cache_misses: misses, .. } = self.counters;
        share(checks.saturating_sub(misses), checks)
    }

    /// The bytes read from main memory.
    pub fn bytes_read(&self) -> u64 {
        let c = &self.counters;
        (c.ring_reads + c.call_reads + c.vertex_reads + c.texture_reads + c.video_reads) * LINE_BYTES as u64
    }

    /// The bytes written to it.
    pub fn bytes_written(&self) -> u64 {
        (self.counters.cpu_writes + self.counters.copy_writes) * LINE_BYTES as u64
    }
}

fn share(part: u64, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}
