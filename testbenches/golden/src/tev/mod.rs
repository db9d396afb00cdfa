//! From texels and colours to shaded quads (`docs/arithmetic/tev.md`).

mod combiner;
mod fog;
mod operation;
mod registers;

use arbitrary_int::{i24, u24};
use gxsim_spec::bp;
use gxsim_spec::enums::{AlphaLogic, FogFunction, ZOp, ZTexel};
use gxsim_spec::transactions::{CoveredQuad, Rgba, ShadedQuad, Texels};

use crate::colour::{ALPHA, Colour, big_endian};
use crate::compare::holds;
use crate::quad::{self, FAR, PIXELS};
use combiner::combine;
pub use registers::TevRegisters;

/// The combiner, Z texturing, the alpha test and fog. `None` if no pixel is left.
///
/// `rasterised` has each pixel's two colours, and `texels` each stage's lookup.
pub fn shade(
    bp: &bp::All,
    registers: &TevRegisters,
    mut quad: CoveredQuad,
    rasterised: [[Colour; 2]; PIXELS],
    texels: &[Texels],
) -> Option<ShadedQuad> {
    let pixels = combine(bp, registers, rasterised, texels);
    let mut colours = pixels.map(|pixel| pixel.colour);

    if bp.z_texture.op() != ZOp::Off {
        texture_depth(bp, &mut quad, pixels.map(|pixel| pixel.texel));
    }

    for (p, colour) in colours.iter().enumerate() {
        if !alpha_passes(bp.alpha_test, colour[ALPHA]) {
            quad::uncover(&mut quad, quad::pixel_bits(p));
        }
    }
    if quad::is_empty(&quad) {
        return None;
    }

    if bp.fog_c.function() != FogFunction::Off {
        let density = fog::density(bp, &quad);
        colours = colours.map(|colour| fog::blend(bp.fog_colour, density, colour));
    }
    Some(ShadedQuad { quad, colour: colours.map(Rgba::new) })
}

/// Z texturing (US 6,664,958).
fn texture_depth(bp: &bp::All, quad: &mut CoveredQuad, texels: [Colour; PIXELS]) {
    let reference = if bp.z_texture.op() == ZOp::Add { quad::centre_depth(quad) } else { 0 };
    quad.slope = [i24::new(0); 2];
    quad.depth = texels.map(|[red, green, blue, alpha]| {
        let texel = match bp.z_texture.texel() {
            ZTexel::U8 => alpha.into(),
            ZTexel::U16 => big_endian(&[alpha, red]),
            ZTexel::U24 => big_endian(&[red, green, blue]),
        };
        u24::new((texel + bp.z_bias.bias() + reference) & FAR)
    });
}

fn alpha_passes(test: bp::AlphaTest, alpha: u8) -> bool {
    let passes = |n| holds(test.function(n), alpha.into(), test.reference(n));
    match test.logic() {
        AlphaLogic::And => passes(0) && passes(1),
        AlphaLogic::Or => passes(0) || passes(1),
        AlphaLogic::Xor => passes(0) != passes(1),
        AlphaLogic::Xnor => passes(0) == passes(1),
    }
}
