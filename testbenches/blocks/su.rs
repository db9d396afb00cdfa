//! Triangle setup.

use crate::rig::*;

#[test]
fn culling_goes_by_the_winding_on_the_screen() {
    use Cull::*;
    for (cull, kept) in
        [(None, [true; 2]), (CounterClockwise, [true, false]), (Clockwise, [false, true]), (All, [false; 2])]
    {
        let run = draw(|gx| {
            shape(
                gx.set_cull(cull),
                Primitive::Triangles,
                &[[0.0; 3], [4.0, 0.0, 0.0], [0.0, 4.0, 0.0]],
                RED,
            );
            shape(gx, Primitive::Triangles, &[[8.0, 0.0, 0.0], [8.0, 4.0, 0.0], [12.0, 0.0, 0.0]], RED);
            shape(gx, Primitive::Points, &[[6.5, 6.5, 0.0]], RED);
        });
        assert_eq!([0, 8].map(|x| run.pixel(x, 0) == rgb(RED)), kept, "{cull:?}");
        assert_eq!(run.pixel(6, 6), rgb(RED), "a point is never culled");
    }
}

#[test]
fn lines_and_points_have_their_widths_in_sixths_of_a_pixel() {
    let (across, down) = ([[4.0, 8.0, 0.0], [12.0, 8.0, 0.0]], [[8.0, 4.0, 0.0], [8.0, 12.0, 0.0]]);
    for (primitive, ends, half_aspect, covered) in [
        (Primitive::Lines, &across[..], false, Rect::new(4, 6, 8, 4)),
        (Primitive::LineStrip, &down, false, Rect::new(6, 4, 4, 8)),
        (Primitive::Lines, &across, true, Rect::new(4, 7, 8, 2)),
        (Primitive::Points, &across[..1], false, Rect::new(1, 5, 6, 6)),
    ] {
        let run = draw(|gx| {
            gx.set_line_width(24, SpriteOffset::Zero).set_point_size(36, SpriteOffset::Zero);
            shape(gx.set_field_mode(false, half_aspect), primitive, ends, RED);
        });
        assert_eq!(run.drawn(square(16)), pixels(covered).collect::<Vec<_>>(), "{primitive:?}");
    }
}

#[test]
fn points_and_lines_add_their_offsets_to_the_coordinate() {
    let run = draw(|gx| {
        let texture = chart(gx, [16, 16]);
        gx.use_texture(&texture, TevMode::Replace).set_sprite_offsets(0, true, true);
        gx.set_point_size(48, SpriteOffset::Half).set_line_width(24, SpriteOffset::Quarter);
        gx.begin(Primitive::Points, 0, 1)
            .position([4.0, 4.0, 0.0])
            .colour(WHITE)
            .tex_coord([0.25, 0.0])
            .end();
        gx.begin(Primitive::Lines, 0, 2);
        [0.0, 8.0]
            .into_iter()
            .for_each(|x| _ = gx.position([x, 10.0, 0.0]).colour(WHITE).tex_coord([0.0; 2]));
        gx.end();
    });
    for (x, y) in pixels(square(8)) {
        assert_eq!(run.pixel(x, y), rgb(chart_texel(4 + x, y)));
    }
    assert_eq!([8, 9, 10, 11].map(|y| run.pixel(3, y)[0]), [0, 1, 2, 3]);
}

#[test]
fn z_freeze_keeps_the_last_plane_even_of_a_culled_triangle() {
    let run = draw(|gx| {
        gx.set_z_mode(Some(Compare::Always), true).set_cull(Cull::All);
        shape(gx, Primitive::Triangles, &[[0.0; 3], [8.0, 0.0, 8000.0], [0.0, 8.0, 160.0]], RED);
        gx.set_cull(Cull::None).set_z_freeze(true).rectangle_at_depth(square(16), 5.0, RED);
    });
    // The slopes are a little short, so each depth is just under its whole number.
    for (x, y) in pixels(square(16)) {
        assert_eq!(run.depth(x, y), 1000 * x + 20 * y + 510 - 1);
    }
}

#[test]
fn cylindrical_wrap_goes_the_shorter_way_round() {
    let columns = |wrap| {
        let run = draw(|gx| {
            let texture = chart(gx, [16, 16]);
            gx.use_texture(&texture, TevMode::Replace).set_cylindrical_wrap(0, [wrap, false]);
            mapped(gx, square(4), [0.875, 0.0], [0.125, 0.0]);
        });
        [0, 1, 2, 3].map(|x| run.pixel(x, 1)[0])
    };
    assert_eq!([columns(true), columns(false)], [[14, 15, 0, 1], [12, 9, 6, 3]]);
}

#[test]
fn range_bias_keeps_a_distant_coordinate_from_saturating() {
    let columns = |manual_scale| {
        let run = draw(|gx| {
            let texture = chart(gx, [16, 16]);
            gx.use_texture(&texture, TevMode::Replace).set_tex_coord_scale(0, manual_scale);
            mapped(gx, square(4), [8192.0, 0.0], [8192.25, 0.0]);
        });
        [0, 1, 2, 3].map(|x| run.pixel(x, 1)[0])
    };
    // The builder sets the bias for a texture that repeats, unless the scale is manual.
    assert_eq!([columns(None), columns(Some([16, 16]))], [[0, 1, 2, 3], [15; 4]]);
}

#[test]
fn setup_is_held_to_its_clocks_for_each_triangle() {
    let mut gx = Builder::pixel_exact();
    let strip: Vec<_> = (0..42u8).map(|n| [f32::from(n), f32::from(n % 2), 0.0]).collect();
    shape(&mut gx, Primitive::TriangleStrip, &strip, RED);
    let scene = gx.program();
    // Setup's clocks start with a triangle's last corner, and the two before it take one each.
    for (setup_clocks, expected) in [(2, 4), (16, 18)] {
        let mut sent = Vec::new();
        let mut watch = Each(|gx, now| sent.extend(gx.nets.colour_planes.sent(now).map(|_| (now, ()))));
        run_with(&scene, &Timing { setup_clocks, ..Timing::DEFAULT }, &mut watch);
        assert_rate((sent[39].0 - sent[9].0) as f64 / 30.0, expected.into());
    }
}

#[test]
fn each_stage_of_a_triangle_and_its_planes_shows_its_result_at_its_clock() {
    let waves = Waves::of(wedge(), "su");
    let [start] = waves.known("side_0_0")[..] else { panic!("there is one triangle") };
    waves.assert_stages(
        start,
        &[
            (0, "side_0_0", 96),
            (0, "side_0_1", 0),
            (0, "side_1_0", 0),
            (0, "side_1_1", 48),
            (0, "depth_difference_0", float(2048.0)),
            (0, "depth_difference_1", float(512.0)),
            (1, "signed_area", 96 * 48),
            (1, "depth_cross_0", float(2048.0 * 48.0)),
            (1, "depth_cross_1", float(512.0 * 96.0)),
            // A twelfth of the area is cut to just under 384, so this is just over 1/384.
            (2, "reciprocal", 0x3B2A_AAAB),
            // Its top 16 bits are short by one part in 65,536.
            (3, "depth_slope_0", float(256.0 - 1.0 / 256.0)),
            (3, "depth_slope_1", float(128.0 - 1.0 / 512.0)),
            (3, "kept", 1),
            (1, "colour_0_difference_0_0", float(128.0)),
            (1, "colour_0_difference_1_1", float(-64.0)),
            (2, "colour_0_cross_0_0", float(128.0 * 48.0)),
            (2, "colour_0_cross_1_1", float(-64.0 * 96.0)),
            (3, "colour_0_slope_0_0", float(16.0)),
            (3, "colour_0_slope_1_1", float(-16.0)),
            // s is 4 and 12 texels, times a 1/w that is just under 1.
            (1, "coordinate_number", 0),
            (1, "coordinate_corner_0_0", below(4.0)),
            (1, "coordinate_corner_1_0", below(12.0)),
            (1, "coordinate_corner_0_2", below(1.0)),
            (1, "coordinate_difference_0_0", float(8.0) - 2),
            (2, "coordinate_cross_0_0", float(384.0) - 2),
            (3, "coordinate_slope_0_0", float(1.0) - 3),
            (4, "triangle_valid", 1),
            (4, "colours_0_ddx_0", float(16.0)),
            (4, "coordinates_0_ddx_0", float(1.0) - 3),
        ],
    );
    assert_eq!(waves.known("reciprocal"), [start + 2]);
    assert_eq!(waves.known("triangle_corners_0_x")[0], start + 4);
    assert!(waves.known("colour_1_slope_0_0").is_empty());
}
