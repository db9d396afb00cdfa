//! The filter's line buffers: the last few rows of a strip, unpacked.

use gxsim_spec::enums::{PixelType, Plane};
use gxsim_spec::transactions::Rgba;

use super::region::{Region, SPAN, TILE};
use super::word::CopyWord;
use crate::lanes::{Lanes, four};
use crate::pe::layout::{Layout, from_rgb565, samples};

/// The rows that are held.
pub const ROWS: u32 = 8;
/// A strip, and a column on each side when it starts on an odd one.
const COLUMNS: usize = TILE as usize + 2;

#[derive(Clone)]
pub struct Lines {
    /// Each sample's rows. Only anti-aliasing uses more than the first.
    rows: [[[Rgba; COLUMNS]; ROWS as usize]; 3],
    /// U and V of 4:2:0, by the low bits of their row and column.
    chroma: [[[u8; 32]; 16]; 2],
}

impl Default for Lines {
    fn default() -> Self {
        Self { rows: [[[Rgba(0); COLUMNS]; ROWS as usize]; 3], chroma: Default::default() }
    }
}

impl Lines {
    /// `left` is the strip's first column.
    #[inline(always)]
    pub fn store(&mut self, pixel_type: PixelType, left: u32, CopyWord { read, word }: &CopyWord) {
        let layout = Layout { pixel_type, plane: read.plane };
        let x = u32::from(read.x.value());
        let y = usize::from(read.y.value());
        let column = (x.wrapping_sub(left & !1) as usize).min(COLUMNS - 2);
        if layout.is_antialiased() {
            std::hint::cold_path();
            for side in 0..2 {
                let colours = from_rgb565(samples(*word, side));
                (0..3)
                    .for_each(|sample| self.rows[sample][y % ROWS as usize][column + side] = colours[sample]);
            }
            return;
        }
        let colours = layout.colours(*word, x);
        for (row, pair) in (y..).zip(colours.as_chunks::<2>().0) {
            if pixel_type == PixelType::Yuv420 && read.plane != Plane::Y {
                std::hint::cold_path();
                let chroma = self.chroma[read.plane as usize - 1][row % 16].as_chunks_mut().0;
                chroma[x as usize / 2 % 16] = pair.map(|colour| colour.channels()[0]);
            } else {
                self.rows[0][row % ROWS as usize][column..][..2].copy_from_slice(pair);
            }
        }
    }

    /// Four pixels of a row, from a column of the strip that starts at `left`.
    #[inline(always)]
    pub fn span(&self, sample: usize, left: u32, column: u32, y: u32) -> [Rgba; 4] {
        let row = &self.rows[sample][(y % ROWS) as usize];
        row[(column % TILE / SPAN * SPAN + left % 2) as usize..].first_chunk().copied().unwrap_or_default()
    }

    /// U or V of the same, from 4:2:0 by way of 4:2:2.
    #[cold]
    pub fn chroma_span(&self, plane: usize, region: Region, x: u32, y: u32) -> Lanes {
        let at = |column: u32, row: u32| {
            let (column, row) = region.chroma(column, row);
            i32::from(self.chroma[plane][row as usize % 16][column as usize % 32])
        };
        let other_row = if y % 2 == 1 { y / 2 + 1 } else { (y / 2).saturating_sub(1) };
        let in_row = |column: u32| (3 * at(column, y / 2) + at(column, other_row) + 2) >> 2;
        Lanes::from_array(four!(|n| {
            let x = x + n as u32;
            (in_row(x / 2) + in_row(x.div_ceil(2)) + 1) >> 1
        }))
    }
}
