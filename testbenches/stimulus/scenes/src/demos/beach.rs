//! A pseudo-3D texture (US 6,707,458): the top bits of an index choose two neighbours in a stack of
//! tiles, and its other bits blend them.

use gxsim_calls::{Attribute, Builder, Combine, Fog, Image, Light, Lighting, Rect, TevMode, Tiling};
use gxsim_programs::Program;
use gxsim_spec::enums::{BumpAlpha, ColourInput, FogFunction, OffsetFormat, RasterSource, TexelFormat, Wrap};

use crate::paint::{
    PLANES, Rgb, backdrop, camera, clouds, grid, mix, noise, opaque, picture, ramp, upward, wave,
};

const TILE: u32 = 64;
/// Each tile is in the middle of a copy of itself, which gives the filter a border.
const SPACING: u32 = 2 * TILE;
/// The index map's texels along a side, and along one tile.
const MAP: u32 = 256;
const MAP_PER_TILE: u32 = 8;
/// The length of a side of the land and sea.
const SIDE: f32 = 80.0;

/// The two colours of each layer, from deep water through foam and sand to grass.
const LAYERS: [[Rgb; 2]; 8] = [
    [[8.0, 70.0, 140.0], [30.0, 115.0, 180.0]],
    [[20.0, 140.0, 180.0], [70.0, 190.0, 205.0]],
    [[70.0, 195.0, 195.0], [170.0, 235.0, 220.0]],
    [[190.0, 230.0, 225.0], [255.0, 255.0, 255.0]],
    [[175.0, 150.0, 105.0], [205.0, 180.0, 130.0]],
    [[228.0, 205.0, 150.0], [255.0, 238.0, 190.0]],
    [[120.0, 155.0, 65.0], [235.0, 215.0, 155.0]],
    [[40.0, 100.0, 40.0], [115.0, 165.0, 65.0]],
];

fn layer(number: usize, u: f32, v: f32) -> Rgb {
    let pattern = match number {
        0..=3 => ramp(0.75, 0.0, wave(2.0 * u + v + 1.2 * clouds(u, v, 3)).abs()),
        4 | 5 => 0.3 + 0.2 * wave(3.0 * u + 2.0 * v + clouds(u, v, 2)) + 0.5 * noise(u, v, 32),
        _ => 2.4 * clouds(u, v, 8) - 0.7,
    };
    mix(LAYERS[number][0], LAYERS[number][1], pattern)
}

/// The layer at a place, with a fraction.
fn level(x: f32, z: f32) -> f32 {
    let inland = x + 4.0 * wave(z / 46.0) - 0.16 * z + 9.0 * (clouds(x / SIDE, z / SIDE, 6) - 0.5);
    let sand = 3.0 + (0.9 * inland).min(1.6 + 0.17 * inland);
    (if inland < 0.0 { 3.0 + (0.8 * inland).max(0.16 * inland - 0.9) } else { sand }).clamp(0.0, 6.99)
}

fn height(x: f32, z: f32) -> f32 {
    ramp(4.6, 7.0, level(x, z)) * (0.4 + 4.5 * clouds(x / SIDE, z / SIDE, 7))
}

pub fn build() -> Program {
    use ColourInput::{Prev, RasterAlpha, Texture, Zero};
    const HAZE: Rgb = [205.0, 226.0, 240.0];
    let mut gx = Builder::new();
    backdrop(&mut gx, 480.0, HAZE, HAZE);
    gx.set_scissor(Rect::new(0, 0, 640, 110));
    backdrop(&mut gx, 110.0, [105.0, 165.0, 230.0], HAZE);
    gx.set_scissor(Rect::SCREEN);
    camera(&mut gx, 480.0, [3.0, 9.0, 37.0], [5.0, 0.0, 10.0]);

    let fraction = |texel: u32| ((texel % TILE) as f32 + 0.5) / TILE as f32;
    let stack = Image::from_fn([TILE, 8 * SPACING], |x, y| {
        opaque(layer(((y + TILE / 2) / SPACING % 8) as usize, fraction(x), fraction(y)))
    });
    let stack = gx.texture_levels(&stack.mip_levels()[..6], TexelFormat::Rgba8);
    let place = |fraction: f32| (fraction - 0.5) * SIDE;
    let map = picture([MAP; 2], |u, v| opaque([32.0 * level(place(u), place(v)); 3]));
    let map = gx.texture(&map, TexelFormat::I8).with_wrap([Wrap::Clamp; 2]);

    let lower = Tiling::new([TILE; 2]).with_spacing([0, SPACING]).with_format(OffsetFormat::Bits3);
    let upper = lower.with_bias([false, true, false]).with_bump_alpha(BumpAlpha::T);
    gx.use_texture(&stack, TevMode::Replace)
        .load_texture(1, &map)
        .set_indirect_stage_count(1)
        .set_indirect_order(0, 0, 1)
        .set_indirect_scale(0, [TILE / MAP_PER_TILE; 2])
        .set_tex_coord_scale(0, Some([TILE * MAP / MAP_PER_TILE; 2]))
        .set_tev_stage_count(3)
        .set_tev_tiling(0, 0, 0, lower)
        .set_tev_tiling(1, 0, 0, upper)
        .set_tev_order(1, Some((0, 0)), RasterSource::BumpAlphaNormalised)
        .set_tev_op(1, TevMode::PassColour)
        .set_tev_colour(1, [Prev, Texture, RasterAlpha, Zero], Combine::ADD)
        .set_tev_order(2, None, RasterSource::Colour0)
        .set_tev_op(2, TevMode::PassColour)
        .set_tev_colour(2, [Zero, Prev, ColourInput::Raster, Zero], Combine::ADD);

    gx.load_light(0, Light::directional([0.6, -0.7, 0.1], [215, 205, 185, 255]))
        .set_ambient(0, [100, 105, 120, 255])
        .set_channel_control(0, Lighting::lit(1), Lighting::MATERIAL)
        .set_fog(Fog::new(FogFunction::Linear, [34.0, 74.0], PLANES, opaque(HAZE)))
        .set_vertex_attributes(&[Attribute::Position, Attribute::Normal, Attribute::TexCoord(0)]);
    grid(&mut gx, 64, |gx, u, v| {
        let (x, z) = (place(u), place(v));
        gx.position([x, height(x, z), z]).normal(upward(height, x, z)).tex_coord([u, v]);
    });
    gx.copy_display(true);
    crate::paint::finish(gx)
}
