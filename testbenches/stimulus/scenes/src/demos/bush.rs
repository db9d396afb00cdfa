//! Z texturing (US 6,664,958): each texel of a flat bush has its own depth, so birds pass among its leaves.

use gxsim_calls::{Builder, Image, Rect, Rgba, TevMode};
use gxsim_programs::Program;
use gxsim_spec::enums::{AlphaLogic, Compare, Cull, Primitive, RasterSource, TexelFormat, ZOp, ZTexel};

use crate::paint::{Rgb, backdrop, clouds, hash, length, mix, opaque, picture, shade, wave};

const BUSH: Rect = Rect::new(128, 120, 384, 320);
/// The depth of the bush's quad. Its leaves are up to 65,535 behind that.
const FRONT: f32 = 100_000.0;

/// The colour and the 16-bit depth of each texel.
fn leaves() -> Vec<(Rgba, u16)> {
    let mut texels = vec![([0; 4], u16::MAX); (BUSH.width * BUSH.height) as usize];
    for leaf in 0..2600 {
        let [x, y, z] = [0, 1, 2].map(|axis| 2.0 * hash(leaf, axis) - 1.0);
        if length(length(x, y), z) > 1.0 {
            continue;
        }
        let (centre_x, centre_y) = (192.0 + 172.0 * x, 170.0 + 150.0 * y);
        let (sin, cos) = (wave(hash(leaf, 3)), wave(hash(leaf, 3) + 0.25));
        let green = mix([40.0, 130.0, 50.0], [150.0, 200.0, 60.0], hash(leaf, 4));
        let green = shade(green, 0.68 - 0.34 * z - 0.2 * y - 0.08 * x);
        for (dx, dy) in (-16..=16).flat_map(|dy| (-16..=16).map(move |dx| (dx as f32, dy as f32))) {
            let (along, across) = ((dx * cos + dy * sin) / 16.0, (dy * cos - dx * sin) / 7.0);
            let (column, row) = ((centre_x + dx) as u32, (centre_y + dy) as u32);
            let depth = (32_768.0 + 30_000.0 * z + 900.0 * along) as u16;
            let inside = across.abs() < 1.0 - along * along && column < BUSH.width;
            let texel = texels.get_mut((row * BUSH.width + column) as usize);
            if let Some(texel) = texel.filter(|texel| inside && depth < texel.1) {
                *texel = (opaque(shade(green, if across > 0.0 { 0.82 } else { 1.08 })), depth);
            }
        }
    }
    texels
}

/// A flat bird that flies to the right, with its tail at one depth and its beak at another.
fn bird(gx: &mut Builder, [x, y]: [f32; 2], size: f32, [tail, beak]: [f32; 2], plumage: Rgb) {
    let (dark, pale, yellow, black) =
        (shade(plumage, 0.6), mix(plumage, [255.0; 3], 0.6), [255.0, 200.0, 40.0], [0.0; 3]);
    let parts: [(&[[f32; 2]], Rgb, Rgb); 7] = [
        (&[[0.25, -0.1], [-0.1, -0.1], [0.0, -0.6], [0.2, -0.85], [0.35, -0.45]], dark, dark),
        (&[[-0.35, 0.05], [-1.0, -0.15], [-0.85, 0.08], [-1.0, 0.3]], plumage, dark),
        (
            &[
                [0.1, 0.3],
                [-0.25, 0.22],
                [-0.55, 0.04],
                [-0.1, -0.14],
                [0.45, -0.2],
                [0.62, 0.0],
                [0.42, 0.22],
            ],
            pale,
            plumage,
        ),
        (
            &[[0.6, 0.05], [0.4, -0.1], [0.46, -0.28], [0.62, -0.34], [0.76, -0.26], [0.8, -0.1]],
            plumage,
            plumage,
        ),
        (&[[0.76, -0.23], [1.0, -0.14], [0.78, -0.09]], yellow, yellow),
        (&[[0.62, -0.2], [0.66, -0.24], [0.7, -0.2], [0.66, -0.16]], black, black),
        (&[[0.3, 0.0], [-0.2, 0.02], [-0.45, -0.4], [-0.6, -0.95], [-0.2, -0.75], [0.15, -0.42]], pale, dark),
    ];
    for (layer, (corners, first, others)) in (0..).zip(parts) {
        gx.begin(Primitive::TriangleFan, 0, corners.len());
        for (n, [dx, dy]) in corners.iter().enumerate() {
            let depth = FRONT + tail + (beak - tail) * (dx + 1.0) / 2.0 - 200.0 * layer as f32;
            gx.position([x + size * dx, y + size * dy, depth]).colour(opaque(if n == 0 {
                first
            } else {
                others
            }));
        }
        gx.end();
    }
}

pub fn build() -> Program {
    let mut gx = Builder::new();
    backdrop(&mut gx, 480.0, [90.0, 150.0, 225.0], [250.0, 240.0, 215.0]);
    let lawn = picture([256, 64], |u, v| {
        let grass = mix([150.0, 185.0, 90.0], [70.0, 130.0, 55.0], v + 0.8 * clouds(u, v, 16) - 0.4);
        opaque(shade(grass, (0.35 + length(2.6 * (u - 0.52), 2.6 * (v - 0.55))).min(1.0)))
    });
    let lawn = gx.texture(&lawn, TexelFormat::Cmpr);
    gx.set_cull(Cull::None).use_texture(&lawn, TevMode::Replace);
    gx.rectangle_at_depth(Rect::new(0, 360, 640, 120), 4.0 * FRONT, [255; 4]);

    let leaves = leaves();
    let image = |texel: fn((Rgba, u16)) -> Rgba| {
        Image::from_fn([BUSH.width, BUSH.height], |x, y| texel(leaves[(y * BUSH.width + x) as usize]))
    };
    let colours = gx.texture(&image(|leaf| leaf.0), TexelFormat::Rgb5A3).with_point_sampling();
    let depths = image(|(_, depth)| [depth as u8, depth as u8, depth as u8, (depth >> 8) as u8]);
    let depths = gx.texture(&depths, TexelFormat::Ia8).with_point_sampling();
    gx.use_texture(&colours, TevMode::Replace)
        .load_texture(1, &depths)
        .set_tev_stage_count(2)
        .set_tev_order(1, Some((0, 1)), RasterSource::Zero)
        .set_tev_op(1, TevMode::PassColour)
        .set_early_z(false)
        .set_alpha_compare((Compare::Greater, 0), AlphaLogic::And, (Compare::Always, 0))
        .set_z_texture(ZOp::Add, ZTexel::U16, 0)
        .rectangle_at_depth(BUSH, FRONT, [255; 4]);

    gx.set_z_texture(ZOp::Off, ZTexel::U16, 0).use_vertex_colour();
    bird(&mut gx, [140.0, 215.0], 62.0, [30_000.0, 50_000.0], [60.0, 120.0, 255.0]);
    bird(&mut gx, [315.0, 295.0], 92.0, [14_000.0, 2_000.0], [240.0, 50.0, 45.0]);
    bird(&mut gx, [505.0, 205.0], 70.0, [22_000.0, 0.0], [255.0, 150.0, 30.0]);
    gx.copy_display(true);
    crate::paint::finish(gx)
}
