//! A fixed-point plane: an accumulator that is loaded once for a triangle, and then stepped.

use gxsim_hdl::payload;
use gxsim_spec::transactions::CoveredQuad;

use super::samples::TWELFTHS;
use crate::su::Point;

payload! {
    /// A plane's registers.
    pub struct Plane {
        /// The accumulator.
        value: i64,
        /// Its change for a pixel to the right.
        ddx: i64,
        /// Its change for a pixel down.
        ddy: i64,
    }
}

impl Plane {
    /// Moves the value from `origin` to the place `inset` twelfths right of and below the frame buffer's
    /// corner. This is the plane's only rounding: steps from there are whole pixels.
    #[inline(always)]
    pub fn loaded(self, origin: Point, inset: i32) -> Self {
        let right = i64::from(inset - origin.x.value());
        let down = i64::from(inset - origin.y.value());
        let change = (self.ddx * right + self.ddy * down).div_euclid(TWELFTHS.into());
        Self { value: self.value + change, ..self }
    }

    #[inline(always)]
    pub fn step(&mut self, Step { right, down }: Step) {
        self.value += self.ddx * i64::from(right) + self.ddy * i64::from(down);
    }
}

/// A move, in pixels.
#[derive(Clone, Copy)]
pub struct Step {
    pub right: i32,
    pub down: i32,
}

/// The pixel at which some planes stand. They are loaded at the default.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    x: i32,
    y: i32,
}

impl Cursor {
    /// Goes to a quad's upper left pixel, and gives the step that takes the planes there.
    #[inline(always)]
    pub fn move_to(&mut self, quad: &CoveredQuad) -> Step {
        let to = Self { x: quad.x.value().into(), y: quad.y.value().into() };
        let from = std::mem::replace(self, to);
        Step { right: to.x - from.x, down: to.y - from.y }
    }
}
