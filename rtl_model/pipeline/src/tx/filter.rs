//! TMEM, and the decoders and the filter behind it: a pass a clock, or a line's fill in two.

use gxsim_hdl::{Activity, Block, Ram, Rx, Tx};
use gxsim_spec::enums::TexelFormat;
use gxsim_spec::transactions::{Line, Rgba, Texels};
use gxsim_spec::{TMEM_BYTES, Timing};
use wide::{i16x8, i32x4};

use super::address::{Footprint, Pass, TmemAccess};
use super::decode::{Raw, decode, read};
use super::indirect::OFFSET_CREDITS;
use crate::lanes::{Planar, four, pack, splat};
use crate::mem::IN_FLIGHT;

/// TMEM and the filter.
#[derive(Default)]
pub struct TextureFilter {
    line_clocks: u32,
    tmem: Ram<u8, TMEM_BYTES>,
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
                self.tmem.write_many(32 * usize::from(fill.line.value()), line.bytes());
                self.wait = self.line_clocks - 1;
            }
            Some(TmemAccess::Pass(pass)) => {
                let purpose = pass.purpose;
                if !(if purpose.indirect { io.offsets.ready() } else { io.texels.ready() }) {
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

    fn probes(&self) {}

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
        let (from, to) = (usize::from(pass.from.value()), usize::from(pass.to.value()));
        let in_parts = from > 0 || to < 16 * sides;
        if in_parts {
            self.hold(pass, from..to.min(32));
            if to < 16 * sides {
                return None;
            }
        }
        let levels = if pass.format == TexelFormat::Rgba8 { sides.min(1) } else { sides };
        for (side, footprint) in pass.side.iter().enumerate().take(levels) {
            let raw = if in_parts { self.held[side] } else { read(self.tmem.words(), pass, side) };
            let ([top, bottom], across) = (decode(pass, raw), weights(footprint, 0));
            let mixed = |texels| across.dot(bytemuck::cast(texels));
            let (down, weight) =
                (weights(footprint, 1), pairs(splat(footprint.weight.value().into()), splat(0)));
            let filtered = four!(|n| down.dot(pairs(mixed(top[n]), mixed(bottom[n]))) >> 14_i32);
            self.levels = four!(|n| self.levels[n] + weight.dot(bytemuck::cast(filtered[n])));
        }
        if pass.ends_sample {
            let levels = std::mem::take(&mut self.levels);
            self.samples = four!(|n| self.samples[n] + (levels[n] >> 4));
        }
        if !pass.last {
            return None;
        }
        let samples = std::mem::take(&mut self.samples);
        Some(pack(four!(|n| samples[n] >> u32::from(pass.stretch.value()))))
    }

    /// Keeps what some of a pass's addresses read.
    #[cold]
    fn hold(&mut self, pass: &Pass, part: std::ops::Range<usize>) {
        for n in part {
            let (row, lane) = (n / 8 % 2, 2 * (n % 4) + n / 4 % 2);
            let (side, words) =
                if pass.format == TexelFormat::Rgba8 { (0, n / 16..n / 16 + 1) } else { (n / 16, 0..3) };
            let raw = read(self.tmem.words(), pass, side)[row];
            words.for_each(|word| {
                self.held[side][row][word].as_mut_array()[lane] = raw[word].as_array()[lane]
            });
        }
    }
}

/// Two texels or rows of a pixel are neighbouring lanes, so that one multiply-add weighs both.
#[inline(always)]
fn pairs(low: i32x4, high: i32x4) -> i16x8 {
    bytemuck::cast(low | high << 16)
}

#[inline(always)]
fn weights(footprint: &Footprint, axis: usize) -> i16x8 {
    let fraction = footprint.fraction[axis].lanes();
    pairs(splat(128) - fraction, fraction)
}
