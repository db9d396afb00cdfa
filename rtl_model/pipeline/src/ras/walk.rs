//! The walk over one triangle: row by row, and in each row only the quads that its edges may let in.

use arbitrary_int::traits::Integer;
use arbitrary_int::{i24, u10};
use gxsim_spec::bp::FieldMask;
use gxsim_spec::transactions::{Coverage, CoveredQuad};

use super::samples::{CENTRE, SampleGrid, TWELFTHS};
use crate::lanes::{Lanes, Samples, first_samples, four, saturate_to_u24, signs, splat};
use crate::su::{Bounds, DepthPlane, Point, Triangle};

/// A quad's side, in twelfths.
const QUAD: i64 = 2 * TWELFTHS as i64;
/// More quads than any row has.
const PAST_ROW: i32 = 1024;
/// A quad's pixels, as bits.
const UPPER: u32 = 0b0011;
const LOWER: u32 = 0b1100;
const LEFT: u32 = 0b0101;
const RIGHT: u32 = 0b1010;

/// An edge's function, which is not negative at a covered sample.
#[derive(Clone, Copy, Default)]
struct Edge {
    /// Its change for a twelfth to the right.
    right: i64,
    /// Its change for a twelfth down.
    down: i64,
    /// Its value at the frame buffer's corner.
    origin: i64,
    /// Its value at the top left corner of the quad at hand.
    value: i64,
    /// What it gains from there to each pixel's sample.
    to_samples: [Lanes; 3],
    /// The most that it gains to any sample.
    reach: i64,
}

impl Edge {
    #[inline(always)]
    fn new(from: Point, to: Point, grid: &[[Lanes; 2]; 3], samples: usize) -> Self {
        let (right, down) = (from.y.value() - to.y.value(), to.x.value() - from.x.value());
        // A sample exactly on an edge belongs to the triangle on whose left or top that edge is.
        let owns = right > 0 || (right == 0 && down > 0);
        let at_from =
            i64::from(right) * i64::from(from.x.value()) + i64::from(down) * i64::from(from.y.value());
        let mut to_samples = [splat(0); 3];
        for (gain, [x, y]) in to_samples.iter_mut().zip(grid).take(samples) {
            *gain = *x * splat(right) + *y * splat(down);
        }
        let reach =
            to_samples[..samples].iter().fold(to_samples[0], |most, &gain| most.max(gain)).reduce_max();
        let origin = -at_from - i64::from(!owns);
        Self { right: right.into(), down: down.into(), origin, value: 0, to_samples, reach: reach.into() }
    }
}

#[derive(Default)]
pub struct Walk {
    edges: [Edge; 3],
    multisample: bool,
    bounds: Bounds,
    depth: DepthPlane,
    slope: [i24; 2],
    /// The quad at hand, in pixels.
    pub x: i32,
    pub y: i32,
    /// The row's last quad.
    last_x: i32,
    /// A bit for each pixel of a quad whose row may be drawn.
    rows: u32,
    fields: FieldMask,
    /// What the depth gains down to each of the row's two lines of pixels.
    depth_down: [f64; 2],
}

impl Walk {
    /// `grid` holds x and y of each pixel's three samples, from the quad's corner.
    #[inline(always)]
    pub fn start(
        &mut self,
        triangle: &Triangle,
        grid: &[[Lanes; 2]; 3],
        multisample: bool,
        fields: FieldMask,
    ) {
        let ([a, b, c], samples) = (triangle.corners, if multisample { 3 } else { 1 });
        self.edges =
            [Edge::new(a, b, grid, samples), Edge::new(b, c, grid, samples), Edge::new(c, a, grid, samples)];
        self.multisample = multisample;
        self.bounds = triangle.bounds;
        self.depth = triangle.depth;
        self.fields = fields;
        let slope = |per_pixel: f64| {
            i24::masked_new(
                ((per_pixel / f64::from(TWELFTHS)) as i32).clamp(i24::MIN.value(), i24::MAX.value()),
            )
        };
        self.slope = [slope(self.depth.ddx), slope(self.depth.ddy)];
        self.enter_row(i32::from(self.bounds.top.value()) & !1);
    }

    #[inline(always)]
    fn enter_row(&mut self, y: i32) {
        let (mut first, mut last) =
            (i32::from(self.bounds.left.value()) / 2, i32::from(self.bounds.right.value()) / 2);
        for edge in &mut self.edges {
            edge.value = edge.origin + edge.down * i64::from(TWELFTHS * y);
            // The edge lets in quad q if value + reach + QUAD * right * q >= 0. In f64 these quotients are
            // near enough to exact that rounding never carries one across a whole number.
            let (spare, step) = ((edge.value + edge.reach) as f64, (QUAD * edge.right) as f64);
            let crossing = (-spare / step).clamp(-2.0, PAST_ROW.into());
            // A conversion rounds toward zero, so the first quad is rounded up from the far end of the row,
            // and the last down from before its start.
            match edge.right.signum() {
                1 => first = first.max(PAST_ROW - (f64::from(PAST_ROW) - crossing) as i32),
                -1 => last = last.min((crossing + 2.0) as i32 - 2),
                _ if spare < 0.0 => last = -1,
                _ => {}
            }
        }
        self.x = 2 * first;
        self.y = y;
        self.last_x = 2 * last;
        self.edges.iter_mut().for_each(|edge| edge.value += edge.right * i64::from(TWELFTHS * self.x));
        let upper = y >= i32::from(self.bounds.top.value()) && self.fields.even();
        let lower = y < i32::from(self.bounds.bottom.value()) && self.fields.odd();
        self.rows = u32::from(upper) * UPPER + u32::from(lower) * LOWER;
        let down = |y: i32| {
            self.depth.ddy
                * (f64::from(TWELFTHS * y + CENTRE - self.depth.origin.y.value()) / f64::from(TWELFTHS))
        };
        self.depth_down = [down(y), down(y + 1)];
    }

    /// The quad at hand, if it has any coverage.
    #[inline(always)]
    pub fn quad(&self) -> Option<CoveredQuad> {
        if self.x > self.last_x {
            return None;
        }
        let left = self.x >= i32::from(self.bounds.left.value());
        let right = self.x < i32::from(self.bounds.right.value());
        let mask = self.coverage().keep(self.rows & (u32::from(left) * LEFT + u32::from(right) * RIGHT));
        if mask.is_empty() {
            return None;
        }
        let DepthPlane { origin, value, ddx, .. } = self.depth;
        let across = |x: i32| {
            value + ddx * (f64::from(TWELFTHS * x + CENTRE - origin.x.value()) / f64::from(TWELFTHS))
        };
        let columns = [across(self.x), across(self.x + 1)];
        let depth = saturate_to_u24(four!(|p| columns[p % 2] + self.depth_down[p / 2]));
        Some(CoveredQuad {
            x: u10::masked_new(self.x),
            y: u10::masked_new(self.y),
            mask,
            depth,
            slope: self.slope,
        })
    }

    #[inline(always)]
    fn coverage(&self) -> Coverage {
        // No gain within a quad is near 2^30, so a value cut to that keeps its sign at every sample.
        let corner = |n: usize| splat(self.edges[n].value.clamp(-1 << 30, 1 << 30) as i32);
        let corners = [corner(0), corner(1), corner(2)];
        let inside = |sample: usize| {
            let at = |n: usize| corners[n] + self.edges[n].to_samples[sample];
            !signs(at(0) | at(1) | at(2)) & 15
        };
        if self.multisample {
            Coverage::from_samples(
                first_samples(inside(0)) | first_samples(inside(1)) << 1 | first_samples(inside(2)) << 2,
            )
        } else {
            Coverage::from_pixels(inside(0))
        }
    }

    /// Moves to the next quad, and says whether there is one.
    #[inline(always)]
    pub fn advance(&mut self) -> bool {
        if self.x < self.last_x {
            self.x += 2;
            self.edges.iter_mut().for_each(|edge| edge.value += QUAD * edge.right);
        } else if self.y + 2 <= i32::from(self.bounds.bottom.value()) {
            self.enter_row(self.y + 2);
        } else {
            return false;
        }
        true
    }
}

/// x and y of each pixel's three samples, in twelfths from the quad's corner.
pub fn sample_offsets(grid: &SampleGrid) -> [[Lanes; 2]; 3] {
    let offset = |pixel: usize, sample, axis: usize| {
        grid.position(pixel, sample)[axis] + TWELFTHS * (pixel >> axis & 1) as i32
    };
    [0, 1, 2].map(|sample| [0, 1].map(|axis| Lanes::from_array(four!(|pixel| offset(pixel, sample, axis)))))
}
