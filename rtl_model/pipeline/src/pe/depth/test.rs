//! The depth comparison of one word. A clear and a poke are tests too.

use gxsim_spec::enums::Compare;
use gxsim_spec::transactions::{Coverage, Word};

use crate::lanes::{Samples, compare, from_words, select_mask, to_words};
use crate::pe::layout::{from_samples, samples};

#[derive(Clone, Copy, Default)]
pub struct Test {
    pub new: Word,
    /// The samples that are tested, which must all be in this word.
    pub mask: Coverage,
    pub function: Compare,
    pub write: bool,
    /// If anti-aliased, whether the word holds the quad's upper pixels (0) or its lower ones (1).
    pub half: Option<u8>,
}

impl Test {
    /// The samples that pass, and the word with their depths in it.
    #[inline(always)]
    pub fn run(&self, old: Word) -> (Coverage, Word) {
        let Some(half) = self.half else {
            let (new, old) = (from_words(self.new.0), from_words(old.0));
            let pixels = compare(self.function, new, old) & self.mask.pixels();
            return (self.mask.keep(pixels), Word(to_words(select_mask(pixels).select(new, old))));
        };
        let mut passed = 0;
        let merged = [0, 1].map(|pixel| {
            let (new, old, first) =
                (samples(self.new, pixel), samples(old, pixel), 6 * usize::from(half) + 3 * pixel);
            let kept = compare(self.function, new, old) & u32::from(self.mask.samples() >> first & 7);
            passed |= (kept as u16) << first;
            select_mask(kept).select(new, old)
        });
        (Coverage::from_samples(passed), from_samples(merged))
    }
}
