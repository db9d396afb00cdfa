//! What setup gives the three rasterisers, and the plane equations in it.

use arbitrary_int::{i20, u10};
use gxsim_hdl::payload;
use gxsim_spec::transactions::CoveredQuad;

use crate::lanes::{Floats, Lanes, four, splat, to_floats};

payload! {
    /// A place in the frame buffer, in twelfths of a pixel.
    pub struct Point {
        /// Rightward.
        x: i20,
        /// Downward.
        y: i20,
    }

    /// The pixels from one corner to the other, both included.
    pub struct Bounds {
        /// The first column.
        left: u10,
        /// The last.
        right: u10,
        /// The first row.
        top: u10,
        /// The last.
        bottom: u10,
    }

    /// A triangle's depth.
    pub struct DepthPlane {
        /// Where `value` holds.
        origin: Point,
        /// The depth there.
        value: f64,
        /// Its change for a pixel to the right.
        ddx: f64,
        /// Its change for a pixel down.
        ddy: f64,
    }

    /// A triangle for the edge rasteriser.
    pub struct Triangle {
        /// Its corners, clockwise.
        corners: [Point; 3],
        /// The pixels that it may cover, within the scissor.
        bounds as "": Bounds,
        /// Its depth.
        depth: DepthPlane,
    }

    /// A colour's red, green, blue and alpha across a triangle.
    pub struct ColourPlane {
        /// At the origin.
        value: [f32; 4],
        /// The change for a pixel to the right.
        ddx: [f32; 4],
        /// The change for a pixel down.
        ddy: [f32; 4],
    }

    /// A texture coordinate's s, t and q, each over w, across a triangle.
    pub struct CoordinatePlane {
        /// At the origin.
        value: [f32; 3],
        /// The change for a pixel to the right.
        ddx: [f32; 3],
        /// The change for a pixel down.
        ddy: [f32; 3],
    }

    /// A triangle for the colour rasteriser.
    pub struct ColourPlanes {
        /// Its first vertex.
        origin: Point,
        /// Each channel; zero beyond those in use.
        colour as "": [ColourPlane; 2],
    }

    /// A triangle for the coordinate rasteriser.
    pub struct CoordinatePlanes {
        /// Its first vertex.
        origin: Point,
        /// Each coordinate; zero beyond those in use.
        coordinate as "": [CoordinatePlane; 8],
    }
}

/// A triangle's two sides from its first vertex, and twice its area, in pixels.
#[derive(Clone, Copy, Default)]
pub(super) struct Sides {
    /// x1, y1, x2, y2.
    sides: [f32; 4],
    area: f32,
}

impl Sides {
    #[inline(always)]
    pub fn new(twelfths: [i32; 4], area: i64) -> Self {
        let sides = to_floats(twelfths.into()) / Floats::splat(12.0);
        Self { sides: sides.to_array(), area: area as f32 / 144.0 }
    }

    /// The value, ddx and ddy of four attributes at once.
    #[inline(always)]
    pub fn planes(self, [f0, f1, f2]: [Floats; 3]) -> [[f32; 4]; 3] {
        let ([x1, y1, x2, y2], area) = (self.sides, Floats::splat(self.area));
        let (d1, d2) = (f1 - f0, f2 - f0);
        [f0.to_array(), ((d1 * y2 - d2 * y1) / area).to_array(), ((d2 * x1 - d1 * x2) / area).to_array()]
    }
}

impl DepthPlane {
    #[inline(always)]
    pub(super) fn new(origin: Point, twelfths: [i32; 4], area: i64, depths: [f32; 3]) -> Self {
        let [x1, y1, x2, y2] = four!(|n| f64::from(twelfths[n]) / 12.0);
        let (value, area) = (f64::from(depths[0]), area as f64 / 144.0);
        let (d1, d2) = (f64::from(depths[1]) - value, f64::from(depths[2]) - value);
        Self { origin, value, ddx: (d1 * y2 - d2 * y1) / area, ddy: (d2 * x1 - d1 * x2) / area }
    }
}

/// How far each of a quad's pixel centres is from a plane's origin.
#[derive(Clone, Copy)]
pub(crate) struct Offsets {
    right: Floats,
    down: Floats,
}

impl Offsets {
    #[inline(always)]
    pub fn new(quad: &CoveredQuad, origin: Point) -> Self {
        let pixels = |first: u10, origin: i20, steps: [i32; 4]| {
            let twelfths =
                splat(12 * i32::from(first.value()) + 6 - origin.value()) + Lanes::from_array(steps);
            to_floats(twelfths) / Floats::splat(12.0)
        };
        Self {
            right: pixels(quad.x, origin.x, [0, 12, 0, 12]),
            down: pixels(quad.y, origin.y, [0, 0, 12, 12]),
        }
    }

    #[inline(always)]
    pub fn evaluate(self, value: f32, ddx: f32, ddy: f32) -> Floats {
        Floats::splat(value) + self.right * ddx + self.down * ddy
    }
}
