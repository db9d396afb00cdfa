//! A triangle's planes, and their values at a quad.

use std::array::from_fn;

use arbitrary_int::{u10, u12};
use gxsim_spec::bp;
use gxsim_spec::enums::SpriteOffset;
use gxsim_spec::transactions::{Coverage, CoveredQuad, ScreenVertex, Shape};

use super::coverage::ScreenQuad;
use super::depth::DepthPlane;
use super::grid::Point;
use super::perspective::{ScaledPlane, divide};
use super::plane::{Plane, Sides};
use crate::colour::Colour;
use crate::float::{Long, wrap};
use crate::quad::{Coordinates, PIXELS};

/// A colour's planes are s17.14.
const COLOUR_FRACTION: i32 = 14;
const COLOUR_BITS: u32 = 32;
/// The quotient from which range bias takes a whole part is s23.8.
const BIAS_FRACTION: i32 = 8;
const BIAS_BITS: u32 = 32;

/// A vertex on the grid.
#[derive(Clone, Copy)]
pub struct Corner<'a> {
    pub place: Point,
    pub vertex: &'a ScreenVertex,
    /// What this corner of a line or point adds to s and t.
    pub gain: [SpriteOffset; 2],
}

pub struct Triangle {
    pub corners: [Point; 3],
    depth: DepthPlane,
    /// Red, green, blue and alpha of each colour. Those of one that is not in use are zero.
    colours: [[Plane<i64>; 4]; 2],
    /// S, T and Q.
    coordinates: [[ScaledPlane; 3]; 8],
}

/// Takes s or t the shorter way round, and then removes its common whole part, as the flags ask.
fn rebase(mut s: [Long; 3], q: [Long; 3], cylindrical: bool, range_bias: bool) -> [Long; 3] {
    if cylindrical {
        let first = s[0];
        for s in &mut s[1..] {
            if *s - first > Long::HALF {
                *s = *s - Long::ONE;
            } else if *s - first < -Long::HALF {
                *s = *s + Long::ONE;
            }
        }
    }
    if range_bias {
        let whole = |n: usize| (s[n] * q[n].recip()).fix(BIAS_FRACTION, BIAS_BITS) >> BIAS_FRACTION;
        let least = Long::from_integer(whole(0).min(whole(1)).min(whole(2)));
        s = from_fn(|n| s[n] - least * q[n]);
    }
    s
}

/// S, T and Q of a coordinate, each at the three corners.
fn homogeneous(bp: &bp::All, corners: &[Corner; 3], n: usize) -> [[Long; 3]; 3] {
    let across = bp.coordinate_s[n];
    let down = bp.coordinate_t[n];
    let gains = match corners[0].vertex.shape {
        Shape::Point => across.point_offset(),
        Shape::Line => across.line_offset(),
        Shape::Triangle => false,
    };
    let given = |corner: Corner, axis: usize| Long::new(corner.vertex.attributes.coordinates[n][axis]);
    let gain = |corner: Corner, axis: usize| match gains {
        true => Long::new(corner.gain[axis].amount()),
        false => Long::ZERO,
    };
    let [s, t] = [0, 1].map(|axis| corners.map(|corner| given(corner, axis) + gain(corner, axis)));
    let q = corners.map(|corner| given(corner, 2));
    let in_texels = |values: [Long; 3], scale: u32| values.map(|value| value * Long::from_integer(scale + 1));
    let s = in_texels(rebase(s, q, across.cylindrical(), across.range_bias()), across.scale());
    let t = in_texels(rebase(t, q, down.cylindrical(), down.range_bias()), down.scale());
    [s, t, q].map(|values| from_fn(|corner| values[corner] * Long::new(corners[corner].vertex.inverse_w)))
}

impl Triangle {
    pub(super) fn new(bp: &bp::All, corners: &[Corner; 3], depth: DepthPlane) -> Self {
        let places = corners.map(|corner| corner.place);
        let sides = Sides::new(places);
        let mut triangle =
            Self { corners: places, depth, colours: Default::default(), coordinates: Default::default() };
        let coloured = if bp.gen_mode.flat_shading() { [corners[0]; 3] } else { *corners };
        for (c, planes) in triangle.colours.iter_mut().enumerate().take(bp.gen_mode.colours() as usize) {
            let colours = coloured.map(|corner| corner.vertex.attributes.colours[c].channels());
            *planes = from_fn(|channel| {
                let plane = sides.plane(colours.map(|colour| Long::from_integer(colour[channel])));
                plane.fix(COLOUR_FRACTION, COLOUR_BITS, COLOUR_BITS)
            });
        }
        for (n, planes) in triangle.coordinates.iter_mut().enumerate().take(bp.gen_mode.texgens() as usize) {
            *planes = homogeneous(bp, corners, n).map(|values| ScaledPlane::new(sides.plane(values)));
        }
        triangle
    }

    /// A quad in its place in the frame buffer, with its depths.
    pub fn covered(&self, quad: &ScreenQuad) -> CoveredQuad {
        let [x, y] = quad.in_buffer.map(|n| u10::new(n as u16));
        let depth = self.depth.at_quad(quad.on_screen);
        CoveredQuad { x, y, mask: Coverage(u12::new(quad.mask)), depth, slope: self.depth.sample_slopes() }
    }

    /// The two colours at each pixel of a quad.
    pub fn colours(&self, quad: &ScreenQuad) -> [[Colour; 2]; PIXELS] {
        from_fn(|p| {
            let centre = quad.centre(p);
            let channel = |plane: &Plane<i64>| wrap(plane.at(centre), COLOUR_BITS) >> COLOUR_FRACTION;
            from_fn(|c| from_fn(|n| channel(&self.colours[c][n]).clamp(0, 255) as u8))
        })
    }

    /// Coordinate n at each pixel of a quad.
    pub fn coordinates(&self, quad: &ScreenQuad, n: usize) -> Coordinates {
        from_fn(|p| divide(&self.coordinates[n], quad.centre(p)))
    }
}
