//! The blender's datapath: what one word of the colour RAMs becomes. A clear and a poke use it too.
//!
//! ```text
//!   source ──▶ ┌───────────────────────────┐
//!              │ blend, subtract, or logic │ ──▶ [ constant alpha ] ──▶ [ dither, cut ] ──▶ [ write mask ]
//!   stored ──▶ └───────────────────────────┘
//! ```

use gxsim_hdl::stages;
use gxsim_spec::bp::{BlendMode, ConstantAlpha};
use gxsim_spec::enums::{BlendFactor, LogicOp, PixelType};
use gxsim_spec::tables::DITHER;
use gxsim_spec::transactions::{Coverage, Rgba, Word};

use crate::lanes::{
    Halves, Lanes, Samples, concat, four, from_colours, from_words, mux, mux_bits, narrow_bytes,
    repeat_low_byte, saturating_add, saturating_sub_bytes, select_mask, splat, to_colours, to_words, unpack,
    widen_bytes,
};
use crate::pe::layout::{Layout, from_rgb565, from_samples, samples, transpose};

/// The bits of a pixel in the RAMs, and those of them that are alpha in RGBA6.
const PIXEL_BITS: i32 = (1 << 24) - 1;
const ALPHA6_BITS: i32 = (1 << 6) - 1;
/// The bits of a colour that are alpha.
const ALPHA8_BITS: i32 = 0xFF;

stages! {
    /// What the blender makes of the word that has come from the colour RAMs. Each is for a quad's four pixels, and x for
    /// one that is not covered. An anti-aliased pixel shows its sample 0.
    pub struct Stages {
        /// The new colour.
        0 => source: [Option<Rgba>; 4],
        /// The stored one.
        0 => destination: [Option<Rgba>; 4],
        /// What each channel of the new colour is multiplied by, over 255; x unless blending adds.
        0 => source_factor: [Option<Rgba>; 4],
        /// The same for the stored colour.
        0 => destination_factor: [Option<Rgba>; 4],
        /// The result of blending or logic, with the constant alpha, before dither.
        0 => blended: [Option<Rgba>; 4],
    }
}

/// The same, as the datapath has them: a colour in each lane.
#[derive(Clone, Copy)]
pub struct Mix {
    source: Lanes,
    stored: Lanes,
    factors: Option<[Lanes; 2]>,
    blended: Lanes,
}

impl Mix {
    /// Lane 0 of each of two mixes, as the left and right pixels of both of a quad's rows.
    fn of_first_samples([left, right]: [Self; 2]) -> Self {
        let both = |left: Lanes, right: Lanes| from_words(four!(|p| to_words([left, right][p % 2])[0]));
        let factors = left.factors.zip(right.factors);
        Self {
            source: both(left.source, right.source),
            stored: both(left.stored, right.stored),
            factors: factors.map(|(left, right)| [both(left[0], right[0]), both(left[1], right[1])]),
            blended: both(left.blended, right.blended),
        }
    }

    pub fn stages(&self, mask: Coverage) -> Stages {
        let covered = |colours: Option<Lanes>| {
            four!(|p| colours.filter(|_| mask.of_pixel(p) != 0).map(|colours| to_colours(colours)[p]))
        };
        Stages {
            source: covered(Some(self.source)),
            destination: covered(Some(self.stored)),
            source_factor: covered(self.factors.map(|factors| factors[0])),
            destination_factor: covered(self.factors.map(|factors| factors[1])),
            blended: covered(Some(self.blended)),
        }
    }
}

/// How colours are stored: the registers, decoded.
#[derive(Clone, Copy, Default)]
pub struct Style {
    mode: BlendMode,
    alpha: ConstantAlpha,
    /// The bits of a pixel that may be written.
    writable: i32,
    pub layout: Layout,
}

impl Style {
    pub fn new(mode: BlendMode, alpha: ConstantAlpha, layout: Layout) -> Self {
        let alpha_bits = if layout.pixel_type == PixelType::Rgba6 { ALPHA6_BITS } else { 0 };
        let colour_bits = PIXEL_BITS ^ alpha_bits;
        let writable =
            i32::from(mode.colour_write()) * colour_bits + i32::from(mode.alpha_write()) * alpha_bits;
        Self { mode, alpha, writable, layout }
    }

    /// Whether it writes anything to these samples.
    #[inline(always)]
    pub fn writes(&self, mask: Coverage) -> bool {
        self.writable != 0 && !mask.is_empty()
    }
}

#[derive(Clone, Copy, Default)]
pub struct Paint {
    pub colours: [Rgba; 4],
    pub style: Style,
    pub mask: Coverage,
    pub x: u16,
    /// If anti-aliased, the word holds the quad's lower pixels.
    pub lower: bool,
}

impl Paint {
    #[inline(always)]
    pub fn writes(&self) -> bool {
        self.style.writes(self.mask)
    }

    /// Stores the new word, and gives `show` the mix that went into it. The YUV types have none.
    #[inline(always)]
    pub fn apply(&self, old: &Word, word: &mut Word, show: impl FnOnce(Mix)) {
        if self.style.layout.is_plain() {
            let mix = self.mix(self.colours, self.style.layout.colours(*old, 0));
            let blended = to_colours(mix.blended);
            let is_rgba6 = self.style.layout.pixel_type == PixelType::Rgba6;
            *word = if is_rgba6 { self.rgba6(blended, *old) } else { self.rgb8(blended, *old) };
            show(mix);
        } else if self.style.layout.is_antialiased() {
            show(self.apply_to_samples(old, word));
        } else {
            std::hint::cold_path();
            *word = self.yuv(*old);
        }
    }

    #[inline(always)]
    fn rgb8(&self, blended: [Rgba; 4], old: Word) -> Word {
        let new = from_words(four!(|p| blended[p].0 >> 8));
        Word(to_words(mux(self.mask.lanes(), new, from_words(old.0))))
    }

    #[inline(always)]
    fn rgba6(&self, blended: [Rgba; 4], old: Word) -> Word {
        let [red, green, blue, alpha] = unpack(blended);
        let cut = |channel| self.cut(channel, 6, Lanes::from_array(four!(|p| DITHER[p].into())));
        let new = concat([(cut(red), 6), (cut(green), 6), (cut(blue), 6), (alpha >> 2, 6)]);
        let written = self.mask.lanes() & splat(self.style.writable);
        Word(to_words(mux_bits(written, new, from_words(old.0))))
    }

    /// Red goes, unblended, to its plane's byte.
    #[inline(always)]
    fn yuv(&self, old: Word) -> Word {
        let shift = self.style.layout.byte_shift(self.x.into());
        let [red, ..] = unpack(self.colours);
        let written = self.mask.lanes() & splat(255 << shift);
        Word(transpose(to_words(mux_bits(written, red << shift, from_words(transpose(old.0))))))
    }

    #[cold]
    fn apply_to_samples(&self, &old: &Word, word: &mut Word) -> Mix {
        let pixel_on = |side: usize| 2 * usize::from(self.lower) + side;
        let mixes =
            [0, 1].map(|side| self.mix([self.colours[pixel_on(side)]; 4], from_rgb565(samples(old, side))));
        *word = from_samples([0, 1].map(|side| {
            let pixel = pixel_on(side);
            let old = samples(old, side);
            let [red, green, blue, _] = unpack(to_colours(mixes[side].blended));
            let cut = |channel, bits| (self.cut(channel, bits, splat(DITHER[pixel].into())), bits);
            let new = concat([cut(red, 5), cut(green, 6), cut(blue, 5)]);
            mux(select_mask(self.mask.of_pixel(pixel)), new, old)
        }));
        Mix::of_first_samples(mixes)
    }

    /// A channel's top bits, after dither.
    #[inline(always)]
    fn cut(&self, channel: Lanes, bits: u32, dither: Lanes) -> Lanes {
        let dithered = if self.style.mode.dither() {
            channel - (channel >> bits) + (dither << (6 - bits))
        } else {
            channel
        };
        dithered >> (8 - bits)
    }

    #[inline(always)]
    fn mix(&self, source: [Rgba; 4], stored: [Rgba; 4]) -> Mix {
        let mode = self.style.mode;
        let (source, stored) = (from_colours(source), from_colours(stored));
        let mut factors = None;
        let mixed = if mode.blend() && mode.subtract() {
            saturating_sub_bytes(stored, source)
        } else if mode.blend() {
            let new = factor(mode.source(), stored, source, stored);
            let old = factor(mode.destination(), source, source, stored);
            factors = Some([new, old]);
            narrow_bytes(saturating_add(weigh(source, new), weigh(stored, old)) >> 8)
        } else if mode.logic() {
            logic(mode.logic_op(), source, stored)
        } else {
            source
        };
        let constant = splat(self.style.alpha.alpha() as i32);
        let blended =
            if self.style.alpha.enable() { mux_bits(splat(ALPHA8_BITS), constant, mixed) } else { mixed };
        Mix { source, stored, factors, blended }
    }
}

/// A byte for each channel. Each odd factor is the inverse of the one before it.
#[inline(always)]
fn factor(factor: BlendFactor, other: Lanes, source: Lanes, stored: Lanes) -> Lanes {
    /// For each factor: that it is an alpha, that it is the second of its two kinds, and that it is inverted.
    static SELECTS: [[Lanes; 3]; 8] =
        four!(code, [line(code, 2), line(code, 1), line(code, 0)], 0 1 2 3 4 5 6 7);
    const fn line(code: usize, bit: usize) -> Lanes {
        Lanes::splat(-((code >> bit) as i32 & 1))
    }
    let [is_alpha, is_second, invert] = SELECTS[factor as usize];
    mux_bits(is_alpha, repeat_low_byte(mux_bits(is_second, stored, source)), other & is_second) ^ invert
}

/// Each channel times its factor, with 8 fraction bits. A factor of 255 counts as 256.
#[inline(always)]
fn weigh(colours: Lanes, factors: Lanes) -> Halves {
    let factors = widen_bytes(factors);
    widen_bytes(colours) * (factors + (factors >> 7))
}

/// The operation's code is its truth table.
#[inline(always)]
fn logic(op: LogicOp, source: Lanes, stored: Lanes) -> Lanes {
    let rows = four!(|row| all_ones_if(op as u32 >> row & 1 == 1));
    mux_bits(source, mux_bits(stored, rows[0], rows[1]), mux_bits(stored, rows[2], rows[3]))
}

#[inline(always)]
fn all_ones_if(condition: bool) -> Lanes {
    splat(-i32::from(condition))
}
