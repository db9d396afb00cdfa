//! Choices that a seed fixes for good. Each is made here from the generator's raw words, since `rand` may
//! change how it draws from a range or shuffles.

use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

/// A xoshiro256++ generator.
pub struct Seeded(Xoshiro256PlusPlus);

impl Seeded {
    /// Its state is the first four words of SplitMix64 from the seed.
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    /// The next 64 bits.
    pub fn bits(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// The top half of those.
    pub fn word(&mut self) -> u32 {
        (self.bits() >> 32) as u32
    }

    /// The next words, each with its low byte first.
    pub fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.0.fill_bytes(bytes);
    }

    /// From 0 to `limit - 1`.
    pub fn below(&mut self, limit: u32) -> u32 {
        ((u64::from(self.word()) * u64::from(limit)) >> 32) as u32
    }

    /// A place in a list of this length.
    pub fn index(&mut self, length: usize) -> usize {
        self.below(length as u32) as usize
    }

    /// One of a range that is not all of `u32`.
    pub fn within(&mut self, range: RangeInclusive<u32>) -> u32 {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    /// Fisher and Yates's shuffle, from the end.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The values were worked out from the two generators' published definitions.
    #[test]
    fn a_seed_gives_the_same_choices_for_good() {
        let mut random = Seeded::new(1);
        assert_eq!(random.bits(), 0xCFC5_D07F_6F03_C29B);
        assert_eq!(random.within(10..=1009), 757);
        let mut items = [0, 1, 2, 3, 4, 5];
        random.shuffle(&mut items);
        assert_eq!(items, [4, 2, 1, 5, 3, 0]);
    }
}
