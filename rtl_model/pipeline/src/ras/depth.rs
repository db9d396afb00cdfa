//! RAS0's depth plane. It is stepped at the quad's centre, and extrapolated from there to the four pixels
//! in the formats of US 6,999,100: depth as s26.1 and its slopes as s26.5.

use arbitrary_int::traits::Integer;
use arbitrary_int::{i24, u24};
use gxsim_hdl::arithmetic::Long;

use super::plane::{Plane, Step};
use super::samples::TWELFTHS;
use crate::lanes::{Lanes, clamp, four, splat, to_u24};
use crate::su::DepthPlane;

/// The plane's value is s31.12, and its slopes are s26.12.
const FRACTION: i32 = 12;
const VALUE_BITS: u32 = 44;
const SLOPE_BITS: u32 = 39;
/// The fraction bits that the quad's depth keeps, and those that its slopes keep.
const CENTRE_FRACTION: i32 = 1;
const SLOPE_FRACTION: i32 = 5;

#[derive(Clone, Default)]
pub struct Depth {
    pub plane: Plane,
    /// From the quad's centre to each pixel's, as s26.5.
    to_pixels: Lanes,
    /// The change for a twelfth of a pixel in x and in y.
    pub slope: [i24; 2],
}

impl Depth {
    /// At the frame buffer's first quad.
    #[inline(always)]
    pub fn new(given: &DepthPlane) -> Self {
        let fix = |field: f64, bits| Long::new(field as f32).fix(FRACTION, bits);
        let plane = Plane {
            value: fix(given.value, VALUE_BITS),
            ddx: fix(given.ddx, SLOPE_BITS),
            ddy: fix(given.ddy, SLOPE_BITS),
        };
        let zx = plane.ddx >> (FRACTION - SLOPE_FRACTION);
        let zy = plane.ddy >> (FRACTION - SLOPE_FRACTION);
        let whole_steps = [-zx - zy, zx - zy, -zx + zy, zx + zy];
        let per_twelfth = |slope: i64| i24::masked_new(slope / i64::from(TWELFTHS << SLOPE_FRACTION));
        Self {
            plane: plane.loaded(given.origin, TWELFTHS),
            to_pixels: Lanes::from_array(four!(|pixel| (whole_steps[pixel] >> 1) as i32)),
            slope: [per_twelfth(zx), per_twelfth(zy)],
        }
    }

    #[inline(always)]
    pub fn step(&mut self, step: Step) {
        self.plane.step(step);
    }

    /// The adders are 32 bits wide, so depth wraps at 27 whole bits before it is clamped (console).
    #[inline(always)]
    pub fn pixels(&self) -> [u24; 4] {
        let centre = (self.plane.value >> (FRACTION - CENTRE_FRACTION)) as i32;
        let exact = splat(centre << (SLOPE_FRACTION - CENTRE_FRACTION)) + self.to_pixels;
        to_u24(clamp(exact >> SLOPE_FRACTION, 0, u24::MAX.value() as i32))
    }
}
