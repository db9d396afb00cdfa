//! Rejection, clipping and the viewport.

use std::array::from_fn;

use gxsim_spec::transactions::{Attributes, Rgba, ScreenVertex, Shape, TransformedVertex};
use gxsim_spec::xf;

use crate::float::Long;

/// What a cut keeps of a polygon.
const MOST_CORNERS: usize = 12;
const PLANES: usize = 6;
/// The side planes are this many times as far out as the sides of the view.
const GUARD_BAND: Long = Long::power_of_two(1);
/// The signed bits of a colour channel at a crossing, before it is clamped.
const CHANNEL_BITS: u32 = 24;

/// A vertex's limit and reach for the near, far, left, right, bottom or top plane.
fn limit_and_reach(vertex: &TransformedVertex, plane: usize) -> (Long, Long) {
    let [x, y, z, w] = vertex.clip.map(Long::new);
    let band = GUARD_BAND * w;
    [(w, -z), (Long::ZERO, z), (band, -x), (band, x), (band, -y), (band, y)][plane]
}

fn outside(vertex: &TransformedVertex, plane: usize) -> bool {
    let (limit, reach) = limit_and_reach(vertex, plane);
    reach > limit
}

fn distance(vertex: &TransformedVertex, plane: usize) -> Long {
    let (limit, reach) = limit_and_reach(vertex, plane);
    limit - reach
}

/// Whether every corner is past the same side of the view.
fn out_of_view(corners: &[&TransformedVertex]) -> bool {
    let past = |corner: &TransformedVertex| {
        let [x, y, z, w] = corner.clip.map(Long::new);
        [x < -w, x > w, y < -w, y > w, z < -w, z > Long::ZERO]
    };
    (0..PLANES).any(|side| corners.iter().all(|corner| past(corner)[side]))
}

/// Where the edge between two vertices, one of them outside, meets a plane.
fn crossing(a: &TransformedVertex, b: &TransformedVertex, plane: usize) -> TransformedVertex {
    let (inner, outer) = if outside(a, plane) { (b, a) } else { (a, b) };
    let inside = distance(inner, plane);
    let t = inside * (inside - distance(outer, plane)).recip();
    let between = |from: Long, to: Long| from + t * (to - from);
    let mix = |from: f32, to: f32| between(Long::new(from), Long::new(to)).field();
    let from = &inner.attributes;
    let to = &outer.attributes;
    let colour = |c: usize| {
        let from = from.colours[c].channels().map(Long::from_integer);
        let to = to.colours[c].channels().map(Long::from_integer);
        let rounded = |n: usize| (between(from[n], to[n]) + Long::HALF).fix(0, CHANNEL_BITS);
        Rgba::new(from_fn(|n| rounded(n).clamp(0, 255) as u8))
    };
    TransformedVertex {
        clip: from_fn(|n| mix(inner.clip[n], outer.clip[n])),
        attributes: Attributes {
            colours: from_fn(colour),
            coordinates: from_fn(|c| from_fn(|n| mix(from.coordinates[c][n], to.coordinates[c][n]))),
        },
    }
}

fn on_screen(vertex: &TransformedVertex, shape: Shape, xf: &xf::All) -> ScreenVertex {
    let clip = vertex.clip.map(Long::new);
    let inverse_w = clip[3].recip();
    let position = from_fn(|n| {
        let scale = Long::new(xf.viewport_scale[n].value());
        let offset = Long::new(xf.viewport_offset[n].value());
        (clip[n] * inverse_w * scale + offset).field()
    });
    ScreenVertex { shape, position, inverse_w: inverse_w.field(), attributes: vertex.attributes }
}

fn cut_line(
    mut ends: [TransformedVertex; 2],
    planes: impl Iterator<Item = usize>,
) -> Option<[TransformedVertex; 2]> {
    for plane in planes {
        match (outside(&ends[0], plane), outside(&ends[1], plane)) {
            (true, true) => return None,
            (true, false) => ends[0] = crossing(&ends[0], &ends[1], plane),
            (false, true) => ends[1] = crossing(&ends[0], &ends[1], plane),
            (false, false) => {}
        }
    }
    Some(ends)
}

fn cut_polygon(polygon: Vec<TransformedVertex>, plane: usize) -> Vec<TransformedVertex> {
    let mut kept = Vec::with_capacity(MOST_CORNERS);
    for (n, vertex) in polygon.iter().enumerate() {
        let next = &polygon[(n + 1) % polygon.len()];
        if !outside(vertex, plane) {
            kept.push(*vertex);
        }
        if outside(vertex, plane) != outside(next, plane) {
            kept.push(crossing(vertex, next, plane));
        }
    }
    kept.truncate(MOST_CORNERS);
    kept
}

/// Gives the corners of each primitive that is left of a point, a line or a triangle.
pub fn clip(corners: &[&TransformedVertex], xf: &xf::All, mut emit: impl FnMut(&[ScreenVertex])) {
    let finite = corners.iter().flat_map(|corner| corner.clip.map(Long::new)).all(Long::is_finite);
    if !finite || !xf.clip_disable.rejection() && out_of_view(corners) {
        return;
    }
    let crossed: [bool; PLANES] = from_fn(|plane| corners.iter().any(|corner| outside(corner, plane)));
    let whole = xf.clip_disable.clipping() || !crossed.contains(&true);
    let planes = (0..PLANES).filter(|&plane| !whole && crossed[plane]);
    match *corners {
        [point] if whole => emit(&[on_screen(point, Shape::Point, xf)]),
        [a, b] => {
            if let Some(ends) = cut_line([*a, *b], planes) {
                emit(&ends.map(|end| on_screen(&end, Shape::Line, xf)));
            }
        }
        [a, b, c] if whole => emit(&[a, b, c].map(|corner| on_screen(corner, Shape::Triangle, xf))),
        [a, b, c] => {
            let polygon = planes.fold(vec![*a, *b, *c], cut_polygon);
            for n in 2..polygon.len() {
                emit(&[0, n - 1, n].map(|n| on_screen(&polygon[n], Shape::Triangle, xf)));
            }
        }
        _ => {}
    }
}
