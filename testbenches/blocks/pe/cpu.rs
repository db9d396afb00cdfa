//! The pixel engine as the CPU sees it. [`Chip`] holds every load to the golden model's.

use gxsim_spec::bp::PixelControl;
use gxsim_spec::mmio::{PeInterrupts, PeToken, PeekMode, PokeAlphaTest, PokeBlendMode, PokeZMode};

use crate::rig::*;

const STORE: PokeBlendMode = PokeBlendMode(0x18);

fn with_format(pixels: PixelType, depth: ZCompression) -> Chip {
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(pixels, depth);
    let mut chip = Chip::after(gx);
    chip.set(PokeZMode(0).with_enable(true).with_function(Compare::Always).with_write(true));
    chip.set(PeekMode(0).with_alpha(PeekAlpha::Stored));
    chip.set(STORE);
    chip
}

#[test]
fn a_peek_gives_a_poke_back_at_its_formats_precision() {
    for (pixels, colour, depth) in [
        (PixelType::Rgb8, 0xFF93_57E1, 0x12_3456),
        (PixelType::Rgba6, 0x4592_55E3, 0x12_3456),
        (PixelType::RgbAa, 0xFF94_55E7, 0x1234),
    ] {
        let mut chip = with_format(pixels, ZCompression::Linear);
        chip.write(colour_at(639, 263), 0x4793_57E1);
        chip.write(depth_at(639, 263), 0x12_3456);
        assert_eq!([colour_at(639, 263), depth_at(639, 263)].map(|at| chip.read(at)), [colour, depth]);
        assert_eq!([colour_at(638, 263), depth_at(639, 262)].map(|at| chip.read(at) & 0xFF_FFFF), [0; 2]);
        chip.write(depth_at(640, 0), 1 << 20);
        assert_eq!(chip.read(depth_at(640, 0)), 0, "there is no such pixel");
    }
}

#[test]
fn the_viewers_depth_is_found_by_the_pixel_format() {
    for (pixels, expected) in
        [(PixelType::Rgb8, Some(0x12_3400)), (PixelType::RgbAa, Some(0x12_3400)), (PixelType::Yuv420, None)]
    {
        let mut chip = with_format(pixels, ZCompression::Linear);
        chip.write(depth_at(5, 3), 0x12_3400);
        // The load waits for the store.
        chip.read(depth_at(5, 3));
        let control = PixelControl(0).with_pixel_type(pixels);
        assert_eq!(chip.bench.gx.depth_at(control, 5, 3), expected, "{pixels:?}");
    }
}

#[test]
fn pokes_obey_their_own_mode_registers() {
    let (mut chip, (colour, depth)) =
        (with_format(PixelType::Rgba6, ZCompression::Linear), (colour_at(3, 5), depth_at(3, 5)));
    chip.set(PokeZMode(0).with_write(true).with_enable(true).with_function(Compare::Greater));
    [5, 9, 7].into_iter().for_each(|z| chip.write(depth, z));
    assert_eq!(chip.read(depth), 9);

    chip.set(STORE.with_blend(true).with_source(BlendFactor::One).with_destination(BlendFactor::One));
    chip.set(PokeAlphaTest(0).with_function(Compare::Greater).with_reference(0x10));
    chip.set(mmio::PokeConstantAlpha(0).with_enable(true).with_alpha(0x82));
    [0x1104_0810, 0x10FF_FFFF, 0xFF04_0810].into_iter().for_each(|argb| chip.write(colour, argb));
    for (alpha, expected) in [(PeekAlpha::Stored, 0x82), (PeekAlpha::Zero, 0), (PeekAlpha::Opaque, 0xFF)] {
        chip.set(PeekMode(0).with_alpha(alpha));
        assert_eq!(chip.read(colour), expected << 24 | 0x08_1020);
    }
}

/// The chip once it has drawn three pixels with 16-bit depth. They have 0, 4 and 24 leading ones, which is the
/// exponent up to its limit of 3, 7 or 12.
fn with_three_depths(format: ZCompression, flip: u32) -> Chip {
    let mut gx = Builder::pixel_exact();
    gx.set_pixel_format(PixelType::RgbAa, format).set_z_mode(Some(Compare::Always), true);
    for (x, z) in (0..).zip([0x7F_FFFF, 0xF7_FFFF, 0xFF_FFFF]) {
        gx.rectangle_at_depth(Rect::new(x, 0, 1, 1), (z ^ flip) as f32, RED);
    }
    Chip::after(gx)
}

#[test]
fn sixteen_bit_depth_keeps_more_bits_the_more_leading_ones_it_has() {
    use ZCompression::*;
    for (plain, inverted, kept) in [
        (Linear, InvertedLinear, [0x7FFF, 0xF7FF, 0xFFFF]),
        (M14E2, InvertedM14E2, [0x3FFF, 3 << 14 | 0x2FFF, 3 << 14 | 0x3FFF]),
        (M13E3, InvertedM13E3, [0x1FFF, 4 << 13 | 0x1FFF, 7 << 13 | 0x1FFF]),
        (M12E4, InvertedM12E4, [0x0FFF, 4 << 12 | 0x0FFF, 12 << 12 | 0x0FFF]),
    ] {
        for (format, flip) in [(plain, 0), (inverted, 0xFF_FFFF)] {
            let mut chip = with_three_depths(format, flip);
            assert_eq!([0, 1, 2].map(|x| chip.read(depth_at(x, 0)) ^ flip >> 8), kept, "{format:?}");
        }
    }
}

#[test]
fn the_viewer_shows_sixteen_bit_depth_in_24_bits() {
    use ZCompression::*;
    for (plain, inverted, shown) in [
        (Linear, InvertedLinear, [0x7F_FF00, 0xF7_FF00, 0xFF_FFFF]),
        (M14E2, InvertedM14E2, [0x7F_FE00, 0xF7_FF80, 0xFF_FFFF]),
        (M13E3, InvertedM13E3, [0x7F_FC00, 0xF7_FFC0, 0xFF_FFFF]),
        (M12E4, InvertedM12E4, [0x7F_F800, 0xF7_FF80, 0xFF_FFFF]),
    ] {
        for (format, flip) in [(plain, 0), (inverted, 0xFF_FFFF)] {
            let gx = &with_three_depths(format, flip).bench.gx;
            let control = PixelControl(0).with_pixel_type(PixelType::RgbAa).with_z_compression(format);
            let depths = [0, 1, 2].map(|x| gx.depth_at(control, x, 0).unwrap() ^ flip);
            assert_eq!(depths, shown, "{format:?}");
        }
    }
}

#[test]
fn the_bounding_box_and_the_counters_follow_what_is_drawn() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(square(64), RED).clear_bounding_box().raw(Raw::Bp(0x57, 0));
    // The first two cover 3 quads and the others 1. Only those above the stored depth of 0 pass.
    let corner = |gx: &mut Builder, x: f32, y: f32, side: f32, z: f32| {
        shape(gx, Primitive::Triangles, &[[x, y, z], [x + side, y, z], [x, y + side, z]], RED);
    };
    corner(gx.set_z_mode(Some(Compare::Greater), true), 10.0, 20.0, 4.0, 1.0);
    corner(&mut gx, 50.0, 50.0, 4.0, 0.0);
    corner(gx.set_early_z(false), 30.0, 6.0, 2.0, 1.0);
    corner(&mut gx, 2.0, 2.0, 2.0, 0.0);
    gx.copy_texture(square(32), CopyFormat::R8, false);
    let mut chip = Chip::after(gx);
    assert_eq!([0, 1, 2, 3].map(|n| chip.read(0x0C00_1010 + 2 * n)), [10, 31, 6, 23]);
    assert_eq!([0, 1, 2, 3, 4].map(|n| chip.read(0x0C00_1018 + 4 * n)), [6, 3, 2, 1, 4]);
    assert!((256..600).contains(&chip.read_clocked(0x0C00_102C)), "the clocks of a copy of 32x32");
}

#[test]
fn tokens_and_draw_done_interrupt_when_enabled_and_until_acknowledged() {
    let mut gx = Builder::pixel_exact();
    gx.set_draw_token(7, false).end_frame().set_draw_token(8, true).set_draw_done();
    let (frames, mut chip) = (gx.program().frames, Chip::new());
    let state = |chip: &mut Chip| {
        chip.clocks(4, &mut ());
        let raised = chip.interrupts();
        (chip.read(PeToken::ADDRESS), raised.token(), raised.finish())
    };
    let enabled = PeInterrupts(0).with_token_enable(true).with_finish_enable(true);
    chip.set(enabled);
    chip.play(&frames[0]);
    assert_eq!(state(&mut chip), (7, false, false));
    chip.play(&frames[1]);
    assert_eq!(state(&mut chip), (8, true, true));
    chip.set(enabled.with_finish_enable(false));
    assert_eq!(state(&mut chip), (8, true, false));
    chip.set(enabled.with_token(true));
    assert_eq!(state(&mut chip), (8, false, true));
    chip.set(enabled.with_finish(true));
    assert_eq!(state(&mut chip), (8, false, false));
}

#[test]
fn a_token_arrives_behind_earlier_pixels_and_copies_and_drains_nothing() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(square(32), RED).set_draw_token(1, false).rectangle(square(32), GREEN);
    gx.copy_to_texture(square(32), CopyFormat::G8, 0x1000, 128, false).set_draw_token(2, false);
    // The last pixel's lane, and the copy's last byte, when each token is first seen.
    let mut seen = Vec::new();
    let mut watch = Each(|gx, _| {
        if usize::from(gx.blocks.control.probes(gx.moment()).token) > seen.len() {
            let [channel, word, lane] = place(0, 31);
            seen.push((
                gx.blocks.efb.contents()[2 + channel][word][lane],
                gx.blocks.dram.memory.byte(0x13FF),
            ));
        }
    });
    let run = run_with(gx, &Timing::DEFAULT, &mut watch);
    assert_eq!(seen, [(0xFF_0000, 0), (0x00_FF00, 255)]);
    assert!(gaps(&run.log.covered).iter().all(|&gap| gap < 10));
}
