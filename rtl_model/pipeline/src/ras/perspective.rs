//! One texture coordinate across a triangle: three stepped planes, and the divide at each pixel.
//!
//! ```text
//!   S, T ──▶ [ step ] ──▶ [ to each pixel ] ─────────────────────▶ [ × ] ──▶ [ round ] ──▶ s, t
//!   Q    ──▶ [ step ] ──▶ [ to each pixel ] ──▶ [ reciprocal ] ──────┘
//! ```

use gxsim_hdl::arithmetic::{Long, Reciprocals, WideLanes};
use gxsim_spec::transactions::CoveredQuad;

use super::plane::{Cursor, Plane, Step};
use super::samples::CENTRE;
use crate::lanes::{Lanes, splat};
use crate::su::{CoordinatePlane, Point};

/// An accumulator's width.
const PLANE_BITS: u32 = 40;
/// Where in it the greatest of a plane's numbers has its top bit.
const TOP_BIT: i32 = 34;
/// How far below that a slope's must be, so that no pixel's value overflows.
const SLOPE_HEADROOM: i32 = 12;
/// The result is texels as s16.7.
const TEXEL_FRACTION: i32 = 7;
const TEXEL_BITS: u32 = 24;
/// The quotient's further bits. Adding one in the last keeps an exact value from falling one short.
const ROUNDING_BITS: u32 = 3;

/// A plane with a binary point of its own.
#[derive(Clone, Copy, Default)]
struct Scaled {
    plane: Plane,
    fraction_bits: i32,
    /// From the upper left pixel to each of the four.
    to_pixels: WideLanes,
}

impl Scaled {
    #[inline(always)]
    fn new(given: &CoordinatePlane, n: usize, origin: Point) -> Self {
        let [value, ddx, ddy] = [Long::new(given.value[n]), Long::new(given.ddx[n]), Long::new(given.ddy[n])];
        if !(value.is_finite() & ddx.is_finite() & ddy.is_finite()) {
            return Self::default();
        }
        let exponent = value.exponent().max(ddx.exponent().max(ddy.exponent()) + SLOPE_HEADROOM);
        let fraction_bits = TOP_BIT - exponent;
        let fix = |number: Long| number.fix(fraction_bits, PLANE_BITS);
        let plane = Plane { value: fix(value), ddx: fix(ddx), ddy: fix(ddy) };
        Self {
            plane: plane.loaded(origin, CENTRE),
            fraction_bits,
            to_pixels: WideLanes::new([0, plane.ddx, plane.ddy, plane.ddx + plane.ddy]),
        }
    }

    #[inline(always)]
    fn step(&mut self, step: Step) -> WideLanes {
        self.plane.step(step);
        self.to_pixels + self.plane.value
    }
}

/// The accumulators of S, T and Q.
#[derive(Clone, Copy, Default)]
pub struct Perspective {
    s: Scaled,
    t: Scaled,
    q: Scaled,
    cursor: Cursor,
}

impl Perspective {
    #[inline(always)]
    pub fn new(given: &CoordinatePlane, origin: Point) -> Self {
        Self {
            s: Scaled::new(given, 0, origin),
            t: Scaled::new(given, 1, origin),
            q: Scaled::new(given, 2, origin),
            cursor: Cursor::default(),
        }
    }

    /// Steps to a quad, and gives s and t of its pixels.
    #[inline(always)]
    pub fn texels(&mut self, quad: &CoveredQuad) -> [Lanes; 2] {
        let step = self.cursor.move_to(quad);
        let over_q = self.q.step(step).reciprocals();
        let s = divide(self.s.step(step), over_q, self.q.fraction_bits - self.s.fraction_bits);
        let t = divide(self.t.step(step), over_q, self.q.fraction_bits - self.t.fraction_bits);
        [s, t]
    }
}

/// `shift` makes up for the two planes' binary points.
#[inline(always)]
fn divide(pixels: WideLanes, over_q: Reciprocals, shift: i32) -> Lanes {
    let quotient =
        over_q.times(pixels, shift + TEXEL_FRACTION + ROUNDING_BITS as i32, TEXEL_BITS + ROUNDING_BITS);
    let rounded = (quotient + splat(1)) >> ROUNDING_BITS;
    rounded.min(splat((1 << (TEXEL_BITS - 1)) - 1))
}
