//! A value that changes linearly across the screen: in floats from setup, and in fixed point after it.

use super::grid::{PIXEL, Point, area};
use crate::float::Long;

const TWELFTH: Long = Long::from_bits(0x3DAA_AAAA);

/// A triangle's two sides from vertex 0, in twelfths.
#[derive(Clone, Copy)]
pub struct Sides {
    origin: Point,
    first: [Long; 2],
    second: [Long; 2],
    /// Twelve over the area, which gives slopes for a pixel and not for a twelfth.
    inverse_area: Long,
}

impl Sides {
    pub fn new(corners: [Point; 3]) -> Self {
        let side = |to: usize| [0, 1].map(|axis| Long::from_integer(corners[to][axis] - corners[0][axis]));
        let inverse_area = (Long::from_integer(area(corners)) * TWELFTH).recip();
        Self { origin: corners[0], first: side(1), second: side(2), inverse_area }
    }

    /// With only so many bits of the area's reciprocal.
    pub fn coarse(self, bits: u32) -> Self {
        Self { inverse_area: self.inverse_area.cut(bits), ..self }
    }

    /// The plane through a value at each corner.
    pub fn plane(&self, [f0, f1, f2]: [Long; 3]) -> Plane<Long> {
        let [x1, y1] = self.first;
        let [x2, y2] = self.second;
        let ddx = ((f1 - f0) * y2 - (f2 - f0) * y1) * self.inverse_area;
        let ddy = ((f2 - f0) * x1 - (f1 - f0) * x2) * self.inverse_area;
        Plane { origin: self.origin, value: f0, slopes: [ddx, ddy] }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Plane<N> {
    /// Vertex 0, and the value there.
    origin: Point,
    pub value: N,
    /// The change for a pixel in x and in y.
    pub slopes: [N; 2],
}

impl Plane<Long> {
    /// In fixed point, with this many fraction bits and these widths.
    pub fn fix(&self, fraction: i32, value_bits: u32, slope_bits: u32) -> Plane<i64> {
        Plane {
            origin: self.origin,
            value: self.value.fix(fraction, value_bits),
            slopes: self.slopes.map(|slope| slope.fix(fraction, slope_bits)),
        }
    }
}

impl Plane<i64> {
    pub fn at(&self, point: Point) -> i64 {
        let rise = |axis: usize| self.slopes[axis] * i64::from(point[axis] - self.origin[axis]);
        self.value + (rise(0) + rise(1)).div_euclid(PIXEL.into())
    }
}
