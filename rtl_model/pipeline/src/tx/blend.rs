//! The filter's datapath: from a pass's texels to its pixels' colours.
//!
//! ```text
//!   TMEM ──▶ entry ──▶ decoded ──▶ across ──▶ down ──▶ levels ──▶ samples ──▶ mean ──▶ out
//!                      u8          u8.7       u8       u8.4       u10         u8
//! ```

use gxsim_hdl::stages;
use gxsim_spec::transactions::Rgba;

use super::access::{Footprint, LEVEL_BITS, Pass};
use super::decode::{Channels, decode};
use super::request::FRACTION_BITS;
use super::tmem::Raw;
use crate::lanes::{Fraction, Row, Shorts, four, lane_of, narrow_to_rows, pack, pack_rows, to_rows, two};

/// A pixel's red, green, blue and alpha in 16 bits each, red on top.
type WideColour = u64;

stages! {
    /// What each stage makes of a pass. A level that it does not read is x.
    pub struct Stages {
        /// The palette's entry, by level, corner and pixel: x if the format has no palette.
        0 => entry: [Option<[[u16; 4]; 4]>; 2],
        /// The texel's colour, by level, corner and pixel.
        0 => decoded: [Option<[[Rgba; 4]; 4]>; 2],
        /// The lerp from left to right, by level, row and pixel: four channels of 16 bits, over 128.
        1 => across: [Option<[[WideColour; 4]; 2]>; 2],
        /// The lerp from top to bottom, by level and pixel.
        2 => down: [Option<[Rgba; 4]>; 2],
        /// The lerp between levels, as far as it has got: four channels of 16 bits, over 16.
        3 => levels: [WideColour; 4],
        /// The sum of the lookup's samples, in four channels of 16 bits: x until a pass completes one.
        3 => samples: Option<[WideColour; 4]>,
        /// Their mean: x until a pass completes the lookup.
        3 => mean: Option<[Rgba; 4]>,
    }
}

/// The accumulators, with a row for each channel. Each step notes its results in `shown`, if there is one.
#[derive(Clone, Default)]
pub(super) struct Blend {
    /// The weighted levels of the sample at hand.
    levels: Shorts,
    /// The lookup's samples so far.
    samples: Shorts,
}

impl Blend {
    /// Filters one level of a pass, and adds it by its weight. Nothing is rounded between the two lerps.
    #[inline(always)]
    pub fn add_level(&mut self, pass: &Pass, level: usize, raw: Raw, shown: Option<&mut Stages>) {
        let Footprint { fraction, weight, .. } = &pass.side[level];
        let [right, bottom] = two!(|axis| Fraction::<FRACTION_BITS>::new(fraction[axis].lanes()));
        let decoded = decode(pass, raw);
        let across = four!(|channel| right.lerp_pairs(decoded[channel]));
        let down =
            four!(|channel| bottom.lerp(across[channel][0], across[channel][1]) >> (2 * FRACTION_BITS));
        self.levels += narrow_to_rows(down) * Shorts::splat(weight.value().into());

        if let Some(shown) = shown {
            shown.entry[level] = pass.is_indexed().then(|| by_texel(|lane| raw[0].as_array()[lane]));
            shown.decoded[level] = Some(by_texel(|lane| colour(&decoded, lane)));
            shown.across[level] =
                Some(two!(|row| wide_colours(to_rows(narrow_to_rows(across.map(|rows| rows[row]))))));
            shown.down[level] = Some(pack(down));
        }
    }

    /// Ends a pass, and gives the texels if it ends its lookup.
    #[inline(always)]
    pub fn finish(&mut self, pass: &Pass, shown: Option<&mut Stages>) -> Option<[Rgba; 4]> {
        let levels = self.levels;
        if pass.ends_sample {
            self.samples += levels >> LEVEL_BITS;
            self.levels = Shorts::default();
        }
        let samples = self.samples;
        let mut mean = None;
        if pass.last {
            mean = Some(pack_rows(to_rows(samples >> u32::from(pass.stretch.value()))));
            self.samples = Shorts::default();
        }

        if let Some(shown) = shown {
            shown.levels = wide_colours(to_rows(levels));
            shown.samples = pass.ends_sample.then(|| wide_colours(to_rows(samples)));
            shown.mean = mean;
        }
        mean
    }
}

fn by_texel<T>(of_lane: impl Fn(usize) -> T) -> [[T; 4]; 4] {
    four!(|corner| four!(|pixel| of_lane(lane_of(corner, pixel))))
}

fn colour(texels: &Channels, lane: usize) -> Rgba {
    Rgba::new(four!(|channel| texels[channel].as_array()[lane] as u8))
}

fn wide_colours(channels: [Row; 4]) -> [WideColour; 4] {
    four!(|pixel| channels.iter().fold(0, |colour, row| colour << 16 | WideColour::from(row[pixel] as u16)))
}
