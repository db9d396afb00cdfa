//! Each operation that US 6,664,958 lists, built from the one combiner and held to its real-valued formula.

use ColourInput::{Constant as Factor, Texture as Texel, *};

use crate::rig::{ColourInput, Combine, RasterSource, TevBias, TevMode, TevRegister, TevScale};
use crate::rig::{Constant as Select, Lighting, QUAD, assert_near, draw, flat};

const TEXELS: [[u8; 4]; 2] = [[200, 120, 40, 160], [150, 100, 130, 0]];
const DIFFUSE: [u8; 4] = [60, 90, 110, 70];
const SPECULAR: [u8; 4] = [10, 50, 30, 0];
const FACTOR: u8 = 100;
const CURRENT: u8 = 210;

/// One channel of each input, from 0 to 1.
struct Inputs {
    texel: f64,
    second_texel: f64,
    texel_alpha: f64,
    diffuse: f64,
    diffuse_alpha: f64,
    specular: f64,
}

/// A stage's map, raster colour, inputs a to d, and sum.
type Stage = (usize, RasterSource, [ColourInput; 4], Combine);

fn one(inputs: [ColourInput; 4], combine: Combine) -> Stage {
    (0, RasterSource::Colour0, inputs, combine)
}

fn unit(value: u8) -> f64 {
    f64::from(value) / 255.0
}

#[track_caller]
fn check(stages: &[Stage], formula: impl Fn(Inputs) -> f64) {
    let run = draw(|gx| {
        let [first, second] = TEXELS.map(|colour| flat(gx, colour));
        gx.use_texture(&first, TevMode::Replace).load_texture(1, &second).set_tev_stage_count(stages.len());
        gx.set_channel_count(2).set_material(1, SPECULAR);
        gx.set_channel_control(1, Lighting::MATERIAL, Lighting::MATERIAL);
        gx.set_tev_constant(0, [FACTOR; 4]).set_tev_register(TevRegister::Prev, [0, 0, 0, CURRENT.into()]);
        for (n, &(map, raster, inputs, combine)) in stages.iter().enumerate() {
            gx.set_tev_order(n, Some((0, map)), raster).set_tev_colour(n, inputs, combine);
            gx.select_tev_constants(n, Select::K0Alpha, Select::K0Alpha);
        }
        gx.rectangle(QUAD, DIFFUSE);
    });
    for n in 0..3 {
        let inputs = Inputs {
            texel: unit(TEXELS[0][n]),
            second_texel: unit(TEXELS[1][n]),
            texel_alpha: unit(TEXELS[0][3]),
            diffuse: unit(DIFFUSE[n]),
            diffuse_alpha: unit(DIFFUSE[3]),
            specular: unit(SPECULAR[n]),
        };
        assert_near(run.shade()[n], 255.0 * formula(inputs).clamp(0.0, 1.0), 1.5, n);
    }
}

const ADD: Combine = Combine::ADD;

#[test]
fn modulate_once_twice_and_four_times() {
    for (scale, times) in [(TevScale::One, 1.0), (TevScale::Two, 2.0), (TevScale::Four, 4.0)] {
        check(&[one([Zero, Texel, Raster, Zero], ADD.with_scale(scale))], |x| times * x.texel * x.diffuse);
    }
}

#[test]
fn add_add_signed_subtract_and_add_smooth() {
    let (sum, signed) = ([Raster, Zero, Zero, Texel], ADD.with_bias(TevBias::SubtractHalf));
    check(&[one(sum, ADD)], |x| x.texel + x.diffuse);
    check(&[one(sum, signed)], |x| x.texel + x.diffuse - 0.5);
    check(&[one(sum, signed.with_scale(TevScale::Two))], |x| 2.0 * (x.texel + x.diffuse - 0.5));
    check(&[one(sum, Combine::SUBTRACT)], |x| x.texel - x.diffuse);
    check(&[one([Raster, One, Texel, Zero], ADD)], |x| x.texel + x.diffuse - x.texel * x.diffuse);
}

#[test]
fn blend_by_diffuse_texture_factor_current_and_premultiplied_alpha() {
    for (weight, alpha) in
        [(RasterAlpha, DIFFUSE[3]), (TextureAlpha, TEXELS[0][3]), (Factor, FACTOR), (PrevAlpha, CURRENT)]
    {
        check(&[one([Raster, Texel, weight, Zero], ADD)], |x| {
            x.diffuse + unit(alpha) * (x.texel - x.diffuse)
        });
    }
    check(&[one([Raster, Zero, TextureAlpha, Texel], ADD)], |x| x.texel + x.diffuse * (1.0 - x.texel_alpha));
}

#[test]
fn modulate_alpha_or_colour_or_their_inverse_and_add_the_other() {
    check(&[one([Zero, Texel, RasterAlpha, Raster], ADD)], |x| x.diffuse_alpha * x.texel + x.diffuse);
    check(&[one([Zero, Texel, Raster, RasterAlpha], ADD)], |x| x.diffuse * x.texel + x.diffuse_alpha);
    check(&[one([Texel, Zero, RasterAlpha, Raster], ADD)], |x| (1.0 - x.diffuse_alpha) * x.texel + x.diffuse);
    check(&[one([Texel, Zero, Raster, RasterAlpha], ADD)], |x| (1.0 - x.diffuse) * x.texel + x.diffuse_alpha);
}

#[test]
fn specular_colour_and_texture() {
    let shine = (0, RasterSource::Colour1, [Raster, Zero, Zero, Prev], ADD);
    check(&[one([Zero, Texel, Raster, Zero], ADD), shine], |x| x.texel * x.diffuse + x.specular);
}

#[test]
fn embossing() {
    // The first sum exceeds 1.0, so it must not be clamped.
    let moved = (1, RasterSource::Zero, [Texel, Zero, Zero, Prev], Combine::SUBTRACT);
    let stages = [one([Texel, Zero, Zero, Raster], ADD.with_clamp(false)), moved];
    check(&stages, |x| x.diffuse + x.texel - x.second_texel);
}

#[test]
fn detailed_texture() {
    let detail = (1, RasterSource::Zero, [Zero, Prev, Texel, Zero], ADD.with_scale(TevScale::Two));
    check(&[one([Zero, Zero, Zero, Texel], ADD), detail], |x| 2.0 * x.texel * x.second_texel);
}
