//! The anti-aliased frame buffer (US 7,995,069): one figure drawn with one sample a pixel, on the
//! left, and with three. Below each is a part of it, magnified.

use gxsim_calls::{Builder, Matrix, Rect, TevMode, TexGen, Texture};
use gxsim_programs::Program;
use gxsim_spec::enums::{CopyFormat, Cull, PixelType, Primitive, SpriteOffset, TexgenSource, ZCompression};

use crate::paint::{mix, opaque, wave};

const PANEL: Rect = Rect::new(0, 0, 320, 240);
/// No two samples of a pixel share a row or a column, and neighbours differ.
const SAMPLES: [[[u32; 2]; 3]; 4] = [
    [[6, 2], [2, 6], [10, 10]],
    [[2, 2], [10, 6], [6, 10]],
    [[10, 2], [2, 6], [6, 10]],
    [[6, 2], [10, 6], [2, 10]],
];

/// A wheel of thin blades, cut by a plate that they pass through.
fn figure(gx: &mut Builder) -> Texture {
    const BLADES: usize = 18;
    let at = |turns: f32, radius: f32, depth: f32| {
        [160.0 + radius * wave(turns + 0.25), 120.0 + radius * wave(turns), depth * 1e6]
    };
    gx.clear([16, 18, 36, 255]).begin(Primitive::Triangles, 0, 3 * BLADES + 3);
    for turns in (0..BLADES).map(|blade| blade as f32 / BLADES as f32 + 0.004) {
        let colour = [0.0, 0.33, 0.67].map(|phase| 160.0 + 95.0 * wave(turns + phase));
        gx.position(at(turns, 4.0, 2.0)).colour(opaque(mix(colour, [255.0; 3], 0.8)));
        gx.position(at(turns, 112.0, 8.0)).colour(opaque(colour));
        gx.position(at(turns + 0.028, 100.0, 11.0)).colour(opaque(colour));
    }
    for turns in [0.07, 0.4, 0.74] {
        gx.position(at(turns, 104.0, 6.0)).colour([60, 68, 112, 255]);
    }
    gx.end().begin(Primitive::LineStrip, 0, 12);
    for corner in 0..12 {
        gx.position(at(corner as f32 / 11.0 + 0.01, 117.0, 1.0)).colour([255; 4]);
    }
    gx.end().copy_texture(PANEL, CopyFormat::Rgba8, false).with_point_sampling()
}

pub fn build() -> Program {
    let mut gx = Builder::new();
    gx.set_pixel_space().use_vertex_colour().set_cull(Cull::None).set_dither(false);
    gx.set_line_width(8, SpriteOffset::Zero).set_display_source(PANEL);
    let plain = figure(&mut gx);
    gx.set_pixel_format(PixelType::RgbAa, ZCompression::Linear).set_sample_positions(SAMPLES);
    let smooth = figure(&mut gx);

    gx.set_pixel_format(PixelType::Rgb8, ZCompression::Linear).set_sample_positions([[[6; 2]; 3]; 4]);
    gx.set_z_mode(None, true)
        .load_matrix(30, Matrix::translation([0.55, 0.2, 0.0]) * Matrix::scale([0.25; 3]));
    for (x, texture) in [(0, plain), (PANEL.width, smooth)] {
        gx.use_texture(&texture, TevMode::Replace);
        for (y, row) in [(0, Builder::IDENTITY_ROW), (PANEL.height, 30)] {
            gx.set_tex_coord_gen(0, TexGen::Matrix2x4(TexgenSource::Tex0, row));
            gx.rectangle(Rect { x, y, ..PANEL }, [255; 4]);
        }
    }
    let rule = [150, 155, 180, 255];
    gx.use_vertex_colour()
        .rectangle(Rect::new(319, 0, 2, 480), rule)
        .rectangle(Rect::new(0, 239, 640, 2), rule);
    gx.set_display_source(Rect::SCREEN).copy_display(true);
    crate::paint::finish(gx)
}
