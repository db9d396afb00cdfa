//! Where pixels are in the RAMs, and what their bits mean (US 7,995,069).

use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::CoveredQuad;
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, bp};

use super::ram::{Cell, Ram};
use crate::colour::{Colour, RED, from_rgb8, from_rgb565, from_rgba6, to_rgb565};
use crate::quad::{self, SAMPLES};

/// The bits of a pixel, of an anti-aliased sample and of a YUV sample.
const PIXEL_BITS: u32 = 24;
const SAMPLE_BITS: u32 = 16;
const YUV_BITS: u32 = 8;
const QUADS_ACROSS: u32 = EFB_WIDTH / 2;
/// The sizes of the YUV planes, which lie on their side. Y is folded in two, and V lies beside U.
const LUMA_WIDTH: u32 = 1024;
const LUMA_FOLD: u32 = LUMA_WIDTH / 2;
const LUMA_HEIGHT: u32 = EFB_WIDTH;
const CHROMA_WIDTH: u32 = EFB_HEIGHT;
const CHROMA_HEIGHT: u32 = EFB_WIDTH / 2;

/// The ways of keeping pixels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Rgb8,
    Rgba6,
    AntiAliased,
    Yuv(Plane),
}

impl Layout {
    pub fn new(bp: &bp::All) -> Self {
        match bp.pixel_control.pixel_type() {
            PixelType::Rgb8 | PixelType::Z => Self::Rgb8,
            PixelType::Rgba6 => Self::Rgba6,
            PixelType::RgbAa => Self::AntiAliased,
            PixelType::Yuv8 | PixelType::Yuv420 => Self::Yuv(bp.constant_alpha.plane()),
        }
    }

    pub fn has_depth(self) -> bool {
        !matches!(self, Self::Yuv(_))
    }

    /// The samples that a pixel stores.
    pub fn samples(self) -> usize {
        if self == Self::AntiAliased { SAMPLES } else { 1 }
    }

    /// The bits of a quad's mask that stored sample s of pixel p stands for.
    pub fn coverage(self, p: usize, s: usize) -> u16 {
        if self == Self::AntiAliased { quad::sample_bit(p, s) } else { quad::pixel_bits(p) }
    }

    pub fn contains(self, x: i32, y: i32) -> bool {
        let (width, height) = match self {
            Self::Rgb8 | Self::Rgba6 => (EFB_WIDTH, EFB_HEIGHT),
            Self::AntiAliased => (EFB_WIDTH, EFB_HEIGHT / 2),
            Self::Yuv(Plane::Y) => (LUMA_WIDTH, LUMA_HEIGHT),
            Self::Yuv(Plane::U | Plane::V) => (CHROMA_WIDTH, CHROMA_HEIGHT),
        };
        (x as u32) < width && (y as u32) < height
    }

    /// Where a stored sample is, if its pixel is inside the buffer.
    pub fn cell(self, x: i32, y: i32, s: usize) -> Option<Cell> {
        if !self.contains(x, y) {
            return None;
        }
        let (x, y) = (x as u32, y as u32);
        let in_lane = |x: u32, y: u32, low: u32, width: u32| Cell {
            channel_b: (x / 2 + y / 2) % 2 == 1,
            word: (QUADS_ACROSS / 2 * (y / 2) + x / 4) as usize,
            low: PIXEL_BITS * (y % 2 * 2 + x % 2) + low,
            width,
        };
        Some(match self {
            Self::Rgb8 | Self::Rgba6 => in_lane(x, y, 0, PIXEL_BITS),
            Self::AntiAliased => Cell {
                channel_b: y % 2 == 1,
                word: (QUADS_ACROSS * (y / 2) + x / 2) as usize,
                low: SAMPLE_BITS * (SAMPLES as u32 * (x % 2) + s as u32),
                width: SAMPLE_BITS,
            },
            Self::Yuv(Plane::Y) if x < LUMA_FOLD => in_lane(y, x, 2 * YUV_BITS, YUV_BITS),
            Self::Yuv(Plane::Y) => in_lane(y, x - LUMA_FOLD, YUV_BITS, YUV_BITS),
            Self::Yuv(Plane::U) => in_lane(y, x, 0, YUV_BITS),
            Self::Yuv(Plane::V) => in_lane(CHROMA_HEIGHT + y, x, 0, YUV_BITS),
        })
    }

    /// A sample's bits, which are zero outside the buffer.
    pub fn read(self, ram: &Ram, x: i32, y: i32, s: usize) -> u32 {
        self.cell(x, y, s).map_or(0, |cell| ram.get(cell))
    }

    /// A cell of each word in which a quad has coverage.
    pub fn covered_words(self, quad: &CoveredQuad) -> impl Iterator<Item = Cell> {
        let pixels_in_word = if self == Self::AntiAliased { 2 } else { quad::PIXELS };
        (0..quad::PIXELS).step_by(pixels_in_word).filter_map(move |first| {
            let covered = (first..first + pixels_in_word).any(|p| quad::covers(quad, quad::pixel_bits(p)));
            let (x, y) = quad::pixel(quad, first);
            if covered { self.cell(x, y, 0) } else { None }
        })
    }

    pub fn unpack(self, bits: u32) -> Colour {
        match self {
            Self::Rgb8 => from_rgb8(bits),
            Self::Rgba6 => from_rgba6(bits),
            Self::AntiAliased => from_rgb565(bits),
            Self::Yuv(_) => [bits as u8, bits as u8, bits as u8, 255],
        }
    }

    pub fn pack(self, colour: Colour) -> u32 {
        match self {
            Self::Rgb8 => u32::from_be_bytes(colour) >> 8,
            Self::Rgba6 => colour.iter().fold(0, |bits, &channel| bits << 6 | u32::from(channel >> 2)),
            Self::AntiAliased => to_rgb565(colour),
            Self::Yuv(_) => colour[RED].into(),
        }
    }
}
