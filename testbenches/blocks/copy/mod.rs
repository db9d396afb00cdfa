//! The copy pipeline (US 7,995,069).

mod formats;
mod pictures;
mod stages;

use crate::rig::*;

const DISPLAY: u32 = 0x1_0000;

fn to_yuv(rgb: [u8; 3]) -> [f64; 3] {
    let [r, g, b] = rgb.map(f64::from);
    [
        0.257 * r + 0.504 * g + 0.098 * b + 16.0,
        -0.148 * r - 0.291 * g + 0.439 * b + 128.0,
        0.439 * r - 0.368 * g - 0.071 * b + 128.0,
    ]
}

fn to_rgb(yuv: [u8; 3]) -> [f64; 3] {
    let [y, cb, cr] = [0, 1, 2].map(|n| f64::from(yuv[n]) - [16.0, 128.0, 128.0][n]);
    [1.164 * y + 1.596 * cr, 1.164 * y - 0.813 * cr - 0.391 * cb, 1.164 * y + 2.018 * cb]
        .map(|channel| channel.clamp(0.0, 255.0))
}

/// A scene with 64x64 pixels of noise in the frame buffer. The copies in these tests leave it there.
fn noisy() -> Builder {
    let mut gx = Builder::pixel_exact();
    let texture = gx.texture(&noise([64, 64]), TexelFormat::Rgba8);
    gx.use_texture(&texture, TevMode::Replace).rectangle(square(64), WHITE);
    gx
}

/// Copies part of the noise to a texture, and holds each channel of each texel to a formula.
#[track_caller]
fn check(mut gx: Builder, area: Rect, control: CopyControl, formula: impl Fn(&Run, u32, u32, usize) -> f64) {
    let copy = gx.set_copy_control(control).copy_texture(area, CopyFormat::Rgba8, false);
    let (run, [width, height]) = (run(gx), copy.size());
    for (x, y) in pixels(Rect::new(0, 0, width, height)) {
        (0..3).for_each(|n| {
            assert_near(texel(&run.bench, &copy, x, y)[n], formula(&run, x, y, n), 1.0, (x, y, n))
        });
    }
}

#[test]
fn rgb_becomes_yuv_within_a_step_of_the_equations() {
    let control = CopyControl::default().with_conversion(Conversion::On);
    check(noisy(), square(64), control, |run, x, y, n| to_yuv(run.pixel(x, y))[n]);
}

#[test]
fn gamma_is_within_a_step_of_its_power() {
    for (gamma, power) in [(Gamma::G1_0, 1.0), (Gamma::G1_7, 1.7), (Gamma::G2_2, 2.2)] {
        check(noisy(), square(64), CopyControl::default().with_gamma(gamma), |run, x, y, n| {
            255.0 * (f64::from(run.pixel(x, y)[n]) / 255.0).powf(1.0 / power)
        });
    }
}

#[test]
fn the_deflicker_filter_mixes_three_rows_and_clamps_where_asked() {
    for clamp in [[true, false], [false, true]] {
        let (mut gx, rows) = (noisy(), (4 - u32::from(!clamp[0]), 39 + u32::from(!clamp[1])));
        gx.set_copy_filter([4, 8, 10, 12, 10, 14, 6]);
        check(gx, Rect::new(6, 4, 44, 36), CopyControl::default().with_clamp(clamp), |run, x, y, n| {
            let row = |at: u32| f64::from(run.pixel(6 + x, at.clamp(rows.0, rows.1))[n]);
            (12.0 * row(3 + y) + 32.0 * row(4 + y) + 20.0 * row(5 + y)) / 64.0
        });
    }
}

#[test]
fn the_box_filter_averages_2x2_pixels() {
    check(noisy(), square(64), CopyControl::default().with_box_filter(true), |run, x, y, n| {
        pixels(Rect::new(2 * x, 2 * y, 2, 2)).map(|(x, y)| f64::from(run.pixel(x, y)[n]) / 4.0).sum()
    });
}

#[test]
fn an_interlaced_copy_takes_one_field() {
    for (field, first) in [(Interlace::Even, 0), (Interlace::Odd, 1)] {
        let control = CopyControl::default().with_interlace(field);
        check(noisy(), square(64), control, |run, x, y, n| run.pixel(x, 2 * y + first)[n].into());
    }
}

#[test]
fn a_display_copy_halves_chroma_by_a_quarter_a_half_and_a_quarter() {
    let mut gx = noisy();
    gx.set_copy_control(CopyControl::default().with_conversion(Conversion::On));
    let full = gx.copy_texture(square(64), CopyFormat::Rgba8, false);
    gx.set_copy_control(CopyControl::default()).copy_to_display(square(64), DISPLAY, 160, false);
    let run = run(gx);
    for (x, y) in pixels(square(64)) {
        let (pair, own) = (run.memory(DISPLAY + 160 * y + 2 * x, 2), x & !1);
        let chroma = |column| f64::from(texel(&run.bench, &full, column, y)[1 + x as usize % 2]);
        assert_eq!(pair[0], texel(&run.bench, &full, x, y)[0]);
        assert_near(
            pair[1],
            (chroma(own.saturating_sub(1)) + 2.0 * chroma(own) + chroma(own + 1)) / 4.0,
            0.5,
            (x, y),
        );
    }
}

#[test]
fn vertical_scaling_interpolates_between_neighbouring_lines() {
    for (step, lines) in [(128, 127), (213, 76), (400, 41)] {
        let mut gx = noisy();
        gx.copy_to_display(square(64), 0, 128, false);
        gx.set_copy_control(CopyControl::default().with_vertical_step(step));
        gx.copy_to_display(square(64), DISPLAY, 128, false);
        let run = run(gx);
        assert_eq!(run.log.written.len() as u32, 4 * (64 + lines));
        for (byte, line) in pixels(Rect::new(0, 0, 128, lines)) {
            let (row, memory) = (f64::from(line * step) / 256.0, run.bench.memory());
            let [above, below] = [0, 1].map(|n| f64::from(memory.byte(128 * (row as u32 + n) + byte)));
            let expected = above + row.fract() * (below - above);
            assert_near(memory.byte(DISPLAY + 128 * line + byte), expected, 0.5, (step, line));
        }
    }
}

#[test]
fn tiles_of_32x32_go_down_and_then_across() {
    let run = draw(|gx| _ = gx.copy_to_display(square(64), 0, 128, false));
    let mut tiles: Vec<_> =
        run.log.written.iter().map(|(_, line)| (line.address % 128 / 64, line.address / 4096)).collect();
    tiles.dedup();
    assert_eq!(tiles, [(0, 0), (0, 1), (1, 0), (1, 1)]);
}

#[test]
fn a_copy_takes_four_pixels_a_clock_and_clearing_costs_no_more() {
    let area = Rect::new(0, 0, 128, 256);
    let [plain, clearing] = [false, true].map(|clear| {
        let run = draw(|gx| {
            gx.end_frame().copy_to_display(area, 0, 256, clear);
            gx.end_frame().copy_texture(area, CopyFormat::Rgb565, clear);
            gx.end_frame().copy_texture(area, CopyFormat::Rgba8, clear);
        });
        [1, 2, 3].map(|frame| run.frame(frame).0 as f64)
    });
    for (plain, clearing) in plain.into_iter().zip(clearing) {
        assert_rate(plain, 128.0 * 256.0 / 4.0);
        assert_near(clearing, plain, 16.0, "clocks with a clear");
    }
}

#[test]
fn antialiased_and_planar_copies_keep_the_rate_by_reading_both_channels() {
    for (pixels, clear, clocks) in
        [(PixelType::RgbAa, false, 1.0), (PixelType::Yuv420, false, 1.0), (PixelType::RgbAa, true, 2.0)]
    {
        let copy = |rows| {
            let run = draw(|gx| {
                gx.set_pixel_format(pixels, ZCompression::Linear).set_z_mode(Some(Compare::Always), true);
                gx.end_frame().copy_texture(Rect::new(0, 0, 128, rows), CopyFormat::Rgb565, clear);
            });
            run.frame(1).0 as f64
        };
        // The difference leaves out the pipe's latency.
        let each = (copy(256) - copy(128)) / (128.0 * 128.0 / 4.0);
        assert!((clocks..1.05 * clocks).contains(&each), "{each} clocks for four pixels of {pixels:?}");
    }
}

/// A sequencer that reads every word by itself is still served, one word at a time.
#[test]
fn only_a_read_that_skips_a_word_has_a_partner() {
    use arbitrary_int::u12;
    use gxsim_pipeline::copy::word::{CopyRead, Pairing};
    let partners = |pixels, reads: &[(u16, u16, bool)]| {
        let mut pairing = Pairing::default();
        let partner = |&(x, y, ends_row)| {
            let read = CopyRead { x: u12::new(x), y: u12::new(y), ends_row, ..CopyRead::default() };
            let partner = pairing.partner(pixels, &read);
            pairing.follow(pixels, &read);
            partner.map(|partner| (partner.x.value(), partner.y.value()))
        };
        reads.iter().filter_map(partner).collect::<Vec<_>>()
    };
    assert_eq!(partners(PixelType::RgbAa, &[(0, 1, true), (0, 2, true), (0, 3, true)]), []);
    assert_eq!(partners(PixelType::RgbAa, &[(0, 1, true), (0, 3, false), (2, 3, true)]), [(0, 2), (2, 2)]);
    assert_eq!(partners(PixelType::Yuv420, &[(0, 0, false), (2, 0, false), (4, 0, true)]), []);
    assert_eq!(partners(PixelType::Yuv420, &[(0, 0, false), (4, 0, false), (6, 0, true)]), [(2, 0)]);
    assert_eq!(partners(PixelType::Rgb8, &[(0, 0, false), (4, 0, true)]), []);
}

#[test]
fn a_clear_follows_the_read_and_keeps_to_the_rectangle_and_the_write_masks() {
    for colour in [true, false] {
        let (mut gx, area) = (Builder::pixel_exact(), Rect::new(3, 5, 37, 34));
        gx.rectangle(square(48), RED).set_copy_clear(BLUE, 77);
        gx.set_colour_update(colour, true).set_z_mode(None, !colour);
        let copy = gx.copy_texture(area, CopyFormat::Rgba8, true);
        let run = run(gx);
        assert!(pixels(Rect { x: 0, y: 0, ..area }).all(|(x, y)| texel(&run.bench, &copy, x, y) == RED));
        for (x, y) in pixels(square(48)) {
            let expected = match (3..40).contains(&x) && (5..39).contains(&y) {
                true if colour => (rgb(BLUE), 0),
                inside => (rgb(RED), 77 * u32::from(inside)),
            };
            assert_eq!((run.pixel(x, y), run.depth(x, y)), expected, "({x}, {y})");
        }
    }
}

#[test]
fn a_copy_that_leaves_its_bounds_or_the_patents_rules_is_reported_once() {
    let run = draw(|gx| {
        gx.rectangle(Rect::new(632, 0, 8, 8), WHITE);
        for _ in 0..2 {
            gx.copy_to_texture(Rect::new(636, 0, 8, 4), CopyFormat::R8, 0, 32, false);
            gx.copy_to_texture(square(8), CopyFormat::R8, 0x0300_0000, 32, false);
        }
        gx.set_pixel_format(PixelType::Yuv420, ZCompression::Linear).set_copy_clear(RED, 0);
        gx.copy_texture(square(8), CopyFormat::R8, true);
    });
    assert_eq!(run.memory(0, 8), [255, 255, 255, 255, 0, 0, 0, 0]);
    assert_eq!(run.drawn(square(8)), []);
    run.assert_warned(|kind| kind == Kind::OutsideFrameBuffer);
    run.assert_warned(|kind| matches!(kind, Kind::OutsideMemory(_)));
    run.assert_warned(|kind| matches!(kind, Kind::Forbidden(_)));
}

#[test]
fn the_count_of_copy_clocks_keeps_up_while_a_copy_runs() {
    let mut gx = Builder::pixel_exact();
    gx.end_frame().copy_texture(square(128), CopyFormat::Rgba8, false);
    let (scene, mut chip) = (gx.program(), Chip::new());
    chip.play(&scene.frames[0]);
    chip.bench.send(scene.frames[1].stream.clone());
    chip.bench.flush();
    let mut after = |clocks| {
        chip.clocks(clocks, &mut ());
        chip.bench.gx.counters().copy_clocks
    };
    // The copy has 4,096 words to read, so both readings are made during it.
    let (first, second) = (after(1000), after(2000));
    assert!((second - first).abs_diff(2000) < 64, "{first}, then {second}");
}
