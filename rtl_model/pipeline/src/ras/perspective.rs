//! One texture coordinate across a triangle: three stepped planes, and the divide at each pixel.
//!
//! ```text
//!   S, T ──▶ [ step ] ──▶ [ to each pixel ] ─────────────────────▶ [ × ] ──▶ [ round ] ──▶ s, t
//!   Q    ──▶ [ step ] ──▶ [ to each pixel ] ──▶ [ reciprocal ] ──────┘
//! ```

use arbitrary_int::u3;
use gxsim_hdl::arithmetic::{Long, Reciprocals, Shift, WideLanes};
use gxsim_hdl::stages;
use gxsim_spec::transactions::CoveredQuad;

use super::plane::{Cursor, Plane, Step};
use super::samples::CENTRE;
use crate::lanes::{Lanes, PerPixel, splat, two};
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

stages! {
    /// What each stage makes of one coordinate of one quad.
    pub struct Stages {
        /// Which coordinate it is.
        0 => coordinate: u3,
        /// The planes of S, T and Q, at the quad's upper left pixel.
        0 => plane: [Plane; 3],
        /// The bits of each that are right of its binary point.
        0 => fraction_bits: [i32; 3],
        /// One over each pixel's Q, taken as a whole number.
        1 => over_q: [Long; 4],
        /// Each pixel's S and T times that, in texels with 10 fraction bits.
        2 => quotient: [PerPixel<27, true>; 2],
        /// Those, rounded to 7.
        2 => rounded: [PerPixel<24, true>; 2],
    }
}

/// The divide of one quad.
#[derive(Clone, Copy)]
pub struct Divide {
    over_q: Reciprocals,
    quotient: [Lanes; 2],
    /// s and t of its pixels.
    pub rounded: [Lanes; 2],
}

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
    /// What makes up for the binary points of S and Q, and of T and Q.
    shifts: [Shift; 2],
    /// The reciprocals, if Q is the same everywhere, as it is without perspective.
    flat: Option<Reciprocals>,
}

impl Perspective {
    #[inline(never)]
    pub fn load(&mut self, given: &CoordinatePlane, origin: Point) {
        for (n, scaled) in [&mut self.s, &mut self.t, &mut self.q].into_iter().enumerate() {
            *scaled = Scaled::new(given, n, origin);
        }
        let Self { s, t, q, .. } = self;
        let kept_bits = TEXEL_FRACTION + ROUNDING_BITS as i32;
        self.shifts =
            two!(|n| Shift::new(q.fraction_bits - [s.fraction_bits, t.fraction_bits][n] + kept_bits));
        self.flat =
            (q.plane.ddx == 0 && q.plane.ddy == 0).then(|| (q.to_pixels + q.plane.value).reciprocals());
        self.cursor = Cursor::default();
    }

    /// Steps to a quad, and divides at its pixels.
    #[inline(always)]
    pub fn texels(&mut self, quad: &CoveredQuad) -> Divide {
        let step = self.cursor.move_to(quad);
        let over_q = match self.flat {
            Some(over_q) => over_q,
            None => self.q.step(step).reciprocals(),
        };
        let s = over_q.times(self.s.step(step), self.shifts[0], TEXEL_BITS + ROUNDING_BITS);
        let t = over_q.times(self.t.step(step), self.shifts[1], TEXEL_BITS + ROUNDING_BITS);
        Divide { over_q, quotient: [s, t], rounded: [round(s), round(t)] }
    }

    /// The last divide, with the planes as it left them.
    pub fn stages(&self, coordinate: u3, divide: Divide) -> Stages {
        let planes = [self.s, self.t, self.q];
        Stages {
            coordinate,
            plane: planes.map(|scaled| scaled.plane),
            fraction_bits: planes.map(|scaled| scaled.fraction_bits),
            over_q: divide.over_q.longs(),
            quotient: divide.quotient.map(PerPixel::masked_new),
            rounded: divide.rounded.map(PerPixel::masked_new),
        }
    }
}

#[inline(always)]
fn round(quotient: Lanes) -> Lanes {
    let rounded = (quotient + splat(1)) >> ROUNDING_BITS;
    rounded.min(splat((1 << (TEXEL_BITS - 1)) - 1))
}
