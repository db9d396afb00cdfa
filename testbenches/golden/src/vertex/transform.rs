//! The transform of one vertex (US 6,639,595).

use gxsim_spec::transactions::{Attributes, FetchedVertex, TransformedVertex};
use gxsim_spec::xf;

use super::state::XfState;
use super::vector::Vector;
use super::{lighting, texgen};

/// A vertex in clip space, lit and with its texture coordinates.
pub fn transform(state: &XfState, vertex: &FetchedVertex) -> TransformedVertex {
    let matrices = matrices(&state.registers, vertex);
    let eye = state.times_matrix(xf::MATRICES.start, matrices[0], vertex.position);
    let normal = state.times_normal_matrix(matrices[0], vertex.normals[0]);
    let colours = lighting::colours(state, vertex.colours, eye, normal);
    let coordinates = texgen::coordinates(state, vertex, &matrices, eye, colours);
    TransformedVertex {
        clip: project(&state.registers, eye),
        attributes: Attributes { colours, coordinates },
    }
}

/// The first rows of the position's matrix and of the eight coordinates'.
fn matrices(registers: &xf::All, vertex: &FetchedVertex) -> [u32; 9] {
    if vertex.indexed_matrices {
        return vertex.matrices.map(|row| row.value().into());
    }
    let a = registers.matrix_index_a;
    let b = registers.matrix_index_b;
    [a.position(), a.tex(0), a.tex(1), a.tex(2), a.tex(3), b.tex(0), b.tex(1), b.tex(2), b.tex(3)]
}

fn project(registers: &xf::All, [x, y, z]: Vector) -> [f32; 4] {
    let [a, b, c, d, e, f] = registers.projection.map(xf::Projection::value);
    if registers.projection_type.orthographic() {
        [a * x + b, c * y + d, e * z + f, 1.0]
    } else {
        [a * x + b * z, c * y + d * z, e * z + f, -z]
    }
}
