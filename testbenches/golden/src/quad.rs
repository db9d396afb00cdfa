//! A quad: two pixels by two, numbered across and then down, with three samples each.

use arbitrary_int::u12;
use gxsim_spec::transactions::{Coverage, CoveredQuad};

pub const PIXELS: usize = 4;
pub const SAMPLES: usize = 3;

/// The greatest depth.
pub const FAR: u32 = 0xFF_FFFF;

/// The fraction bits of a texture coordinate, and a whole texel in those units.
pub const TEXEL_FRACTION_BITS: u32 = 7;
pub const TEXEL: i32 = 1 << TEXEL_FRACTION_BITS;
/// All the bits of a texture coordinate, which is signed.
pub const COORDINATE_BITS: u32 = 24;

/// s and t at each pixel of a quad.
pub type Coordinates = [[i32; 2]; PIXELS];

/// The column and row of pixel p.
pub fn pixel(quad: &CoveredQuad, p: usize) -> (i32, i32) {
    (i32::from(quad.x.value()) + p as i32 % 2, i32::from(quad.y.value()) + p as i32 / 2)
}

/// The bit of a coverage mask that stands for sample s of pixel p.
pub fn sample_bit(p: usize, s: usize) -> u16 {
    1 << (SAMPLES * p + s)
}

/// The bits of a coverage mask that stand for pixel p.
pub fn pixel_bits(p: usize) -> u16 {
    0b111 << (SAMPLES * p)
}

/// Whether any of these samples is covered.
pub fn covers(quad: &CoveredQuad, samples: u16) -> bool {
    quad.mask.0.value() & samples != 0
}

/// Takes these samples out of the coverage.
pub fn uncover(quad: &mut CoveredQuad, samples: u16) {
    quad.mask = Coverage(u12::new(quad.mask.0.value() & !samples));
}

pub fn is_empty(quad: &CoveredQuad) -> bool {
    quad.mask.0.value() == 0
}

/// The depth at the middle of a quad.
pub fn centre_depth(quad: &CoveredQuad) -> u32 {
    quad.depth.iter().map(|depth| depth.value()).sum::<u32>() >> 2
}
