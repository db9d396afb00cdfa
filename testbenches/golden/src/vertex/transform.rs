//! The transform of one vertex (US 6,639,595).

use std::array::from_fn;

use gxsim_spec::transactions::{Attributes, FetchedVertex, Rgba, TransformedVertex};
use gxsim_spec::xf;

use super::state::XfState;
use super::{lighting, texgen};
use crate::float::{Long, Vector};

/// A vertex in clip space, lit and with its texture coordinates.
pub fn transform(state: &XfState, vertex: &FetchedVertex) -> TransformedVertex {
    let matrices = matrices(&state.registers, vertex);
    let eye = state.times_matrix(xf::MATRICES.start, matrices[0], vertex.position.map(Long::new));
    let normal = state.times_normal_matrix(matrices[0], vertex.normals[0]);
    let lit = lighting::colours(state, vertex.colours, eye, normal);
    let coordinates = texgen::coordinates(state, vertex, &matrices, eye, lit);
    // A coordinate may be made from a colour that goes no further.
    let channels = state.registers.channel_count.count() as usize;
    let colours = from_fn(|c| if c < channels { lit[c] } else { Rgba(0) });
    TransformedVertex {
        clip: project(&state.registers, eye).map(Long::field),
        attributes: Attributes { colours, coordinates: coordinates.map(|made| made.map(Long::field)) },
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

fn project(registers: &xf::All, [x, y, z]: Vector<Long>) -> [Long; 4] {
    let [a, b, c, d, e, f] = registers.projection.map(|element| Long::new(element.value()));
    if registers.projection_type.orthographic() {
        [a * x + b, c * y + d, e * z + f, Long::ONE]
    } else {
        [a * x + b * z, c * y + d * z, e * z + f, -z]
    }
}
