//! The second texture dot unit, which may normalise a coordinate and put it through a second matrix.

use arbitrary_int::traits::Integer;
use arbitrary_int::u3;
use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::stages;
use gxsim_spec::xf::DualTexgen;

use super::matrices::Matrices;
use crate::xf::vector::{dot, singles};

stages! {
    /// What each stage makes of a regular texture coordinate.
    pub struct Stages {
        /// Which coordinate it is.
        0 => coordinate: u3,
        /// s, t and q, from the dot unit.
        0 => input: [Long; 3],
        /// One over their length; x unless they are normalised.
        1 => inverse_length: Option<Long>,
        /// The input, times that if there is one.
        1 => normalised: [Long; 3],
        /// That times the second matrix, if the dual transform is on.
        2 => product: [Long; 3],
        /// The same, but for the rule for a q of zero.
        3 => out: [f32; 3],
    }
}

/// `dual` is the coordinate's register, if the dual transform is on.
#[inline(always)]
pub fn finish(
    coordinate: usize,
    input: [Long; 3],
    dual: Option<DualTexgen>,
    matrices: &mut Matrices,
) -> Stages {
    let mut inverse_length = None;
    let mut normalised = input;
    let mut product = input;
    if let Some(control) = dual {
        if control.normalise() {
            let scale = dot(input, input).inverse_sqrt();
            inverse_length = Some(scale);
            normalised = [input[0] * scale, input[1] * scale, input[2] * scale];
        }
        product = matrices.transform(control.row() as usize, normalised);
    }
    let out = match product {
        [s, t, Long::ZERO] => [halved(s), halved(t), 1.0],
        _ => singles(product),
    };
    Stages { coordinate: u3::masked_new(coordinate as u8), input, inverse_length, normalised, product, out }
}

/// What s or t becomes when q is zero.
fn halved(component: Long) -> f32 {
    (component * Long::HALF).single().clamp(-1.0, 1.0)
}
