//! A triangle's plane of depth, in the formats of US 6,999,100.

use std::array::from_fn;

use arbitrary_int::{i24, u24};

use super::grid::{PIXEL, Point};
use super::plane::{Plane, Sides};
use crate::float::{Long, wrap};
use crate::quad::{FAR, PIXELS};

/// The bits that depth uses of the area's reciprocal.
const RECIPROCAL_BITS: u32 = 16;
/// The plane's fraction bits, and all the bits of its value and of a slope.
const FRACTION: i32 = 12;
const VALUE_BITS: u32 = 44;
const SLOPE_BITS: u32 = 39;
/// The fraction bits that a quad keeps of the depth at its centre, and of a slope.
const CENTRE_FRACTION: i32 = 1;
const SLOPE_FRACTION: i32 = 5;
/// The signed bits to which a pixel's depth wraps.
const WRAP_BITS: u32 = 27;

#[derive(Clone, Copy, Default)]
pub struct DepthPlane(Plane<i64>);

impl DepthPlane {
    pub fn new(corners: [Point; 3], depths: [Long; 3]) -> Self {
        let plane = Sides::new(corners).coarse(RECIPROCAL_BITS).plane(depths);
        Self(plane.fix(FRACTION, VALUE_BITS, SLOPE_BITS))
    }

    fn narrow_slopes(&self) -> [i64; 2] {
        self.0.slopes.map(|slope| slope >> (FRACTION - SLOPE_FRACTION))
    }

    /// The change for a twelfth of a pixel in x and in y.
    pub fn sample_slopes(&self) -> [i24; 2] {
        self.narrow_slopes().map(|slope| i24::new((slope / i64::from(PIXEL << SLOPE_FRACTION)) as i32))
    }

    /// The depths of the quad whose upper left pixel is (x, y) on the screen.
    pub fn at_quad(&self, [x, y]: [i32; 2]) -> [u24; PIXELS] {
        let centre = self.0.at([PIXEL * (x + 1), PIXEL * (y + 1)]) >> (FRACTION - CENTRE_FRACTION);
        let [zx, zy] = self.narrow_slopes();
        // A pixel is half a step from the centre, so the sum has one more fraction bit than a slope.
        let fraction = SLOPE_FRACTION + 1;
        from_fn(|p| {
            let across = if p % 2 == 0 { -zx } else { zx };
            let down = if p / 2 == 0 { -zy } else { zy };
            let depth = ((centre << (fraction - CENTRE_FRACTION)) + across + down) >> fraction;
            u24::new(wrap(depth, WRAP_BITS).clamp(0, FAR.into()) as u32)
        })
    }
}
