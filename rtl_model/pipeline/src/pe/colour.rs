//! The blender's datapath: what one word of the colour RAMs becomes. A clear and a poke use it too.

use bytemuck::cast;
use gxsim_spec::bp::{BlendMode, ConstantAlpha};
use gxsim_spec::enums::{BlendFactor, PixelType};
use gxsim_spec::tables::DITHER;
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use wide::{i32x4, u8x16, u16x8};

use super::layout::{Layout, from_rgb565, from_samples, samples, transpose};
use crate::lanes::{Samples, four, from_colours, from_words, narrow_bytes, select_mask, splat};
use crate::lanes::{to_colours, to_words, unpack, widen_bytes};

#[derive(Clone, Copy, Default)]
pub struct Paint {
    pub colours: [Rgba; 4],
    pub mask: Coverage,
    pub mode: BlendMode,
    pub alpha: ConstantAlpha,
    pub layout: Layout,
    pub x: u16,
    /// If anti-aliased, the word holds the quad's lower pixels.
    pub lower: bool,
}

impl Paint {
    /// The bits of a pixel that may be written.
    #[inline(always)]
    fn writable(&self) -> i32 {
        let (colour, alpha) = (i32::from(self.mode.colour_write()), i32::from(self.mode.alpha_write()));
        if self.layout.pixel_type == PixelType::Rgba6 {
            colour * 0xFF_FFC0 + alpha * 0x3F
        } else {
            colour * 0xFF_FFFF
        }
    }

    #[inline(always)]
    pub fn writes(&self) -> bool {
        self.writable() != 0 && !self.mask.is_empty()
    }

    #[inline(always)]
    pub fn apply(&self, old: Word, word: &mut Word) {
        if self.layout.is_antialiased() {
            return self.apply_to_samples(old, word);
        }
        let (covered, stored) = (self.mask.lanes(), from_words(old.0));
        if self.layout.is_yuv() {
            let shift = self.layout.byte_shift(self.x.into());
            let [red, ..] = unpack(self.colours);
            let merged =
                (covered & splat(255 << shift)).bitselect(red << shift, from_words(transpose(old.0)));
            return *word = Word(transpose(to_words(merged)));
        }
        if self.layout.pixel_type != PixelType::Rgba6 {
            let mixed = self.mix(self.colours, self.layout.colours(old, 0));
            return *word = Word(to_words(covered.select(from_words(four!(|p| mixed[p].0 >> 8)), stored)));
        }
        let [red, green, blue, alpha] = unpack(self.mix(self.colours, self.layout.colours(old, 0)));
        let cut = |channel| self.cut(channel, 6, i32x4::from_array(four!(|p| DITHER[p].into())));
        let new = cut(red) << 18 | cut(green) << 12 | cut(blue) << 6 | alpha >> 2;
        *word = Word(to_words((covered & splat(self.writable())).bitselect(new, stored)));
    }

    #[cold]
    fn apply_to_samples(&self, old: Word, word: &mut Word) {
        *word = from_samples([0, 1].map(|side| {
            let (pixel, old) = (2 * usize::from(self.lower) + side, samples(old, side));
            let [red, green, blue, _] = unpack(self.mix([self.colours[pixel]; 4], from_rgb565(old)));
            let cut = |channel, bits| self.cut(channel, bits, splat(DITHER[pixel].into()));
            let new = cut(red, 5) << 11 | cut(green, 6) << 5 | cut(blue, 5);
            select_mask((self.mask.samples() >> (3 * pixel) & 7).into()).select(new, old)
        }))
    }

    /// A channel's top bits, after dither.
    #[inline(always)]
    fn cut(&self, channel: i32x4, bits: u32, dither: i32x4) -> i32x4 {
        let dithered =
            if self.mode.dither() { channel - (channel >> bits) + (dither << (6 - bits)) } else { channel };
        dithered >> (8 - bits)
    }

    #[inline(always)]
    fn mix(&self, source: [Rgba; 4], stored: [Rgba; 4]) -> [Rgba; 4] {
        let (mode, source, stored) = (self.mode, from_colours(source), from_colours(stored));
        let mixed = if mode.blend() && mode.subtract() {
            cast(cast::<_, u8x16>(stored).saturating_sub(cast(source)))
        } else if mode.blend() {
            let new = weigh(source, factor(mode.source(), stored, source, stored));
            let old = weigh(stored, factor(mode.destination(), source, source, stored));
            narrow_bytes([cast(new[0].saturating_add(old[0]) >> 8), cast(new[1].saturating_add(old[1]) >> 8)])
        } else if mode.logic() {
            let term = |bit: u32, bits: i32x4| bits & splat(-(mode.logic_op() as i32 >> bit & 1));
            term(0, source & stored)
                | term(1, source & !stored)
                | term(2, !source & stored)
                | term(3, !source & !stored)
        } else {
            source
        };
        to_colours(if self.alpha.enable() {
            mixed & splat(!255) | splat(self.alpha.alpha() as i32)
        } else {
            mixed
        })
    }
}

/// A byte for each channel. Each odd factor is the inverse of the one before it.
#[inline(always)]
fn factor(factor: BlendFactor, other: i32x4, source: i32x4, stored: i32x4) -> i32x4 {
    let alphas = |colours: i32x4| (colours & splat(255)) * splat(0x0101_0101);
    let base = match factor {
        BlendFactor::Zero | BlendFactor::One => splat(0),
        BlendFactor::Other | BlendFactor::InverseOther => other,
        BlendFactor::SourceAlpha | BlendFactor::InverseSourceAlpha => alphas(source),
        BlendFactor::DestinationAlpha | BlendFactor::InverseDestinationAlpha => alphas(stored),
    };
    base ^ splat(-(factor as i32 % 2))
}

/// Each channel times its factor over 256, in which 255 counts as 256.
#[inline(always)]
fn weigh(colours: i32x4, factors: i32x4) -> [u16x8; 2] {
    let (colours, factors) = (widen_bytes(colours), widen_bytes(factors));
    let product = |n: usize| cast(colours[n] * (factors[n] + (factors[n] >> 7)));
    [product(0), product(1)]
}
