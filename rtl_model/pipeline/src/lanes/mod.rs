//! A quad's four pixels as the lanes of a vector.

use arbitrary_int::traits::Integer;
use arbitrary_int::u12;
pub use gxsim_hdl::lanes::*;
use gxsim_hdl::{Field, Payload, Radix, Sample, join_name};
pub use gxsim_hdl::{four, two};
use gxsim_spec::enums::Compare;
use gxsim_spec::transactions::{Coverage, Rgba};
use wide::{i16x8, i32x4, u8x16};

/// Red, green, blue and alpha, each for the four pixels.
pub type Planar = [i32x4; 4];

/// A payload of four numbers of `WIDTH` bits, one for each pixel, kept as a vector.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct PerPixel<const WIDTH: u32, const SIGNED: bool = false>(i32x4);

impl<const WIDTH: u32, const SIGNED: bool> PerPixel<WIDTH, SIGNED> {
    /// Keeps the low bits.
    #[inline(always)]
    pub fn masked_new(lanes: i32x4) -> Self {
        Self(if SIGNED { lanes << (32 - WIDTH) >> (32 - WIDTH) } else { lanes & splat((1 << WIDTH) - 1) })
    }

    /// The numbers.
    #[inline(always)]
    pub fn lanes(self) -> i32x4 {
        self.0
    }

    /// One pixel's.
    #[inline(always)]
    pub fn at(&self, pixel: usize) -> u32 {
        self.0.as_array()[pixel % 4] as u32
    }
}

impl<const WIDTH: u32, const SIGNED: bool> Payload for PerPixel<WIDTH, SIGNED> {
    const LEAVES: usize = 4;

    fn describe(name: &str, doc: &'static str, fields: &mut Vec<Field>) {
        let radix = if SIGNED { Radix::Signed } else { Radix::Hex };
        fields.extend(four!(|p| Field {
            name: join_name(name, &p.to_string()),
            width: WIDTH,
            radix,
            doc: doc.trim(),
        }));
    }

    fn emit(&self, sink: &mut impl FnMut(Sample)) {
        (0..4).for_each(|p| sink(Some((self.at(p) & ((1 << WIDTH) - 1)).into())));
    }

    fn absorb(source: &mut impl FnMut() -> u128) -> Self {
        Self::masked_new(i32x4::from_array(four!(|_| source() as i32)))
    }

    fn same(&self, other: &Self) -> bool {
        self == other
    }
}

#[inline(always)]
pub fn from_colours(colours: [Rgba; 4]) -> i32x4 {
    from_words(four!(|p| colours[p].0))
}

#[inline(always)]
pub fn to_colours(lanes: i32x4) -> [Rgba; 4] {
    let words = to_words(lanes);
    four!(|p| Rgba(words[p]))
}

/// Each byte in 16 bits, for arithmetic that treats all channels alike.
#[inline(always)]
pub fn widen_bytes(lanes: i32x4) -> [i16x8; 2] {
    let bytes = bytemuck::cast(lanes);
    [i16x8::from_u8x16_low(bytes), i16x8::from_u8x16_high(bytes)]
}

/// Limits each to 0..=255.
#[inline(always)]
pub fn narrow_bytes([low, high]: [i16x8; 2]) -> i32x4 {
    bytemuck::cast(u8x16::narrow_i16x8(low, high))
}

#[inline(always)]
pub fn unpack(colours: [Rgba; 4]) -> Planar {
    let words = from_colours(colours);
    [words >> 24 & splat(255), words >> 16 & splat(255), words >> 8 & splat(255), words & splat(255)]
}

/// Each channel must be in 0..=255.
#[inline(always)]
pub fn pack([red, green, blue, alpha]: Planar) -> [Rgba; 4] {
    to_colours(red << 24 | green << 16 | blue << 8 | alpha)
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
        signs(self.lanes())
    }

    /// All ones in the lane of each pixel with any sample.
    #[inline(always)]
    fn lanes(self) -> i32x4 {
        (splat(self.samples().into()) & i32x4::from_array([0o7, 0o70, 0o700, 0o7000])).simd_gt(splat(0))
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

/// All ones in each lane in which `new` stands to `old` as the function asks.
#[inline(always)]
pub fn compare_lanes(function: Compare, new: i32x4, old: i32x4) -> i32x4 {
    // The function's bit for what holds: 1 for less, 2 for equal, 4 for greater.
    let holds = splat(2) + new.simd_lt(old) + (new.simd_gt(old) & splat(2));
    (holds & splat(function as i32)).simd_gt(splat(0))
}

/// The same, as a bit for each lane.
#[inline(always)]
pub fn compare(function: Compare, new: i32x4, old: i32x4) -> u32 {
    signs(compare_lanes(function, new, old))
}
