//! Vertices on the screen's grid, and the triangles that stand for lines and points.

use gxsim_hdl::arithmetic::Long;
use gxsim_spec::bp::LinePointSize;
use gxsim_spec::transactions::{ScreenVertex, Shape};

use crate::ras::samples::TWELFTHS;

/// The width of a snapped position, with its sign.
const POSITION_BITS: u32 = 18;

/// One corner of a triangle.
#[derive(Clone, Copy, Default)]
pub struct Corner {
    /// Twelfths of a pixel.
    pub x: i32,
    pub y: i32,
    /// The vertex that gives its attributes.
    pub vertex: usize,
    /// Whether s and t gain the line's or the point's offset.
    pub offset: [bool; 2],
}

impl Corner {
    #[inline(always)]
    pub fn new(vertex: usize, screen: &ScreenVertex) -> Self {
        let snap = |pixels: f32| Long::new(pixels).floor_times(TWELFTHS as u8, POSITION_BITS);
        Self { x: snap(screen.position[0]), y: snap(screen.position[1]), vertex, offset: [false; 2] }
    }

    fn moved(self, x: i32, y: i32, offset: [bool; 2]) -> Self {
        Self { x: self.x + x, y: self.y + y, offset, ..self }
    }
}

/// The four corners, in order round it, of a line from `a` to `b` or of a point at `a`.
pub fn widen(shape: Shape, a: Corner, b: Corner, sizes: LinePointSize) -> [Corner; 4] {
    // A size in sixths of a pixel is half that size in twelfths.
    let across = if shape == Shape::Line { sizes.line_width() } else { sizes.point_size() } as i32;
    let down = across >> u32::from(sizes.half_aspect());
    if shape == Shape::Point {
        return [(-1, -1), (1, -1), (1, 1), (-1, 1)]
            .map(|(x, y)| a.moved(x * across, y * down, [x == 1, y == 1]));
    }
    let (x, y) = if (b.x - a.x).abs() > (b.y - a.y).abs() { (0, down) } else { (across, 0) };
    [(a, -1), (a, 1), (b, 1), (b, -1)].map(|(end, side)| end.moved(side * x, side * y, [side == 1, false]))
}
