//! What is dropped, what is cut and what is drawn. The viewport is columns 20 to 39.

use super::scene::*;

/// The first and last columns that a rectangle from `left` to `right` in clip space paints.
fn painted(left: f32, right: f32) -> Option<(u32, u32)> {
    let run = Sketch::in_clip_space().rectangle([left, 1., right, -1.], 1., PAINT).run();
    let mut columns = (0..64).filter(|&x| run.pixel(x, 1) == PAINTED);
    columns.next().zip(columns.next_back())
}

#[test]
fn a_polygon_is_drawn_out_to_twice_the_viewport() {
    assert_eq!([painted(-1.7, 1.3), painted(-2.9, 2.6)], [Some((13, 42)), Some((10, 49))]);
}

#[test]
fn a_polygon_wholly_past_a_side_is_dropped() {
    assert_eq!([painted(-2., -1.), painted(-1.9, -1.1), painted(1.1, 1.9)], [Some((10, 19)), None, None]);
}

/// The colour near the top left of a quad whose corners have these z.
fn shown(clipping: bool, z: [f32; 4]) -> [u8; 3] {
    let mut scene = Sketch::in_clip_space();
    scene.say(format!("xf clip_disable clipping={}", !clipping));
    scene.draw("quads", &corners([-1., 1., 1., -1.], z, PAINT)).run().pixel(22, 0)
}

#[test]
fn a_polygon_wholly_past_a_depth_plane_is_dropped_even_unclipped() {
    for clipping in [true, false] {
        assert_eq!([1.1, 1., -1e-5].map(|z| shown(clipping, [z; 4])), [BLANK, PAINTED, BLANK]);
    }
}

#[test]
fn a_polygon_partly_past_one_is_drawn_whole_when_unclipped() {
    for z in [[1.5, 1., 1., 1.], [65_537., 65_537., 1., 65_537.]] {
        assert_eq!([shown(true, z), shown(false, z)], [BLANK, PAINTED], "{z:?}");
    }
}

#[test]
fn culling_goes_by_the_screen_under_a_mirrored_viewport() {
    for (height, colour) in [(-2, PAINTED), (2, BLANK)] {
        let mut scene = Sketch::in_clip_space();
        scene.say(format!("xf viewport_scale[1] {height}\nbp gen_mode colours=1 cull=counter_clockwise"));
        assert_eq!(scene.rectangle([-1., 1., 1., -1.], 1., PAINT).run().pixel(30, 1), colour);
    }
}
