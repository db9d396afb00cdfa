//! Pictures go through the encoders and come back through the golden model's texture unit.

use gxsim_calls::*;
use gxsim_spec::enums::*;

use crate::run::drawn;

/// Not whole tiles in any format.
const SIZE: [u32; 2] = [13, 10];

/// The greatest difference in any channel, with alpha drawn as grey beside the colours.
fn error(image: &Image, load: impl FnOnce(&mut Builder) -> Texture) -> u8 {
    let mut gx = Builder::pixel_exact();
    let texture = load(&mut gx).with_point_sampling();
    gx.use_texture(&texture, TevMode::Replace).rectangle(Rect::new(0, 0, SIZE[0], SIZE[1]), [0; 4]);
    gx.set_tev_swap_table(0, [Channel::Alpha; 4]).rectangle(Rect::new(32, 0, SIZE[0], SIZE[1]), [0; 4]);
    let pixel = drawn(gx);
    let errors = (0..).zip(image.pixels()).flat_map(|(n, wanted)| {
        let (x, y) = (n % SIZE[0], n / SIZE[0]);
        let [red, green, blue, _] = pixel(x, y);
        let channels = [red, green, blue, pixel(32 + x, y)[0]].into_iter().zip(*wanted);
        channels.skip(if wanted[3] == 0 { 3 } else { 0 }).map(|(got, wanted)| got.abs_diff(wanted))
    });
    errors.max().unwrap()
}

fn noise(shape: fn(Rgba) -> Rgba) -> Image {
    Image::from_fn(SIZE, |x, y| shape((1 + x + 16 * y).wrapping_mul(0x9E37_79B9).to_be_bytes()))
}

#[test]
fn each_format_is_within_half_a_step_of_its_picture() {
    type Shape = fn(Rgba) -> Rgba;
    let (grey, grey_alpha): (Shape, Shape) = (|c| [c[0]; 4], |c| [c[0], c[0], c[0], c[1]]);
    let opaque: Shape = |c| [c[0], c[1], c[2], 255];
    let two_colours_and_holes: Shape =
        |c| [[255, 0, 0, 255], [0, 255, 255, 255], [0; 4]][usize::from(c[0]) % 3];
    for (format, shape, most) in [
        (TexelFormat::I4, grey, 8),
        (TexelFormat::I8, grey, 0),
        (TexelFormat::Ia4, grey_alpha, 8),
        (TexelFormat::Ia8, grey_alpha, 0),
        (TexelFormat::Rgb565, opaque, 4),
        (TexelFormat::Rgb5A3, opaque, 4),
        (TexelFormat::Rgb5A3, |c| c, 18),
        (TexelFormat::Rgba8, |c| c, 0),
        (TexelFormat::Cmpr, two_colours_and_holes, 0),
        (TexelFormat::Cmpr, |c| [[0, 95, 159, 255][usize::from(c[0]) % 4], 0, 0, 255], 32),
    ] {
        let image = noise(shape);
        assert!(error(&image, |gx| gx.texture(&image, format)) <= most, "{format:?}");
    }
}

#[test]
fn a_palette_keeps_a_picture_that_has_few_enough_colours() {
    let (few, many) = (noise(|c| [c[0] & 0xF0; 4]), noise(|c| [c[0], c[0], c[0], c[1]]));
    for (format, image) in [(TexelFormat::C4, &few), (TexelFormat::C8, &many), (TexelFormat::C14X2, &many)] {
        let load = |gx: &mut Builder| {
            let (texture, palette) = gx.paletted_texture(image, format, PaletteFormat::Ia8);
            gx.load_palette(17, &palette);
            texture.with_palette(17)
        };
        assert_eq!(error(image, load), 0, "{format:?}");
    }
}

#[test]
fn each_mip_level_is_found_whether_cached_or_preloaded() {
    let colour = |level: u32| [255 * (level & 1) as u8, 255 * (level >> 1) as u8, 255, 255];
    let levels: Vec<_> = (0..4).map(|level| Image::from_fn([32 >> level; 2], |_, _| colour(level))).collect();
    for format in [TexelFormat::Rgb565, TexelFormat::Rgba8] {
        for preloaded in [false, true] {
            let mut gx = Builder::pixel_exact();
            let texture = gx.texture_levels(&levels, format).with_point_sampling();
            gx.use_texture(&texture, TevMode::Replace);
            if preloaded {
                let region = TextureRegion::preloaded(0x4000, 0x9_0000);
                gx.preload_texture(&texture, region).load_texture_in(0, &texture, region);
            }
            (0..4).for_each(|level| _ = gx.rectangle(Rect::new(0, 0, 32 >> level, 32 >> level), [0; 4]));
            let pixel = drawn(gx);
            assert!((0..4).all(|level| pixel(24 >> level, 24 >> level) == colour(level)), "{format:?}");
        }
    }
}

#[test]
fn buffer_sizes_count_whole_tiles() {
    assert_eq!(Texture::buffer_size([9, 9], TexelFormat::I4, 1), 4 * 32);
    assert_eq!(Texture::buffer_size([8, 8], TexelFormat::Rgba8, 4), (4 + 1 + 1 + 1) * 64);
}

#[test]
fn an_index_map_chooses_tiles() {
    let mut gx = Builder::pixel_exact();
    let tiles = Image::from_fn([64, 32], |x, y| [x as u8, y as u8, 0, 255]);
    let tiles = gx.texture(&tiles, TexelFormat::Rgba8).with_point_sampling();
    let map = Image::from_fn([4, 4], |x, y| [0, 0, y as u8 % 2, 3 - x as u8]);
    let map = gx.texture(&map, TexelFormat::Rgba8).with_point_sampling();
    gx.use_texture(&tiles, TevMode::Replace)
        .load_texture(1, &map)
        .set_indirect_stage_count(1)
        .set_indirect_order(0, 0, 1)
        .set_indirect_scale(0, [16; 2])
        .set_tex_coord_scale(0, Some([64; 2]))
        .set_tev_tiling(0, 0, 2, Tiling::new([16; 2]))
        .rectangle(Rect::new(0, 0, 64, 64), [0; 4]);
    assert_eq!(drawn(gx)(16 + 5, 48 + 7), [32 + 5, 16 + 7, 0, 255]);
}
