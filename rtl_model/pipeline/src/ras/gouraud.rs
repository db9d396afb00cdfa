//! One colour across a triangle: a stepped plane of s17.14 for each of its four channels.

use gxsim_hdl::arithmetic::Longs;
use gxsim_hdl::payload;
use gxsim_spec::transactions::Rgba;

use super::plane::{Plane, Step};
use super::samples::CENTRE;
use crate::lanes::{Lanes, four, saturate_to_bytes, splat};
use crate::su::{ColourPlane, Point};

const FRACTION: i32 = 14;

payload! {
    /// A colour's red, green, blue and alpha planes, with 14 fraction bits.
    pub struct Accumulators {
        /// Each at the upper left pixel of the last quad.
        value: [i32; 4],
        /// Its change for a pixel to the right.
        ddx: [i32; 4],
        /// Its change for a pixel down.
        ddy: [i32; 4],
    }
}

/// The lanes are red, green, blue and alpha. They wrap.
#[derive(Clone, Copy, Default)]
pub struct Gouraud {
    value: Lanes,
    ddx: Lanes,
    ddy: Lanes,
}

impl Gouraud {
    /// At the frame buffer's first pixel.
    #[inline(always)]
    pub fn new(given: &ColourPlane, origin: Point) -> Self {
        let value = Longs::new(given.value).fix(FRACTION);
        let ddx = Longs::new(given.ddx).fix(FRACTION);
        let ddy = Longs::new(given.ddy).fix(FRACTION);
        let loaded = four!(|n| {
            let channel = |lanes: Lanes| i64::from(lanes.as_array()[n]);
            let plane = Plane { value: channel(value), ddx: channel(ddx), ddy: channel(ddy) };
            plane.loaded(origin, CENTRE).value as i32
        });
        Self { value: Lanes::from_array(loaded), ddx, ddy }
    }

    pub fn accumulators(&self) -> Accumulators {
        Accumulators { value: self.value.to_array(), ddx: self.ddx.to_array(), ddy: self.ddy.to_array() }
    }

    /// Steps to a quad's upper left pixel, and gives the colours of all four.
    #[inline(always)]
    pub fn step(&mut self, step: Step) -> [Rgba; 4] {
        self.value += self.ddx * splat(step.right) + self.ddy * splat(step.down);
        let below = self.value + self.ddy;
        let pixels = [self.value, self.value + self.ddx, below, below + self.ddx];
        let channels = saturate_to_bytes(four!(|pixel| pixels[pixel] >> FRACTION));
        four!(|pixel| Rgba::new(channels[pixel]))
    }
}
