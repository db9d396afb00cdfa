//! Scenes for measuring speed, each of any number of 640x480 frames.

use gxsim_calls::{
    Attribute, Blend, Builder, Fog, Light, Lighting, Matrix, Rect, TevMode, TexGen, VertexFormat,
};
use gxsim_programs::Program;
use gxsim_spec::enums::{
    Attenuation, Component, FogFunction, Presence, Primitive, RasterSource, TexelFormat, TexgenSource,
};

use crate::paint::finish;
use crate::paint::{PLANES, camera, clouds, hash, length, mix, opaque, picture, ramp, upward, wave};

/// Fill rate: sixteen shaded layers over the whole screen, each of which passes the depth test.
pub fn fill(frames: usize) -> Program {
    let mut gx = Builder::new();
    gx.set_pixel_space().use_vertex_colour().clear([0, 0, 0, 255]);
    for frame in 0..frames as u32 {
        gx.begin(Primitive::Quads, 0, 4 * 16);
        for layer in 0..16 {
            for (corner, [x, y]) in (0..).zip([[0.0, 0.0], [640.0, 0.0], [640.0, 480.0], [0.0, 480.0]]) {
                let colour = [0, 1, 2].map(|channel| 255.0 * hash(frame, 12 * layer + 3 * corner + channel));
                gx.position([x, y, 1e6 * (16 - layer) as f32 + 100.0 * x]).colour(opaque(colour));
            }
        }
        gx.end().copy_display(true);
    }
    finish(gx)
}

/// Texturing and blending: 600 bilinear sprites, in four formats.
pub fn sprites(frames: usize) -> Program {
    let mut gx = Builder::pixel_exact();
    let orb = picture([64, 64], |u, v| {
        let [red, green, blue, _] =
            opaque(mix([255.0; 3], [90.0, 110.0, 200.0], 2.0 * length(u - 0.35, v - 0.35)));
        [red, green, blue, (255.0 * ramp(0.5, 0.4, length(u - 0.5, v - 0.5))) as u8]
    });
    let formats = [TexelFormat::Rgba8, TexelFormat::Rgb5A3, TexelFormat::Ia8, TexelFormat::Cmpr];
    let textures = formats.map(|format| gx.texture(&orb, format));
    gx.set_blend(Blend::ALPHA).clear([20, 24, 48, 255]).use_texture(&textures[0], TevMode::Modulate);
    for frame in 0..frames {
        for sprite in 0..600 {
            if sprite % 10 == 0 {
                gx.load_texture(0, &textures[sprite as usize / 10 % 4]);
            }
            let size = 32 + (48.0 * hash(sprite, 0)) as u32;
            let place = |axis, room: u32| {
                let turns = hash(sprite, axis) + 0.01 * frame as f32;
                ((room - size) as f32 * (2.0 * turns.fract() - 1.0).abs()) as u32
            };
            let tint = opaque([3, 4, 5].map(|channel| 110.0 + 145.0 * hash(sprite, channel)));
            gx.rectangle(Rect::new(place(1, 640), place(2, 480), size, size), tint);
        }
        gx.copy_display(true);
    }
    finish(gx)
}

/// The cells along each side of the world's landscape, two triangles to a cell.
const CELLS: u16 = 136;

fn ground(x: f32, z: f32) -> f32 {
    14.0 * clouds(x / 100.0, z / 100.0, 5)
}

/// Like a game: 36,992 indexed triangles, three lights, two trilinear textures and fog.
pub fn world(frames: usize) -> Program {
    const SKY: [u8; 4] = [170, 195, 225, 255];
    let mut gx = Builder::new();
    let land = picture([256, 256], |u, v| {
        opaque(mix([60.0, 130.0, 50.0], [200.0, 175.0, 120.0], 3.0 * clouds(u, v, 4) - 1.0))
    });
    let detail = picture([128, 128], |u, v| opaque([150.0 + 130.0 * clouds(u, v, 8); 3]));
    let (land, detail) =
        (gx.mipmapped_texture(&land, TexelFormat::Cmpr), gx.mipmapped_texture(&detail, TexelFormat::I8));
    gx.use_texture(&land, TevMode::Modulate)
        .load_texture(1, &detail)
        .load_matrix(30, Matrix::scale([9.0; 3]))
        .set_tex_gen_count(2)
        .set_tex_coord_gen(1, TexGen::Matrix2x4(TexgenSource::Tex0, 30))
        .set_tev_stage_count(2)
        .set_tev_order(1, Some((1, 1)), RasterSource::Zero)
        .set_tev_op(1, TevMode::Modulate)
        .set_ambient(0, [60, 64, 80, 255])
        .set_channel_control(0, Lighting::lit(0b111).with_attenuation(Attenuation::Spot), Lighting::MATERIAL)
        .set_fog(Fog::new(FogFunction::Exp2, [10.0, 110.0], PLANES, SKY))
        .clear(SKY);
    landscape_arrays(&mut gx);
    gx.begin_display_list();
    for row in 0..CELLS {
        gx.begin(Primitive::TriangleStrip, 0, 2 * usize::from(CELLS + 1));
        for index in (0..=CELLS).flat_map(|column| [row + 1, row].map(|row| row * (CELLS + 1) + column)) {
            gx.position_index(index).normal_index(index).tex_coord_index(index);
        }
        gx.end();
    }
    let landscape = gx.end_display_list();
    for frame in 0..frames {
        let turns = 0.004 * frame as f32;
        let view =
            camera(&mut gx, 480.0, [46.0 * wave(turns), 22.0, 46.0 * wave(turns + 0.25)], [0.0, 4.0, 0.0]);
        let lamp = |place, colour| {
            Light::point(view.transform(place), colour).with_distance_attenuation([1.0, 0.0, 0.006])
        };
        gx.load_light(0, Light::point(view.transform([-300.0, 300.0, 100.0]), [230, 220, 190, 255]))
            .load_light(1, lamp([8.0, 14.0, 18.0], [255, 110, 40, 255]))
            .load_light(2, lamp([-12.0, 14.0, 8.0], [60, 110, 255, 255]))
            .call_display_list(&landscape)
            .copy_display(true);
    }
    finish(gx)
}

/// Floats for positions, bytes for normals and halfwords for coordinates, as a game might pack them.
fn landscape_arrays(gx: &mut Builder) {
    let mut vertices = gxsim_programs::Stream::new();
    for (row, column) in (0..=CELLS).flat_map(|row| (0..=CELLS).map(move |column| (row, column))) {
        let [x, z] = [column, row].map(|n| 100.0 * (f32::from(n) / f32::from(CELLS) - 0.5));
        vertices.floats(&[x, ground(x, z), z]).bytes(&upward(ground, x, z).map(|n| (64.0 * n) as i8 as u8));
        vertices.u8(0).u16(column).u16(row);
    }
    let address = gx.store(vertices.as_bytes());
    gx.clear_vertex_descriptor()
        .set_vertex_format(0, VertexFormat::Normal(Component::S8))
        .set_vertex_format(0, VertexFormat::TexCoordSt(0, Component::U16, 6));
    for (attribute, offset) in
        [(Attribute::Position, 0), (Attribute::Normal, 12), (Attribute::TexCoord(0), 16)]
    {
        gx.set_array(attribute, address + offset, 20).set_vertex_descriptor(attribute, Presence::Index16);
    }
}
