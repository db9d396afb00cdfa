//! Video as a texture (US 7,995,069): the frame buffer holds Y, U and V planes, and a copy turns them
//! into RGB. A log cannot hold the CPU's writes to the frame buffer, so the planes are drawn.

use gxsim_calls::{Blend, Builder, CopyControl, Rect, TevMode};
use gxsim_programs::Program;
use gxsim_spec::enums::{Compare, Conversion, CopyFormat, Cull, PixelType, Plane, TexelFormat, ZCompression};

use crate::paint::{
    Rgb, backdrop, camera, clouds, grid, length, mix, noise, opaque, picture, ramp, shade, wave,
};

const PICTURE: Rect = Rect::new(0, 0, 384, 224);

/// Each plane's weights of red, green and blue in 256ths, its offset, and what its size is divided by.
const PLANES: [(Plane, Rgb, f32, u32); 3] = [
    (Plane::Y, [66.0, 129.0, 25.0], 16.0, 1),
    (Plane::U, [-38.0, -74.0, 112.0], 128.0, 2),
    (Plane::V, [112.0, -94.0, -18.0], 128.0, 2),
];

/// A sunset over a lake, above colour bars.
fn footage(u: f32, v: f32) -> Rgb {
    const HORIZON: f32 = 0.58;
    if v > 0.88 {
        let bar = 7 - (u * 8.0) as u32;
        return [2, 4, 1].map(|bit| if bar & bit == 0 { 16.0 } else { 220.0 });
    }
    let ripple = if v > HORIZON { 0.05 * (noise(u / 6.0, v, 90) - 0.5) } else { 0.0 };
    let (x, up) = (u + ripple, (HORIZON - v).abs());
    let sun = length(1.7 * (x - 0.6), up - 0.2);
    let sky =
        mix([255.0, 150.0, 60.0], [70.0, 50.0, 150.0], up / HORIZON + 0.5 * clouds(x / 3.0, up, 9) - 0.25);
    let sky = mix(sky, [255.0, 245.0, 190.0], ramp(0.1, 0.09, sun) + 0.5 * ramp(0.4, 0.0, sun));
    let hills = 0.42 * clouds(x, 0.3, 4) * (0.25 + 1.6 * (x - 0.58).abs());
    shade(
        mix(sky, [46.0, 26.0, 70.0], ramp(hills + 0.004, hills - 0.004, up)),
        if v > HORIZON { 0.75 } else { 1.0 },
    )
}

pub fn build() -> Program {
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::Yuv8, ZCompression::Linear);
    for (plane, weights, offset, divisor) in PLANES {
        let area = Rect::new(0, 0, PICTURE.width / divisor, PICTURE.height / divisor);
        let samples = picture([area.width, area.height], |u, v| {
            let sum: f32 = footage(u, v).iter().zip(weights).map(|(channel, weight)| channel * weight).sum();
            opaque([sum / 256.0 + offset + 0.5; 3])
        });
        let samples = gx.texture(&samples, TexelFormat::I8).with_point_sampling();
        gx.set_yuv_plane(plane).use_texture(&samples, TevMode::Replace).rectangle(area, [255; 4]);
    }
    gx.set_pixel_format(PixelType::Yuv420, ZCompression::Linear)
        .set_copy_control(CopyControl::default().with_conversion(Conversion::On));
    let video = gx.copy_texture(PICTURE, CopyFormat::Rgba8, false);

    gx.set_pixel_format(PixelType::Rgb8, ZCompression::Linear).set_copy_control(CopyControl::default());
    backdrop(&mut gx, 480.0, [8.0, 8.0, 18.0], [34.0, 30.0, 52.0]);
    camera(&mut gx, 480.0, [-2.3, 1.0, 4.6], [-0.15, 0.75, 0.0]);
    gx.use_texture(&video, TevMode::Modulate).set_cull(Cull::None).set_blend(Blend::ALPHA);
    gx.set_z_mode(Some(Compare::Always), false);
    for mirror in [1.0, -1.0] {
        grid(&mut gx, 16, |gx, u, v| {
            let turns = (u - 0.5) * 0.14;
            let alpha = if mirror > 0.0 { 255.0 } else { 110.0 * ramp(0.5, 1.1, v) };
            gx.position([4.4 * wave(turns), mirror * (2.23 - 2.2 * v), 4.2 - 4.4 * wave(turns + 0.25)]);
            gx.colour([255, 255, 255, alpha as u8]).tex_coord([u, v]);
        });
    }
    gx.set_z_mode(None, true).copy_display(true);
    crate::paint::finish(gx)
}
