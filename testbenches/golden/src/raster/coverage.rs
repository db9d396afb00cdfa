//! Which samples a triangle covers (US 6,999,100).

use std::array::from_fn;
use std::ops::Range;

use gxsim_spec::bp;
use gxsim_spec::transactions::CoveredQuad;

use super::{FAR, Point, area};

const NO_COLUMNS: Range<i32> = 0..0;

/// Where samples are, and which pixels may be covered.
pub struct Grid {
    columns: Range<i32>,
    rows: Range<i32>,
    /// Whether even and odd rows are drawn.
    fields: [bool; 2],
    multisample: bool,
    /// Sample s of pixel p, in twelfths from the pixel's top left.
    samples: [[Point; 3]; 4],
}

impl Grid {
    pub fn new(bp: &bp::All) -> Self {
        let range = |first: u32, last: u32, offset: u32| {
            let moved = |edge: u32| edge as i32 - 2 * offset as i32;
            moved(first).max(0)..(moved(last) + 1).min(1024)
        };
        let [first, last] = bp.scissor;
        let multisample = bp.gen_mode.multisample();
        let sample = |pixel: bp::SamplePositions, s| {
            if multisample {
                [pixel.x(s), pixel.y(s)].map(|twelfths| twelfths.min(11) as i32)
            } else {
                [6, 6]
            }
        };
        Self {
            columns: range(first.x(), last.x(), bp.scissor_offset.x()),
            rows: range(first.y(), last.y(), bp.scissor_offset.y()),
            fields: [bp.field_mask.even(), bp.field_mask.odd()],
            multisample,
            samples: bp.sample_positions.map(|pixel| from_fn(|s| sample(pixel, s))),
        }
    }

    /// The depth at sample s of pixel p.
    pub fn sample_depth(&self, quad: &CoveredQuad, p: usize, s: usize) -> u32 {
        let [x, y] = self.samples[p][s];
        let rise = quad.slope[0].value() * (x - 6) + quad.slope[1].value() * (y - 6);
        (quad.depth[p].value() as i32 + rise).clamp(0, FAR as i32) as u32
    }

    /// The columns of row y in which a clockwise triangle covers a sample at this place in the pixel.
    ///
    /// Along a row, an edge's E is `at_zero - step * x`, so each edge is one bound on x.
    fn span(&self, corners: [Point; 3], y: i32, sample: Point) -> Range<i32> {
        if !self.rows.contains(&y) || !self.fields[y as usize % 2] {
            return NO_COLUMNS;
        }
        let (mut start, mut end) = (i64::from(self.columns.start), i64::from(self.columns.end));
        for (from, to) in [(0, 1), (1, 2), (2, 0)].map(|(from, to)| (corners[from], corners[to])) {
            let (dx, dy) = (i64::from(to[0] - from[0]), i64::from(to[1] - from[1]));
            let at_zero = dx * i64::from(12 * y + sample[1] - from[1]) - dy * i64::from(sample[0] - from[0]);
            let owns_its_samples = dy < 0 || dy == 0 && dx > 0;
            let spare = at_zero - i64::from(!owns_its_samples);
            match 12 * dy {
                step @ 1.. => end = end.min(spare.div_euclid(step) + 1),
                step @ ..0 => start = start.max(-spare.div_euclid(-step)),
                0 if spare < 0 => return NO_COLUMNS,
                0 => {}
            }
        }
        if start < end { start as i32..end as i32 } else { NO_COLUMNS }
    }

    /// Gives the column, row and mask of each quad with any coverage, row by row.
    pub fn cover(&self, [a, b, c]: [Point; 3], mut emit: impl FnMut(i32, i32, u16)) {
        let corners = if area([a, b, c]) > 0 { [a, b, c] } else { [a, c, b] };
        let top = a[1].min(b[1]).min(c[1]).div_euclid(12).max(self.rows.start);
        let bottom = (a[1].max(b[1]).max(c[1]).div_euclid(12) + 1).min(self.rows.end);
        for y in (top & !1..bottom).step_by(2) {
            if self.multisample {
                let span = |n: usize| self.span(corners, y + n as i32 / 6, self.samples[n / 3][n % 3]);
                walk::<12>(from_fn(span), |x, mask| emit(x, y, mask));
            } else {
                let [upper, lower] = [y, y + 1].map(|y| self.span(corners, y, [6, 6]));
                walk([upper.clone(), upper, lower.clone(), lower], |x, mask| emit(x, y, mask));
            }
        }
    }
}

/// Goes along a row of quads, given the span of each of their 12 samples or of each of their 4 pixels.
fn walk<const N: usize>(spans: [Range<i32>; N], mut emit: impl FnMut(i32, u16)) {
    let covered = || spans.iter().filter(|span| !span.is_empty());
    let start = covered().map(|span| span.start).min().unwrap_or(0);
    let end = covered().map(|span| span.end).max().unwrap_or(0);
    let samples = 12 / N;
    for x in (start & !1..end).step_by(2) {
        let mut mask = 0;
        for (n, span) in spans.iter().enumerate() {
            let pixel = n * samples / 3;
            if span.contains(&(x + pixel as i32 % 2)) {
                mask |= ((1 << samples) - 1) << (n * samples);
            }
        }
        if mask != 0 {
            emit(x, mask);
        }
    }
}
