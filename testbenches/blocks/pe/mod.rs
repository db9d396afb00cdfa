//! The pixel engine (US 7,995,069).

mod cpu;
mod stages;

use crate::rig::*;

/// The colour that is left when `new` is drawn over `old`.
fn over(pixels: PixelType, old: Rgba, new: Rgba, set_up: impl FnOnce(&mut Builder)) -> Rgba {
    let mut gx = Builder::pixel_exact();
    set_up(gx.set_pixel_format(pixels, ZCompression::Linear).rectangle(QUAD, old));
    let copy = gx.rectangle(QUAD, new).copy_texture(QUAD, CopyFormat::Rgba8, false);
    texel(&run(gx).bench, &copy, 1, 1)
}

#[test]
fn a_blended_and_tested_quad_takes_a_clock_with_z_early_or_late() {
    for early in [true, false] {
        let set_up = |gx: &mut Builder| {
            gx.set_blend(Blend::ALPHA).set_early_z(early).set_z_mode(Some(Compare::LessEqual), true);
        };
        assert_rate(clocks_per_quad(set_up), 1.0);
    }
}

#[test]
fn a_second_tev_stage_hides_the_cost_of_antialiasing() {
    for (stages, clocks) in [(1, 2.0), (2, 2.0), (3, 3.0)] {
        let cost = clocks_per_quad(|gx| {
            gx.set_pixel_format(PixelType::RgbAa, ZCompression::Linear).set_tev_stage_count(stages);
            (0..stages).for_each(|n| _ = gx.set_tev_order(n, None, RasterSource::Colour0));
            gx.set_blend(Blend::ALPHA).set_z_mode(Some(Compare::LessEqual), true);
        });
        assert_rate(cost, clocks);
    }
}

#[test]
fn each_depth_function_passes_what_its_name_says() {
    use Compare::*;
    let functions = [
        (Never, "---"),
        (Less, "<--"),
        (Equal, "-=-"),
        (LessEqual, "<=-"),
        (Greater, "-->"),
        (NotEqual, "<->"),
        (GreaterEqual, "-=>"),
        (Always, "<=>"),
    ];
    for early in [true, false] {
        let run = draw(|gx| {
            gx.set_early_z(early).set_z_mode(Some(Always), true).rectangle_at_depth(square(8), 100.0, [0; 4]);
            for (x, y) in pixels(Rect::new(0, 0, 3, 8)) {
                gx.set_z_mode(Some(functions[y as usize].0), y != 7);
                gx.rectangle_at_depth(Rect::new(x, y, 1, 1), 99.0 + x as f32, RED);
            }
        });
        for (x, y) in pixels(Rect::new(0, 0, 3, 8)) {
            let passes = functions[y as usize].1.as_bytes()[x as usize] != b'-';
            let depth = if passes && y != 7 { 99 + x } else { 100 };
            assert_eq!((run.pixel(x, y) == rgb(RED), run.depth(x, y)), (passes, depth), "({x}, {y})");
        }
    }
}

#[test]
fn early_z_spares_the_tev_and_stores_depth_before_the_alpha_test() {
    let scene = |early| {
        draw(|gx| {
            gx.set_early_z(early).set_z_mode(Some(Compare::Greater), true).set_tev_stage_count(4).end_frame();
            gx.rectangle(WIDE, RED).end_frame();
            gx.set_alpha_compare((Compare::Never, 0), AlphaLogic::And, (Compare::Never, 0));
            gx.rectangle_at_depth(QUAD, 5.0, RED);
        })
    };
    let (early, late) = (scene(true), scene(false));
    assert!(late.frame(1).0 > 3 * early.frame(1).0);
    assert_eq!([early.depth(0, 0), late.depth(0, 0)], [5, 0]);
}

#[test]
fn each_blend_factor_weighs_as_its_name_says() {
    use BlendFactor::*;
    let (old, new) = ([130, 65, 32, 195], [40, 100, 180, 70]);
    let weight = |factor, other: u8| {
        let unit = |value: u8| f64::from(value) / 255.0;
        match factor {
            Zero => 0.0,
            One => 1.0,
            Other => unit(other),
            InverseOther => 1.0 - unit(other),
            SourceAlpha => unit(new[3]),
            InverseSourceAlpha => 1.0 - unit(new[3]),
            DestinationAlpha => unit(old[3]),
            InverseDestinationAlpha => 1.0 - unit(old[3]),
        }
    };
    let factors = [
        Zero,
        One,
        Other,
        InverseOther,
        SourceAlpha,
        InverseSourceAlpha,
        DestinationAlpha,
        InverseDestinationAlpha,
    ];
    for (n, source) in factors.into_iter().enumerate() {
        let stored = factors[(n + 3) % 8];
        let result = over(PixelType::Rgba6, old, new, |gx| _ = gx.set_blend(Blend::Add(source, stored)));
        for n in 0..4 {
            let sum = f64::from(new[n]) * weight(source, old[n]) + f64::from(old[n]) * weight(stored, new[n]);
            assert_near(result[n] >> 2, sum.min(255.0) / 4.0 - 0.5, 0.8, (source, stored, n));
        }
    }
    let difference = over(PixelType::Rgb8, old, new, |gx| _ = gx.set_blend(Blend::Subtract));
    assert_eq!(rgb(difference), [90, 0, 0]);
}

#[test]
fn each_logic_operation_follows_its_truth_table() {
    use LogicOp::*;
    let (s, d) = (0b1100_1100_u8, 0b1010_1010_u8);
    let table = [
        (Clear, 0),
        (And, s & d),
        (AndReverse, s & !d),
        (Copy, s),
        (AndInverted, !s & d),
        (Keep, d),
        (Xor, s ^ d),
        (Or, s | d),
        (Nor, !(s | d)),
        (Equivalent, !(s ^ d)),
        (Invert, !d),
        (OrReverse, s | !d),
        (CopyInverted, !s),
        (OrInverted, !s | d),
        (Nand, !(s & d)),
        (Set, 255),
    ];
    let run = draw(|gx| {
        gx.rectangle(square(16), [d; 4]);
        for (x, (op, _)) in (0..).zip(table) {
            gx.set_blend(Blend::Logic(op)).rectangle(Rect::new(x, 0, 1, 1), [s; 4]);
        }
    });
    (0..).zip(table).for_each(|(x, (op, expected))| assert_eq!(run.pixel(x, 0), [expected; 3], "{op:?}"));
}

#[test]
fn write_masks_and_the_constant_alpha_decide_what_is_stored() {
    let stored = |set_up: fn(&mut Builder) -> &mut Builder| {
        over(PixelType::Rgba6, [65; 4], [130; 4], |gx| _ = set_up(gx))
    };
    assert_eq!(stored(|gx| gx.set_colour_update(true, false)), [130, 130, 130, 65]);
    assert_eq!(stored(|gx| gx.set_colour_update(false, true)), [65, 65, 65, 130]);
    assert_eq!(stored(|gx| gx.set_constant_alpha(Some(195))), [130, 130, 130, 195]);
}

#[test]
fn dither_gives_a_quad_the_mean_that_six_bits_cannot_hold() {
    for value in 32..36 {
        let mut gx = Builder::pixel_exact();
        gx.set_pixel_format(PixelType::Rgba6, ZCompression::Linear)
            .set_dither(true)
            .rectangle(QUAD, [value; 4]);
        let run = run(gx);
        assert_eq!(pixels(QUAD).map(|(x, y)| run.pixel(x, y)[0] >> 2).sum::<u8>(), value);
    }
}

#[test]
fn quads_in_flight_to_one_address_each_see_the_last() {
    let run = draw(|gx| {
        // A slow draw first, so that the small ones queue up and reach the pixel engine back to back.
        gx.set_z_mode(Some(Compare::Greater), true).set_early_z(false);
        gx.set_blend(Blend::Add(BlendFactor::One, BlendFactor::One));
        for round in 0..4 {
            gx.rectangle(Rect { y: 2, ..WIDE }, RED);
            let depths = [3.0, 1.0, 4.0, 2.0, 5.0].map(|z| z + 10.0 * round as f32);
            let triangles = depths.map(|z| [[0.0, 0.0, z], [2.0, 0.0, z], [0.0, 2.0, z]]);
            shape(gx, Primitive::Triangles, triangles.as_flattened(), [1; 4]);
        }
    });
    assert_eq!((run.pixel(0, 0), run.depth(0, 0)), ([12; 3], 35));
    assert!(run.counters().efb_word_waits > 0, "the quads must have met");
}

#[test]
fn a_control_write_stops_the_edge_rasteriser_for_90_clocks_or_more() {
    let pause = |control_write: bool, stages| {
        let run = draw(|gx| {
            gx.set_tev_stage_count(stages).rectangle(square(8), RED);
            if control_write {
                gx.wait_for_pixels();
            }
            gx.rectangle(QUAD, RED);
        });
        gaps(&run.log.covered).into_iter().max().unwrap()
    };
    assert!(pause(false, 1) < 30);
    assert!((90..110).contains(&pause(true, 1)), "{}", pause(true, 1));
    assert!(pause(true, 16) > 16 * 16, "it must wait for the quads ahead of it");
}
