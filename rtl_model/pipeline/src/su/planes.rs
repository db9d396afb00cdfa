//! What setup gives the three rasterisers.

use arbitrary_int::{i20, u10};
use gxsim_hdl::payload;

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

    /// A triangle's depth. Each number is a 32-bit float, widened.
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
