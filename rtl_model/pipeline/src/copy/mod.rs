//! Copy pipeline (US 7,995,069): from the frame buffer to a texture or a display picture in memory,
//! four pixels a clock, in strips 32 pixels wide that each run from the top down.
//!
//! ```text
//!   [ read ] ──▶ pixel engine, clearing as it reads ──▶ [ filter, gamma, convert ] ──▶ [ tile buffers, format ] ──▶ memory
//! ```

mod convert;
pub mod filter;
mod lines;
pub mod read;
mod texels;
pub mod tile;

use arbitrary_int::{u10, u11, u12};
pub use filter::CopyFilter;
use gxsim_hdl::payload;
use gxsim_spec::enums::Plane;
use gxsim_spec::transactions::{Coverage, Word};
pub use read::CopyReader;
pub use tile::TileWriter;

/// The side of a tile, and so the width of a strip.
const TILE: u32 = 32;

payload! {
    /// A read of one word of the frame buffer.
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

    /// How much passes from the filter to the tile buffers: whole tiles or memory lines.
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
    fn strips(self) -> u32 {
        u32::from(self.columns.value()).div_ceil(TILE)
    }

    #[inline(always)]
    fn strip_width(self, strip: u32) -> u32 {
        u32::from(self.columns.value()).saturating_sub(TILE * strip).min(TILE)
    }
}

impl Region {
    /// The frame buffer's row for a copied one.
    #[inline(always)]
    fn row(self, n: u32) -> u32 {
        u32::from(self.first_row.value()) + (n << u32::from(self.interlaced))
    }

    #[inline(always)]
    fn strip_left(self, strip: u32) -> u32 {
        u32::from(self.left.value()) + TILE * strip
    }

    /// The nearest chroma column and row of 4:2:0 that belong to the rectangle.
    #[inline(always)]
    fn chroma(self, column: u32, row: u32) -> (u32, u32) {
        let limit = |n: u32, first: u16, last: u16| n.min(u32::from(last) / 2).max(u32::from(first) / 2);
        (
            limit(column, self.left.value(), self.right.value()),
            limit(row, self.top.value(), self.bottom.value()),
        )
    }
}
