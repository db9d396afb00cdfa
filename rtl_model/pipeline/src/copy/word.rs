//! What the copy pipeline asks of the pixel engine, and what it gets back.

use arbitrary_int::traits::Integer;
use arbitrary_int::u12;
use gxsim_hdl::payload;
use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::{Coverage, Word};

payload! {
    /// A read of one word of the frame buffer, and of its [partner](Pairing) if it has one.
    #[repr(align(4))]
    pub struct CopyRead {
        /// The left column of its pixels.
        x: u12,
        /// Their top row.
        y: u12,
        /// Their plane, in the YUV types.
        plane: Plane,
        /// The samples to clear.
        clear: Coverage,
        /// It completes the strip's rows as far as its own.
        ends_row: bool,
        /// It completes the strip.
        ends_strip: bool,
        /// It completes the copy.
        last: bool,
    }

    /// That word.
    pub struct CopyWord {
        /// The read.
        read as "": CopyRead,
        /// What was there before any clear; zero outside the buffer.
        word: Word,
    }
}

/// Follows a copy's reads, to tell which have a partner.
///
/// An anti-aliased word has only two pixels, and 4:2:0 needs its chroma too. To keep to four pixels a clock,
/// these copies read channels A and B together (US 7,995,069, figure 12B). The sequencer asks for that by
/// skipping a word, which then comes with the next one: a row when anti-aliased, and a column of 4:2:0.
#[derive(Clone, Copy, Default)]
pub struct Pairing {
    /// The strip's last read; when anti-aliased, the last that ended a row.
    last: Option<CopyRead>,
}

impl Pairing {
    /// The word that this read has skipped, if any.
    #[inline(always)]
    pub fn partner(&self, pixel_type: PixelType, read: &CopyRead) -> Option<CopyRead> {
        let last = self.last.as_ref()?;
        std::hint::cold_path();
        let [x, y] = [read.x.value(), read.y.value()];
        match pixel_type {
            PixelType::RgbAa if y % 2 == 1 && y == last.y.value() + 2 => {
                Some(CopyRead { y: u12::masked_new(y - 1), ..*read })
            }
            PixelType::Yuv420 if (read.plane, read.y) == (last.plane, last.y) && x == last.x.value() + 4 => {
                Some(CopyRead { x: u12::masked_new(x - 2), ..*read })
            }
            _ => None,
        }
    }

    /// Notes a read that has been taken.
    #[inline(always)]
    pub fn follow(&mut self, pixel_type: PixelType, read: &CopyRead) {
        match pixel_type {
            PixelType::RgbAa | PixelType::Yuv420 if read.ends_strip => self.last = None,
            PixelType::RgbAa if read.ends_row => self.last = Some(*read),
            PixelType::Yuv420 => self.last = (!read.ends_row).then_some(*read),
            _ => {}
        }
    }
}
