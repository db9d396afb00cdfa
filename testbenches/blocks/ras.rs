//! The three rasterisers.

use crate::rig::*;

#[test]
fn a_quad_comes_each_clock() {
    assert_rate(clocks_per_quad(|_| {}), 1.0);
}

#[test]
fn a_centre_on_an_edge_belongs_to_the_left_and_the_top() {
    let corners = [[1.5, 2.5, 0.0], [5.5, 2.5, 0.0], [5.5, 5.5, 0.0], [1.5, 5.5, 0.0]];
    let run = draw(|gx| shape(gx, Primitive::Quads, &corners, RED));
    assert_eq!(run.drawn(square(8)), pixels(Rect::new(1, 2, 4, 3)).collect::<Vec<_>>());
}

#[test]
fn a_fan_covers_each_pixel_once() {
    let rim = [
        [0.0, 0.0],
        [13.3, 0.0],
        [32.0, 0.0],
        [32.0, 16.5],
        [32.0, 32.0],
        [0.0, 32.0],
        [0.0, 7.9],
        [0.0, 0.0],
    ];
    let fan: Vec<_> = [[16.5, 16.5]].iter().chain(&rim).map(|&[x, y]| [x, y, 0.0]).collect();
    let run = draw(|gx| {
        shape(
            gx.set_blend(Blend::Add(BlendFactor::One, BlendFactor::One)),
            Primitive::TriangleFan,
            &fan,
            [1; 4],
        );
    });
    assert!(pixels(square(32)).all(|(x, y)| run.pixel(x, y) == [1; 3]));
}

#[test]
fn quads_lie_on_even_coordinates_with_three_mask_bits_for_each_pixel() {
    let run =
        draw(|gx| shape(gx, Primitive::Triangles, &[[3.0, 5.0, 0.0], [5.5, 5.0, 0.0], [3.0, 7.5, 0.0]], RED));
    let quads = run.log.covered.iter().map(|(_, quad)| (quad.x.value(), quad.y.value(), quad.mask.0.value()));
    assert_eq!(quads.collect::<Vec<_>>(), [(2, 4, 0o7000), (4, 4, 0o0700), (2, 6, 0o0070)]);
}

#[test]
fn the_scissor_cuts_and_its_offset_moves() {
    let run = draw(|gx| {
        gx.set_scissor(Rect::new(7, 5, 6, 3)).set_scissor_offset(4, -2).rectangle(square(32), RED);
    });
    assert_eq!(run.drawn(square(40)), pixels(Rect::new(3, 7, 6, 3)).collect::<Vec<_>>());
}

#[test]
fn the_field_mask_keeps_odd_or_even_rows() {
    for (odd, rows) in [(true, [(0, 1), (0, 3)]), (false, [(0, 0), (0, 2)])] {
        let run = draw(|gx| _ = gx.set_field_mask(odd, !odd).rectangle(Rect::new(0, 0, 1, 4), RED));
        assert_eq!(run.drawn(square(8)), rows);
    }
}

#[test]
fn depth_is_clamped_to_24_bits() {
    let run = draw(|gx| {
        let (near, far) = (-16_777_216.0, 50_331_648.0);
        gx.set_clipping(false).set_z_mode(Some(Compare::Always), true);
        shape(
            gx,
            Primitive::Quads,
            &[[0.0, 0.0, near], [4.0, 0.0, far], [4.0, 2.0, far], [0.0, 2.0, near]],
            RED,
        );
    });
    // The slope is 2^24 less one part in 2^16, and the middle pixel is 1.5 from the corner.
    assert_eq!([0, 1, 2].map(|x| run.depth(x, 0)), [0, 0x80_0000 - 384, 0xFF_FFFF]);
}

#[test]
fn coordinates_are_perspective_correct_and_colours_are_linear_on_the_screen() {
    let wall = |mode| {
        draw(|gx| {
            let texture = chart(gx, [256, 4]);
            gx.use_texture(&texture, mode).set_viewport([0.0; 2], [64.0, 4.0], [0.0, 1.0]);
            gx.set_projection(Projection::frustum([-0.5, 0.5], [-0.5, 0.5], 0.5, 10.0));
            gx.begin(Primitive::Quads, 0, 4);
            for (s, y) in [(0.0, 1.0), (1.0, 1.0), (1.0, -1.0), (0.0, -1.0)] {
                let w = 1.0 + 3.0 * s;
                gx.position([(2.0 * s - 1.0) * w, y * w, -w])
                    .colour([(255.0 * s) as u8; 4])
                    .tex_coord([s, 0.0]);
            }
            gx.end();
        })
    };
    let (textured, shaded) = (wall(TevMode::Replace), wall(TevMode::PassColour));
    for x in 0..64 {
        // The viewport truncates, so the right edge falls a twelfth short of 64.
        let u = (f64::from(x) + 0.5) / (64.0 - 1.0 / 12.0);
        assert_near(textured.pixel(x, 1)[0], 256.0 * (u / 4.0) / (1.0 - u + u / 4.0) - 0.5, 0.51, x);
        assert_near(shaded.pixel(x, 1)[0], 255.0 * u - 0.5, 0.51, x);
    }
}

#[test]
fn the_accumulators_and_the_divide_show_a_quads_values_at_their_clocks() {
    let waves = Waves::of(wedge(), "ras");
    // The third quad is at (4, 0). The long edge cuts off its lower right pixel.
    waves.assert_stages(
        waves.known("edge.x")[2],
        &[
            (0, "edge.x", 4),
            // 96 * 48 less 48 * 48, and less 1 because a sample on this edge is outside.
            (0, "edge.edge_value_1", 2303),
            (0, "edge.edge_right_1", signed(-24 * 48, 64)),
            (0, "edge.edge_down_1", signed(-24 * 96, 64)),
            (0, "edge.z_ddx", 256 * 4096 - 16),
            (0, "edge.z_ddy", 128 * 4096 - 8),
            (0, "edge.z_value", (1024 + 5 * 256 + 128) * 4096 - 5 * 16 - 8),
            (1, "edge.inside", 0o0777),
            (2, "edge.mask", 0o0777),
            (2, "edge.depth_0", 2239),
            (3, "edge.out_depth_0", 2239),
        ],
    );
    waves.assert_stages(
        waves.known("coordinate.coordinate")[2],
        &[
            (0, "coordinate.fraction_bits_0", 23),
            (0, "coordinate.plane_0_ddx", (1 << 23) - 2),
            // 4 texels, and 4.5 steps.
            (0, "coordinate.plane_0_value", (1 << 25) - 2 + 9 * ((1 << 22) - 1)),
            (0, "coordinate.fraction_bits_2", 35),
            (0, "coordinate.plane_2_value", (1 << 35) - (1 << 11)),
            (1, "coordinate.over_q_0", float(2.0_f32.powi(-35))),
            // Just under 8.5 texels, which the rounding gives back.
            (2, "coordinate.quotient_0_0", 8703),
            (2, "coordinate.rounded_0_0", 1088),
            (3, "coordinate.lookup_s_0", 1088),
        ],
    );
    let shaded = waves.known("colour.plane_0_value_0");
    assert!(shaded.iter().any(|&clock| {
        waves.at("colour.plane_0_value_0", clock) == Some(72 << 14)
            && waves.at("colour.plane_0_value_1", clock) == Some(192 << 14)
    }));
    assert_eq!(waves.at("colour.plane_0_ddx_0", shaded[0]), Some(16 << 14));
}
