//! Emboss-style bump mapping (US 6,980,218): a height map, less itself moved toward the light.

use gxsim_calls::{Attribute, Builder, Combine, Light, Lighting, Matrix, TevMode, TexGen, VertexFormat};
use gxsim_programs::Program;
use gxsim_spec::enums::{ColourInput, Component, RasterSource, TevBias, TevRegister, TevScale, TexelFormat};

use crate::paint::{backdrop, camera, clouds, grid, length, mix, opaque, picture, ramp, wave};

/// How far a light at the horizon moves the coordinate. It is the binormals' length.
const DEPTH: f32 = 0.022;

/// A stud in a ring, in a lattice.
fn height(u: f32, v: f32) -> f32 {
    let (x, y) = ((2.0 * u - 1.0).abs(), (2.0 * v - 1.0).abs());
    let stud = ramp(0.3, 0.05, length(x, y)).max(ramp(0.3, 0.1, length(1.0 - x, 1.0 - y)));
    let ridges = ramp(0.13, 0.02, (length(x, y) - 0.48).abs()).max(ramp(0.14, 0.03, (x + y - 1.1).abs()));
    0.88 * stud.max(ridges) + 0.12 * clouds(u, v, 8)
}

fn torus(gx: &mut Builder, u: f32, v: f32) {
    let (sin, cos, rise, out) = (wave(u), wave(u + 0.25), wave(-v), wave(v + 0.25));
    let radius = 1.45 + 0.68 * out;
    let along_s = [cos, 0.0, -sin].map(|component| component * DEPTH);
    let along_t = [rise * sin, -out, rise * cos].map(|component| component * DEPTH);
    gx.position([radius * sin, 0.68 * rise, radius * cos])
        .normal_and_binormals([out * sin, rise, out * cos], along_s, along_t)
        .tex_coord([12.0 * u, 5.0 * v]);
}

pub fn build() -> Program {
    use ColourInput::{One, Prev, Raster, Reg0, Texture, Zero};
    let mut gx = Builder::new();
    backdrop(&mut gx, 480.0, [10.0, 24.0, 30.0], [36.0, 72.0, 78.0]);
    let view = camera(&mut gx, 480.0, [0.0, 4.3, 4.0], [0.0, -0.25, 0.0]);
    let heights = picture([128, 128], |u, v| opaque([255.0 * height(u, v); 3]));
    let bronze = picture([128, 128], |u, v| {
        let patina = mix([60.0, 140.0, 125.0], [176.0, 108.0, 58.0], 2.6 * clouds(u, v, 2) - 0.6);
        opaque(mix(patina, [250.0, 200.0, 110.0], 1.3 * height(u, v) - 0.15))
    });
    let heights = gx.mipmapped_texture(&heights, TexelFormat::I8);
    let bronze = gx.mipmapped_texture(&bronze, TexelFormat::Rgb565);
    gx.load_texture(0, &bronze)
        .load_texture(1, &heights)
        .load_model_view(0, view * Matrix::rotation([0.0, 0.0, 1.0], 16.0))
        .load_light(0, Light::point([-5.0, 4.5, -1.5], [235, 225, 205, 255]))
        .set_ambient(0, [64, 68, 80, 255])
        .set_channel_control(0, Lighting::lit(1), Lighting::MATERIAL)
        .set_tex_gen_count(2)
        .set_tex_coord_gen(1, TexGen::Emboss { source: 0, light: 0 });

    gx.set_tev_stage_count(4);
    for (stage, texture) in [Some((0, 0)), Some((0, 1)), Some((1, 1)), None].into_iter().enumerate() {
        gx.set_tev_order(stage, texture, RasterSource::Colour0).set_tev_op(stage, TevMode::PassColour);
    }
    gx.set_tev_colour(0, [Zero, Texture, Raster, Zero], Combine::ADD.with_destination(TevRegister::Reg0))
        .set_tev_colour(
            1,
            [Zero, Zero, Zero, Texture],
            Combine::ADD.with_bias(TevBias::AddHalf).with_clamp(false),
        )
        .set_tev_colour(2, [Zero, Texture, One, Prev], Combine::SUBTRACT)
        .set_tev_colour(3, [Zero, Reg0, Prev, Zero], Combine::ADD.with_scale(TevScale::Two));

    gx.set_vertex_attributes(&[Attribute::Position, Attribute::Normal, Attribute::TexCoord(0)])
        .set_vertex_format(0, VertexFormat::NormalAndBinormals(Component::F32));
    grid(&mut gx, 48, torus);
    gx.copy_display(true);
    crate::paint::finish(gx)
}
