//! The depth comparison of one word. A clear and a poke are comparisons too.

use arbitrary_int::u24;
use gxsim_hdl::stages;
use gxsim_spec::enums::{Compare, ZCompression};
use gxsim_spec::transactions::{Coverage, CoveredQuad, Word};

use crate::lanes::{
    Lanes, Samples, compare, compare_lanes, four, from_u24, from_words, mux, select_mask, signs, splat,
    to_u24, to_words,
};
use crate::pe::layout::{from_samples, samples};
use crate::pe::z16::compress;
use crate::ras::samples::SampleGrid;

stages! {
    /// The test of the word that has come from the depth RAMs.
    pub struct Stages {
        /// Each pixel's new depth; x if anti-aliased.
        0 => new: Option<[u24; 4]>,
        /// The depth that is stored for it.
        0 => old: Option<[u24; 4]>,
        /// If anti-aliased, the three new 16-bit depths of the word's left and right pixels.
        0 => new_sample: Option<[[u16; 3]; 2]>,
        /// Those that are stored.
        0 => old_sample: Option<[[u16; 3]; 2]>,
        /// The samples that are tested.
        0 => mask: Coverage,
        /// Those that pass.
        0 => passed: Coverage,
    }
}

#[derive(Clone, Copy, Default)]
pub struct Comparison {
    pub new: Word,
    /// The samples that are tested, which must all be in this word.
    pub mask: Coverage,
    pub function: Compare,
    pub write: bool,
    /// If anti-aliased, whether the word holds the quad's upper pixels (0) or its lower ones (1).
    pub half: Option<u8>,
}

impl Comparison {
    /// Of a quad that is not anti-aliased.
    #[inline(always)]
    pub fn of_pixels(quad: &CoveredQuad, function: Compare, write: bool) -> Self {
        Self { new: Word(to_words(from_u24(quad.depth))), mask: quad.mask, function, write, half: None }
    }

    /// The same test of one half of the quad, sample by sample.
    pub fn of_samples(
        self,
        quad: &CoveredQuad,
        grid: &SampleGrid,
        compression: ZCompression,
        half: usize,
    ) -> Self {
        let short =
            |side: usize, sample| compress(compression, grid.depth(quad, 2 * half + side, sample)) as i32;
        let new = from_samples([0, 1].map(|side| Lanes::from_array(four!(|sample| short(side, sample % 3)))));
        Self { new, mask: quad.mask.half(half), half: Some(half as u8), ..self }
    }

    /// The same test of one depth everywhere, in one half of an anti-aliased quad.
    #[inline(always)]
    pub fn of_flat_samples(self, compression: ZCompression, half: u8) -> Self {
        let new = from_samples([splat(compress(compression, self.new.0[0]) as i32); 2]);
        Self { new, mask: self.mask.half(half.into()), half: Some(half), ..self }
    }

    /// Gives the samples that survive, and stores the word with their depths in it.
    #[inline(always)]
    pub fn run(&self, old: &Word, merged: &mut Word) -> Coverage {
        if let Some(half) = self.half {
            return self.run_samples(half, *old, merged);
        }
        let (new, old) = (from_words(self.new.0), from_words(old.0));
        let survivors = compare_lanes(self.function, new, old) & self.mask.lanes();
        *merged = Word(to_words(mux(survivors, new, old)));
        self.mask.keep(signs(survivors))
    }

    /// The operands and the result of a [`run`](Self::run), for a waveform.
    pub fn stages(&self, old: &Word, passed: Coverage) -> Stages {
        let pixels = |word: Word| self.half.is_none().then(|| to_u24(from_words(word.0)));
        let of_pixel =
            |word: Word, side| [0, 1, 2].map(|sample| to_words(samples(word, side))[sample] as u16);
        let samples = |word: Word| self.half.map(|_| [of_pixel(word, 0), of_pixel(word, 1)]);
        Stages {
            new: pixels(self.new),
            old: pixels(*old),
            new_sample: samples(self.new),
            old_sample: samples(*old),
            mask: self.mask,
            passed,
        }
    }

    #[cold]
    fn run_samples(&self, half: u8, old: Word, merged: &mut Word) -> Coverage {
        let mut survivors = 0;
        *merged = from_samples([0, 1].map(|side| {
            let pixel = 2 * usize::from(half) + side;
            let (new, old) = (samples(self.new, side), samples(old, side));
            let kept = compare(self.function, new, old) & self.mask.of_pixel(pixel);
            survivors |= (kept as u16) << (3 * pixel);
            mux(select_mask(kept), new, old)
        }));
        Coverage::from_samples(survivors)
    }
}
