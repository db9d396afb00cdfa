//! A triangle's planes, and their values at a quad.

use std::array::from_fn;

use arbitrary_int::{i24, u10, u12, u24};
use gxsim_spec::bp;
use gxsim_spec::enums::SpriteOffset;
use gxsim_spec::transactions::{Coverage, CoveredQuad, ScreenVertex, Shape};

use super::grid::{PIXEL, Point, floor, saturate};
use super::plane::{Plane, Sides, centre};
use crate::colour::Colour;
use crate::quad::{COORDINATE_BITS, Coordinates, FAR, PIXELS, TEXEL};

/// The signed bits of a quad's depth slopes.
const SLOPE_BITS: u32 = 24;
/// Added to a coordinate before it is cut, so that an exact value does not fall one short.
const NUDGE: f32 = 0.0625;

/// A vertex on the grid.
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
    /// Red, green, blue and alpha of each colour in use.
    colours: [Option<[Plane<f32>; 4]>; 2],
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
    let across = bp.coordinate_s[n];
    let down = bp.coordinate_t[n];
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
        let slope = |per_pixel: f64| i24::new(saturate((per_pixel / f64::from(PIXEL)) as i32, SLOPE_BITS));
        let mut triangle = Self {
            corners: places,
            depth,
            slope: [slope(depth.plane.ddx), slope(depth.plane.ddy)],
            colours: Default::default(),
            coordinates: Default::default(),
        };
        for (c, planes) in triangle.colours.iter_mut().enumerate().take(bp.gen_mode.colours() as usize) {
            let colours = corners.map(|corner| corner.vertex.attributes.colours[c].channels());
            *planes = Some(from_fn(|n| sides.plane(colours.map(|colour| colour[n].into()))));
        }
        for (n, planes) in triangle.coordinates.iter_mut().enumerate().take(bp.gen_mode.texgens() as usize) {
            *planes = homogeneous(bp, corners, n).map(|values| sides.plane(values));
        }
        triangle
    }

    /// The quad at (x, y), with its depths.
    pub fn quad(&self, x: i32, y: i32, mask: u16) -> CoveredQuad {
        let mut quad = CoveredQuad {
            x: u10::new(x as u16),
            y: u10::new(y as u16),
            mask: Coverage(u12::new(mask)),
            depth: Default::default(),
            slope: self.slope,
        };
        for p in 0..PIXELS {
            let depth = self.depth.plane.at(centre(self.depth.origin, &quad, p));
            quad.depth[p] = u24::new((depth as u32).min(FAR));
        }
        quad
    }

    /// The two colours at each pixel of a quad. One that is not in use is zero.
    pub fn colours(&self, quad: &CoveredQuad) -> [[Colour; 2]; PIXELS] {
        let mut colours = [[[0; 4]; 2]; PIXELS];
        for (p, pair) in colours.iter_mut().enumerate() {
            let centre = centre(self.corners[0], quad, p);
            for (colour, planes) in pair.iter_mut().zip(&self.colours) {
                if let Some(planes) = planes {
                    *colour = from_fn(|channel| planes[channel].at(centre) as u8);
                }
            }
        }
        colours
    }

    /// Coordinate n at each pixel of a quad.
    pub fn coordinates(&self, quad: &CoveredQuad, n: usize) -> Coordinates {
        let [s, t, q] = &self.coordinates[n];
        from_fn(|p| {
            let centre = centre(self.corners[0], quad, p);
            [s, t].map(|plane| {
                let texels = plane.at(centre) / q.at(centre);
                floor((texels * TEXEL as f32 + NUDGE).into(), COORDINATE_BITS)
            })
        })
    }
}
