//! The clipper's two polygon buffers: an edge against a plane in each step.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_spec::transactions::{Rgba, Shape, TransformedVertex};

const MOST_VERTICES: usize = 12;
/// How far the guard band reaches, in w (console).
pub const GUARD_BAND: Long = Long::new(2.0);

/// Whether a position is outside a plane, and how far inside. From 0 the planes are near, far, and the
/// guard band's left, right, bottom and top.
fn against(plane: usize, clip: [f32; 4]) -> (bool, Long) {
    let Floats([x, y, z, w]) = Longs::new(clip);
    let side = w * GUARD_BAND;
    let (limit, reach) = [(w, -z), (Long::ZERO, z), (side, -x), (side, x), (side, -y), (side, y)][plane];
    (reach > limit, limit - reach)
}

#[derive(Default)]
pub struct Polygon {
    shape: Shape,
    buffers: [[TransformedVertex; MOST_VERTICES]; 2],
    lengths: [usize; 2],
    /// The buffer that is being read.
    source: usize,
    /// A bit for each plane that is still to cut it.
    pub planes: u8,
    edge: usize,
}

impl Polygon {
    pub fn load<'a>(
        &mut self,
        shape: Shape,
        vertices: impl Iterator<Item = &'a TransformedVertex>,
        planes: u8,
    ) {
        self.shape = shape;
        self.planes = planes;
        self.source = 0;
        self.edge = 0;
        self.lengths = [shape as usize, 0];
        self.buffers[0].iter_mut().zip(vertices).for_each(|(slot, vertex)| *slot = *vertex);
    }

    pub fn vertices(&self) -> &[TransformedVertex] {
        &self.buffers[self.source][..self.lengths[self.source]]
    }

    /// Cuts one edge.
    pub fn step(&mut self) {
        let (plane, count) = (self.planes.trailing_zeros() as usize, self.vertices().len());
        let [from, to] = [self.edge, (self.edge + 1) % count].map(|n| self.vertices()[n]);
        let (from_outside, d_from) = against(plane, from.clip);
        let (to_outside, d_to) = against(plane, to.clip);
        if !from_outside {
            self.keep(from);
        }
        // A line is walked there and back, and only an outside end gives a crossing, in its own place.
        if from_outside && !to_outside {
            self.keep(crossing(&to, d_to, &from, d_from));
        } else if to_outside && !from_outside && self.shape == Shape::Triangle {
            self.keep(crossing(&from, d_from, &to, d_to));
        }
        self.edge += 1;
        if self.edge == count {
            self.lengths[self.source] = 0;
            self.edge = 0;
            self.source ^= 1;
            self.planes = if self.vertices().is_empty() { 0 } else { self.planes & (self.planes - 1) };
        }
    }

    fn keep(&mut self, vertex: TransformedVertex) {
        let target = self.source ^ 1;
        if let Some(slot) = self.buffers[target].get_mut(self.lengths[target]) {
            *slot = vertex;
            self.lengths[target] += 1;
        }
    }
}

/// Always from the inside end, so that two triangles agree on an edge that they share.
fn crossing(
    inside: &TransformedVertex,
    d_in: Long,
    outside: &TransformedVertex,
    d_out: Long,
) -> TransformedVertex {
    let t = d_in * (d_in - d_out).reciprocal();
    let mix = |near: f32, far: f32| Long::new(near) + t * (Long::new(far) - Long::new(near));
    let mix_all = |near: &mut [f32], far: &[f32]| {
        near.iter_mut().zip(far).for_each(|(near, &far)| *near = mix(*near, far).single());
    };
    let mix_channel =
        |near: u8, far: u8| (mix(near.into(), far.into()) + Long::HALF).fix(0, 24).clamp(0, 255) as u8;
    let mut vertex = *inside;
    mix_all(&mut vertex.clip, &outside.clip);
    mix_all(vertex.attributes.coordinates.as_flattened_mut(), outside.attributes.coordinates.as_flattened());
    for (colour, far) in vertex.attributes.colours.iter_mut().zip(outside.attributes.colours) {
        let (near, far) = (colour.channels(), far.channels());
        *colour = Rgba::new(std::array::from_fn(|n| mix_channel(near[n], far[n])));
    }
    vertex
}
