//! The grid of twelfths of a pixel, on which vertices and samples lie.

use gxsim_spec::bp;
use gxsim_spec::transactions::CoveredQuad;

use crate::float::{Long, Scaled};
use crate::quad::FAR;

/// The steps of the grid in one pixel, and to a pixel's centre.
pub const PIXEL: i32 = 12;
pub const CENTRE: i32 = PIXEL / 2;
/// The signed bits of a vertex's X or Y.
const GRID_BITS: u32 = 18;

/// X and Y on the screen, in twelfths of a pixel.
pub type Point = [i32; 2];

/// Twice a triangle's area in square twelfths, positive if it is clockwise.
pub fn area([a, b, c]: [Point; 3]) -> i64 {
    i64::from(b[0] - a[0]) * i64::from(c[1] - a[1]) - i64::from(c[0] - a[0]) * i64::from(b[1] - a[1])
}

/// A coordinate in pixels, cut down to the grid.
pub fn to_grid(pixels: Long) -> i32 {
    let twelfths = match pixels.unpack() {
        Some(exact) => Scaled { integer: exact.integer * i64::from(PIXEL), ..exact }.floor(GRID_BITS),
        // Infinity saturates, and NaN is 0.
        None => pixels.fix(0, GRID_BITS),
    };
    twelfths as i32
}

/// Sample s of pixel p of a quad, from that pixel's top left.
pub fn sample_position(bp: &bp::All, p: usize, s: usize) -> Point {
    if !bp.gen_mode.multisample() {
        return [CENTRE, CENTRE];
    }
    let positions = bp.sample_positions[p];
    [positions.x(s), positions.y(s)].map(|twelfths| (twelfths as i32).min(PIXEL - 1))
}

/// The depth at sample s of pixel p.
pub fn sample_depth(bp: &bp::All, quad: &CoveredQuad, p: usize, s: usize) -> u32 {
    let [x, y] = sample_position(bp, p, s);
    let rise = quad.slope[0].value() * (x - CENTRE) + quad.slope[1].value() * (y - CENTRE);
    (quad.depth[p].value() as i32 + rise).clamp(0, FAR as i32) as u32
}
