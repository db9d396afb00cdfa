//! Planes of depth, Z freeze, Z texturing and peeks.

use super::scene::*;
use crate::rig::{Chip, Run, depth_at};

const FREEZE: &str = "bp gen_mode colours=1 z_freeze=1";
const THAW: &str = "bp gen_mode colours=1";
const NEARER: &str = "bp z_mode enable=1 function=less write=1";
const SQUARE: [f32; 4] = [0., 0., 16., 16.];

/// Where a plane would be, in depth ranges, and the depth that ioncodes read there on a Wii. A plane that
/// slopes in x and one that slopes in y gave the same.
const FROZEN_DEPTHS: [(f32, u32); 18] = [
    (-8.25, 0),
    (-7.75, 0x42_B2C8),
    (-4.25, 0xFF_FFFF),
    (-3.75, 0),
    (-0.25, 0),
    (0.25, 0x40_0000),
    (0.5, 0x7F_FFBF),
    (0.75, 0xBF_FF7E),
    (1.25, 0xFF_FFFF),
    (3.75, 0xFF_FFFF),
    (4.25, 0),
    (7.75, 0),
    (8.25, 0x3F_F7E0),
    (11.75, 0xFF_FFFF),
    (12.25, 0),
    (15.75, 0),
    (16.25, 0x3F_EFC0),
    (16.75, 0xBF_EF3E),
];

/// The depth at pixel (256, 256) of a small, distant triangle's plane, which gains an eighth of the range
/// for each pixel along this axis.
fn frozen_depth(nominal: f32, axis: usize) -> u32 {
    let mut corners = [[128., 128., -0.25]; 3];
    corners.iter_mut().for_each(|corner| corner[axis] = 256.5 - 8. * (nominal - 0.25));
    corners[1][0] += 4.;
    corners[2][1] += 4.;
    corners[1 + axis][2] = -0.75;

    let mut scene = Sketch::new();
    scene.orthographic([2. / 640., -1., -2. / 480., 1., -1., -1.]);
    scene.viewport([320., -240., FAR], [ORIGIN + 320., ORIGIN + 240., FAR]);
    scene.draw("triangles", &corners.map(|corner| vertex(corner, INK)));
    scene.say(FREEZE).rectangle([254., 254., 258., 258.], -0.25, PAINT).run().depth(256, 256)
}

#[test]
fn a_plane_in_x_falls_short_and_wraps_at_27_bits() {
    assert_eq!(FROZEN_DEPTHS.map(|(nominal, _)| (nominal, frozen_depth(nominal, 0))), FROZEN_DEPTHS);
}

#[test]
fn a_plane_in_y_does_the_same() {
    assert_eq!(FROZEN_DEPTHS.map(|(nominal, _)| (nominal, frozen_depth(nominal, 1))), FROZEN_DEPTHS);
}

#[test]
fn an_oversized_range_is_clamped_afterwards() {
    let mut scene = Sketch::new();
    scene.say("xf viewport_scale[2] 67108864\nxf viewport_offset[2] 41943040");
    for (n, z) in (0..).zip([0.75, 0.5, 0.25]) {
        scene.rectangle(sides_of(n), z, PAINT);
    }
    // The range is four times the usual one: -0.5, 0.5 and 1.5 of that, to the top byte.
    let run = scene.run();
    assert_eq!([1, 5, 9].map(|x| run.depth(x, 1) >> 16), [0, 0x80, 0xFF]);
}

/// Ink half way back, then these draws, and then frozen paint that shows where the plane is nearer.
fn frozen_over_ink(z: f32, draws: impl FnOnce(&mut Sketch)) -> Run {
    let mut scene = Sketch::new();
    scene.rectangle(SQUARE, 0.5, INK).say(NEARER);
    draws(&mut scene);
    scene.say(FREEZE).rectangle(SQUARE, z, PAINT).run()
}

/// Sets the plane, and draws nothing.
fn lend_plane(scene: &mut Sketch, z: [f32; 4]) {
    scene.say("bp gen_mode colours=1 cull=all").draw("quads", &corners(SQUARE, z, INK)).say(THAW);
}

#[test]
fn a_culled_triangle_sets_the_frozen_plane() {
    let run = frozen_over_ink(0.1, |scene| lend_plane(scene, [0.8, 0.2, 0.2, 0.8]));
    assert_eq!([run.pixel(6, 8), run.pixel(9, 8)], [PAINTED, INKED]);
}

#[test]
fn a_quads_second_triangle_sets_the_frozen_plane() {
    // Through corners 0, 2 and 3 the plane comes nearer toward the top right, and through 0, 1 and 2 it recedes.
    let run = frozen_over_ink(0.5, |scene| lend_plane(scene, [0.5, 0.2, 0.5, 0.2]));
    assert_eq!([run.pixel(12, 3), run.pixel(3, 12)], [PAINTED, INKED]);
}

#[test]
fn a_rejected_primitive_leaves_the_frozen_plane() {
    let run = frozen_over_ink(0.1, |scene| {
        lend_plane(scene, [0.8; 4]);
        scene.rectangle([-20., 0., -10., 10.], 0.2, INK);
    });
    assert_eq!(run.pixel(8, 8), PAINTED);
}

#[test]
fn a_frozen_primitive_is_rejected_by_its_own_depth() {
    let shown = |z| frozen_over_ink(z, |scene| lend_plane(scene, [0.8; 4])).pixel(8, 8);
    assert_eq!([shown(0.9), shown(1.1)], [PAINTED, INKED]);
}

#[test]
fn a_frozen_quad_has_the_depths_of_the_one_under_it() {
    let mut scene = Sketch::new();
    scene.draw("quads", &corners(SQUARE, [0.125, 0.375, 0.875, 0.625], INK));
    let run = scene.say("bp z_mode enable=1 function=equal").say(FREEZE).rectangle(SQUARE, 0.9, PAINT).run();
    // Below the diagonal is the triangle whose plane was kept.
    for (x, y) in (0..16).flat_map(|y| (0..y).map(move |x| (x, y))) {
        assert_eq!(run.pixel(x, y), PAINTED, "({x}, {y})");
    }
}

#[test]
fn a_z_texel_is_taken_before_the_swap() {
    let mut scene = Sketch::charted();
    scene.say(format!("memory {CHART} ff11\nmemory {} 2233", CHART + 32));
    scene.say("bp tex_size[0] format=rgba8\nbp z_texture texel=u24 op=replace");
    scene.say(
        "bp tev_select[4] swap=green,blue\nbp tev_select[5] swap=red,alpha\nbp tev_alpha[0] texture_swap=2",
    );
    let run = scene.fill(0, &at_texel(0, 0)).run();
    assert_eq!((cell(&run, 0), run.depth(1, 1)), ([0x22, 0x33, 0x11], 0x11_2233));
}

#[test]
fn an_anti_aliased_peek_gives_the_stored_16_bits() {
    for (form, depth, stored) in
        [("linear", 0x65_4321, 0x6543), ("m14e2", 0xA0_0000, 0x6000), ("m12e4", 0xFF_F456, 0xC456)]
    {
        let mut scene = Sketch::new();
        scene.say(format!(
            "bp pixel_control pixel_type=rgb_aa z_compression={form}\nbp clear_depth depth={depth}"
        ));
        let mut chip = Chip::after(&scene.copy([0, 0], "clear=1").program());
        assert_eq!(chip.read(depth_at(1, 1)), stored, "{form}");
    }
}
