//! Snapping, the widening of lines and points, culling and Z freeze.

use gxsim_spec::bp;
use gxsim_spec::enums::{Cull, SpriteOffset};
use gxsim_spec::transactions::ScreenVertex;

use super::triangle::{Corner, DepthPlane, Triangle};
use super::{area, floor};

#[derive(Default)]
pub struct Setup {
    /// The plane that Z freeze uses.
    stored: DepthPlane,
}

fn snap<'a>(bp: &bp::All, vertex: &'a ScreenVertex) -> Corner<'a> {
    let offset = [bp.scissor_offset.x(), bp.scissor_offset.y()];
    let place =
        [0, 1].map(|axis| floor(f64::from(vertex.position[axis]) * 12.0, 18) - 24 * offset[axis] as i32);
    Corner { place, vertex, gain: [SpriteOffset::Zero; 2] }
}

/// Half of a line's or point's width across and down, in twelfths.
fn half_widths(bp: &bp::All, size: u32) -> (i32, i32) {
    (size as i32, (size >> u32::from(bp.line_point_size.half_aspect())) as i32)
}

fn moved(corner: Corner, x: i32, y: i32, gain: [SpriteOffset; 2]) -> Corner {
    Corner { place: [corner.place[0] + x, corner.place[1] + y], gain, ..corner }
}

/// The corners a-, a+, b+ and b-.
fn widen_line<'a>(bp: &bp::All, a: Corner<'a>, b: Corner<'a>) -> [Corner<'a>; 4] {
    let (h, v) = half_widths(bp, bp.line_point_size.line_width());
    let level = (b.place[0] - a.place[0]).abs() > (b.place[1] - a.place[1]).abs();
    let (x, y) = if level { (0, v) } else { (h, 0) };
    let minus = |end| moved(end, -x, -y, [SpriteOffset::Zero; 2]);
    let plus = |end| moved(end, x, y, [bp.line_point_size.line_offset(), SpriteOffset::Zero]);
    [minus(a), plus(a), plus(b), minus(b)]
}

/// The corners clockwise from the top left.
fn widen_point<'a>(bp: &bp::All, point: Corner<'a>) -> [Corner<'a>; 4] {
    let (h, v) = half_widths(bp, bp.line_point_size.point_size());
    let (none, offset) = (SpriteOffset::Zero, bp.line_point_size.point_offset());
    [
        moved(point, -h, -v, [none, none]),
        moved(point, h, -v, [offset, none]),
        moved(point, h, v, [offset, offset]),
        moved(point, -h, v, [none, offset]),
    ]
}

impl Setup {
    /// Gives each triangle that is to be drawn for a point, a line or a triangle.
    pub fn triangles(&mut self, bp: &bp::All, vertices: &[ScreenVertex], mut emit: impl FnMut(&Triangle)) {
        let [a, b, c, d] = match vertices {
            [point] => widen_point(bp, snap(bp, point)),
            [a, b] => widen_line(bp, snap(bp, a), snap(bp, b)),
            _ => return self.triangle(bp, [0, 1, 2].map(|n| snap(bp, &vertices[n])), true, &mut emit),
        };
        self.triangle(bp, [a, b, c], false, &mut emit);
        self.triangle(bp, [a, c, d], false, &mut emit);
    }

    fn triangle(
        &mut self,
        bp: &bp::All,
        corners: [Corner; 3],
        true_triangle: bool,
        emit: &mut impl FnMut(&Triangle),
    ) {
        let area = area(corners.map(|corner| corner.place));
        if area == 0 {
            return;
        }
        let depth = if bp.gen_mode.z_freeze() { self.stored } else { DepthPlane::new(&corners) };
        if true_triangle {
            self.stored = depth;
            match bp.gen_mode.cull() {
                Cull::All => return,
                Cull::Clockwise if area > 0 => return,
                Cull::CounterClockwise if area < 0 => return,
                _ => {}
            }
        }
        emit(&Triangle::new(bp, &corners, depth));
    }
}
