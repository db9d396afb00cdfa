//! The texture unit and TMEM: what a lookup gives.

mod cost;
mod indirect;
mod stages;
mod tmem;

use crate::rig::*;

/// Shows texel (0, 0) of a texture whose memory starts with these bytes.
fn first_texel(format: TexelFormat, bytes: &[u8], palette: PaletteFormat) -> Rgba {
    let run = draw(|gx| {
        let (texels, entries) = (gx.allocate(256), gx.allocate(1024));
        gx.write_memory(texels, bytes).write_memory(entries + 2 * 9, &[0x8C, 0x31]);
        gx.write_memory(entries + 2 * 0x109, &[0x40, 0x08])
            .load_palette(16, &Palette::new(entries, 512, palette));
        let texture = Texture::new(texels, [8, 8], format).with_point_sampling().with_palette(16);
        mapped(gx.use_texture(&texture, TevMode::Replace), QUAD, [0.0; 2], [0.0; 2]);
    });
    run.shade()
}

#[test]
fn each_texel_format_is_decoded() {
    use TexelFormat::*;
    let split = [&[1, 2][..], &[0; 30], &[3, 4]].concat();
    for (format, bytes, expected) in [
        (I4, &[0x9C][..], [0x99; 4]),
        (I8, &[0x9C], [0x9C; 4]),
        (Ia4, &[0x9C], [0xCC, 0xCC, 0xCC, 0x99]),
        (Ia8, &[0x8C, 0x31], [0x31, 0x31, 0x31, 0x8C]),
        (Rgb565, &[0x8C, 0x31], [140, 134, 140, 255]),
        (Rgb5A3, &[0x8C, 0x31], [24, 8, 140, 255]),
        (Rgb5A3, &[0x5C, 0x31], [0xCC, 0x33, 0x11, 182]),
        (Rgba8, &split, [2, 3, 4, 1]),
        (C4, &[0x90], [0x31, 0x31, 0x31, 0x8C]),
        (C8, &[0x09], [0x31, 0x31, 0x31, 0x8C]),
        (C14X2, &[0xC1, 0x09], [0x08, 0x08, 0x08, 0x40]),
        (Cmpr, &[0xF8, 0x00, 0x00, 0x1F, 0x40], [0, 0, 255, 255]),
        (Cmpr, &[0xF8, 0x00, 0x00, 0x1F, 0x80], [159, 0, 95, 255]),
        (Cmpr, &[0x00, 0x1F, 0xF8, 0x00, 0xC0], [127, 0, 127, 0]),
    ] {
        assert_eq!(first_texel(format, bytes, PaletteFormat::Ia8), expected, "{format:?}");
    }
    assert_eq!(first_texel(C8, &[9], PaletteFormat::Rgb565), [140, 134, 140, 255]);
    assert_eq!(first_texel(C8, &[9], PaletteFormat::Rgb5A3), [24, 8, 140, 255]);
}

#[test]
fn coordinates_clamp_repeat_or_mirror() {
    for (wrap, expected) in [
        (Wrap::Clamp, [0, 0, 0, 0, 0, 1, 2, 3, 3, 3, 3, 3]),
        (Wrap::Repeat, [0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3]),
        (Wrap::Mirror, [3, 2, 1, 0, 0, 1, 2, 3, 3, 2, 1, 0]),
    ] {
        let run = draw(|gx| {
            let texture = chart(gx, [4, 4]).with_wrap([wrap; 2]);
            mapped(gx.use_texture(&texture, TevMode::Replace), square(12), [-1.0; 2], [2.0; 2]);
        });
        for (x, y) in pixels(square(12)) {
            assert_eq!(run.pixel(x, y)[..2], [expected[x as usize], expected[y as usize]], "{wrap:?}");
        }
    }
}

#[test]
fn a_texture_may_have_any_size_up_to_1024() {
    for [width, height] in [[1024, 8], [8, 1024], [37, 11], [1, 1]] {
        let run = draw(|gx| {
            let texture = chart(gx, [width, height]).with_wrap([Wrap::Clamp; 2]);
            let from = [width, height].map(|side| 1.0 - 8.0 / side as f32);
            mapped(gx.use_texture(&texture, TevMode::Replace), square(8), from, [1.0; 2]);
        });
        for (x, y) in pixels(square(8)) {
            let (s, t) = ((width + x).saturating_sub(8), (height + y).saturating_sub(8));
            assert_eq!(run.pixel(x, y), rgb(chart_texel(s, t)));
        }
    }
}

#[test]
fn bilinear_filtering_weighs_the_four_nearest_texels() {
    let run = draw(|gx| {
        let image = Image::from_fn([2, 2], |s, t| [[[0, 64], [128, 255]][t as usize][s as usize]; 4]);
        let texture = gx.texture(&image, TexelFormat::I8);
        mapped(gx.use_texture(&texture, TevMode::Replace), square(8), [0.25; 2], [0.75; 2]);
    });
    for (x, y) in pixels(square(8)) {
        let [u, v] = [x, y].map(|n| (f64::from(n) + 0.5) / 8.0);
        assert_near(
            run.pixel(x, y)[0],
            64.0 * u * (1.0 - v) + 128.0 * (1.0 - u) * v + 255.0 * u * v,
            1.0,
            (x, y),
        );
    }
}

#[test]
fn the_level_of_detail_follows_the_footprint_its_bias_and_its_limits() {
    // Level n is 40n.
    let shade = |steps: [f32; 2], change: fn(Texture) -> Texture| {
        let run = draw(|gx| {
            let levels: Vec<_> = (0..6).map(|n| Image::from_fn([32 >> n; 2], |_, _| [40 * n; 4])).collect();
            let texture = change(gx.texture_levels(&levels, TexelFormat::I8));
            mapped(gx.use_texture(&texture, TevMode::Replace), QUAD, [0.0; 2], steps.map(|step| step / 16.0));
        });
        run.shade()[0]
    };
    assert_eq!([0.5, 1.0, 2.0, 4.0, 16.0].map(|step| shade([step, 0.5], |map| map)), [0, 0, 40, 80, 160]);
    assert_eq!(shade([4.0; 2], |map| map.with_lod_bias(0.75)), 110);
    assert_eq!(shade([4.0; 2], |map| map.with_lod_bias(0.75).with_mip_filter(MipFilter::Nearest)), 120);
    assert_eq!(shade([16.0; 2], |map| map.with_lod_range([0.0, 1.5])), 60);
    assert_eq!(shade([1.0; 2], |map| map.with_lod_range([3.0, 5.0])), 120);
    assert_eq!(shade([8.0, 1.0], |map| map.with_anisotropy(Anisotropy::Two)), 80);
    assert_eq!(shade([8.0, 1.0], |map| map.with_anisotropy(Anisotropy::Four)), 40);
}

#[test]
fn a_preloaded_texture_and_a_palette_outlive_their_source() {
    let run = draw(|gx| {
        let (texture, region) = (chart(gx, [16, 16]), TextureRegion::preloaded(0x4_8000, 0xB_0000));
        let indexed = gx.indexed_texture([8, 8], &[1; 64], TexelFormat::C4);
        let entries = gx.store(&[0, 0, 0x07, 0xE0]);
        gx.preload_texture(&texture, region)
            .load_palette(0, &Palette::new(entries, 2, PaletteFormat::Rgb565));
        gx.end_frame().write_memory(texture.address(), &[0; 1024]).write_memory(entries, &[0; 4]);
        gx.use_texture(&texture, TevMode::Replace)
            .load_texture_in(0, &texture, region)
            .rectangle(square(16), WHITE);
        gx.end_frame().use_texture(&indexed, TevMode::Replace).rectangle(Rect { x: 16, ..QUAD }, WHITE);
    });
    assert!(pixels(square(16)).all(|(x, y)| run.pixel(x, y) == rgb(chart_texel(x, y))));
    assert_eq!((run.frame(1).1.texture_reads, run.pixel(16, 0)), (0, rgb(GREEN)));
}

#[test]
fn texels_are_stale_until_their_own_region_is_invalidated() {
    let mut gx = Builder::pixel_exact();
    let texture = flat(&mut gx, RED);
    gx.use_texture(&texture, TevMode::Replace).rectangle(QUAD, WHITE).end_frame();
    for map in [1, 0] {
        gx.invalidate_texture_region(TextureRegion::usual(&texture, map)).rectangle(QUAD, WHITE).end_frame();
    }
    let (frames, mut chip) = (gx.program().frames, Chip::new());
    chip.play(&frames[0]);
    chip.bench.memory_mut().write(texture.address(), &[0x55; 64]);
    for (frame, expected) in frames[1..].iter().zip([rgb(RED), [0x55; 3]]) {
        chip.send(&frame.stream);
        assert_eq!(pixel(&chip.bench, 0, 0), expected);
    }
}

#[test]
fn a_missing_coordinate_reads_the_first_and_a_reserved_format_reads_as_i8() {
    let run = draw(|gx| {
        let texture = gx.texture(&Image::from_fn([8, 8], |s, t| [(s + 8 * t) as u8; 4]), TexelFormat::I8);
        gx.use_texture(&texture, TevMode::Replace).rectangle(QUAD, WHITE);
        gx.set_tev_order(0, Some((3, 0)), RasterSource::Colour0).raw(Raw::Bp(0x88, 7 << 20 | 7 << 10 | 7));
        gx.rectangle(square(8), WHITE).rectangle(square(8), WHITE);
    });
    assert!(pixels(square(8)).all(|(x, y)| run.pixel(x, y) == [(x + 8 * y) as u8; 3]));
    run.assert_warned(|kind| matches!(kind, Kind::NotSetUp(_)));
    run.assert_warned(|kind| matches!(kind, Kind::Reserved(..)));
}
