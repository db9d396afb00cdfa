//! What the Z unit and the blender show of each pixel.

use crate::rig::*;

#[test]
fn the_z_test_shows_old_and_new_depth_in_the_clock_before_its_write() {
    let mut gx = Builder::pixel_exact();
    gx.set_z_mode(Some(Compare::Always), true).rectangle_at_depth(Rect::new(0, 0, 1, 2), 900.0, RED);
    gx.set_z_mode(Some(Compare::Less), true).rectangle_at_depth(Rect::new(0, 0, 2, 2), 500.0, RED);
    let waves = Waves::of(gx, "pe");
    // The rectangle's last triangle has the quad's lower left pixel.
    let tests = waves.known("z.test_mask");
    waves.assert_stages(
        tests[tests.len() - 1],
        &[
            (0, "z.test_new_2", 500),
            (0, "z.test_old_2", 900),
            (0, "z.test_old_3", 0),
            (0, "z.test_passed", 0o0700),
        ],
    );
}

#[test]
fn the_blender_shows_each_covered_pixels_factors() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(QUAD, [200, 100, 0, 255]);
    gx.set_blend(Blend::Add(BlendFactor::SourceAlpha, BlendFactor::InverseOther));
    gx.rectangle(Rect::new(1, 0, 1, 1), [40, 80, 255, 64]);
    let waves = Waves::of(gx, "pe");
    let [clock] = waves.known("blend.source_factor_1")[..] else { panic!("one pixel is blended") };
    waves.assert_stages(
        clock,
        &[
            (0, "blend.source_1", 0x2850_FF40),
            (0, "blend.destination_1", 0xC864_00FF),
            (0, "blend.source_factor_1", 0x4040_4040),
            (0, "blend.destination_factor_1", 0xD7AF_00BF),
            // Red is (40 * 64 + 200 * 216) >> 8, green (80 * 64 + 100 * 176) >> 8, and alpha (64 * 64 + 255 * 192) >> 8.
            (0, "blend.blended_1", 0xB258_3FCF),
        ],
    );
    assert!(waves.known("blend.source_factor_0").is_empty());
}
