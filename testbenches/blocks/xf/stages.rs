//! One vertex through each unit of figure 13, worked out by hand.

use crate::rig::*;

#[test]
fn a_position_goes_through_the_projection_the_divider_and_the_viewport() {
    let mut gx = Builder::pixel_exact();
    gx.set_projection(Projection::from_elements([2.0, 0.25, 1.0, 0.0, -0.25, -2.5], false));
    gx.set_viewport([0.0; 2], [512.0; 2], [0.0, 1.0]);
    shape(&mut gx, Primitive::Points, &[[1.0, 2.0, -4.0]], RED);
    let waves = Waves::of(gx, "xf");
    // Three stages share four clocks, from the last dot product's.
    waves.assert_stages(
        waves.known("transform.dot_result")[2],
        &[
            (0, "transform.dot_result", float(-4.0)),
            (1, "transform.projection_eye_2", float(-4.0)),
            (2, "transform.projection_scaled_0", float(2.0)),
            (2, "transform.projection_offset_0", float(-1.0)),
            (3, "transform.projection_clip_0", float(1.0)),
            (3, "transform.projection_clip_2", float(-1.5)),
            (3, "transform.projection_clip_3", float(4.0)),
            (4, "transform.out_clip_0", float(1.0)),
        ],
    );
    waves.assert_stages(
        waves.known("clip.detector_past_view")[0],
        &[
            (0, "clip.detector_past_view", 0),
            (0, "clip.viewport_inverse_w", below(0.25)),
            (1, "clip.viewport_divided_1", below(0.5)),
            (2, "clip.viewport_scaled_0", below(64.0)),
            (2, "clip.viewport_screen_0", below(342.0 + 256.0 + 64.0)),
            (3, "clip.out_position_0", below(662.0)),
        ],
    );
}

#[test]
fn a_coordinate_goes_through_the_second_texture_dot_unit() {
    let mut gx = Builder::pixel_exact();
    let texture = flat(&mut gx, WHITE);
    gx.use_texture(&texture, TevMode::Replace).load_dual_matrix(3, Matrix::scale([2.0, 4.0, 8.0]));
    gx.set_dual_tex_gen(0, 3, true).begin(Primitive::Points, 0, 1);
    gx.position([1.0; 3]).colour(WHITE).tex_coord([2.0, 2.0]).end();
    let waves = Waves::of(gx, "xf.transform");
    // (2, 2, 1) is 3 long.
    let third = f32::from_bits(0x3EAA_AAAA);
    waves.assert_stages(
        waves.known("dot_result")[4],
        &[
            (0, "texture_input_0", float(2.0)),
            (1, "texture_inverse_length", float(third)),
            (1, "texture_normalised_1", float(2.0 * third)),
            (2, "texture_product_1", float(8.0 * third)),
            (3, "texture_out_0", float(4.0 * third)),
            (4, "out_coordinates_0_0", float(4.0 * third)),
        ],
    );
}

#[test]
fn the_attenuator_shows_its_polynomials_and_the_accumulators_their_sum() {
    let mut gx = Builder::pixel_exact();
    let light = Light::point([1.0, 2.0, 7.0], [200; 4]).with_distance_attenuation([1.0, 0.25, 0.125]);
    gx.load_light(0, light).set_ambient(0, [20; 4]);
    gx.set_channel_control(0, Lighting::lit(1).with_attenuation(Attenuation::Spot), Lighting::VERTEX);
    gx.set_vertex_attributes(&[Attribute::Position, Attribute::Normal, Attribute::Colour(0)]);
    gx.begin(Primitive::Points, 0, 1).position([1.0, 2.0, 3.0]).normal([0.0, 0.0, 1.0]).colour(WHITE).end();
    let waves = Waves::of(gx, "xf.light");
    let [weighed] = waves.known("attenuator_weight")[..] else { panic!("there is one light") };
    // The light is 4 away, straight ahead. A short float's last place below a quarter is 2^-14.
    let quarter = 0.25 - 1.0 / 16384.0;
    waves.assert_stages(
        weighed,
        &[
            (0, "attenuator_numerator", float(1.0)),
            (0, "attenuator_denominator", float(1.0 + 0.25 * 4.0 + 0.125 * 16.0)),
            (0, "attenuator_attenuation", float(quarter)),
            (0, "attenuator_diffuse", float(1.0)),
            (0, "attenuator_weight", float(quarter)),
            (1, "accumulator_share_3", 50),
            (1, "accumulator_sum_3", 70),
        ],
    );
}

#[test]
fn the_clipper_divides_and_then_interpolates_a_vector_a_clock() {
    let mut gx = Builder::pixel_exact();
    gx.set_projection(Projection::from_elements([1.0, 0.0, 1.0, 0.0, 1.0, 0.0], true)).set_scissor(QUAD);
    gx.begin(Primitive::Triangles, 0, 3).position([0.0, 0.0, -0.5]).colour([0, 0, 0, 255]);
    gx.position([4.0, 0.0, -0.5]).colour([128, 0, 0, 255]);
    gx.position([0.0, 1.0, -0.5]).colour(BLUE).end();
    let waves = Waves::of(gx, "xf.clip");
    let second = waves.known("detector_past_guard")[1];
    assert_eq!(waves.at("detector_past_guard", second), Some(1 << 3));

    // The first edge goes from 2 inside the guard band to 2 outside it.
    let tests = waves.known("edge_from");
    waves.assert_stages(
        tests[0],
        &[
            (0, "edge_distance_0", float(2.0)),
            (0, "edge_distance_1", float(-2.0)),
            (1, "fraction", below(0.5)),
            (2, "lerp_part", 0),
            (2, "lerp_outside_0", float(4.0)),
            (2, "lerp_out_0", below(2.0)),
            (3, "lerp_part", 1),
            (3, "lerp_out_0", below(64.0)),
            (12, "lerp_part", 10),
        ],
    );
    assert_eq!(tests, [0, 14, 28].map(|clocks| tests[0] + clocks));
}

#[test]
fn the_input_fifo_holds_64_attributes() {
    use Attribute::*;
    for (attributes, full) in [(&[Position, Normal][..], 64), (&[Position, Normal, Colour(0)], 63)] {
        let mut gx = Builder::pixel_exact();
        // Eight lights take 32 clocks a vertex, so the vertices back up.
        gx.set_vertex_attributes(attributes).set_channel_control(0, Lighting::lit(255), Lighting::VERTEX);
        gx.begin(Primitive::Points, 0, 80);
        for _ in 0..80 {
            gx.position([1.0; 3]).normal([0.0, 0.0, 1.0]);
            if attributes.len() == 3 {
                gx.colour(WHITE);
            }
        }
        gx.end();
        let waves = Waves::of(gx, "xf.transform");
        let drawing = waves.known("dot_result")[0];
        let fills = (drawing..waves.run.cycles()).filter_map(|clock| waves.at("input_fill", clock));
        assert_eq!(fills.max(), Some(full));
    }
}
