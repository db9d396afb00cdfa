//! What the address unit asks of TMEM.

use arbitrary_int::{u2, u5, u6, u10, u15};
use gxsim_hdl::{payload, tagged};
use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use super::request::Purpose;
use super::tmem::Addresses;
use crate::lanes::PerPixel;

/// The low bits of an address, which select a nibble of a line.
pub const NIBBLE_BITS: u32 = 6;
/// The addresses of one side: four corners for each of four pixels.
pub const SIDE_ADDRESSES: usize = 16;
/// A level's weight is in sixteenths.
pub const LEVEL_BITS: u32 = 4;

payload! {
    /// What a pass reads from one side of TMEM.
    pub struct Footprint {
        /// The nibble address of the top left, top right, bottom left and bottom right texel of each pixel.
        address: [PerPixel<21>; 4],
        /// Each pixel's weight of the right texels, and of the bottom ones, over 128.
        fraction: [PerPixel<7>; 2],
        /// The weight of the result, over 16.
        weight: u5,
    }

    /// One clock's reading of TMEM.
    pub struct Pass {
        /// What its lookup is for.
        purpose as "": Purpose,
        /// The texels.
        format: TexelFormat,
        /// Where their palette is, in units of 512 bytes from the middle of TMEM.
        palette: u10,
        /// Its entries.
        palette_format: PaletteFormat,
        /// The sides that are read: none if the stage is not textured.
        sides: u2,
        /// The first address to read, counting 16 to a side. A pass whose texels cannot all be in the
        /// cache at once is sent in parts.
        from: u6,
        /// The address to stop before.
        to: u6,
        /// It completes one sample of the lookup.
        ends_sample: bool,
        /// It completes the lookup.
        last: bool,
        /// The lookup has two to this power samples.
        stretch: u2,
        /// What it reads from each side.
        side: [Footprint; 2],
    }

    /// A line of TMEM that takes the next line from memory.
    pub struct Fill {
        /// The line.
        line: u15,
    }
}

tagged! {
    /// What waits in the queue for TMEM.
    pub enum TmemAccess: 1 {
        /// A write.
        Fill(fill as "fill": Fill) = 0,
        /// A read.
        Pass(pass as "": Pass) = 1,
    }
}

/// The side, the corner and the pixel of one of a pass's addresses.
#[inline(always)]
pub(super) fn position(address: usize) -> (usize, usize, usize) {
    (address / SIDE_ADDRESSES % 2, address / 4 % 4, address % 4)
}

/// Every address before one.
#[inline(always)]
fn below(address: usize) -> Addresses {
    ((1u64 << address) - 1) as Addresses
}

impl Pass {
    /// The addresses that it reads.
    #[inline(always)]
    pub(super) fn part(&self) -> std::ops::Range<usize> {
        self.from.value().into()..self.to.value().into()
    }

    /// The same, as a bit for each, on the sides that are read.
    #[inline(always)]
    pub(super) fn wanted(&self) -> Addresses {
        below(self.part().end) & !below(self.part().start) & self.all()
    }

    /// The addresses of all its parts.
    #[inline(always)]
    pub(super) fn all(&self) -> Addresses {
        below(SIDE_ADDRESSES * self.side_count())
    }

    #[inline(always)]
    pub(super) fn side_count(&self) -> usize {
        self.sides.value().min(2).into()
    }

    /// Whether it is not sent in parts.
    #[inline(always)]
    pub(super) fn is_whole(&self) -> bool {
        self.part() == (0..SIDE_ADDRESSES * self.side_count())
    }

    /// Whether no other part of it is still to come.
    #[inline(always)]
    pub(super) fn is_last_part(&self) -> bool {
        self.part().end >= SIDE_ADDRESSES * self.side_count()
    }

    /// Whether its texels are looked up in a palette.
    #[inline(always)]
    pub(super) fn is_indexed(&self) -> bool {
        matches!(self.format, TexelFormat::C4 | TexelFormat::C8 | TexelFormat::C14X2)
    }

    /// Whether its texels are split between the two sides, as RGBA8's are.
    #[inline(always)]
    pub(super) fn is_split(&self) -> bool {
        self.format == TexelFormat::Rgba8
    }
}
