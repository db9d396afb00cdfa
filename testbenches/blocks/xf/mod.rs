//! Transform, lighting and clipping (US 6,639,595).

mod bump;
mod stages;

use gxsim_spec::transactions::Attributes;

use crate::rig::*;

const GREY: Rgba = [200; 4];

/// XF's results for points at (1, 2, 3) that face along z.
fn points(count: usize, set_up: impl FnOnce(&mut Builder)) -> Run {
    draw(|gx| {
        use Attribute::*;
        gx.set_vertex_attributes(&[Position, Normal, Colour(0), TexCoord(0)])
            .set_scissor(Rect::new(9, 9, 1, 1));
        gx.set_vertex_format(0, VertexFormat::NormalAndBinormals(Component::S8));
        set_up(gx);
        gx.begin(Primitive::Points, 0, count);
        for _ in 0..count {
            gx.position([1.0, 2.0, 3.0]).normal_and_binormals(
                [0.0, 0.0, 1.0],
                [0.5, 0.25, 0.0],
                [-1.0, 1.5, 0.0],
            );
            gx.colour([51, 102, 153, 204]).tex_coord([0.75, 0.125]);
        }
        gx.end();
    })
}

fn point(set_up: impl FnOnce(&mut Builder)) -> Attributes {
    points(1, set_up).log.transformed[0].1.attributes
}

#[test]
fn each_diffuse_and_attenuation_function_follows_its_equation() {
    use {Attenuation::*, Diffuse::*};
    // Both are 5 away, at cosines of 0.8 and -0.8.
    let (front, back) = (Light::point([4.0, 2.0, 7.0], GREY), Light::point([4.0, 2.0, -1.0], GREY));
    let fading = front.with_distance_attenuation([0.5, 0.25, 0.125]);
    let half_angle = (std::f64::consts::FRAC_PI_4 / 2.0).cos().powi(2);
    for (light, diffuse, attenuation, share) in [
        (back, One, None, 1.0),
        (front, Signed, None, 0.8),
        (back, Signed, None, -0.8),
        (back, Clamped, None, 0.0),
        (fading, Clamped, Directional, 0.8),
        (fading, Clamped, Spot, 0.8 / (0.5 + 0.25 * 5.0 + 0.125 * 25.0)),
        (front.with_spot([0.0, 0.0, -1.0], 60.0), One, Spot, (0.8 - 0.5) / 0.5),
        (front.with_spot([0.0, 0.0, -1.0], 30.0), One, Spot, 0.0),
        (Light::specular([-1.0, 0.0, -1.0], 8.0, GREY), One, Specular, half_angle / (4.0 - 3.0 * half_angle)),
    ] {
        let ambient = if share < 0.0 { 220 } else { 20 };
        let lighting = Lighting::lit(1).with_diffuse(diffuse).with_attenuation(attenuation);
        let lit = point(|gx| {
            gx.load_light(0, light).set_ambient(0, [ambient; 4]).set_channel_control(0, lighting, lighting);
        });
        for channel in lit.colours[0].channels() {
            assert_near(channel, f64::from(ambient) + 200.0 * share, 1.5, (diffuse, attenuation, share));
        }
    }
}

#[test]
fn each_of_four_channels_sums_its_own_choice_of_eight_lights() {
    let lit = point(|gx| {
        (0..8).for_each(|n| _ = gx.load_light(n, Light::point([1.0, 2.0, 4.0], [1 << n; 4])));
        gx.set_channel_count(2).set_channel_control(0, Lighting::lit(0xA5), Lighting::lit(0x5A));
        gx.set_channel_control(1, Lighting::lit(0xFF), Lighting::lit(0x81));
    });
    // A white material is 255/256, less the truncation.
    let channels = lit.colours.map(|colour| [colour.channels()[0], colour.channels()[3]]);
    assert_eq!(channels, [[0xA5, 0x59], [0xFF, 0x81]]);
}

#[test]
fn material_and_ambient_come_from_a_register_or_the_vertex() {
    let lit = |lighting| {
        let set_up = |gx: &mut Builder| {
            gx.set_material(0, [128; 4]).set_ambient(0, [64; 4]).set_channel_control(0, lighting, lighting);
        };
        point(set_up).colours[0].channels()
    };
    assert_eq!(lit(Lighting::MATERIAL), [128; 4]);
    assert_eq!(lit(Lighting::lit(0)), [32; 4]);
    assert_eq!(lit(Lighting::lit(0).with_vertex_material(true)), [12, 25, 38, 51]);
    assert_eq!(lit(Lighting::lit(0).with_vertex_ambient(true)), [25, 51, 77, 102]);
}

#[test]
fn normal_matrices_and_lights_keep_20_bits() {
    let bumped = |low_bits: u32| {
        let with = |x: f32| f32::from_bits(x.to_bits() | low_bits);
        point(|gx| {
            gx.load_normal_matrix(Builder::IDENTITY_ROW % 32, Matrix::scale([with(1.0); 3]));
            gx.load_light(0, Light::point([4.0, 6.0, 8.0].map(with), GREY));
            gx.set_tex_gen_count(2).set_tex_coord_gen(1, TexGen::Emboss { source: 0, light: 0 });
        })
    };
    assert_eq!(bumped(0xFFF), bumped(0));
    assert_ne!(bumped(0x1000), bumped(0));
}

#[test]
fn each_source_and_kind_of_texture_coordinate_is_made() {
    use {TexGen::*, TexgenSource::*};
    let fraction = |bits: u32| bits as f32 / 16_777_216.0;
    let methods = [
        (Matrix3x4(Position, 30), [12.0, 26.0, 42.0]),
        (Matrix2x4(Position, 30), [12.0, 26.0, 1.0]),
        (Matrix3x4(Normal, 30), [10.0, 20.0, 34.0]),
        (Matrix2x4(BinormalS, 30), [11.0, 20.75, 1.0]),
        (Matrix2x4(BinormalT, 30), [8.0, 24.5, 1.0]),
        (Matrix3x4(Tex0, 30), [11.5, 20.375, 34.0]),
        (Colour(0), [fraction(0x33_3333), fraction(0x66_6666), 1.0]),
        (Colour(1), [fraction(0xFF_FFFF), 0.0, 1.0]),
    ];
    let made = point(|gx| {
        gx.load_matrix(30, Matrix::translation([10.0, 20.0, 30.0]) * Matrix::scale([2.0, 3.0, 4.0]));
        gx.set_channel_count(2).set_material(1, RED).set_tex_gen_count(8);
        gx.set_channel_control(1, Lighting::MATERIAL, Lighting::MATERIAL);
        (0..8).for_each(|n| _ = gx.set_tex_coord_gen(n, methods[n].0));
    });
    assert_eq!(made.coordinates, methods.map(|method| method.1));
}

#[test]
fn the_dual_transform_normalises_and_applies_a_second_matrix() {
    let made = point(|gx| {
        gx.set_tex_gen_count(1).load_matrix(30, Matrix::scale([0.0, 1.5, 4.0 / 3.0]));
        gx.set_tex_coord_gen(0, TexGen::Matrix3x4(TexgenSource::Position, 30));
        gx.load_dual_matrix(6, Matrix::translation([1.0, 2.0, 3.0])).set_dual_tex_gen(0, 6, true);
    });
    for (actual, expected) in made.coordinates[0].into_iter().zip([1.0, 2.6, 3.8]) {
        assert_near(actual, expected, 1e-6, "(0, 3, 4) over 5, moved");
    }
}

#[test]
fn a_light_takes_4_clocks_a_bump_8_and_a_dot_product_1() {
    let clocks = |set_up: &dyn Fn(&mut Builder)| {
        let gaps = gaps(&points(40, set_up).log.transformed);
        assert!(gaps[10..].iter().all(|&gap| gap == gaps[10]), "{gaps:?}");
        gaps[10]
    };
    let lights = |colour, alpha| {
        move |gx: &mut Builder| _ = gx.set_channel_control(0, Lighting::lit(colour), Lighting::lit(alpha))
    };
    let coordinates = |method| {
        move |gx: &mut Builder| (1..8).for_each(|n| _ = gx.set_tex_gen_count(8).set_tex_coord_gen(n, method))
    };
    assert_eq!(
        [lights(0x0F, 0), lights(0xFF, 0), lights(0x0F, 3)].map(|set_up| clocks(&set_up)),
        [16, 32, 24]
    );
    assert_eq!(clocks(&coordinates(TexGen::Emboss { source: 0, light: 0 })), 7 * 8);
    assert_eq!(clocks(&coordinates(TexGen::Matrix2x4(TexgenSource::Tex0, 60))), 3 + 8 * 2);
    assert_eq!(clocks(&coordinates(TexGen::Matrix3x4(TexgenSource::Tex0, 60))), 3 + 2 + 7 * 3);
}

#[test]
fn vertices_are_joined_as_figure_15_shows() {
    use Primitive::*;
    for (primitive, expected) in [
        (Quads, &[0, 1, 2, 0, 2, 3][..]),
        (Quads2, &[0, 1, 2, 0, 2, 3]),
        (Triangles, &[0, 1, 2]),
        (TriangleStrip, &[0, 1, 2, 1, 3, 2, 2, 3, 4]),
        (TriangleFan, &[0, 1, 2, 0, 2, 3, 0, 3, 4]),
        (Lines, &[0, 1, 2, 3]),
        (LineStrip, &[0, 1, 1, 2, 2, 3, 3, 4]),
        (Points, &[0, 1, 2, 3, 4]),
    ] {
        let run = draw(|gx| shape(gx, primitive, &[0.0, 1.0, 2.0, 3.0, 4.0].map(|x| [x, x * x, 0.0]), RED));
        let order: Vec<_> = run.log.screen.iter().map(|corner| corner.position[0] as u32 - 342).collect();
        assert_eq!(order, expected, "{primitive:?}");
    }
}

/// The columns of a triangle's corners after clipping. The view is 0 to 1,024, and the guard band 512 more.
fn clipped(disable: u32, corners: [[f32; 3]; 3]) -> Vec<f32> {
    let run = draw(|gx| {
        gx.set_scissor(QUAD).raw(Raw::Xf(0x1005, &[disable]));
        shape(gx, Primitive::Triangles, &corners, RED);
    });
    // A crossing falls a few last places short, as the clipper truncates.
    run.log.screen.iter().map(|corner| ((corner.position[0] - 342.0) * 256.0).round() / 256.0).collect()
}

#[test]
fn only_what_leaves_the_guard_band_or_the_depth_range_is_cut() {
    let reaching = |x, z| [[0.0; 3], [x, 0.0, z], [0.0, 64.0, 0.0]];
    assert_eq!(clipped(0, reaching(1536.0, 0.0)), [0.0, 1536.0, 0.0]);
    assert_eq!(clipped(0, reaching(2048.0, 0.0)), [0.0, 1536.0, 1536.0, 0.0, 1536.0, 0.0]);
    assert_eq!(clipped(0, reaching(64.0, 33_554_432.0)), [0.0, 32.0, 32.0, 0.0, 32.0, 0.0]);
}

#[test]
fn the_clip_switches_turn_off_cutting_and_rejection() {
    assert_eq!(clipped(1, [[0.0; 3], [2048.0, 0.0, 0.0], [0.0, 64.0, 0.0]]), [0.0, 2048.0, 0.0]);
    let aside = [[-8.0, 0.0, 0.0], [-4.0, 0.0, 0.0], [-8.0, 4.0, 0.0]];
    assert_eq!((clipped(0, aside), clipped(2, aside)), (vec![], vec![-8.0, -4.0, -8.0]));
}

#[test]
fn a_primitive_that_is_not_finite_is_dropped_and_reported_once() {
    let run = draw(|gx| {
        for x in [f32::NAN, f32::INFINITY] {
            shape(gx, Primitive::Triangles, &[[0.0; 3], [x, 0.0, 0.0], [0.0, 8.0, 0.0]], RED);
        }
    });
    assert_eq!((run.counters().primitives_rejected, run.log.screen.len()), (2, 0));
    run.assert_warned(|kind| matches!(kind, Kind::NotFinite(_)));
}
