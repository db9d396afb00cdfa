//! TMEM, and the decoders and the filter behind it: a pass a clock, or a line's fill in two.
//!
//! ```text
//!   [ TMEM ] ──▶ [ decode ] ──▶ [ lerp across ] ──▶ [ lerp down ] ──▶ [ × weight, sum levels ] ──▶ [ mean of samples ]
//! ```

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx};
use gxsim_spec::Timing;
use gxsim_spec::transactions::{Line, Rgba, Texels};

use super::access::{Footprint, LEVEL_BITS, Pass, SIDE_ADDRESSES, TmemAccess, position};
use super::decode::{Channels, decode};
use super::indirect::OFFSET_CREDITS;
use super::request::FRACTION_BITS;
use super::tmem::{Raw, Tmem};
use crate::lanes::{Fraction, Planar, four, lane_of, multiply_short, pack, splat, two};
use crate::mem::bus::IN_FLIGHT;

/// TMEM and the filter.
#[derive(Default)]
pub struct TextureFilter {
    line_clocks: u32,
    tmem: Tmem,
    wait: u32,
    /// What the earlier parts of a pass read.
    held: [Raw; 2],
    /// The weighted levels of the sample at hand.
    levels: Planar,
    /// The lookup's samples so far.
    samples: Planar,
}

/// Its ports.
pub struct Ports<'a> {
    /// Passes and fills, in order.
    pub accesses: Rx<'a, TmemAccess, 64>,
    /// The lines that the fills wait for.
    pub data: Rx<'a, Line, IN_FLIGHT>,
    /// The texels of TEV stages.
    pub texels: Tx<'a, Texels, 8>,
    /// The texels of indirect stages.
    pub offsets: Tx<'a, [Rgba; 4], OFFSET_CREDITS>,
}

impl Block for TextureFilter {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        if self.wait > 0 {
            self.wait -= 1;
            return Activity::Busy;
        }
        match io.accesses.peek() {
            None => return Activity::Starved,
            Some(TmemAccess::Fill(fill)) => {
                let Some(line) = io.data.take() else { return Activity::Blocked };
                self.tmem.fill(fill.line.value().into(), line);
                self.wait = self.line_clocks - 1;
            }
            Some(TmemAccess::Pass(pass)) => {
                let purpose = pass.purpose;
                let ready = if purpose.indirect { io.offsets.ready() } else { io.texels.ready() };
                if !ready {
                    return Activity::Blocked;
                }
                match self.filter(pass) {
                    Some(texel) if purpose.indirect => io.offsets.put(texel),
                    Some(texel) => {
                        io.texels.put(Texels { stage: purpose.stage, texel, bump_alpha: purpose.bump_alpha })
                    }
                    None => {}
                }
            }
        }
        io.accesses.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) {}

    fn is_idle(&self) -> bool {
        self.wait == 0
    }
}

impl TextureFilter {
    /// The filter after reset, with TMEM all zero.
    pub fn new(timing: &Timing) -> Self {
        Self { line_clocks: timing.tmem_line_clocks, ..Self::default() }
    }

    /// Gives the texels if the pass ends its lookup.
    #[inline(always)]
    fn filter(&mut self, pass: &Pass) -> Option<[Rgba; 4]> {
        let sides = usize::from(pass.sides.value().min(2));
        let part = pass.part();
        let ends_pass = part.end >= SIDE_ADDRESSES * sides;
        let in_parts = part.start > 0 || !ends_pass;
        if in_parts {
            self.hold(pass);
            if !ends_pass {
                return None;
            }
        }
        let levels = if pass.is_split() { sides.min(1) } else { sides };
        for (side, footprint) in pass.side.iter().enumerate().take(levels) {
            let raw = if in_parts { self.held[side] } else { self.tmem.read(pass, side) };
            let level = bilinear(decode(pass, raw), footprint);
            let weight = splat(footprint.weight.value().into());
            self.levels = four!(|n| self.levels[n] + multiply_short(level[n], weight));
        }
        if pass.ends_sample {
            let levels = std::mem::take(&mut self.levels);
            self.samples = four!(|n| self.samples[n] + (levels[n] >> LEVEL_BITS));
        }
        if !pass.last {
            return None;
        }
        let samples = std::mem::take(&mut self.samples);
        Some(pack(four!(|n| samples[n] >> u32::from(pass.stretch.value()))))
    }

    /// Keeps what part of a pass reads.
    #[cold]
    fn hold(&mut self, pass: &Pass) {
        for address in pass.part().filter(|&address| address < 2 * SIDE_ADDRESSES) {
            let (side, corner, pixel) = position(address);
            let lane = lane_of(corner, pixel);
            // Each side gives one word of a split texel.
            let (level, words) = if pass.is_split() { (0, side..side + 1) } else { (side, 0..3) };
            let raw = self.tmem.read(pass, level);
            for word in words {
                self.held[level][word].as_mut_array()[lane] = raw[word].as_array()[lane];
            }
        }
    }
}

/// Each pixel's colour from its four texels. Nothing is rounded between the two steps.
#[inline(always)]
fn bilinear(texels: Channels, footprint: &Footprint) -> Planar {
    let [across, down] = two!(|axis| Fraction::<FRACTION_BITS>::new(footprint.fraction[axis].lanes()));
    four!(|channel| {
        let [top, bottom] = across.lerp_pairs(texels[channel]);
        down.lerp(top, bottom) >> (2 * FRACTION_BITS)
    })
}
