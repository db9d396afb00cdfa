//! A quad's four pixels as the lanes of a vector.

use arbitrary_int::traits::Integer;
use arbitrary_int::{i24, u12, u24};
use gxsim_spec::transactions::{Coverage, Rgba};
use wide::{f32x4, i32x4};

/// Red, green, blue and alpha, each for the four pixels.
pub type Planar = [i32x4; 4];

/// `[f(0), f(1), f(2), f(3)]`. Unlike `array::from_fn` it is sure to be inlined and unrolled.
#[inline(always)]
pub fn four<T>(mut f: impl FnMut(usize) -> T) -> [T; 4] {
    [f(0), f(1), f(2), f(3)]
}

#[inline(always)]
pub fn splat(value: i32) -> i32x4 {
    i32x4::splat(value)
}

#[inline(always)]
pub fn from_words(words: [u32; 4]) -> i32x4 {
    bytemuck::cast(words)
}

#[inline(always)]
pub fn to_words(lanes: i32x4) -> [u32; 4] {
    bytemuck::cast(lanes)
}

#[inline(always)]
pub fn from_u24(values: [u24; 4]) -> i32x4 {
    from_words(four(|p| values[p].value()))
}

/// Keeps the low 24 bits.
#[inline(always)]
pub fn to_u24(lanes: i32x4) -> [u24; 4] {
    let words = to_words(lanes);
    four(|p| u24::masked_new(words[p]))
}

#[inline(always)]
pub fn from_i24(values: [i24; 4]) -> i32x4 {
    i32x4::from_array(four(|p| values[p].value()))
}

/// Keeps the low 24 bits.
#[inline(always)]
pub fn to_i24(lanes: i32x4) -> [i24; 4] {
    let values = lanes.to_array();
    four(|p| i24::masked_new(values[p]))
}

#[inline(always)]
pub fn unpack(colours: [Rgba; 4]) -> Planar {
    let words = from_words(four(|p| colours[p].0));
    [words >> 24 & splat(255), words >> 16 & splat(255), words >> 8 & splat(255), words & splat(255)]
}

/// Each channel must be in 0..=255.
#[inline(always)]
pub fn pack([red, green, blue, alpha]: Planar) -> [Rgba; 4] {
    let words = to_words(red << 24 | green << 16 | blue << 8 | alpha);
    four(|p| Rgba(words[p]))
}

/// Limits to `low..=high` and truncates. NaN gives 0.
#[inline(always)]
pub fn saturate(value: f32x4, low: f32, high: f32) -> i32x4 {
    let number = value & value.simd_eq(value);
    number.fast_max(f32x4::splat(low)).fast_min(f32x4::splat(high)).fast_trunc_int()
}

/// A bit for each lane that is negative, which a comparison makes it when true.
#[inline(always)]
pub fn signs(lanes: i32x4) -> u32 {
    lanes.to_bitmask()
}

/// All ones in each lane whose bit is set.
#[inline(always)]
pub fn select_mask(pixels: u32) -> i32x4 {
    let bits = i32x4::from_array([1, 2, 4, 8]);
    (splat(pixels as i32) & bits).simd_eq(bits)
}

/// Sample 0 of each pixel whose bit is set.
#[inline(always)]
pub fn first_samples(pixels: u32) -> u16 {
    const SPREAD: [u16; 16] = [
        0o0, 0o1, 0o10, 0o11, 0o100, 0o101, 0o110, 0o111, 0o1000, 0o1001, 0o1010, 0o1011, 0o1100, 0o1101,
        0o1110, 0o1111,
    ];
    SPREAD[pixels as usize % 16]
}

/// Moving between a quad's twelve samples and its four pixels.
pub trait Samples: Copy {
    fn from_samples(samples: u16) -> Self;

    fn samples(self) -> u16;

    /// All the samples of the pixels whose bits are set.
    #[inline(always)]
    fn from_pixels(pixels: u32) -> Self {
        Self::from_samples(first_samples(pixels) * 7)
    }

    /// A bit for each pixel with any sample.
    #[inline(always)]
    fn pixels(self) -> u32 {
        let samples = u32::from(self.samples());
        let any = samples | samples >> 1 | samples >> 2;
        any & 1 | any >> 2 & 2 | any >> 4 & 4 | any >> 6 & 8
    }

    /// Without the samples of the pixels whose bits are clear.
    #[inline(always)]
    fn keep(self, pixels: u32) -> Self {
        Self::from_samples(self.samples() & (first_samples(pixels) * 7))
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.samples() == 0
    }
}

impl Samples for Coverage {
    #[inline(always)]
    fn from_samples(samples: u16) -> Self {
        Self(u12::masked_new(samples))
    }

    #[inline(always)]
    fn samples(self) -> u16 {
        self.0.value()
    }
}

/// A bit for each lane in which `new` stands to `old` as the function asks.
#[inline(always)]
pub fn compare(function: gxsim_spec::enums::Compare, new: i32x4, old: i32x4) -> u32 {
    let wanted = |bit: u32| (function as u32 >> bit & 1) * 15;
    signs(new.simd_lt(old)) & wanted(0)
        | signs(new.simd_eq(old)) & wanted(1)
        | signs(new.simd_gt(old)) & wanted(2)
}
