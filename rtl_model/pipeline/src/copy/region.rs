//! The part of the frame buffer that a copy takes, and its strips.

use arbitrary_int::{u10, u11};
use gxsim_hdl::payload;

/// The side of a tile, and so the width of a strip.
pub(super) const TILE: u32 = 32;
/// The pixels of a row that move in a clock.
pub(super) const SPAN: u32 = 4;
/// The pixels in a memory line of a display picture.
pub(super) const DISPLAY_LINE: u32 = 16;
/// The vertical scale's step and position have this many fraction bits.
pub(super) const STEP_BITS: u32 = 8;

payload! {
    /// How much goes from the filter to the tile buffers: whole tiles or memory lines.
    pub struct Extent {
        /// Pixels across.
        columns: u11,
        /// Rows of them.
        rows: u11,
    }

    /// The pixels that a copy takes.
    pub struct Region {
        /// The rectangle's first column.
        left: u10,
        /// Its last.
        right: u11,
        /// Its first row.
        top: u10,
        /// Its last.
        bottom: u11,
        /// The first row that is copied.
        first_row: u11,
        /// Every other row is copied.
        interlaced: bool,
        /// How much is copied.
        extent as "": Extent,
    }
}

impl Extent {
    pub(super) fn strips(self) -> u32 {
        u32::from(self.columns.value()).div_ceil(TILE)
    }

    #[inline(always)]
    pub(super) fn strip_width(self, strip: u32) -> u32 {
        u32::from(self.columns.value()).saturating_sub(TILE * strip).min(TILE)
    }
}

impl Region {
    /// The frame buffer's row for a copied one.
    #[inline(always)]
    pub(super) fn row(self, n: u32) -> u32 {
        u32::from(self.first_row.value()) + (n << u32::from(self.interlaced))
    }

    #[inline(always)]
    pub(super) fn strip_left(self, strip: u32) -> u32 {
        u32::from(self.left.value()) + TILE * strip
    }

    /// The nearest chroma column and row of 4:2:0 that belong to the rectangle.
    #[inline(always)]
    pub(super) fn chroma(self, column: u32, row: u32) -> (u32, u32) {
        let limit = |n: u32, first: u16, last: u16| n.min(u32::from(last) / 2).max(u32::from(first) / 2);
        (
            limit(column, self.left.value(), self.right.value()),
            limit(row, self.top.value(), self.bottom.value()),
        )
    }
}
