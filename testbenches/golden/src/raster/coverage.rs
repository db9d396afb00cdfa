//! Which samples a triangle covers (US 6,999,100).

use std::array::from_fn;
use std::ops::Range;

use gxsim_spec::bp;

use super::grid::{PIXEL, Point, area, sample_position};
use crate::quad::{self, PIXELS, SAMPLES};

/// The columns, and the rows, that a pixel's address can name.
const SCREEN: i32 = 1024;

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
struct Outline {
    edges: [Edge; 3],
    columns: Range<i32>,
    rows: Range<i32>,
    fields: bp::FieldMask,
    /// Without it, the samples of a pixel are all in one place.
    multisample: bool,
    samples: [[Point; SAMPLES]; PIXELS],
}

impl Outline {
    fn new(bp: &bp::All, [a, b, c]: [Point; 3]) -> Self {
        let clockwise = if area([a, b, c]) > 0 { [a, b, c] } else { [a, c, b] };
        // Along one axis, the pixels that are inside both the triangle's bounds and the scissor.
        let extent = |axis: usize, first: u32, last: u32, offset: u32| {
            let least = a[axis].min(b[axis]).min(c[axis]).div_euclid(PIXEL);
            let greatest = a[axis].max(b[axis]).max(c[axis]).div_euclid(PIXEL);
            let moved = |edge: u32| edge as i32 - 2 * offset as i32;
            least.max(moved(first)).max(0)..(greatest.min(moved(last)) + 1).min(SCREEN)
        };
        let [first, last] = bp.scissor;
        Self {
            edges: from_fn(|n| Edge { from: clockwise[n], to: clockwise[(n + 1) % 3] }),
            columns: extent(0, first.x(), last.x(), bp.scissor_offset.x()),
            rows: extent(1, first.y(), last.y(), bp.scissor_offset.y()),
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
}

/// The first pixel of each quad that these columns or rows touch.
fn quads(pixels: &Range<i32>) -> impl Iterator<Item = i32> + Clone + use<> {
    (pixels.start & !1..pixels.end).step_by(2)
}

/// The column, row and mask of each quad with any coverage, row by row.
pub fn cover(bp: &bp::All, corners: [Point; 3]) -> impl Iterator<Item = (i32, i32, u16)> + use<> {
    let outline = Outline::new(bp, corners);
    let columns = quads(&outline.columns);
    quads(&outline.rows)
        .flat_map(move |y| columns.clone().map(move |x| (x, y)))
        .map(move |(x, y)| (x, y, outline.mask(x, y)))
        .filter(|&(_, _, mask)| mask != 0)
}
