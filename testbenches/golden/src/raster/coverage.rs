//! Which samples a triangle covers (US 6,999,100).

use std::array::from_fn;
use std::ops::Range;

use gxsim_spec::bp;

use super::grid::{CENTRE, PIXEL, Point, area, sample_position};
use crate::quad::{self, PIXELS, SAMPLES};

/// The columns, and the rows, after which the frame buffer's coordinates wrap.
const PAGE: i32 = 1024;

/// A quad with some coverage.
pub struct ScreenQuad {
    /// The column and row of its upper left pixel, on the screen and in the frame buffer.
    pub on_screen: [i32; 2],
    pub in_buffer: [i32; 2],
    pub mask: u16,
}

impl ScreenQuad {
    /// The centre of pixel p.
    pub fn centre(&self, p: usize) -> Point {
        let [x, y] = self.on_screen;
        [x + p as i32 % 2, y + p as i32 / 2].map(|pixel| PIXEL * pixel + CENTRE)
    }
}

/// One side of a clockwise triangle.
struct Edge {
    from: Point,
    to: Point,
}

impl Edge {
    /// Whether a point is on the triangle's side. An edge owns the points on it if it is a left or a top edge.
    fn admits(&self, point: Point) -> bool {
        let upward = self.to[1] < self.from[1];
        let rightward = self.to[1] == self.from[1] && self.to[0] > self.from[0];
        let e = area([self.from, self.to, point]);
        e > 0 || e == 0 && (upward || rightward)
    }

    /// Whether it admits any of the quad at (x, y), which it does if it admits the innermost corner.
    fn reaches(&self, x: i32, y: i32) -> bool {
        let column = if self.to[1] < self.from[1] { x + 2 } else { x };
        let row = if self.to[0] > self.from[0] { y + 2 } else { y };
        self.admits([PIXEL * column, PIXEL * row])
    }
}

/// A triangle, and the pixels that it may cover.
pub struct Outline {
    edges: [Edge; 3],
    columns: Range<i32>,
    rows: Range<i32>,
    /// The column and row of the screen that are the frame buffer's first.
    offset: [i32; 2],
    fields: bp::FieldMask,
    /// Without it, the samples of a pixel are all in one place.
    multisample: bool,
    samples: [[Point; SAMPLES]; PIXELS],
}

impl Outline {
    pub fn new(bp: &bp::All, [a, b, c]: [Point; 3]) -> Self {
        let clockwise = if area([a, b, c]) > 0 { [a, b, c] } else { [a, c, b] };
        // Along one axis, the pixels that are inside both the triangle's bounds and the scissor.
        let extent = |axis: usize, first: u32, last: u32| {
            let least = a[axis].min(b[axis]).min(c[axis]).div_euclid(PIXEL);
            let greatest = a[axis].max(b[axis]).max(c[axis]).div_euclid(PIXEL);
            least.max(first as i32)..greatest.min(last as i32) + 1
        };
        let [first, last] = bp.scissor;
        Self {
            edges: from_fn(|n| Edge { from: clockwise[n], to: clockwise[(n + 1) % 3] }),
            columns: extent(0, first.x(), last.x()),
            rows: extent(1, first.y(), last.y()),
            offset: [bp.scissor_offset.x(), bp.scissor_offset.y()].map(|pairs| 2 * pairs as i32),
            fields: bp.field_mask,
            multisample: bp.gen_mode.multisample(),
            samples: from_fn(|p| from_fn(|s| sample_position(bp, p, s))),
        }
    }

    fn may_cover(&self, x: i32, y: i32) -> bool {
        let in_field = if y % 2 == 0 { self.fields.even() } else { self.fields.odd() };
        self.columns.contains(&x) && self.rows.contains(&y) && in_field
    }

    /// The coverage of the quad at (x, y).
    fn mask(&self, x: i32, y: i32) -> u16 {
        if !self.edges.iter().all(|edge| edge.reaches(x, y)) {
            return 0;
        }
        let mut mask = 0;
        for (p, samples) in self.samples.iter().enumerate() {
            let column = x + p as i32 % 2;
            let row = y + p as i32 / 2;
            if !self.may_cover(column, row) {
                continue;
            }
            let inside = |[across, down]: Point| {
                self.edges.iter().all(|edge| edge.admits([PIXEL * column + across, PIXEL * row + down]))
            };
            if self.multisample {
                for s in (0..SAMPLES).filter(|&s| inside(samples[s])) {
                    mask |= quad::sample_bit(p, s);
                }
            } else if inside(samples[0]) {
                mask |= quad::pixel_bits(p);
            }
        }
        mask
    }

    /// Gives `emit` each quad with any coverage: page by page, and in a page row by row.
    pub fn cover(&self, mut emit: impl FnMut(&ScreenQuad)) {
        let [left, top] = self.offset;
        let mut cover_row = |columns: &[i32], y: i32| {
            for &x in columns {
                let mask = self.mask(x, y);
                if mask != 0 {
                    let in_buffer = [x - left, y - top].map(|n| n.rem_euclid(PAGE));
                    emit(&ScreenQuad { on_screen: [x, y], in_buffer, mask });
                }
            }
        };
        for rows in pages(&self.rows, top) {
            for columns in pages(&self.columns, left) {
                rows.iter().for_each(|&y| cover_row(&columns, y));
            }
        }
    }
}

/// The first pixel of each quad that these columns or rows touch, page by page.
fn pages(pixels: &Range<i32>, offset: i32) -> Vec<Vec<i32>> {
    let firsts: Vec<i32> = (pixels.start & !1..pixels.end).step_by(2).collect();
    let page = |pixel: &i32| (pixel - offset).div_euclid(PAGE);
    firsts.chunk_by(|a, b| page(a) == page(b)).map(Vec::from).collect()
}
