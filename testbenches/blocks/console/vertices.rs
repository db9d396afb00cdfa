//! The attributes of a vertex, and what stands in for those that it lacks.

use gxsim_audit::Cause;

use super::scene::*;

/// Colour 0's array has the paint at index 0.
const PAINT_POT: &str = "memory 0x1000 u8 210 120 30 255\ncp array_base[2] address=0x1000";

#[test]
fn an_arrays_base_ignores_its_top_bits() {
    let run = Sketch::new().say(PAINT_POT).say("cp array_base[2] 0xfc001000").fill(0, "colour0=@0").run();
    assert_eq!(cell(&run, 0), PAINTED);
}

#[test]
fn an_overwritten_array_is_stale_until_invalidated() {
    let mut scene = Sketch::new();
    scene.say(PAINT_POT).fill(0, "colour0=@0").overwrite(0x1000).say("frame").fill(1, "colour0=@0");
    let run = scene.say("invalidate_vertices").fill(2, "colour0=@0").run_stale(Cause::StaleVertices);
    // The copy begins with alpha and red, twice.
    assert_eq!([cell(&run, 1), cell(&run, 2)], [PAINTED, [255, 210, 255]]);
}

#[test]
fn component_type_5_is_a_float() {
    let run = Sketch::new().say(TABLE.replace("position_type=f32", "position_type=5")).fill(1, PAINT).run();
    assert_eq!([0, 1, 2].map(|n| cell(&run, n)), [BLANK, PAINTED, BLANK]);
}

#[test]
fn an_rgba8_colour_has_alpha_whatever_its_count() {
    let mut scene = Sketch::new();
    scene.say(TABLE.replace("colour_rgba=1,1", "colour_rgba=0,0")).fill(0, "colour0=9,8,7,66");
    assert_eq!(scene.run().shade(), [9, 8, 7, 66]);
}

#[test]
fn a_position_index_of_all_ones_skips_the_vertex() {
    for (presence, ones) in [("index8", 0xFF), ("index16", 0xFFFF)] {
        let mut scene = Sketch::new();
        scene.say("cp array_base[0] address=0x1000\ncp array_stride[0] stride=12");
        scene.say("memory 0x1000 f32 0 0 0.5  4 0 0.5  0 4 0.5  4 4 0.5");
        scene.say(format!("memory {} f32 40 2 0.5", 0x1000 + 12 * ones));
        let strip = [0, 1, ones, 2, 3].map(|index| format!("position=@{index} {PAINT}"));
        scene.describe(&strip[0]).say(format!("cp vcd_low position={presence} colour[0]=direct"));
        let run = scene.say(draw("triangle_strip", &strip)).run();
        assert_eq!([run.pixel(0, 0), run.pixel(3, 3), cell(&run, 1)], [PAINTED, PAINTED, BLANK]);
    }
}

#[test]
fn a_lone_colour_1_feeds_channel_0() {
    assert_eq!(cell(&Sketch::new().fill(0, &PAINT.replace("colour0", "colour1")).run(), 0), PAINTED);
}

/// Draws one vertex, as a point that fills the nth cell.
fn dot(scene: &mut Sketch, n: u32, attributes: &str) {
    scene.say("bp line_point_size point_size=24");
    scene.draw("points", &[vertex([4. * n as f32 + 2., 2., 0.5], attributes)]);
}

/// A cell that no test looks at.
const ASIDE: u32 = 100;

#[test]
fn a_missing_colour_is_the_one_sent_16_colours_ago() {
    let mut scene = Sketch::new();
    for red in 1..=36 {
        if red > 16 {
            dot(&mut scene, ASIDE, "");
            dot(&mut scene, red - 16, "");
        }
        dot(&mut scene, ASIDE, &format!("colour0={red},0,0,255"));
    }
    let run = scene.run();
    assert_eq!(Vec::from_iter((1..=20).map(|n| cell(&run, n)[0])), Vec::from_iter(1..=20));
}

#[test]
fn the_second_colour_has_a_ring_of_its_own() {
    let mut scene = Sketch::new();
    scene.say("xf channel_count count=2\nxf channel_control[1] vertex_material=1");
    scene.say("bp gen_mode colours=2\nbp tev_order[0] raster[0]=colour1");
    for red in 1..=19 {
        if red > 16 {
            dot(&mut scene, ASIDE, PAINT);
            dot(&mut scene, red - 16, PAINT);
        }
        dot(&mut scene, ASIDE, &format!("{PAINT} colour1={red},0,0,255"));
    }
    let run = scene.run();
    assert_eq!([1, 2, 3].map(|n| cell(&run, n)[0]), [1, 2, 3]);
}

#[test]
fn missing_binormals_are_the_last_ones_sent() {
    // The light is far to the right, so a binormal's x is how far it moves a coordinate.
    let mut scene = Sketch::charted();
    scene.say("xf light[0]+10 1000000 0 0\nxf texgen_count count=2\nxf texgen[1] kind=emboss");
    scene.say("bp gen_mode texgens=2\nbp tev_order[0] textured[0]=1 coordinate[0]=1");
    let start = at_texel(1, 1);
    scene.say(format!("{TABLE} normal_nbt=1")).fill(0, &format!("normal=0,0,1,0.25,0,0,0.5,0,0 {start}"));
    let run = scene.say(TABLE).fill(1, &format!("normal=0,1,0 {start}")).run();
    assert_eq!([cell(&run, 0), cell(&run, 1)].map(texel), [[3, 5]; 2]);
}

#[test]
fn a_nan_into_a_texgen_acts_as_1() {
    let mut scene = Sketch::charted();
    scene.say("xf matrix[30] 0.25 0 0.5 0.0625  0 0.375 0 0.0625\nxf matrix_index_a tex[0]=30");
    scene.say("xf texgen[0] source=normal three_inputs=1");
    let run = scene.fill(0, "normal=0xffc00000,0xffc00000,0xffc00000").run();
    assert_eq!(texel(cell(&run, 0)), [6, 3]);
}

#[test]
fn a_q_of_zero_halves_s_and_t() {
    let mut scene = Sketch::charted();
    scene.say("xf matrix[30] 1 0 0 0  0 1 0 0  0 0 0 0\nxf matrix_index_a tex[0]=30");
    scene.say("xf texgen[0] source=tex0 projective=1");
    assert_eq!(texel(cell(&scene.fill(0, &at_texel(12, 5)).run(), 0)), [6, 2]);
}

#[test]
fn a_two_row_coordinate_is_divided_by_the_dual_transforms_q() {
    let mut scene = Sketch::charted();
    scene.say("xf dual_transform enable=1\nxf dual_matrix[0] 1 0 0 0  0 1 0 0  0 0 4 0");
    assert_eq!(texel(cell(&scene.fill(0, &at_texel(13, 26)).run(), 0)), [3, 6]);
}
