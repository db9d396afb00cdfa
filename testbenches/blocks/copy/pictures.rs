//! Two whole pictures: video through the CPU's port, and an anti-aliased edge.

use super::to_rgb;
use crate::rig::*;

const PAL: Rect = Rect::new(0, 0, 720, 576);

/// Rings of brightness, under bars of U and a wave of V.
fn sample(plane: Plane, x: u32, y: u32) -> u8 {
    let (x, y) = (f64::from(x), f64::from(y));
    let value = match plane {
        Plane::Y => 126.0 + 100.0 * ((x - 360.0).hypot(y - 288.0) / 14.0).cos(),
        Plane::U => 44.0 + 24.0 * (x / 45.0).floor(),
        Plane::V => 128.0 + 90.0 * (y / 25.0 + x / 200.0).sin(),
    };
    value as u8
}

/// The patent's equations from 4:2:0 to 4:2:2, and from that to 4:4:4.
fn chroma(plane: Plane, x: u32, y: u32) -> f64 {
    let other_row = if y % 2 == 1 { (y / 2 + 1).min(287) } else { (y / 2).saturating_sub(1) };
    let at = |column| {
        0.75 * f64::from(sample(plane, column, y / 2)) + 0.25 * f64::from(sample(plane, column, other_row))
    };
    (at(x / 2) + at(x.div_ceil(2).min(359))) / 2.0
}

#[test]
fn a_720x576_frame_goes_from_the_cpu_through_a_texture_to_a_polygon() {
    const PLANES: [(Plane, u32); 3] = [(Plane::Y, 1), (Plane::U, 2), (Plane::V, 2)];
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::Yuv8, ZCompression::Linear);
    PLANES.iter().for_each(|&(plane, _)| _ = gx.set_yuv_plane(plane).end_frame());
    gx.set_pixel_format(PixelType::Yuv420, ZCompression::Linear);
    let [yuv, video] = [Conversion::Off, Conversion::Automatic].map(|conversion| {
        gx.set_copy_control(CopyControl::default().with_conversion(conversion));
        gx.copy_texture(PAL, CopyFormat::Rgba8, false).with_point_sampling()
    });
    let screen = Rect::new(0, 0, 240, 192);
    gx.set_pixel_format(PixelType::Rgb8, ZCompression::Linear);
    gx.use_texture(&video, TevMode::Replace).rectangle(screen, WHITE);

    let (frames, mut chip) = (gx.program().frames, Chip::new());
    chip.set(mmio::PokeBlendMode(0).with_colour_write(true));
    for (frame, (plane, divisor)) in frames.iter().zip(PLANES) {
        chip.play(frame);
        for (x, y) in pixels(Rect::new(0, 0, PAL.width / divisor, PAL.height / divisor)) {
            chip.write(colour_at(x, y), u32::from(sample(plane, x, y)) << 16);
        }
    }
    chip.play(&frames[3]);

    for (x, y) in pixels(PAL) {
        let (full, converted) = (rgb(texel(&chip.bench, &yuv, x, y)), texel(&chip.bench, &video, x, y));
        assert_eq!(full[0], sample(Plane::Y, x, y));
        assert_near(full[1], chroma(Plane::U, x, y), 1.0, (x, y));
        assert_near(full[2], chroma(Plane::V, x, y), 1.0, (x, y));
        converted
            .into_iter()
            .zip(to_rgb(full))
            .for_each(|(actual, exact)| assert_near(actual, exact, 1.0, (x, y)));
    }
    for (x, y) in pixels(screen) {
        assert_eq!(pixel(&chip.bench, x, y), rgb(texel(&chip.bench, &video, 3 * x + 1, 3 * y + 1)));
    }
    save_picture(screen, |x, y| pixel(&chip.bench, x, y));
}

#[test]
fn an_antialiased_edge_has_the_shades_that_its_samples_and_taps_predict() {
    const SAMPLES: [[[u32; 2]; 3]; 4] = [
        [[3, 2], [9, 6], [3, 10]],
        [[9, 2], [3, 6], [9, 10]],
        [[2, 1], [7, 5], [10, 9]],
        [[6, 3], [1, 7], [8, 11]],
    ];
    /// Each tap's row, from the one above, its sample and its weight (figure 12A).
    const TAPS: [(u32, usize, u32); 7] =
        [(0, 1, 3), (0, 2, 8), (1, 0, 12), (1, 1, 17), (1, 2, 13), (2, 0, 7), (2, 1, 4)];
    let area = Rect::new(0, 0, 64, 24);
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::RgbAa, ZCompression::Linear).set_sample_positions(SAMPLES);
    shape(&mut gx, Primitive::Triangles, &[[0.0; 3], [61.0, 0.0, 0.0], [0.0, 23.0, 0.0]], WHITE);
    let copy = gx.set_copy_filter(TAPS.map(|tap| tap.2)).copy_texture(area, CopyFormat::Rgba8, false);
    let run = run(gx);

    let covered = |x: u32, y: u32, sample: usize| {
        let [across, down] = SAMPLES[(x % 2 + 2 * (y % 2)) as usize][sample];
        23 * (12 * x + across) + 61 * (12 * y + down) < 12 * 61 * 23
    };
    let mut shades = std::collections::BTreeSet::new();
    for (x, y) in pixels(area) {
        let lit = TAPS.iter().filter(|&&(row, sample, _)| covered(x, (y + row).clamp(1, 24) - 1, sample));
        let expected = (255 * lit.map(|tap| tap.2).sum::<u32>() / 64) as u8;
        assert_eq!(rgb(texel(&run.bench, &copy, x, y)), [expected; 3], "({x}, {y})");
        shades.insert(expected);
    }
    assert!(shades.len() >= 8, "{shades:?}");
    save_picture(area, |x, y| rgb(texel(&run.bench, &copy, x, y)));
}
