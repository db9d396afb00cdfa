//! One quad through each block: every stage is worked out by hand, and found on its signal at its clock.

use gxsim_spec::bp::IndirectCommand;

use crate::rig::*;

/// With this scissor only one of a rectangle's triangles has a quad.
const ONE_PIXEL: Rect = Rect::new(1, 1, 1, 1);

fn wide(channels: [u128; 4]) -> u128 {
    channels.into_iter().fold(0, |colour, channel| colour << 16 | channel)
}

#[test]
fn each_stage_of_a_trilinear_lookup_shows_its_result_at_its_clock() {
    let mut gx = Builder::pixel_exact();
    // RGB565 holds each of these exactly.
    let fine =
        Image::from_fn([8, 8], |s, t| [33 * s, 32 * t + t / 2, 255 * ((s + t) % 2), 255].map(|n| n as u8));
    let coarse = Image::from_fn([4, 4], |s, _| [66 * s as u8, 255, 0, 255]);
    let texture = gx.texture_levels(&[fine, coarse], TexelFormat::Rgb565);
    gx.use_texture(&texture.with_lod_bias(0.5).with_lod_range([0.0, 0.75]), TevMode::Replace);
    gx.set_scissor(ONE_PIXEL);
    // Pixel 3 is at (2.75, 3), and a pixel steps 1.5 texels across and 1 down.
    (0..2).for_each(|_| mapped(gx.end_frame(), QUAD, [0.5 / 8.0, 1.5 / 8.0], [3.5 / 8.0, 3.5 / 8.0]));
    let waves = Waves::of(gx, "tx");
    let line = u128::from(texture.address() / 32);

    // Cold, all 32 addresses miss. They are in two lines, one for each level.
    let &[cold, warm] = &waves.known("address.lod")[..] else { panic!("there are two lookups") };
    assert_eq!(waves.at("address.tag_held_0_0_3", cold), None);
    let misses = [0xFFFF_FFFF, 0xFFFF_FFFF, 0xFFFF_0000, 0].map(Some);
    assert_eq!([0, 1, 2, 3].map(|n| waves.at("address.tag_misses", cold + n)), misses);

    let stages = [
        (0, "address.lod_step", 192),
        // The bits after the top one are the logarithm's fraction.
        (0, "address.lod_log", 8),
        (0, "address.lod_biased", 16),
        (0, "address.lod", 12),
        (0, "address.tag_wanted_0_0_3", line),
        (0, "address.tag_held_0_0_3", line),
        (0, "address.tag_wanted_1_0_3", line + 4),
        (0, "address.tag_held_1_0_3", line + 4),
        (0, "address.tag_misses", 0),
        // Texel (2, 2) is word 10 of its tile: red 8 and green 16.
        (1, "filter.tmem.lower_10_address", line % 1024),
        (1, "filter.tmem.lower_10_data", 8 << 11 | 16 << 5),
        (1, "filter.decoded_0_0_3", 0x4241_00FF),
        (1, "filter.decoded_0_1_3", 0x6341_FFFF),
        (1, "filter.decoded_0_2_3", 0x4261_FFFF),
        (1, "filter.decoded_0_3_3", 0x6361_00FF),
        (1, "filter.decoded_1_0_3", 0x00FF_00FF),
        (1, "filter.decoded_1_1_3", 0x42FF_00FF),
        // A quarter of the way across in level 0, and seven eighths in level 1.
        (2, "filter.across_0_0_3", wide([66 * 96 + 99 * 32, 65 * 128, 255 * 32, 255 * 128])),
        (2, "filter.across_0_1_3", wide([66 * 96 + 99 * 32, 97 * 128, 255 * 96, 255 * 128])),
        (2, "filter.across_1_0_3", wide([66 * 112, 255 * 128, 0, 255 * 128])),
        // Half way down: (74.25, 81, 127.5), and (57.75, 255, 0).
        (3, "filter.down_0_3", 0x4A51_7FFF),
        (3, "filter.down_1_3", 0x39FF_00FF),
        (4, "filter.levels_3", wide([74 * 4 + 57 * 12, 81 * 4 + 255 * 12, 127 * 4, 255 * 16])),
        (4, "filter.samples_3", wide([61, 211, 31, 255])),
        (4, "filter.mean_3", 0x3DD3_1FFF),
        (5, "filter.out_texel_3", 0x3DD3_1FFF),
    ];
    waves.assert_stages(warm, &stages);
    for (clocks, signal, _) in stages.into_iter().filter(|stage| !stage.1.contains(".out")) {
        assert_eq!(
            waves.known(signal).last(),
            Some(&(warm + clocks)),
            "{signal} is x once its stage is empty"
        );
    }
    assert_eq!(waves.known("filter.entry_0_0_3"), []);
}

#[test]
fn a_palettes_entry_shows_beside_its_index_on_the_pins() {
    let mut gx = Builder::pixel_exact();
    let texture = gx.indexed_texture([8, 4], &[1; 32], TexelFormat::C8);
    let entries = gx.store(&[0, 0, 0x07, 0xE0]);
    gx.load_palette(0, &Palette::new(entries, 2, PaletteFormat::Rgb565));
    gx.use_texture(&texture, TevMode::Replace);
    mapped(&mut gx, QUAD, [0.125; 2], [0.125; 2]);
    let waves = Waves::of(gx, "tx.filter");
    let stages =
        [(0, "tmem.lower_0_data", 0x0101), (0, "entry_0_0_0", 0x07E0), (0, "decoded_0_0_0", 0x00FF_00FF)];
    waves.assert_stages(waves.known("entry_0_0_0")[0], &stages);
}

#[test]
fn each_stage_of_the_indirect_matrix_shows_its_result_at_its_clock() {
    let mut gx = Builder::pixel_exact();
    // s, t and u are alpha, blue and green.
    let (texture, offsets) = (chart(&mut gx, [64, 64]), flat(&mut gx, [0, 130, 100, 200]));
    gx.use_texture(&texture, TevMode::Replace).load_texture(1, &offsets);
    gx.set_indirect_stage_count(1).set_indirect_order(0, 0, 1);
    gx.set_indirect_matrix(0, [[0.5, 0.25, 0.0], [0.0, 0.5, -0.5]], -2);
    let command = IndirectCommand::default().with_matrix(1).with_wrap(0, IndirectWrap::To16);
    gx.raw(Raw::Bp(
        IndirectCommand::INFO.addresses[0] as u8,
        (0..3).fold(command, |c, n| c.with_bias(n, true)).0,
    ));
    mapped(gx.set_scissor(ONE_PIXEL), QUAD, [20.0 / 64.0; 2], [22.0 / 64.0; 2]);
    let waves = Waves::of(gx, "tx.indirect");

    let &[clock] = &waves.known("moved_0_0")[..] else { panic!("there is one direct lookup") };
    let stages = [
        (0, "arrived", 1),
        (1, "arrived", 0),
        (1, "formatted_0_0", 200),
        (1, "formatted_1_0", 100),
        (1, "formatted_2_0", 130),
        (1, "biased_0_0", 72),
        (1, "biased_1_0", signed(-28, 10)),
        (1, "biased_2_0", 2),
        // 72 / 2 - 28 / 4, and -28 / 2 - 2 / 2.
        (1, "product_0_0", 29 * 128),
        (1, "product_1_0", signed(-15 * 128, 25)),
        (1, "scaled_0_0", 29 * 32),
        (1, "scaled_1_0", signed(-15 * 32, 24)),
        // Of 20.5 texels, s is wrapped at 16.
        (1, "wrapped_0_0", 9 * 64),
        (1, "wrapped_1_0", 41 * 64),
        (1, "carried_0_0", 0),
        (1, "moved_0_0", 9 * 64 + 29 * 32),
        (1, "moved_1_0", 41 * 64 - 15 * 32),
        (2, "out_s_0", 9 * 64 + 29 * 32),
    ];
    waves.assert_stages(clock - 1, &stages);
}
