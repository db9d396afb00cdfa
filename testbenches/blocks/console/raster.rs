//! The scissor and its offset, flat shading, lines and points.

use super::scene::*;
use crate::rig::{Chip, Register, mmio};

/// The columns that a strip as wide as the frame buffer paints in row 0.
fn painted(registers: &str) -> Vec<u32> {
    let run = Sketch::new().say(registers).rectangle([0., 0., 640., 2.], 0.5, PAINT).run();
    (0..640).filter(|&x| run.pixel(x, 0) == PAINTED).collect()
}

#[test]
fn the_scissor_is_inclusive_and_has_eleven_bits() {
    let between = |first: u32, last: u32, more: &str| {
        painted(&format!(
            "bp scissor[0] x={} y=342\nbp scissor[1] x={} y=342 {more}",
            342 + first,
            342 + last
        ))
    };
    assert_eq!(between(7, 9, ""), [7, 8, 9]);
    assert_eq!(between(7, 9, "reserved=0x800000"), [7, 8, 9]);
    assert_eq!(between(637, 1024 + 9, ""), [637, 638, 639]);
    assert_eq!(between(9, 7, ""), []);
}

#[test]
fn the_scissor_moves_with_the_offset_whose_top_bit_does_nothing() {
    for offset in [171 + 2, 171 + 2 + 512] {
        let scissor = "bp scissor[0] x=349 y=342\nbp scissor[1] x=351 y=342";
        assert_eq!(painted(&format!("{scissor}\nbp scissor_offset x={offset} y=171")), [3, 4, 5]);
    }
}

#[test]
fn columns_wrap_at_1024() {
    // 600 columns to the left.
    assert_eq!(painted("bp scissor_offset x=471 y=171"), Vec::from_iter((0..40).chain(424..640)));
}

#[test]
fn rows_wrap_at_1024() {
    // 524 rows up, which is 500 down.
    let run = Sketch::new().say("bp scissor_offset x=171 y=433").fill(0, PAINT).run();
    assert_eq!(Vec::from_iter((0..528).filter(|&y| run.pixel(1, y) == PAINTED)), [500, 501, 502, 503]);
}

fn three_colours() -> [String; 3] {
    [vertex([0., 0., 0.2], PAINT), vertex([24., 0., 0.5], INK), vertex([0., 24., 0.9], "colour0=0,255,0,255")]
}

#[test]
fn a_triangle_lands_on_four_pages_in_turn() {
    let whole = Sketch::new().draw("triangles", &three_colours()).run();
    let split = Sketch::new().say("bp scissor_offset x=175 y=174").draw("triangles", &three_colours()).run();

    let place = |x: u16, y: u16| [(x + 1024 - 8) % 1024, (y + 1024 - 6) % 1024];
    let mut expected = Vec::from_iter(
        whole
            .log
            .shaded
            .iter()
            .map(|it| (place(it.quad.x.value(), it.quad.y.value()), it.quad.depth, it.colour)),
    );
    // The pages above and to the left come first, and have the high coordinates.
    let page = |[x, y]: [u16; 2]| (y < 512, x < 512);
    expected.sort_by_key(|quad| page(quad.0));
    assert_eq!(expected.chunk_by(|a, b| page(a.0) == page(b.0)).count(), 4);
    let actual =
        split.log.shaded.iter().map(|it| ([it.quad.x.value(), it.quad.y.value()], it.quad.depth, it.colour));
    assert_eq!(Vec::from_iter(actual), expected);
    assert_eq!(split.pixel(1, 1), whole.pixel(9, 7));
}

#[test]
fn flat_shading_gives_a_triangle_one_colour() {
    let run =
        Sketch::new().say("bp gen_mode colours=1 flat_shading=1").draw("triangles", &three_colours()).run();
    assert_eq!([run.pixel(0, 0), run.pixel(21, 0), run.pixel(0, 21)], [PAINTED; 3]);
    assert!(run.depth(0, 21) < run.depth(0, 0), "depth still slopes");
}

#[test]
fn a_point_spreads_its_offset_over_s_and_t_and_a_line_over_s() {
    let mut scene = Sketch::charted();
    scene.say("bp line_point_size line_width=48 point_size=48 line_offset=one point_offset=one");
    scene.say("bp coordinate_s[0] scale=7 line_offset=1 point_offset=1");
    scene.draw("points", &[vertex([4., 4., 0.5], "tex0=0,0")]);
    scene.draw("lines", &[0., 8.].map(|y| vertex([14., y, 0.5], "tex0=0,0.3")));
    let run = scene.run();
    assert_eq!([run.pixel(1, 6), run.pixel(7, 2)].map(texel), [[1, 6], [7, 2]]);
    assert_eq!([run.pixel(11, 6), run.pixel(16, 1)].map(texel), [[1, 2], [6, 2]]);
}

#[test]
fn the_bounding_box_includes_its_right_and_bottom() {
    let mut scene = Sketch::new();
    scene.say("bp bounding_box[0] least=1023\nbp bounding_box[1] least=1023");
    let mut chip = Chip::after(&scene.rectangle([6., 2., 12., 10.], 0.5, PAINT).program());
    let bounds = mmio::PeBounds::INFO.addresses.iter().map(|&address| chip.read(address));
    assert_eq!(Vec::from_iter(bounds), [6, 11, 2, 9]);
}
