//! A value that changes linearly across the screen.

use std::ops::{Add, Div, Mul, Sub};

use super::{Point, area};

/// The precisions that a plane comes in.
pub trait Float:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// The quotient of two integers, each made a float first.
    fn ratio(top: i64, bottom: i16) -> Self;
}

impl Float for f32 {
    fn ratio(top: i64, bottom: i16) -> Self {
        top as Self / Self::from(bottom)
    }
}

impl Float for f64 {
    fn ratio(top: i64, bottom: i16) -> Self {
        top as Self / Self::from(bottom)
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
        let side = |to: usize| [0, 1].map(|axis| F::ratio((corners[to][axis] - corners[0][axis]).into(), 12));
        Self { first: side(1), second: side(2), area: F::ratio(area(corners), 144) }
    }

    /// The plane through a value at each corner.
    pub fn plane(&self, [f0, f1, f2]: [F; 3]) -> Plane<F> {
        let ([x1, y1], [x2, y2]) = (self.first, self.second);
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
    /// The value at one of the [`centres`].
    #[inline]
    pub fn at(&self, [x, y]: [F; 2]) -> F {
        self.first + self.ddx * x + self.ddy * y
    }
}

/// The centres of the pixels of the quad at (x, y), in pixels from vertex 0.
#[inline]
pub fn centres<F: Float>(origin: Point, x: i32, y: i32) -> [[F; 2]; 4] {
    let from = |pixel: i32, origin: i32| F::ratio((12 * pixel + 6 - origin).into(), 12);
    let (left, right) = (from(x, origin[0]), from(x + 1, origin[0]));
    let (upper, lower) = (from(y, origin[1]), from(y + 1, origin[1]));
    [[left, upper], [right, upper], [left, lower], [right, lower]]
}
