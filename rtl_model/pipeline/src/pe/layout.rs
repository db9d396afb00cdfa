//! Where a quad is in the frame buffer's RAMs, and how a word holds its colours.

use arbitrary_int::traits::Integer;
use arbitrary_int::u17;
use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::mmio::PixelAddress;
use gxsim_spec::transactions::{Rgba, Word};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH};

use crate::efb::address_of;
use crate::lanes::{
    Lanes, concat, field, field_to_byte, from_words, mux_bits, pack, splat, to_colours, to_words,
};

const QUADS_ACROSS: u32 = EFB_WIDTH / 2;
/// Luma is up to two of these wide, each in a byte of its own.
const LUMA_HALF: u32 = 512;
/// The rows of U, after which V starts.
const CHROMA_ROWS: u32 = 320;

/// A word of the depth or the colour RAMs: its address, above a bit for each channel.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Place(u32);

impl Place {
    /// No word has this place.
    pub const NONE: Self = Self(0);
    const A: u32 = 1;
    const B: u32 = 2;
    const CHANNELS: u32 = Self::A | Self::B;

    #[inline(always)]
    fn new(word: u32, channel_b: bool) -> Self {
        Self(concat([(address_of(word).value(), 17), (if channel_b { Self::B } else { Self::A }, 2)]))
    }

    /// The word of a pixel in a [plain](Layout::is_plain) buffer, if the pixel is inside it.
    #[inline(always)]
    pub fn of_pixel(x: u32, y: u32) -> Option<Self> {
        if x < EFB_WIDTH && y < EFB_HEIGHT { Some(Self::of_quad(x / 2, y / 2)) } else { None }
    }

    /// Neighbouring quads take turns, so that one channel is read while the other is written.
    #[inline(always)]
    fn of_quad(column: u32, row: u32) -> Self {
        /// The first row of quads, which is 16 rows of the RAMs.
        static FIRST_ROW: [u16; QUADS_ACROSS as usize] = {
            let mut places = [0; QUADS_ACROSS as usize];
            let mut column = 0;
            while column < QUADS_ACROSS {
                places[column as usize] = (address_of(column / 2).value() << 2 | 1 << (column % 2)) as u16;
                column += 1;
            }
            places
        };
        const ROW_OF_QUADS: u32 = address_of(QUADS_ACROSS / 2).value() << 2;
        Self((row * ROW_OF_QUADS + u32::from(FIRST_ROW[column as usize])) ^ (row % 2 * Self::CHANNELS))
    }

    #[inline(always)]
    pub fn address(self) -> u17 {
        u17::masked_new(self.0 >> 2)
    }

    /// The same address in channel B.
    pub fn in_b(self) -> Self {
        Self(mux_bits(Self::CHANNELS, Self::B, self.0))
    }

    #[inline(always)]
    pub fn channel_b(self) -> bool {
        self.0 & Self::B != 0
    }

    #[inline(always)]
    pub fn shares_channel(self, other: Self) -> bool {
        self.0 & other.0 & Self::CHANNELS != 0
    }
}

#[derive(Clone, Copy, Default)]
pub struct Layout {
    pub pixel_type: PixelType,
    pub plane: Plane,
}

impl Layout {
    /// Whether it is neither anti-aliased nor YUV, so that a word is a quad as it lies on the screen.
    #[inline(always)]
    pub fn is_plain(self) -> bool {
        matches!(self.pixel_type, PixelType::Rgb8 | PixelType::Rgba6 | PixelType::Z)
    }

    /// A quad then fills two words: its upper pixels are in A and its lower ones in B.
    #[inline(always)]
    pub fn is_antialiased(self) -> bool {
        self.pixel_type == PixelType::RgbAa
    }

    #[inline(always)]
    pub fn is_yuv(self) -> bool {
        matches!(self.pixel_type, PixelType::Yuv8 | PixelType::Yuv420)
    }

    /// The word that holds a pixel, if the pixel is inside the buffer.
    #[inline(always)]
    pub fn place(self, x: u32, y: u32) -> Option<Place> {
        if self.is_plain() {
            return Place::of_pixel(x, y);
        }
        std::hint::cold_path();
        if self.is_antialiased() {
            let place = Place::new(y / 2 * QUADS_ACROSS + x / 2, y % 2 == 1);
            return (x < EFB_WIDTH && y < EFB_HEIGHT / 2).then_some(place);
        }
        let (x, y) = match self.plane {
            Plane::Y if x < 2 * LUMA_HALF => (y, x % LUMA_HALF),
            Plane::U if y < CHROMA_ROWS => (y, x),
            Plane::V => (CHROMA_ROWS + y, x),
            _ => return None,
        };
        Place::of_pixel(x, y)
    }

    /// The lowest bit of a YUV sample in its lane.
    #[inline(always)]
    pub fn byte_shift(self, x: u32) -> u32 {
        match self.plane {
            Plane::Y if x < LUMA_HALF => 16,
            Plane::Y => 8,
            Plane::U | Plane::V => 0,
        }
    }

    /// The four pixels of a word that is not anti-aliased. A YUV sample is grey.
    #[inline(always)]
    pub fn colours(self, word: Word, x: u32) -> [Rgba; 4] {
        let lanes = from_words(word.0);
        if self.is_yuv() {
            std::hint::cold_path();
            let grey = field(from_words(transpose(word.0)), self.byte_shift(x), 8);
            pack([grey, grey, grey, splat(255)])
        } else if self.pixel_type == PixelType::Rgba6 {
            pack([
                field_to_byte(lanes, 18, 6),
                field_to_byte(lanes, 12, 6),
                field_to_byte(lanes, 6, 6),
                field_to_byte(lanes, 0, 6),
            ])
        } else {
            to_colours(concat([(lanes, 24), (splat(255), 8)]))
        }
    }
}

/// The YUV planes lie on their side, so a quad's upper right pixel is its word's lower left.
#[inline(always)]
pub fn transpose([a, b, c, d]: [u32; 4]) -> [u32; 4] {
    [a, c, b, d]
}

/// The three samples of an anti-aliased word's left or right pixel, in lanes 0 to 2.
#[inline(always)]
pub fn samples(word: Word, pixel: usize) -> Lanes {
    let (low, high) = (word.0[2 * (pixel % 2)], word.0[2 * (pixel % 2) + 1]);
    from_words([low & 0xFFFF, concat([(high & 0xFF, 8), (low >> 16, 8)]), high >> 8, 0])
}

/// The inverse of [`samples`].
#[inline(always)]
pub fn from_samples(pixels: [Lanes; 2]) -> Word {
    let lanes = |[first, second, third, _]: [u32; 4]| {
        [concat([(second & 0xFF, 8), (first, 16)]), concat([(third, 16), (second >> 8, 8)])]
    };
    let [[a, b], [c, d]] = pixels.map(to_words).map(lanes);
    Word([a, b, c, d])
}

#[inline(always)]
pub fn from_rgb565(samples: Lanes) -> [Rgba; 4] {
    pack([
        field_to_byte(samples, 11, 5),
        field_to_byte(samples, 5, 6),
        field_to_byte(samples, 0, 5),
        splat(255),
    ])
}

/// Which of its quad's pixels the CPU's address is.
pub fn pixel_in_quad(address: PixelAddress) -> usize {
    (address.x() % 2 + 2 * (address.y() % 2)) as usize
}
