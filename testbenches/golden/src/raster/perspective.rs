//! The planes of a texture coordinate, and the divide at each pixel.

use super::grid::Point;
use super::plane::Plane;
use crate::float::{LONG_BITS, Long, Scaled, extreme};
use crate::quad::{COORDINATE_BITS, TEXEL_FRACTION_BITS};

/// A plane's bits, and the place in them of its greatest exponent.
const PLANE_BITS: u32 = 40;
const TOP_PLACE: i32 = 34;
/// A slope counts as this many places greater, to leave room for its steps across the screen.
const SLOPE_HEADROOM: i32 = 12;
/// The bits that the quotient has below a coordinate's last.
const EXTRA_BITS: u32 = 3;

/// S, T or Q: a plane in units of `2^power`.
#[derive(Clone, Copy, Default)]
pub struct ScaledPlane {
    plane: Plane<i64>,
    power: i32,
}

impl ScaledPlane {
    pub fn new(plane: Plane<Long>) -> Self {
        let [Some(value), Some(ddx), Some(ddy)] =
            [plane.value, plane.slopes[0], plane.slopes[1]].map(Long::unpack)
        else {
            return Self::default();
        };
        let steepest = ddx.exponent().max(ddy.exponent()).map(|exponent| exponent + SLOPE_HEADROOM);
        let Some(greatest) = value.exponent().max(steepest) else { return Self::default() };
        let power = greatest - TOP_PLACE;
        Self { plane: plane.fix(-power, PLANE_BITS, PLANE_BITS), power }
    }

    fn at(&self, point: Point) -> Scaled {
        Scaled { integer: self.plane.at(point), power: self.power }.cut(LONG_BITS)
    }
}

/// s and t at a point, from the planes S, T and Q.
pub fn divide(planes: &[ScaledPlane; 3], point: Point) -> [i32; 2] {
    let fraction = (TEXEL_FRACTION_BITS + EXTRA_BITS) as i32;
    let width = COORDINATE_BITS + EXTRA_BITS;
    let [s, t, q] = planes.each_ref().map(|plane| plane.at(point));
    let inverse_q = (q.integer != 0).then(|| q.recip(LONG_BITS));
    [s, t].map(|top| {
        let quotient = match inverse_q {
            Some(inverse_q) => top.times(inverse_q, LONG_BITS).fix(fraction, width),
            // The reciprocal of zero is infinite, and zero times that is zero.
            None if top.integer == 0 => 0,
            None => extreme(top.integer < 0, width),
        };
        ((quotient + 1) >> EXTRA_BITS).min(extreme(false, COORDINATE_BITS)) as i32
    })
}
