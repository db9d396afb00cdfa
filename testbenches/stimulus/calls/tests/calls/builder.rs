//! The GX calls.

use gxsim_calls::*;
use gxsim_spec::enums::*;

use crate::run::drawn;

const RED: Rgba = [255, 0, 0, 255];
const BLACK: Rgba = [0, 0, 0, 255];
const WHITE: Rgba = [255; 4];
const AREA: Rect = Rect::new(0, 0, 64, 64);

/// The bytes that these calls add.
fn bytes(calls: impl FnOnce(&mut Builder) -> &mut Builder) -> Vec<u8> {
    let mut gx = Builder::pixel_exact();
    calls(gx.end_frame());
    gx.finish().unwrap().into_program().frames[1].stream.to_vec()
}

#[test]
fn copy_clear_sends_the_three_writes_of_the_patent() {
    let sent = bytes(|gx| gx.set_copy_clear([1, 2, 3, 4], 0xFF_FFFF));
    assert_eq!(sent, [0x61, 0x4F, 0, 4, 1, 0x61, 0x50, 0, 2, 3, 0x61, 0x51, 0xFF, 0xFF, 0xFF]);
}

#[test]
fn vertices_are_converted_to_their_table() {
    let sent = bytes(|gx| {
        gx.set_vertex_format(3, VertexFormat::PositionXy(Component::S16, 4))
            .set_vertex_format(3, VertexFormat::Colour(0, ColourFormat::Rgb565))
            .begin(Primitive::Points, 3, 1)
            .position([1.5, -1.0])
            .colour([255, 0, 8, 255])
            .end()
    });
    assert!(sent.ends_with(&[0xBB, 0, 1, 0x00, 0x18, 0xFF, 0xF0, 0xF8, 0x01]), "{sent:x?}");
}

#[test]
fn pixel_space_covers_exactly_the_pixels_named() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(Rect::new(3, 5, 7, 2), RED);
    let pixel = drawn(gx);
    for (x, y) in (0..16).flat_map(|x| (0..16).map(move |y| (x, y))) {
        assert_eq!(pixel(x, y) == RED, (3..10).contains(&x) && (5..7).contains(&y), "{x}, {y}");
    }
}

#[test]
fn pixel_space_z_is_the_depth() {
    let mut gx = Builder::pixel_exact();
    gx.set_z_mode(Some(Compare::Always), true).rectangle_at_depth(AREA, 0x12_3457 as f32, RED);
    gx.set_copy_control(CopyControl::default().with_depth(true));
    assert_eq!(drawn(gx)(9, 9), [0x12, 0x34, 0x57, 255]);
}

#[test]
fn clear_ignores_and_keeps_the_write_enables() {
    let mut gx = Builder::pixel_exact();
    gx.set_colour_update(false, false).clear(RED).rectangle(AREA, WHITE);
    assert_eq!(drawn(gx)(9, 9), RED);
}

#[test]
fn a_list_takes_effect_when_it_is_called() {
    let mut gx = Builder::pixel_exact();
    let list =
        gx.begin_display_list().set_blend(Blend::Add(BlendFactor::One, BlendFactor::One)).end_display_list();
    gx.set_dither(false).rectangle(AREA, WHITE).rectangle(AREA, RED);
    gx.call_display_list(&list).set_dither(false).rectangle(AREA, [0, 9, 0, 255]);
    assert_eq!(drawn(gx)(9, 9), [255, 9, 0, 255]);
}

#[test]
fn linear_fog_is_half_way_at_the_middle_of_its_span() {
    let perspective = Projection::perspective(60.0, 1.0, 2.0, 100.0);
    let flat = Projection::orthographic([-9.0, 9.0], [-9.0, 9.0], 2.0, 100.0);
    for (projection, orthographic) in [(perspective, false), (flat, true)] {
        let fog =
            Fog::new(FogFunction::Linear, [10.0, 50.0], [2.0, 100.0], WHITE).with_orthographic(orthographic);
        let mut gx = Builder::pixel_exact();
        gx.set_viewport([0.0; 2], [64.0; 2], [0.0, 1.0]).set_projection(projection).set_fog(fog);
        gx.rectangle_at_depth(Rect::new(0, 0, 8, 8), -30.0, BLACK);
        assert!(drawn(gx)(36, 28)[0].abs_diff(127) <= 1);
    }
}

#[test]
fn lights_shine_the_way_that_they_are_aimed() {
    let red_under = |light, attenuation| {
        let mut gx = Builder::pixel_exact();
        gx.set_vertex_attributes(&[Attribute::Position, Attribute::Normal]).load_light(5, light);
        gx.set_channel_control(0, Lighting::lit(1 << 5).with_attenuation(attenuation), Lighting::MATERIAL);
        gx.rectangle(AREA, WHITE);
        drawn(gx)(9, 9)[0]
    };
    let (grey, down) = ([200; 4], [0.0, 0.0, -1.0]);
    let above = Light::point([0.0, 0.0, 1e5], grey);
    // Three fifths of 200 is 120, which a white material makes 255 * 120 >> 8.
    assert_eq!(red_under(Light::directional([0.0, 4.0, -3.0], grey), Attenuation::None), 119);
    assert_eq!(red_under(above.with_spot(down, 60.0), Attenuation::Spot), 200);
    assert_eq!(red_under(above.with_spot([1.0, 0.0, -0.2], 60.0), Attenuation::Spot), 0);
    assert_eq!(red_under(Light::specular(down, 16.0, grey), Attenuation::Specular), 200);
}

#[test]
fn matrices_apply_from_the_right() {
    let close = |a: [f32; 3], b: [f32; 3]| (0..3).all(|n| (a[n] - b[n]).abs() < 1e-5);
    let both = Matrix::translation([0.0, 0.0, 5.0]) * Matrix::rotation([0.0, 0.0, 2.0], 90.0);
    assert!(close(both.transform([1.0, 0.0, 0.0]), [0.0, 1.0, 5.0]));
    let view = Matrix::look_at([3.0, 0.0, 0.0], [0.0; 3], [0.0, 1.0, 0.0]);
    assert!(close(view.transform([0.0, 2.0, -1.0]), [1.0, 2.0, -3.0]));
    assert_eq!(Matrix::scale([2.0, 4.0, 1.0]).for_normals(), Matrix::scale([0.5, 0.25, 1.0]));
}

#[test]
fn the_first_misuse_is_reported_by_its_call() {
    type Calls = fn(&mut Builder) -> &mut Builder;
    fn point(gx: &mut Builder) -> &mut Builder {
        gx.begin(Primitive::Points, 0, 1)
    }
    let cases: [(Calls, &str); 13] = [
        (|gx| point(gx).colour(RED), "colour: vertex 0: the descriptor wants Position as 3 numbers here"),
        (|gx| point(gx).position_index(0), "position_index: vertex 0: the descriptor wants Position"),
        (|gx| point(gx).position([0.0; 3]).end(), "end: vertex 0 lacks Colour(0)"),
        (|gx| point(gx).end(), "end: the draw began with a count of 1 and has 0 vertices"),
        (|gx| point(gx).position([0.0; 3]).colour(RED).position([0.0; 3]), "position: the draw already has"),
        (|gx| point(gx).set_dither(true), "set_dither: only vertices"),
        (point, "finish: only vertices"),
        (|gx| gx.end(), "end: no draw was begun"),
        (|gx| gx.set_tev_op(16, TevMode::Decal).end(), "set_tev_op: the stage is 16, not 0 to 15"),
        (|gx| gx.set_scissor(Rect::new(u32::MAX, 0, 1, 1)), "set_scissor: x is"),
        (|gx| gx.begin_display_list().copy_display(true), "end_frame: a display list is being recorded"),
        (|gx| gx.load_texture(0, &Texture::new(0, [8, 8], TexelFormat::C4)), "load_texture: no palette"),
        (
            |gx| {
                let list = gx.begin_display_list().rectangle(AREA, RED).end_display_list();
                gx.set_vertex_attributes(&[Attribute::Position]).call_display_list(&list)
            },
            "call_display_list: the list was recorded with another vertex descriptor",
        ),
    ];
    for (calls, expected) in cases {
        let mut gx = Builder::pixel_exact();
        calls(&mut gx);
        let message = gx.finish().unwrap_err().to_string();
        assert!(message.starts_with(&format!("frame 0: {expected}")), "{message}");
    }
}
