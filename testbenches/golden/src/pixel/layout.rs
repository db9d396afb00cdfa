//! Where pixels are in the RAMs, and what their bits mean (US 7,995,069).

use arbitrary_int::u17;
use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::{CoveredQuad, EfbWrite, Word};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, EFB_WORDS, bp};

use crate::colour::{Colour, from_rgb8, from_rgb565, from_rgba6, to_rgb565};

/// The bits that hold one sample.
#[derive(Clone, Copy)]
pub struct Cell {
    channel_b: bool,
    word: usize,
    low: u32,
    width: u32,
}

/// RAMs A and B of depth or of colour.
pub struct Ram([Vec<Word>; 2]);

impl Default for Ram {
    fn default() -> Self {
        Self([(); 2].map(|()| vec![Word::default(); EFB_WORDS]))
    }
}

impl Ram {
    pub fn words(&self, channel_b: bool) -> &[Word] {
        &self.0[usize::from(channel_b)]
    }

    #[inline(always)]
    pub fn get(&self, cell: Cell) -> u32 {
        let word = &self.words(cell.channel_b)[cell.word];
        if cell.width == 24 {
            return word.0[cell.low as usize / 24];
        }
        (word.bits() >> cell.low) as u32 & ((1 << cell.width) - 1)
    }

    #[inline(always)]
    pub fn set(&mut self, cell: Cell, bits: u32) {
        let word = &mut self.0[usize::from(cell.channel_b)][cell.word];
        if cell.width == 24 {
            word.0[cell.low as usize / 24] = bits;
        } else {
            let mask = ((1 << cell.width) - 1) << cell.low;
            *word = Word::from_bits(word.bits() & !mask | u128::from(bits) << cell.low);
        }
    }

    /// A sample's bits, which are zero outside the buffer.
    #[inline(always)]
    pub fn sample(&self, layout: Layout, x: i32, y: i32, s: usize) -> u32 {
        layout.cell(x, y, s).map_or(0, |cell| self.get(cell))
    }

    /// Gives each word in which a quad has coverage.
    #[inline(always)]
    pub fn words_of(&self, layout: Layout, quad: &CoveredQuad, mut emit: impl FnMut(&EfbWrite)) {
        let masks: &[u16] = if layout == Layout::AntiAliased { &[0x03F, 0xFC0] } else { &[0xFFF] };
        for (row, mask) in (i32::from(quad.y.value())..).zip(masks) {
            if quad.mask.0.value() & mask != 0
                && let Some(Cell { channel_b, word, .. }) = layout.cell(quad.x.value().into(), row, 0)
            {
                let (column, row, bank) = (word % 10, word / 10 % 128, word / 1280);
                let address = u17::new((bank << 11 | row << 4 | column) as u32);
                emit(&EfbWrite { channel_b, address, word: self.words(channel_b)[word] });
            }
        }
    }
}

/// The ways of keeping pixels.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Rgb8,
    Rgba6,
    AntiAliased,
    Yuv(Plane),
}

impl Layout {
    #[inline(always)]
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
        if self == Self::AntiAliased { 3 } else { 1 }
    }

    /// The bits of a quad's mask that stored sample s of pixel p stands for.
    pub fn coverage(self, p: usize, s: usize) -> u16 {
        if self == Self::AntiAliased { 1 << (3 * p + s) } else { 7 << (3 * p) }
    }

    #[inline(always)]
    pub fn contains(self, x: i32, y: i32) -> bool {
        let (width, height) = match self {
            Self::Rgb8 | Self::Rgba6 => (EFB_WIDTH, EFB_HEIGHT),
            Self::AntiAliased => (EFB_WIDTH, EFB_HEIGHT / 2),
            Self::Yuv(Plane::Y) => (1024, 640),
            Self::Yuv(Plane::U | Plane::V) => (528, 320),
        };
        (x as u32) < width && (y as u32) < height
    }

    /// Where a stored sample is, if its pixel is inside the buffer.
    #[inline(always)]
    pub fn cell(self, x: i32, y: i32, s: usize) -> Option<Cell> {
        if !self.contains(x, y) {
            return None;
        }
        let (x, y) = (x as u32, y as u32);
        let in_lane = |x: u32, y: u32, low: u32, width: u32| Cell {
            channel_b: (x / 2 + y / 2) % 2 == 1,
            word: (160 * (y / 2) + x / 4) as usize,
            low: 24 * (y % 2 * 2 + x % 2) + low,
            width,
        };
        Some(match self {
            Self::Rgb8 | Self::Rgba6 => in_lane(x, y, 0, 24),
            Self::AntiAliased => Cell {
                channel_b: y % 2 == 1,
                word: (320 * (y / 2) + x / 2) as usize,
                low: 16 * (3 * (x % 2) + s as u32),
                width: 16,
            },
            Self::Yuv(Plane::Y) => in_lane(y, x & 511, if x < 512 { 16 } else { 8 }, 8),
            Self::Yuv(Plane::U) => in_lane(y, x, 0, 8),
            Self::Yuv(Plane::V) => in_lane(320 + y, x, 0, 8),
        })
    }

    #[inline(always)]
    pub fn unpack(self, bits: u32) -> Colour {
        match self {
            Self::Rgb8 => from_rgb8(bits),
            Self::Rgba6 => from_rgba6(bits),
            Self::AntiAliased => from_rgb565(bits),
            Self::Yuv(_) => [bits as u8, bits as u8, bits as u8, 255],
        }
    }

    #[inline(always)]
    pub fn pack(self, colour: Colour) -> u32 {
        match self {
            Self::Rgb8 => u32::from_be_bytes(colour) >> 8,
            Self::Rgba6 => colour.iter().fold(0, |bits, &channel| bits << 6 | u32::from(channel >> 2)),
            Self::AntiAliased => to_rgb565(colour),
            Self::Yuv(_) => colour[0].into(),
        }
    }
}
