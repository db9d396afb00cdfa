use gxsim_spec::bp;
use gxsim_spec::enums::{Compare, Cull, Primitive};

use crate::bench::Bench;

const WHITE: u32 = 0xFFFF_FFFF;

fn covered_samples(bench: &Bench) -> u32 {
    bench.record.covered.iter().map(|quad| quad.mask.0.value().count_ones()).sum()
}

#[test]
fn a_left_edge_covers_a_pixel_until_seven_twelfths() {
    for (left, colour) in [(0.5832, WHITE), (0.5834, 0xFF)] {
        assert_eq!(Bench::new().rectangle([left, 0., 4., 4.], 0, WHITE).rgba(0, 1), colour);
    }
}

#[test]
fn a_fan_covers_each_pixel_of_its_square_once() {
    let corners = [[3.5, 4.5], [0., 0.], [9., 0.], [9., 9.], [0., 9.], [0., 0.]].map(|[x, y]| [x, y, 0.]);
    let mut bench = Bench::new();
    bench.draw(Primitive::TriangleFan, &corners, WHITE);
    assert_eq!(covered_samples(&bench), 3 * 81);
    assert!((0..81).all(|n| bench.rgba(n % 9, n / 9) == WHITE));
}

#[test]
fn every_triangle_of_a_strip_has_the_first_ones_winding() {
    let strip = [[0., 4., 0.], [0., 0., 0.], [4., 4., 0.], [4., 0., 0.], [8., 4., 0.], [8., 0., 0.]];
    for (cull, pixels) in [(Cull::CounterClockwise, 32), (Cull::Clockwise, 0)] {
        let mut bench = Bench::new();
        bench.run(|s| s.bp(bp::GenMode(0).with_cull(cull))).draw(Primitive::TriangleStrip, &strip, WHITE);
        assert_eq!(covered_samples(&bench), 3 * pixels);
    }
}

#[test]
fn a_line_is_cut_at_twice_w() {
    let mut bench = Bench::new();
    bench.draw(Primitive::Lines, &[[0., 0., 0.], [4096., 16., 0.]], WHITE);
    // Half way, less the one place that a reciprocal loses.
    assert_eq!(bench.record.screen[1].position[..2], [342. + 2048., 342. + 8.].map(f32::next_down));
}

#[test]
fn a_point_is_a_square_of_its_size_in_sixths() {
    let mut bench = Bench::new();
    bench.run(|s| s.bp(bp::LinePointSize(0).with_point_size(24))).draw(
        Primitive::Points,
        &[[8., 8., 0.]],
        WHITE,
    );
    assert_eq!(covered_samples(&bench), 3 * 16);
    assert_eq!([5, 6, 9, 10].map(|x| bench.rgba(x, 6) == WHITE), [false, true, true, false]);
}

#[test]
fn z_freeze_keeps_the_plane_of_a_culled_triangle() {
    let mut bench = Bench::new();
    let always = bp::ZMode(0).with_enable(true).with_function(Compare::Always).with_write(true);
    bench.run(|s| s.bp(always).bp(bp::GenMode(0).with_cull(Cull::All))).fill(1000, WHITE);
    bench.run(|s| s.bp(bp::GenMode(0).with_z_freeze(true))).fill(2000, WHITE);
    assert_eq!(bench.depth(3, 3), 1000);
}
