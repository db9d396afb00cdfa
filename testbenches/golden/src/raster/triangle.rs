//! A triangle's planes, and their values at a quad.

use std::array::from_fn;

use arbitrary_int::{i24, u10, u12, u24};
use gxsim_spec::bp;
use gxsim_spec::enums::SpriteOffset;
use gxsim_spec::transactions::{Coverage, CoveredQuad, ScreenVertex, Shape};

use super::plane::{Plane, Sides, centres};
use super::{FAR, Point, floor};
use crate::colour::Colour;
use crate::texture::Coordinates;

#[derive(Clone, Copy)]
pub struct Corner<'a> {
    pub place: Point,
    pub vertex: &'a ScreenVertex,
    /// What this corner of a line or point adds to s and t.
    pub gain: [SpriteOffset; 2],
}

/// Depth keeps its own vertex 0, as Z freeze lends it to other triangles.
#[derive(Clone, Copy, Default)]
pub struct DepthPlane {
    origin: Point,
    plane: Plane<f64>,
}

impl DepthPlane {
    pub fn new(corners: &[Corner; 3]) -> Self {
        let sides = Sides::new(corners.map(|corner| corner.place));
        Self {
            origin: corners[0].place,
            plane: sides.plane(corners.map(|corner| corner.vertex.position[2].into())),
        }
    }
}

pub struct Triangle {
    pub corners: [Point; 3],
    depth: DepthPlane,
    slope: [i24; 2],
    colour_count: usize,
    colours: [[Plane<f32>; 4]; 2],
    /// S, T and Q.
    coordinates: [[Plane<f32>; 3]; 8],
}

/// Takes s or t the shorter way round, and then removes its common whole part, as the flags ask.
fn rebase(mut s: [f32; 3], q: [f32; 3], cylindrical: bool, range_bias: bool) -> [f32; 3] {
    if cylindrical {
        let first = s[0];
        for s in &mut s[1..] {
            if *s - first > 0.5 {
                *s -= 1.0;
            } else if *s - first < -0.5 {
                *s += 1.0;
            }
        }
    }
    if range_bias {
        let whole: [f32; 3] = from_fn(|n| (s[n] / q[n]).floor());
        if whole.iter().all(|whole| whole.is_finite()) {
            let least = whole[0].min(whole[1]).min(whole[2]);
            s = from_fn(|n| s[n] - least * q[n]);
        }
    }
    s
}

/// S, T and Q of a coordinate, each at the three corners.
fn homogeneous(bp: &bp::All, corners: &[Corner; 3], n: usize) -> [[f32; 3]; 3] {
    let (across, down) = (bp.coordinate_s[n], bp.coordinate_t[n]);
    let gains = match corners[0].vertex.shape {
        Shape::Point => across.point_offset(),
        Shape::Line => across.line_offset(),
        Shape::Triangle => false,
    };
    let given = |corner: Corner, axis: usize| corner.vertex.attributes.coordinates[n][axis];
    let [s, t] = [0, 1].map(|axis| {
        corners.map(|corner| given(corner, axis) + if gains { corner.gain[axis].amount() } else { 0.0 })
    });
    let q = corners.map(|corner| given(corner, 2));
    let s = rebase(s, q, across.cylindrical(), across.range_bias()).map(|s| s * (across.scale() + 1) as f32);
    let t = rebase(t, q, down.cylindrical(), down.range_bias()).map(|t| t * (down.scale() + 1) as f32);
    [s, t, q].map(|values| from_fn(|corner| values[corner] * corners[corner].vertex.inverse_w))
}

impl Triangle {
    pub(super) fn new(bp: &bp::All, corners: &[Corner; 3], depth: DepthPlane) -> Self {
        let places = corners.map(|corner| corner.place);
        let sides = Sides::new(places);
        let slope = |per_pixel: f64| i24::new(((per_pixel / 12.0) as i32).clamp(-1 << 23, (1 << 23) - 1));
        let mut triangle = Self {
            corners: places,
            depth,
            slope: [slope(depth.plane.ddx), slope(depth.plane.ddy)],
            colour_count: bp.gen_mode.colours().min(2) as usize,
            colours: Default::default(),
            coordinates: Default::default(),
        };
        for c in 0..triangle.colour_count {
            let colours = corners.map(|corner| corner.vertex.attributes.colours[c].channels());
            triangle.colours[c] = from_fn(|n| sides.plane(colours.map(|colour| colour[n].into())));
        }
        for n in 0..bp.gen_mode.texgens().min(8) as usize {
            triangle.coordinates[n] = homogeneous(bp, corners, n).map(|values| sides.plane(values));
        }
        triangle
    }

    pub fn quad(&self, x: i32, y: i32, mask: u16) -> CoveredQuad {
        let depth = |centre| u24::new((self.depth.plane.at(centre) as u32).min(FAR));
        CoveredQuad {
            x: u10::new(x as u16),
            y: u10::new(y as u16),
            mask: Coverage(u12::new(mask)),
            depth: centres(self.depth.origin, x, y).map(depth),
            slope: self.slope,
        }
    }

    /// Each channel's colour at each pixel of a quad.
    pub fn colours(&self, x: i32, y: i32) -> [[Colour; 4]; 2] {
        let centres = centres(self.corners[0], x, y);
        let mut colours = [[[0; 4]; 4]; 2];
        for (colours, planes) in colours.iter_mut().zip(&self.colours[..self.colour_count]) {
            for (colour, centre) in colours.iter_mut().zip(centres) {
                for (channel, plane) in colour.iter_mut().zip(planes) {
                    *channel = plane.at(centre) as u8;
                }
            }
        }
        colours
    }

    /// Coordinate n at each pixel of a quad.
    pub fn coordinates(&self, n: usize, x: i32, y: i32) -> Coordinates {
        let [s, t, q] = &self.coordinates[n];
        centres(self.corners[0], x, y).map(|centre| {
            let texels =
                |plane: &Plane<f32>| floor((plane.at(centre) / q.at(centre) * 128.0 + 0.0625).into(), 24);
            [texels(s), texels(t)]
        })
    }
}
