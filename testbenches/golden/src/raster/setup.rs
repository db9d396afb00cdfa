//! Snapping, the widening of lines and points, culling and Z freeze.

use gxsim_spec::bp;
use gxsim_spec::enums::{Cull, SpriteOffset};
use gxsim_spec::transactions::ScreenVertex;

use super::depth::DepthPlane;
use super::grid::{area, to_grid};
use super::triangle::{Corner, Triangle};
use crate::float::Long;

#[derive(Default)]
pub struct Setup {
    /// The plane that Z freeze uses.
    stored: DepthPlane,
}

fn snap(vertex: &ScreenVertex) -> Corner<'_> {
    let place = [0, 1].map(|axis| to_grid(Long::new(vertex.position[axis])));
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
    let none = SpriteOffset::Zero;
    let offset = bp.line_point_size.point_offset();
    [
        moved(point, -h, -v, [none, none]),
        moved(point, h, -v, [offset, none]),
        moved(point, h, v, [offset, offset]),
        moved(point, -h, v, [none, offset]),
    ]
}

fn culled(cull: Cull, area: i64) -> bool {
    match cull {
        Cull::None => false,
        Cull::Clockwise => area > 0,
        Cull::CounterClockwise => area < 0,
        Cull::All => true,
    }
}

impl Setup {
    /// The triangles that are to be drawn for a point, a line or a triangle.
    pub fn triangles(&mut self, bp: &bp::All, vertices: &[ScreenVertex]) -> Vec<Triangle> {
        let [a, b, c, d] = match vertices {
            [point] => widen_point(bp, snap(point)),
            [a, b] => widen_line(bp, snap(a), snap(b)),
            _ => return Vec::from_iter(self.true_triangle(bp, [0, 1, 2].map(|n| snap(&vertices[n])))),
        };
        [[a, b, c], [a, c, d]]
            .iter()
            .filter(|half| area(half.map(|corner| corner.place)) != 0)
            .map(|half| Triangle::new(bp, half, self.depth_plane(bp, half)))
            .collect()
    }

    /// Unlike half of a line or a point, it stores its depth plane and may be culled.
    fn true_triangle(&mut self, bp: &bp::All, corners: [Corner; 3]) -> Option<Triangle> {
        let area = area(corners.map(|corner| corner.place));
        if area == 0 {
            return None;
        }
        self.stored = self.depth_plane(bp, &corners);
        if culled(bp.gen_mode.cull(), area) {
            return None;
        }
        Some(Triangle::new(bp, &corners, self.stored))
    }

    fn depth_plane(&self, bp: &bp::All, corners: &[Corner; 3]) -> DepthPlane {
        if bp.gen_mode.z_freeze() {
            return self.stored;
        }
        let depths = corners.map(|corner| Long::new(corner.vertex.position[2]));
        DepthPlane::new(corners.map(|corner| corner.place), depths)
    }
}
