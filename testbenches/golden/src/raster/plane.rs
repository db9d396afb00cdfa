//! A value that changes linearly across the screen.

use std::ops::{Add, Div, Mul, Sub};

use gxsim_spec::transactions::CoveredQuad;

use super::grid::{CENTRE, PIXEL, Point, area};
use crate::quad;

/// The precisions that a plane comes in.
pub trait Float:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The quotient of two integers, each made a float first.
    fn ratio(top: i64, bottom: i32) -> Self;
}

impl Float for f32 {
    fn ratio(top: i64, bottom: i32) -> Self {
        top as Self / bottom as Self
    }
}

impl Float for f64 {
    fn ratio(top: i64, bottom: i32) -> Self {
        top as Self / bottom as Self
    }
}

/// A triangle's two sides from vertex 0 and twice its area, in pixels.
pub struct Sides<F> {
    first: [F; 2],
    second: [F; 2],
    area: F,
}

impl<F: Float> Sides<F> {
    pub fn new(corners: [Point; 3]) -> Self {
        let side =
            |to: usize| [0, 1].map(|axis| F::ratio((corners[to][axis] - corners[0][axis]).into(), PIXEL));
        Self { first: side(1), second: side(2), area: F::ratio(area(corners), PIXEL * PIXEL) }
    }

    /// The plane through a value at each corner.
    pub fn plane(&self, [f0, f1, f2]: [F; 3]) -> Plane<F> {
        let [x1, y1] = self.first;
        let [x2, y2] = self.second;
        Plane {
            first: f0,
            ddx: ((f1 - f0) * y2 - (f2 - f0) * y1) / self.area,
            ddy: ((f2 - f0) * x1 - (f1 - f0) * x2) / self.area,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Plane<F> {
    /// The value at vertex 0.
    first: F,
    pub ddx: F,
    pub ddy: F,
}

impl<F: Float> Plane<F> {
    /// The value at a pixel's [`centre`].
    pub fn at(&self, [x, y]: [F; 2]) -> F {
        self.first + self.ddx * x + self.ddy * y
    }
}

/// The centre of pixel p of a quad, in pixels from vertex 0.
pub fn centre<F: Float>(origin: Point, quad: &CoveredQuad, p: usize) -> [F; 2] {
    let (x, y) = quad::pixel(quad, p);
    let from = |pixel: i32, origin: i32| F::ratio((PIXEL * pixel + CENTRE - origin).into(), PIXEL);
    [from(x, origin[0]), from(y, origin[1])]
}
