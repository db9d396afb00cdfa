//! The making of texture coordinates.

use gxsim_spec::enums::{TexgenKind, TexgenSource};
use gxsim_spec::transactions::{FetchedVertex, Rgba};
use gxsim_spec::xf;

use super::state::XfState;
use crate::float::{Long, Vector, dot};

/// What a source that is not there reads as.
const NOTHING: Vector<Long> = [Long::ZERO, Long::ZERO, Long::ONE];
/// What repeats a channel's 8 bits to make 24, and the weight of the last of those.
const THRICE: u32 = 0x01_0101;
const LAST_PLACE: Long = Long::power_of_two(-24);

fn input(vertex: &FetchedVertex, texgen: xf::Texgen) -> Vector<Long> {
    let [a, b, c] = match texgen.source() {
        TexgenSource::Position => vertex.position.map(Long::new),
        TexgenSource::Normal => vertex.normals[0].map(Long::new),
        TexgenSource::BinormalS => vertex.normals[1].map(Long::new),
        TexgenSource::BinormalT => vertex.normals[2].map(Long::new),
        TexgenSource::Colours => NOTHING,
        coordinate => {
            let [s, t] = vertex.coordinates[coordinate as usize - TexgenSource::Tex0 as usize].map(Long::new);
            [s, t, Long::ONE]
        }
    };
    let components = [a, b, if texgen.three_inputs() { c } else { Long::ONE }];
    components.map(|component| if component.is_nan() { Long::ONE } else { component })
}

fn from_colour(colour: Rgba) -> Vector<Long> {
    let [red, green, ..] = colour.channels();
    let fraction = |channel: u8| Long::from_integer(u32::from(channel) * THRICE) * LAST_PLACE;
    [fraction(red), fraction(green), Long::ONE]
}

/// The coordinates, which are zero from the count of them on.
pub fn coordinates(
    state: &XfState,
    vertex: &FetchedVertex,
    matrices: &[u32; 9],
    eye: Vector<Long>,
    colours: [Rgba; 2],
) -> [Vector<Long>; 8] {
    let texgens = &state.registers.texgen;
    let mut made = [[Long::ZERO; 3]; 8];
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
                [s - along(vertex.normals[1]).resized(), t - along(vertex.normals[2]).resized(), q]
            }
        };
    }
    made
}

fn regular(state: &XfState, n: usize, first_row: u32, input: Vector<Long>) -> Vector<Long> {
    let mut made = state.times_matrix(xf::MATRICES.start, first_row, input);
    if !state.registers.texgen[n].projective() {
        made[2] = Long::ONE;
    }
    if state.registers.dual_transform.enable() {
        let dual = state.registers.dual_texgen[n];
        if dual.normalise() {
            let scale = dot(made, made).rsqrt();
            made = made.map(|component| component * scale);
        }
        made = state.times_matrix(xf::DUAL_MATRICES.start, dual.row(), made);
    }
    let [s, t, q] = made;
    if q.is_zero() { [halved(s), halved(t), Long::ONE] } else { made }
}

/// Half of a component, clamped to ±1. NaN stays NaN.
fn halved(component: Long) -> Long {
    match component * Long::HALF {
        half if half > Long::ONE => Long::ONE,
        half if half < -Long::ONE => -Long::ONE,
        half => half,
    }
}
