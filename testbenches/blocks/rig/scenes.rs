//! Pieces of scenes.

use super::*;

pub const WHITE: Rgba = [255; 4];
pub const RED: Rgba = [255, 0, 0, 255];
pub const GREEN: Rgba = [0, 255, 0, 255];
pub const BLUE: Rgba = [0, 0, 255, 255];
pub const QUAD: Rect = Rect::new(0, 0, 2, 2);
/// Large enough for a rate to show.
pub const WIDE: Rect = Rect::new(0, 0, 512, 32);

pub const fn square(side: u32) -> Rect {
    Rect::new(0, 0, side, side)
}

pub fn rgb([red, green, blue, _]: Rgba) -> [u8; 3] {
    [red, green, blue]
}

/// A texture of one colour.
pub fn flat(gx: &mut Builder, colour: Rgba) -> Texture {
    gx.texture(&Image::from_fn([4, 4], |_, _| colour), TexelFormat::Rgba8)
}

/// A texture in which each texel tells its place. See [`chart_texel`].
pub fn chart(gx: &mut Builder, size: [u32; 2]) -> Texture {
    gx.texture(&Image::from_fn(size, chart_texel), TexelFormat::Rgba8).with_point_sampling()
}

pub fn chart_texel(s: u32, t: u32) -> Rgba {
    [s as u8, t as u8, (1 + s / 256 + 4 * (t / 256)) as u8, 255]
}

pub fn noise(size: [u32; 2]) -> Image {
    Image::from_fn(size, |x, y| (x * 7919 + y * 104_729).wrapping_mul(0x9E37_79B9).to_le_bytes())
}

/// Draws vertices that are a position and a colour.
pub fn shape(gx: &mut Builder, primitive: Primitive, corners: &[[f32; 3]], colour: Rgba) {
    gx.begin(primitive, 0, corners.len());
    for &corner in corners {
        gx.position(corner).colour(colour);
    }
    gx.end();
}

/// Draws a white rectangle whose texture coordinate runs between two corners.
pub fn mapped(gx: &mut Builder, area: Rect, from: [f32; 2], to: [f32; 2]) {
    gx.begin(Primitive::Quads, 0, 4);
    for [right, low] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
        let (x, y) = (area.x + right * area.width, area.y + low * area.height);
        let (s, t) = ([from, to][right as usize][0], [from, to][low as usize][1]);
        gx.position([x as f32, y as f32, 0.0]).colour(WHITE).tex_coord([s, t]);
    }
    gx.end();
}

/// Two small frames that give work to every block that a command can reach.
pub fn medley() -> Program {
    let mut gx = Builder::new();
    gx.set_display_source(square(48)).clear([10, 20, 30, 255]);
    gx.set_viewport([0.0; 2], [48.0; 2], [0.0, 1.0]).set_scissor(square(48)).set_cull(Cull::None);
    let bark = gx.mipmapped_texture(&noise([32, 32]), TexelFormat::Rgba8).with_anisotropy(Anisotropy::Two);
    let (warp, palette) = gx.paletted_texture(&noise([8, 8]), TexelFormat::C4, PaletteFormat::Rgb5A3);
    gx.use_texture(&bark, TevMode::Modulate).load_palette(0, &palette).load_texture(1, &warp);
    gx.set_tex_gen_count(2).set_tex_coord_gen(1, TexGen::Emboss { source: 0, light: 0 });
    gx.set_indirect_stage_count(1).set_indirect_order(0, 0, 1).set_tev_stage_count(2);
    gx.set_indirect_matrix(0, [[0.5, 0.0, 0.0], [0.0, 0.5, 0.0]], -4);
    gx.set_tev_order(1, Some((1, 0)), RasterSource::Colour0).set_tev_op(1, TevMode::Decal);
    gx.set_tev_indirect(1, Indirect::offset(0, 0)).set_blend(Blend::ALPHA);
    gx.load_light(0, Light::point([1.0, 2.0, 0.0], WHITE)).set_ambient(0, [60; 4]);
    gx.set_channel_control(0, Lighting::lit(1), Lighting::VERTEX);
    gx.set_fog(Fog::new(FogFunction::Exp, [1.0, 30.0], [1.0, 1000.0], BLUE));

    let corners = (0..10u8).map(f32::from).flat_map(|n| [n % 2.0 * 5.0 - 2.5, n / 3.0 - 1.0, -0.5 - n]);
    let positions = gx.store_floats(&corners.collect::<Vec<_>>());
    gx.set_vertex_descriptor(Attribute::Position, Presence::Index8);
    gx.set_vertex_descriptor(Attribute::Normal, Presence::Direct).set_array(
        Attribute::Position,
        positions,
        12,
    );
    gx.set_vertex_format(0, VertexFormat::NormalAndBinormals(Component::F32));
    gx.begin_display_list().begin(Primitive::TriangleStrip, 0, 10);
    for n in 0..10u8 {
        gx.position_index(n.into()).normal_and_binormals([0.0, 0.6, 0.8], [0.1, 0.0, 0.0], [0.0, 0.1, 0.0]);
        gx.colour([255, 255, 255, 250 - 20 * n]).tex_coord([f32::from(n % 2), f32::from(n) / 4.0]);
    }
    let list = gx.end().end_display_list();
    gx.call_display_list(&list).set_draw_token(1, true);
    let copy = gx.copy_texture(square(32), CopyFormat::Rgb565, true);

    gx.set_pixel_space().set_fog(Fog::OFF).set_early_z(false).use_texture(&copy, TevMode::Replace);
    gx.set_indirect_stage_count(0).invalidate_textures().rectangle(Rect::new(5, 3, 24, 20), WHITE);
    gx.set_draw_done().copy_display(false);
    gx.set_pixel_format(PixelType::RgbAa, ZCompression::M13E3).set_display_source(square(16)).clear(RED);
    gx.set_sample_positions([[[2, 3], [9, 5], [5, 10]]; 4]).use_vertex_colour();
    gx.set_channel_control(0, Lighting::VERTEX, Lighting::VERTEX);
    shape(&mut gx, Primitive::Triangles, &[[1.0, 1.0, 9.0], [15.0, 4.0, 9e6], [3.0, 14.0, 5e3]], GREEN);
    shape(&mut gx, Primitive::Lines, &[[0.0, 9.0, 0.0], [16.0, 2.0, 0.0]], WHITE);
    gx.set_copy_control(CopyControl::default().with_vertical_step(200)).copy_display(true);
    gx.program()
}

/// Draws [`QUAD`] with one triangle, so that it goes down the pipe once.
pub fn lone_quad(gx: &mut Builder, depth: f32, colour: Rgba, textured: bool) {
    gx.set_scissor(QUAD).begin(Primitive::Triangles, 0, 3);
    for [x, y] in [[0.0, 0.0], [8.0, 0.0], [0.0, 8.0]] {
        gx.position([x, y, depth]).colour(colour);
        if textured {
            gx.tex_coord([0.5, 0.5]);
        }
    }
    gx.end();
}

/// A triangle of 8 by 4 pixels. For a pixel to the right it gains 256 in depth, 16 in red and a texel in s.
/// For one down it gains 128 in depth and loses 16 in green.
pub fn wedge() -> Builder {
    let mut gx = Builder::pixel_exact();
    let texture = chart(&mut gx, [16, 16]);
    gx.use_texture(&texture, TevMode::Modulate).begin(Primitive::Triangles, 0, 3);
    gx.position([0.0, 0.0, 1024.0]).colour([0, 200, 0, 255]).tex_coord([0.25, 0.0]);
    gx.position([8.0, 0.0, 3072.0]).colour([128, 200, 0, 255]).tex_coord([0.75, 0.0]);
    gx.position([0.0, 4.0, 1536.0]).colour([0, 136, 0, 255]).tex_coord([0.25, 0.0]);
    gx.end();
    gx
}
