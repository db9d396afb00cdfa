//! TMEM, and the decoders and the filter behind it: a pass a clock, or a line's fill in two.

use gxsim_hdl::{Activity, Block, Ram, Rx, Tx};
use gxsim_spec::enums::TexelFormat;
use gxsim_spec::transactions::{Line, Rgba, Texels};
use gxsim_spec::{TMEM_BYTES, Timing};
use wide::{i16x8, i32x4};

use super::address::{Footprint, Pass, TmemAccess};
use super::decode::{Raw, Words, decode, position, read};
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
        let mut raw = [Raw::default(); 2];
        for (raw, footprint) in raw.iter_mut().zip(&pass.side).take(sides) {
            *raw = read(self.tmem.words(), pass, footprint);
        }
        let (from, to) = (usize::from(pass.from.value()), usize::from(pass.to.value()));
        if from > 0 || to < 16 * sides {
            raw = self.hold(&raw, from..to.min(32));
            if to < 16 * sides {
                return None;
            }
        }
        let levels = if pass.format == TexelFormat::Rgba8 { sides.min(1) } else { sides };
        for side in 0..levels {
            let filtered = bilinear(pass, &pass.side[side], &raw[side], &raw[1][0]);
            let weight = splat(pass.side[side].weight.value().into());
            self.levels = four(|n| self.levels[n] + filtered[n] * weight);
        }
        if pass.ends_sample {
            let levels = std::mem::take(&mut self.levels);
            self.samples = four(|n| self.samples[n] + (levels[n] >> 4));
        }
        pass.last.then(|| {
            let samples = std::mem::take(&mut self.samples);
            pack(four(|n| samples[n] >> u32::from(pass.stretch.value())))
        })
    }

    #[cold]
    fn hold(&mut self, raw: &[Raw; 2], part: std::ops::Range<usize>) -> [Raw; 2] {
        for n in part {
            let (row, lane) = position(n);
            (0..3).for_each(|word| self.held[n / 16][word][row][lane] = raw[n / 16][word][row][lane]);
        }
        self.held
    }
}

/// A row's left and right texels are neighbouring lanes, so one multiply-add weighs both.
#[inline(always)]
fn bilinear(pass: &Pass, footprint: &Footprint, raw: &Raw, other: &Words) -> Planar {
    let fraction = |axis: usize| i32x4::from_array(four(|p| footprint.fraction[axis][p].value().into()));
    let pairs = |low: i32x4, high: i32x4| -> i16x8 { bytemuck::cast(low | high << 16) };
    let (across, down) =
        (pairs(splat(128) - fraction(0), fraction(0)), pairs(splat(128) - fraction(1), fraction(1)));
    let (top, bottom) = (decode(pass, raw, other, 0), decode(pass, raw, other, 1));
    let row = |texels: wide::u16x8| across.dot(bytemuck::cast(texels));
    four(|n| down.dot(pairs(row(top[n]), row(bottom[n]))) >> 14)
}
