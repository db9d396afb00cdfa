//! From texels and colours to shaded quads (`docs/arithmetic/tev.md`).

mod combiner;
mod fog;
mod operation;
mod registers;

use arbitrary_int::{i24, u12, u24};
use gxsim_spec::bp;
use gxsim_spec::enums::{AlphaLogic, FogFunction, ZOp, ZTexel};
use gxsim_spec::transactions::{Coverage, CoveredQuad, Rgba, ShadedQuad};

use crate::colour::{Colour, big_endian};
use crate::pixel::holds;
use crate::raster::{FAR, Grid};
pub use combiner::Combiner;
pub use registers::TevRegisters;

/// The depth at the middle of a quad.
fn centre(quad: &CoveredQuad) -> u32 {
    quad.depth.iter().map(|depth| depth.value()).sum::<u32>() >> 2
}

/// Z texturing (US 6,664,958).
fn texture_depth(bp: &bp::All, quad: &mut CoveredQuad, texels: [Colour; 4]) {
    let reference = if bp.z_texture.op() == ZOp::Add { centre(quad) } else { 0 };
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
        AlphaLogic::And => passes(0) & passes(1),
        AlphaLogic::Or => passes(0) | passes(1),
        AlphaLogic::Xor => passes(0) != passes(1),
        AlphaLogic::Xnor => passes(0) == passes(1),
    }
}

/// What follows the combiner: Z texturing, the alpha test and fog. `None` if no pixel is left.
pub fn finish(
    bp: &bp::All,
    grid: &Grid,
    mut quad: CoveredQuad,
    mut colours: [Colour; 4],
    last_texels: [Colour; 4],
) -> Option<ShadedQuad> {
    if bp.z_texture.op() != ZOp::Off {
        texture_depth(bp, &mut quad, last_texels);
    }
    let mut mask = quad.mask.0.value();
    for (p, [.., alpha]) in colours.into_iter().enumerate() {
        if !alpha_passes(bp.alpha_test, alpha) {
            mask &= !(7 << (3 * p));
        }
    }
    if mask == 0 {
        return None;
    }
    quad.mask = Coverage(u12::new(mask));
    if bp.fog_c.function() != FogFunction::Off {
        fog::apply(bp, grid, &quad, &mut colours);
    }
    Some(ShadedQuad { quad, colour: colours.map(Rgba::new) })
}
