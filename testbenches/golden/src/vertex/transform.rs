//! XF's memories, and the transform of a position (US 6,639,595).

use std::array::from_fn;

use gxsim_spec::transactions::{Attributes, FetchedVertex, TransformedVertex};
use gxsim_spec::{Bank, xf};

use super::lighting::{self, Light};
use super::{Vector, dot};

/// The registers and the four memories.
pub struct Transform {
    pub registers: xf::All,
    words: [u32; xf::LIGHTS.end as usize],
}

impl Default for Transform {
    fn default() -> Self {
        Self { registers: xf::All::default(), words: [0; _] }
    }
}

impl Transform {
    pub fn write(&mut self, address: u32, value: u32) {
        let light = xf::LIGHTS.contains(&address);
        let light_colour = light && address as usize % 16 == xf::light::COLOUR;
        if light_colour || xf::MATRICES.contains(&address) || xf::DUAL_MATRICES.contains(&address) {
            self.words[address as usize] = value;
        } else if light || xf::NORMAL_MATRICES.contains(&address) {
            self.words[address as usize] = value & xf::SHORT_FLOAT;
        } else {
            self.registers.latch(address, value);
        }
    }

    fn floats<const N: usize>(&self, address: u32) -> [f32; N] {
        let words = &self.words[address as usize..][..N];
        from_fn(|n| f32::from_bits(words[n]))
    }

    /// Three rows of four times a point. `memory` is where the 64 rows start.
    pub(super) fn times_matrix(&self, memory: u32, first_row: u32, point: Vector) -> Vector {
        from_fn(|n| {
            let [x, y, z, w] = self.floats(memory + (first_row + n as u32) % 64 * 4);
            dot([x, y, z], point) + w
        })
    }

    /// A direction times the normal matrix that goes with a position's.
    pub(super) fn times_normal_matrix(&self, first_row: u32, direction: Vector) -> Vector {
        from_fn(|n| dot(self.floats(xf::NORMAL_MATRICES.start + (first_row + n as u32) % 32 * 3), direction))
    }

    pub(super) fn light(&self, n: u32) -> Light {
        let address = |part: usize| xf::LIGHTS.start + 16 * n + part as u32;
        Light {
            colour: self.words[address(xf::light::COLOUR) as usize].to_be_bytes(),
            angle: self.floats(address(xf::light::ANGLE)),
            distance: self.floats(address(xf::light::DISTANCE)),
            position: self.floats(address(xf::light::POSITION)),
            direction: self.floats(address(xf::light::DIRECTION)),
        }
    }

    /// The first rows of the position's matrix and of the eight coordinates'.
    fn matrices(&self, vertex: &FetchedVertex) -> [u32; 9] {
        if vertex.indexed_matrices {
            return vertex.matrices.map(|row| row.value().into());
        }
        let (a, b) = (self.registers.matrix_index_a, self.registers.matrix_index_b);
        [a.position(), a.tex(0), a.tex(1), a.tex(2), a.tex(3), b.tex(0), b.tex(1), b.tex(2), b.tex(3)]
    }

    fn project(&self, [x, y, z]: Vector) -> [f32; 4] {
        let [a, b, c, d, e, f] = self.registers.projection.map(xf::Projection::value);
        if self.registers.projection_type.orthographic() {
            [a * x + b, c * y + d, e * z + f, 1.0]
        } else {
            [a * x + b * z, c * y + d * z, e * z + f, -z]
        }
    }

    pub fn vertex(&self, vertex: &FetchedVertex) -> TransformedVertex {
        let matrices = self.matrices(vertex);
        let eye = self.times_matrix(xf::MATRICES.start, matrices[0], vertex.position);
        let normal = self.times_normal_matrix(matrices[0], vertex.normals[0]);
        let colours = lighting::colours(self, vertex.colours, eye, normal);
        let coordinates = self.coordinates(vertex, &matrices, eye, colours);
        TransformedVertex { clip: self.project(eye), attributes: Attributes { colours, coordinates } }
    }
}
