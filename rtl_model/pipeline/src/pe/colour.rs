//! The blender's datapath: what one word of the colour RAMs becomes. A clear and a poke use it too.

use gxsim_spec::bp::{BlendMode, ConstantAlpha};
use gxsim_spec::enums::{BlendFactor, PixelType};
use gxsim_spec::tables::DITHER;
use gxsim_spec::transactions::{Coverage, Rgba, Word};
use wide::i32x4;

use super::layout::{Layout, from_rgb565, from_samples, samples, transpose};
use crate::lanes::{Planar, Samples, four, from_words, select_mask, splat, to_words, unpack};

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
        let (source, covered) = (unpack(self.colours), self.mask.lanes());
        let (mode, stored) = (self.mode, from_words(old.0));
        if self.layout.pixel_type == PixelType::Rgb8 && !mode.blend() && !mode.logic() {
            let colours = from_words(four!(|p| self.colours[p].0 >> 8));
            return *word = Word(to_words(covered.select(colours, stored)));
        }
        if self.layout.is_yuv() {
            let shift = self.layout.byte_shift(self.x.into());
            let merged =
                (covered & splat(255 << shift)).bitselect(source[0] << shift, from_words(transpose(old.0)));
            return *word = Word(transpose(to_words(merged)));
        }
        let [red, green, blue, alpha] = self.mix(source, self.layout.colours(old, 0));
        let new = if self.layout.pixel_type == PixelType::Rgba6 {
            let cut = |channel| self.cut(channel, 6, i32x4::from_array(four!(|p| DITHER[p].into())));
            cut(red) << 18 | cut(green) << 12 | cut(blue) << 6 | alpha >> 2
        } else {
            red << 16 | green << 8 | blue
        };
        *word = Word(to_words((covered & splat(self.writable())).bitselect(new, stored)));
    }

    #[inline(never)]
    fn apply_to_samples(&self, old: Word, word: &mut Word) {
        *word = from_samples([0, 1].map(|side| {
            let (pixel, old) = (2 * usize::from(self.lower) + side, samples(old, side));
            let [red, green, blue, _] = self.mix(unpack([self.colours[pixel]; 4]), from_rgb565(old));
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
    fn mix(&self, source: Planar, stored: Planar) -> Planar {
        let mode = self.mode;
        let mut mixed = if mode.blend() && mode.subtract() {
            four!(|n| (stored[n] - source[n]).max(splat(0)))
        } else if mode.blend() {
            let new = weights(mode.source(), stored, source[3], stored[3]);
            let old = weights(mode.destination(), source, source[3], stored[3]);
            four!(|n| ((source[n] * new[n] + stored[n] * old[n]) >> 8_i32).min(splat(255)))
        } else if mode.logic() {
            let term = |bit: u32, bits: i32x4| bits & splat(255 * (mode.logic_op() as i32 >> bit & 1));
            let logic =
                |s: i32x4, d: i32x4| term(0, s & d) | term(1, s & !d) | term(2, !s & d) | term(3, !s & !d);
            four!(|n| logic(source[n], stored[n]))
        } else {
            source
        };
        if self.alpha.enable() {
            mixed[3] = splat(self.alpha.alpha() as i32);
        }
        mixed
    }
}

/// Over 256. Each odd factor is the inverse of the one before it.
#[inline(always)]
fn weights(factor: BlendFactor, other: Planar, source_alpha: i32x4, stored_alpha: i32x4) -> Planar {
    let base = match factor {
        BlendFactor::Zero | BlendFactor::One => [splat(0); 4],
        BlendFactor::Other | BlendFactor::InverseOther => other,
        BlendFactor::SourceAlpha | BlendFactor::InverseSourceAlpha => [source_alpha; 4],
        BlendFactor::DestinationAlpha | BlendFactor::InverseDestinationAlpha => [stored_alpha; 4],
    };
    four!(|n| {
        let weight = base[n] ^ splat(255 * (factor as i32 % 2));
        weight + (weight >> 7)
    })
}
