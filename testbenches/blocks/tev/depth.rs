//! Z texturing (US 6,664,958) and fog (US 6,580,430).

use crate::rig::*;

#[test]
fn a_z_texel_of_8_16_or_24_bits_adds_or_replaces_with_no_clamp() {
    for (op, texel, bias, expected) in [
        (ZOp::Replace, ZTexel::U8, 0, 0x78),
        (ZOp::Replace, ZTexel::U16, 0, 0x7812),
        (ZOp::Replace, ZTexel::U24, 0x100, 0x12_3556),
        (ZOp::Add, ZTexel::U24, 1, 0x52_3457),
        (ZOp::Add, ZTexel::U24, 0xC0_0000, 0x12_3456),
        (ZOp::Off, ZTexel::U24, 1, 0x40_0000),
    ] {
        let run = draw(|gx| {
            let (colours, depths) = (flat(gx, GREEN), flat(gx, [0x12, 0x34, 0x56, 0x78]));
            gx.use_texture(&colours, TevMode::Replace).load_texture(1, &depths).set_tev_stage_count(2);
            gx.set_tev_order(1, Some((0, 1)), RasterSource::Zero).set_tev_op(1, TevMode::PassColour);
            gx.set_early_z(false).set_z_mode(Some(Compare::Always), true).set_z_texture(op, texel, bias);
            gx.rectangle_at_depth(QUAD, 4_194_304.0, WHITE);
        });
        assert_eq!((run.depth(1, 1), run.pixel(1, 1)), (expected, rgb(GREEN)), "{op:?} {texel:?}");
    }
}

#[test]
fn z_texturing_adds_to_the_quads_centre_and_ignores_its_slopes() {
    let run = draw(|gx| {
        let depths = flat(gx, [7; 4]);
        gx.use_texture(&depths, TevMode::Replace).set_z_texture(ZOp::Add, ZTexel::U8, 0).set_early_z(false);
        gx.begin(Primitive::Triangles, 0, 3);
        for corner in [[0.0; 3], [8.0, 0.0, 8000.0], [0.0, 8.0, 800.0]] {
            gx.position(corner).colour(WHITE).tex_coord([0.0; 2]);
        }
        gx.end();
    });
    let quad = run.log.shaded[0].quad;
    // The pixels' depths are just under 550, 1550, 650 and 1650.
    assert_eq!(
        (quad.depth.map(|z| z.value()), quad.slope.map(|slope| slope.value())),
        ([1099 + 7; 4], [0; 2])
    );
}

#[test]
fn an_object_in_a_z_textured_bush_is_hidden_by_its_front_and_hides_its_back() {
    // A ball of leaves, nearest in the middle. The bird flies across it, half way in.
    let leaves =
        |x: u32, y: u32| Some(x.abs_diff(16).pow(2) + y.abs_diff(16).pow(2)).filter(|&depth| depth < 200);
    let bush = |gx: &mut Builder| {
        let colours = Image::from_fn([32; 2], |x, y| leaves(x, y).map_or([0; 4], |_| GREEN));
        let depths = Image::from_fn([32; 2], |x, y| [leaves(x, y).unwrap_or(0) as u8; 4]);
        let (colours, depths) =
            (gx.texture(&colours, TexelFormat::Rgba8), gx.texture(&depths, TexelFormat::I8));
        gx.use_texture(&colours, TevMode::Replace).load_texture(1, &depths).set_tev_stage_count(2);
        gx.set_tev_order(1, Some((0, 1)), RasterSource::Zero).set_tev_op(1, TevMode::PassColour);
        gx.set_z_texture(ZOp::Add, ZTexel::U8, 0).rectangle_at_depth(square(32), 1000.0, WHITE);
    };
    let flight = Rect::new(0, 13, 32, 6);
    let bird = |gx: &mut Builder| {
        gx.use_vertex_colour().set_z_texture(ZOp::Off, ZTexel::U8, 0).rectangle_at_depth(flight, 1095.0, RED);
    };
    for order in [[&bush as &dyn Fn(&mut Builder), &bird], [&bird, &bush]] {
        let run = draw(|gx| {
            gx.set_display_source(square(32))
                .clear(BLUE)
                .set_early_z(false)
                .set_z_mode(Some(Compare::Less), true);
            gx.set_alpha_compare((Compare::Greater, 0), AlphaLogic::And, (Compare::Always, 0));
            order.iter().for_each(|object| object(gx));
        });
        for (x, y) in pixels(square(32)) {
            let expected = match (leaves(x, y), (13..19).contains(&y)) {
                (Some(..95), _) | (Some(_), false) => GREEN,
                (_, true) => RED,
                (None, false) => BLUE,
            };
            assert_eq!(run.pixel(x, y), rgb(expected), "({x}, {y})");
        }
    }
}

/// The density of white fog over a black quad at this column, with this depth from 0 to 1.
fn density(fog: Fog, x: u32, depth: f64, set_up: impl FnOnce(&mut Builder)) -> u8 {
    let run = draw(|gx| {
        set_up(gx.set_fog(fog));
        gx.rectangle_at_depth(Rect { x, ..QUAD }, (depth * 16_777_216.0) as f32, [0; 4]);
    });
    run.shade()[0]
}

#[test]
fn each_fog_function_follows_its_curve_in_both_projections() {
    use FogFunction::*;
    let curve = |function, f: f64| match function {
        Exp => 1.0 - (-8.0 * f).exp2(),
        Exp2 => 1.0 - (-8.0 * f * f).exp2(),
        ReverseExp => (-8.0 * (1.0 - f)).exp2(),
        ReverseExp2 => (-8.0 * (1.0 - f) * (1.0 - f)).exp2(),
        _ => f,
    };
    for function in [Linear, Exp, Exp2, ReverseExp, ReverseExp2] {
        let fog = Fog::new(function, [20.0, 60.0], [10.0, 90.0], WHITE);
        for distance in [15.0, 26.0, 40.0, 56.0, 80.0_f64] {
            let expected = 255.0 * curve(function, ((distance - 20.0) / 40.0).clamp(0.0, 1.0));
            let (projected, linear) = (90.0 / 80.0 * (1.0 - 10.0 / distance), (distance - 10.0) / 80.0);
            for (fog, depth) in [(fog, projected), (fog.with_orthographic(true), linear)] {
                assert_near(density(fog, 0, depth, |_| {}), expected, 2.5, (fog, distance));
            }
        }
    }
}

const RAMP: Fog = Fog::new(FogFunction::Linear, [0.0, 1.0], [0.0, 1.0], WHITE);

#[test]
fn the_range_table_thickens_fog_away_from_the_centre() {
    let factors = std::array::from_fn(|n| 1.25 + 0.25 * n as f32);
    for (x, factor) in [(320, 1.0), (384, 1.5), (256, 1.5), (368, 1.375), (0, 3.5)] {
        let set_up = |gx: &mut Builder| _ = gx.set_fog_range(Some((321, factors)));
        assert_near(density(RAMP.with_orthographic(true), x, 0.25, set_up), 255.0 * 0.25 * factor, 1.5, x);
    }
}

#[test]
fn fog_has_one_density_for_a_quad_and_comes_after_z_texturing() {
    let run = draw(|gx| {
        let corners = [[0.0; 3], [8.0, 0.0, 16_777_216.0], [0.0, 8.0, 0.0]];
        shape(gx.set_fog(RAMP.with_orthographic(true)), Primitive::Triangles, &corners, [0; 4]);
    });
    // The quads' centres are just short of 1/8 and 3/8, so the densities are 31 and 95, of 255 in 256ths.
    assert_eq!([0, 1, 2, 3].map(|x| run.pixel(x, 1)[0]), [30, 30, 94, 94]);
    // Half way is a density of 129.
    let pushed_back = |gx: &mut Builder| _ = gx.set_z_texture(ZOp::Add, ZTexel::U8, 0x40_0000);
    assert_eq!(density(RAMP.with_orthographic(true), 0, 0.25, pushed_back), 128);
}
