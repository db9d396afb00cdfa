//! Texture tiling (US 6,707,458): each texel of a small index map chooses one of four tiles.

use gxsim_calls::{Builder, Fog, Image, Rgba, TevMode, Tiling};
use gxsim_programs::Program;
use gxsim_spec::enums::{FogFunction, TexelFormat};

use crate::paint::{PLANES, backdrop, camera, clouds, grid, hash, length, mix, opaque, ramp, shade, wave};

const TILE: u32 = 128;
/// The tiles along each side of the floor.
const MAP: u32 = 32;

/// Pale marble, dark marble, a star and terracotta. All end in the same grout, so a filter that
/// strays into the next tile does no harm.
fn tile(kind: u32, u: f32, v: f32) -> Rgba {
    let (x, y) = ((2.0 * u - 1.0).abs(), (2.0 * v - 1.0).abs());
    let vein = ramp(0.35, 0.0, wave(u + v + 1.3 * clouds(u, v, 3)).abs());
    let face = match kind {
        0 => mix([238.0, 230.0, 212.0], [185.0, 175.0, 165.0], 0.7 * vein),
        1 => mix([24.0, 62.0, 70.0], [80.0, 135.0, 130.0], 0.6 * vein),
        2 => {
            let star = (x.max(y) + 2.6 * x.min(y)).min((x + y) * 0.95 + 2.4 * (x - y).abs());
            let gold = ramp(0.86, 0.82, star) + ramp(0.04, 0.02, (length(x, y) - 0.7).abs());
            mix([30.0, 60.0, 150.0], [245.0, 200.0, 90.0], gold)
        }
        _ => mix(
            shade([196.0, 92.0, 56.0], 0.8 + 0.4 * clouds(u, v, 6)),
            [240.0, 215.0, 170.0],
            ramp(0.08, 0.05, (x + y - 0.6).abs()),
        ),
    };
    opaque(mix(face, [84.0, 76.0, 70.0], ramp(0.93, 0.97, x.max(y))))
}

/// Diamonds about the centre, on a chequerboard with a few stars.
fn pattern(x: u32, y: u32) -> u8 {
    match (x.abs_diff(MAP / 2) + y.abs_diff(MAP / 2), (x + y) % 2) {
        (0 | 4, _) => 2,
        (2 | 7 | 12, _) => 3,
        (9.., 1) if hash(x, y) < 0.12 => 2,
        (_, parity) => 1 - parity as u8,
    }
}

pub fn build() -> Program {
    const DUSK: [f32; 3] = [26.0, 20.0, 34.0];
    let mut gx = Builder::new();
    backdrop(&mut gx, 480.0, DUSK, DUSK);
    camera(&mut gx, 480.0, [4.2, 5.4, 8.0], [0.6, 0.0, 0.9]);
    let fraction = |texel: u32| ((texel % TILE) as f32 + 0.5) / TILE as f32;
    let tiles = Image::from_fn([4 * TILE, TILE], |x, y| tile(x / TILE, fraction(x), fraction(y)));
    let tiles = gx.texture_levels(&tiles.mip_levels()[..5], TexelFormat::Rgb565);
    // Alpha is the s offset, and blue the t.
    let map = gx.texture(&Image::from_fn([MAP; 2], |x, y| [0, 0, 0, pattern(x, y)]), TexelFormat::Ia8);
    gx.use_texture(&tiles, TevMode::Modulate)
        .load_texture(1, &map.with_point_sampling())
        .set_indirect_stage_count(1)
        .set_indirect_order(0, 0, 1)
        .set_indirect_scale(0, [TILE; 2])
        .set_tex_coord_scale(0, Some([TILE * MAP; 2]))
        .set_tev_tiling(0, 0, 0, Tiling::new([TILE; 2]))
        .set_fog(Fog::new(FogFunction::Linear, [9.0, 21.0], PLANES, opaque(DUSK)));
    grid(&mut gx, 16, |gx, u, v| {
        let (x, z) = ((u - 0.5) * MAP as f32, (v - 0.5) * MAP as f32);
        let lamp = mix([255.0, 250.0, 235.0], [130.0, 120.0, 150.0], ramp(2.0, 11.0, length(x, z)));
        gx.position([x, 0.0, z]).colour(opaque(lamp)).tex_coord([u, v]);
    });
    gx.copy_display(true);
    crate::paint::finish(gx)
}
