//! Moving between a quad's twelve samples and its four pixels. Bit 3p + s is sample s of pixel p.

use arbitrary_int::traits::Integer;
use arbitrary_int::u12;
use gxsim_hdl::lanes::{Lanes, greater, signs, splat};
use gxsim_spec::transactions::Coverage;

/// A quad's pixels, as bits.
pub const UPPER: u32 = 0b0011;
pub const LOWER: u32 = 0b1100;
pub const LEFT: u32 = 0b0101;
pub const RIGHT: u32 = 0b1010;

/// Sample 0 of each pixel whose bit is set.
#[inline(always)]
pub fn first_samples(pixels: u32) -> u16 {
    const SPREAD: [u16; 16] = [
        0o0, 0o1, 0o10, 0o11, 0o100, 0o101, 0o110, 0o111, 0o1000, 0o1001, 0o1010, 0o1011, 0o1100, 0o1101,
        0o1110, 0o1111,
    ];
    SPREAD[pixels as usize % 16]
}

/// All three samples of each.
#[inline(always)]
fn all_samples(pixels: u32) -> u16 {
    const SPREAD: [u16; 16] = [
        0o0, 0o7, 0o70, 0o77, 0o700, 0o707, 0o770, 0o777, 0o7000, 0o7007, 0o7070, 0o7077, 0o7700, 0o7707,
        0o7770, 0o7777,
    ];
    SPREAD[pixels as usize % 16]
}

/// What a quad covers.
pub trait Samples: Copy {
    fn from_samples(samples: u16) -> Self;

    fn samples(self) -> u16;

    /// All the samples of the pixels whose bits are set.
    #[inline(always)]
    fn from_pixels(pixels: u32) -> Self {
        Self::from_samples(all_samples(pixels))
    }

    /// A bit for each sample of one pixel.
    #[inline(always)]
    fn of_pixel(self, pixel: usize) -> u32 {
        (self.samples() >> (3 * pixel) & 0o7).into()
    }

    /// Only the samples of the upper pixels (0) or of the lower ones (1).
    #[inline(always)]
    fn half(self, half: usize) -> Self {
        self.keep(0b11 << (2 * half))
    }

    /// A bit for each pixel with any sample.
    #[inline(always)]
    fn pixels(self) -> u32 {
        signs(self.lanes())
    }

    /// All ones in the lane of each pixel with any sample.
    #[inline(always)]
    fn lanes(self) -> Lanes {
        greater(splat(self.samples().into()) & Lanes::from_array([0o7, 0o70, 0o700, 0o7000]), splat(0))
    }

    /// Without the samples of the pixels whose bits are clear.
    #[inline(always)]
    fn keep(self, pixels: u32) -> Self {
        Self::from_samples(self.samples() & all_samples(pixels))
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
