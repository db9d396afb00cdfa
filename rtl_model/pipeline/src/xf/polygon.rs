//! The clipper's two polygon buffers: each edge is tested against a plane, and interpolated if it crosses.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::payload;
use gxsim_spec::transactions::{Shape, TransformedVertex};

use super::interpolator::{End, Interpolator, Lerp};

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

payload! {
    /// An edge against a plane.
    pub struct EdgeTest {
        /// The vertex of the polygon from which it starts.
        from: u8,
        /// How far inside the plane each end is.
        distance: [Long; 2],
    }

    /// One clock of a cut.
    pub struct Cutting {
        /// The edge whose test ends in this clock.
        edge: Option<EdgeTest>,
        /// The divider's result: how far from its inside end the edge crosses the plane.
        fraction: Option<Long>,
        /// The interpolator.
        lerp: Option<Lerp>,
    }
}

#[derive(Clone, Default)]
pub struct Polygon {
    shape: Shape,
    buffers: [[TransformedVertex; MOST_VERTICES]; 2],
    lengths: [usize; 2],
    /// The buffer that is being read.
    source: usize,
    /// A bit for each plane that is still to cut it.
    pub planes: u8,
    edge: usize,
    /// Clocks spent on the edge's test so far.
    wait: u32,
    /// At work while the edge's crossing is made.
    interpolator: Option<Interpolator>,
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

    /// One clock. An edge's test takes `test_clocks`.
    pub fn step(&mut self, test_clocks: u32) -> Cutting {
        let Some(interpolator) = &mut self.interpolator else {
            self.wait = (self.wait + 1) % test_clocks;
            let edge = (self.wait == 0).then(|| self.test_edge());
            return Cutting { edge, ..Cutting::default() };
        };
        let crossing = interpolator.step();
        let cutting = Cutting { edge: None, fraction: interpolator.fraction, lerp: interpolator.last };
        if let Some(vertex) = crossing {
            self.interpolator = None;
            self.keep(vertex);
            self.next_edge();
        }
        cutting
    }

    fn test_edge(&mut self) -> EdgeTest {
        let plane = self.planes.trailing_zeros() as usize;
        let end = |n: usize| {
            let vertex = self.vertices()[n % self.vertices().len()];
            let (outside, distance) = against(plane, vertex.clip);
            (outside, End { vertex, distance })
        };
        let (from_outside, from) = end(self.edge);
        let (to_outside, to) = end(self.edge + 1);
        let test = EdgeTest { from: self.edge as u8, distance: [from.distance, to.distance] };
        if !from_outside {
            self.keep(from.vertex);
        }
        // A line is walked there and back, and only an outside end gives a crossing, in its own place.
        if from_outside && !to_outside {
            self.interpolator = Some(Interpolator::new(to, from));
        } else if to_outside && !from_outside && self.shape == Shape::Triangle {
            self.interpolator = Some(Interpolator::new(from, to));
        } else {
            self.next_edge();
        }
        test
    }

    fn next_edge(&mut self) {
        self.edge += 1;
        if self.edge == self.vertices().len() {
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
