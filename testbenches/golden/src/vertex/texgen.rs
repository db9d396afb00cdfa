//! The making of texture coordinates.

use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::transactions::{FetchedVertex, Rgba};
use gxsim_spec::xf;

use super::state::XfState;
use super::vector::{Vector, dot, rsqrt};

/// What a source that is not there reads as.
const NOTHING: Vector = [0.0, 0.0, 1.0];

fn input(vertex: &FetchedVertex, texgen: xf::Texgen) -> Vector {
    let [a, b, c] = match texgen.source() {
        TexgenSource::Position => vertex.position,
        TexgenSource::Normal => vertex.normals[0],
        TexgenSource::BinormalS => vertex.normals[1],
        TexgenSource::BinormalT => vertex.normals[2],
        TexgenSource::Colours => NOTHING,
        coordinate => {
            let [s, t] = vertex.coordinates[coordinate as usize - TexgenSource::Tex0 as usize];
            [s, t, 1.0]
        }
    };
    [a, b, if texgen.three_inputs() { c } else { 1.0 }]
}

fn from_colour(colour: Rgba) -> Vector {
    let [red, green, ..] = colour.channels();
    [f32::from(red) / 255.0, f32::from(green) / 255.0, 1.0]
}

/// The coordinates, which are zero from the count of them on.
pub fn coordinates(
    state: &XfState,
    vertex: &FetchedVertex,
    matrices: &[u32; 9],
    eye: Vector,
    colours: [Rgba; 2],
) -> [Vector; 8] {
    let texgens = &state.registers.texgen;
    let mut made = [[0.0; 3]; 8];
    for (n, &texgen) in texgens.iter().enumerate().take(state.registers.texgen_count.count() as usize) {
        made[n] = match texgen.kind() {
            TexgenKind::Regular => regular(state, n, matrices[1 + n], input(vertex, texgen)),
            TexgenKind::Colour0 => from_colour(colours[0]),
            TexgenKind::Colour1 => from_colour(colours[1]),
            TexgenKind::Emboss => {
                let source = texgen.emboss_source() as usize;
                let usable = source < n && texgens[source].kind() == TexgenKind::Regular;
                let [s, t, q] = if usable { made[source] } else { NOTHING };
                let (ray, r) = state.light(texgen.emboss_light()).ray_to(eye);
                let along = |binormal| dot(state.times_normal_matrix(matrices[0], binormal), ray) * r;
                [s - along(vertex.normals[1]), t - along(vertex.normals[2]), q]
            }
        };
    }
    made
}

fn regular(state: &XfState, n: usize, first_row: u32, input: Vector) -> Vector {
    let mut made = state.times_matrix(xf::MATRICES.start, first_row, input);
    if !state.registers.texgen[n].projective() {
        made[2] = 1.0;
    }
    if state.registers.dual_transform.enable() {
        let dual = state.registers.dual_texgen[n];
        if dual.normalise() {
            let scale = rsqrt(dot(made, made));
            made = made.map(|component| component * scale);
        }
        made = state.times_matrix(xf::DUAL_MATRICES.start, dual.row(), made);
    }
    let [s, t, q] = made;
    if q == 0.0 { [(s / 2.0).clamp(-1.0, 1.0), (t / 2.0).clamp(-1.0, 1.0), 1.0] } else { made }
}
