//! The performance counters: four that any unit can drive, and the vertex cache's three.
//!
//! ```text
//!   each unit's meter ──▶ [ or ] ──▶ [ + 1 ] ──▶ counts, which the CPU reads through the command FIFO
//! ```
//!
//! Each unit latches its own selector, in order with its work, and says on a wire which counters are to count.

mod meter;

use arbitrary_int::u3;
use gxsim_hdl::{Activity, Block, In, Moment, Out, payload};
use gxsim_spec::metrics::counter::{CLEAR_VERTEX_CACHE, COUNT};
pub(crate) use meter::Meter;
pub use meter::Reading;

/// Counters A to D come first.
const SHARED: usize = 4;

payload! {
    /// What the CPU has asked of the counters.
    pub struct Control {
        /// High for a clock: zero A to D.
        clear: bool,
        /// Which reads of memory C counts.
        reads: u3,
    }

    /// What the CPU can read.
    pub struct Counts {
        /// A to D, and the vertex cache's lookups, misses and stalled clocks.
        count: [u32; COUNT],
        /// The clocks that XF's slower section spends on a vertex.
        pace: u8,
    }

    /// The counters' input.
    pub struct Probes {
        /// A bit for each that counts this clock.
        counting: u8,
    }
}

/// The counters.
#[derive(Clone, Default)]
pub struct PerformanceCounters {
    counts: Counts,
    counting: u8,
    /// What each has counted since reset, whatever has cleared it.
    pub(crate) totals: [u64; COUNT],
}

/// Their ports.
pub struct Ports<'a> {
    /// From the CPU.
    pub control: In<'a, Control>,
    /// The arbiter's meter.
    pub memory: In<'a, Reading>,
    /// The parser's.
    pub parser: In<'a, Reading>,
    /// The vertex cache's.
    pub vcache: In<'a, Reading>,
    /// The transform section's.
    pub transform: In<'a, Reading>,
    /// The light section's.
    pub light: In<'a, Reading>,
    /// The clipper's.
    pub clip: In<'a, Reading>,
    /// Setup's.
    pub setup: In<'a, Reading>,
    /// The edge rasteriser's.
    pub edge: In<'a, Reading>,
    /// The texture address unit's.
    pub address: In<'a, Reading>,
    /// The texture filter's.
    pub filter: In<'a, Reading>,
    /// To the CPU.
    pub counts: Out<'a, Counts>,
}

impl Block for PerformanceCounters {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let meters = [
            io.memory,
            io.parser,
            io.vcache,
            io.transform,
            io.light,
            io.clip,
            io.setup,
            io.edge,
            io.address,
            io.filter,
        ];
        self.counting = meters.iter().fold(0, |all, meter| all | meter.counts);
        let mut next = Counts { pace: io.transform.pace.max(io.light.pace), ..self.counts };
        for (n, count) in next.count.iter_mut().enumerate() {
            let clear = if n < SHARED { io.control.clear } else { self.counting & CLEAR_VERTEX_CACHE != 0 };
            let event = self.counting >> n & 1;
            *count = if clear { 0 } else { count.wrapping_add(event.into()) };
            self.totals[n] += u64::from(event);
        }
        if next != self.counts {
            self.counts = next;
            io.counts.set(next);
        }
        Activity::busy_if(self.counting != 0)
    }

    fn probes(&self, _: Moment) -> Probes {
        Probes { counting: self.counting }
    }

    fn is_idle(&self) -> bool {
        true
    }
}
