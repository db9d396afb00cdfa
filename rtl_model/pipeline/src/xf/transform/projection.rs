//! The projection: two multipliers and an adder for each of x, y, z and w.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::stages;
use gxsim_spec::xf::{Projection, ProjectionType};

stages! {
    /// What each stage makes of a position.
    pub struct Stages {
        /// The position in eye space, from the dot unit.
        0 => eye: [Long; 3],
        /// x, y, z and z again, each times its scale.
        1 => scaled: [Long; 4],
        /// The offsets, each times z or 1.
        1 => offset: [Long; 4],
        /// Their sums: x, y, z and w in clip space.
        2 => clip: [Long; 4],
    }
}

/// The registers, decoded. w is 1 in an orthographic projection, and -z in perspective.
#[derive(Clone, Copy)]
pub struct Projector {
    scales: Longs,
    offsets: Longs,
    is_orthographic: bool,
}

impl Default for Projector {
    fn default() -> Self {
        Self::new(&Default::default(), ProjectionType::default())
    }
}

impl Projector {
    pub fn new(matrix: &[Projection; 6], kind: ProjectionType) -> Self {
        let element = |n: usize| matrix[n].value();
        let (w_scale, w_offset) = if kind.orthographic() { (0.0, 1.0) } else { (-1.0, 0.0) };
        Self {
            scales: Longs::new([element(0), element(2), element(4), w_scale]),
            offsets: Longs::new([element(1), element(3), element(5), w_offset]),
            is_orthographic: kind.orthographic(),
        }
    }

    #[inline(always)]
    pub fn project(&self, eye: [Long; 3]) -> Stages {
        let [x, y, z] = eye;
        let weight = if self.is_orthographic { Long::ONE } else { z };
        let scaled = self.scales * Floats([x, y, z, z]);
        let offset = self.offsets * Floats([weight, weight, Long::ONE, Long::ONE]);
        Stages { eye, scaled: scaled.0, offset: offset.0, clip: (scaled + offset).0 }
    }
}
