//! The results that the multiplier, the adder and the reciprocal were fitted to or checked against.

use super::scene::*;

/// The viewport's scale and offset for z, in each column of [`FLAT_DEPTHS`].
const RANGES: [u32; 7] = [0xFF_FFFF, 1 << 24, 1 << 23, 1 << 22, 1 << 21, 0xC0_0000, 0x60_0000];

/// A clip z in units of -2^-24, and its depth in each range. The first depth was recorded from a console by
/// magumagu, and the others are what the same test expects of one.
const FLAT_DEPTHS: [(u32, [u32; 7]); 26] = [
    (0x0000001, [0xFFFFFE, 0xFFFFFF, 0x7FFFFF, 0x3FFFFF, 0x1FFFFF, 0xBFFFFF, 0x5FFFFF]),
    (0x000714E, [0xFF8EB1, 0xFF8EB2, 0x7FC759, 0x3FE3AC, 0x1FF1D6, 0xBFAB05, 0x5FD582]),
    (0x000714F, [0xFF8EB0, 0xFF8EB1, 0x7FC758, 0x3FE3AC, 0x1FF1D6, 0xBFAB05, 0x5FD582]),
    (0x0077599, [0xF88A66, 0xF88A67, 0x7C4533, 0x3E2299, 0x1F114C, 0xBA67CD, 0x5D33E6]),
    (0x0154E83, [0xEAB17C, 0xEAB17D, 0x7558BE, 0x3AAC5F, 0x1D562F, 0xB0051E, 0x58028F]),
    (0x025E6AE, [0xDA1951, 0xDA1952, 0x6D0CA9, 0x368654, 0x1B432A, 0xA392FD, 0x51C97E]),
    (0x027CE1D, [0xD831E2, 0xD831E3, 0x6C18F1, 0x360C78, 0x1B063C, 0xA2256A, 0x5112B5]),
    (0x0400000, [0xBFFFFF, 0xC00000, 0x600000, 0x300000, 0x180000, 0x900000, 0x480000]),
    (0x068A58E, [0x975A72, 0x975A72, 0x4BAD39, 0x25D69C, 0x12EB4E, 0x7183D6, 0x38C1EB]),
    (0x071EE2E, [0x8E11D2, 0x8E11D2, 0x4708E9, 0x238474, 0x11C23A, 0x6A8D5E, 0x3546AF]),
    (0x07FFFFE, [0x800002, 0x800002, 0x400001, 0x200000, 0x100000, 0x600002, 0x300001]),
    (0x07FFFFF, [0x800001, 0x800001, 0x400000, 0x200000, 0x100000, 0x600001, 0x300000]),
    (0x0800000, [0x800000, 0x800000, 0x400000, 0x200000, 0x100000, 0x600000, 0x300000]),
    (0x0800001, [0x7FFFFF, 0x800000, 0x400000, 0x200000, 0x100000, 0x600000, 0x300000]),
    (0x0800002, [0x7FFFFF, 0x7FFFFF, 0x3FFFFF, 0x1FFFFF, 0x0FFFFF, 0x5FFFFF, 0x2FFFFF]),
    (0x0800003, [0x7FFFFE, 0x7FFFFE, 0x3FFFFF, 0x1FFFFF, 0x0FFFFF, 0x5FFFFE, 0x2FFFFF]),
    (0x0BAE2F4, [0x451D0D, 0x451D0D, 0x228E86, 0x114743, 0x08A3A1, 0x33D5CA, 0x19EAE5]),
    (0x0C00000, [0x400001, 0x400001, 0x200000, 0x100000, 0x080000, 0x300001, 0x180000]),
    (0x0C3BBE7, [0x3C441A, 0x3C441A, 0x1E220D, 0x0F1106, 0x078883, 0x2D3314, 0x16998A]),
    (0x0D2EB00, [0x2D1501, 0x2D1501, 0x168A80, 0x0B4540, 0x05A2A0, 0x21CFC1, 0x10E7E0]),
    (0x0D77AA9, [0x288558, 0x288558, 0x1442AC, 0x0A2156, 0x0510AB, 0x1E6402, 0x0F3201]),
    (0x0E07F57, [0x1F80AA, 0x1F80AA, 0x0FC055, 0x07E02A, 0x03F015, 0x17A080, 0x0BD040]),
    (0x0FF8EB1, [0x007150, 0x007150, 0x0038A8, 0x001C54, 0x000E2A, 0x0054FC, 0x002A7E]),
    (0x0FF8EB2, [0x00714F, 0x00714F, 0x0038A7, 0x001C53, 0x000E29, 0x0054FC, 0x002A7E]),
    (0x0FFFFFF, [0x000002, 0x000002, 0x000001, 0x000000, 0x000000, 0x000002, 0x000001]),
    (0x1000000, [0x000001, 0x000001, 0x000000, 0x000000, 0x000000, 0x000001, 0x000000]),
];

/// The least and the greatest viewport origin that put a sliver over a pixel's sample.
const COVERING_ORIGINS: [f32; 2] = [0.583_297_7, 0.583_328_25];

#[test]
fn flat_depths_are_truncated() {
    let mut scene = Sketch::in_clip_space();
    for (y, (z, _)) in (0..).zip(FLAT_DEPTHS) {
        for (x, range) in (0..).zip(RANGES) {
            let [across, down] = [x, y].map(|n: u16| ORIGIN + f32::from(n) + 0.5);
            scene.viewport([0.5, -0.5, range as f32], [across, down, range as f32]);
            scene.rectangle([-1., 1., 1., -1.], z as f32 / 16_777_216., PAINT);
        }
    }
    let run = scene.run();
    for (y, (z, depths)) in (0..).zip(FLAT_DEPTHS) {
        assert_eq!(std::array::from_fn(|x| run.depth(x as u32, y)), depths, "{z:#x}");
    }
}

#[test]
fn a_depth_in_perspective_is_exact() {
    let (near, far) = (10., 300.);
    let inverse_range = 1f32 / (far - near);
    let mut scene = Sketch::in_clip_space();
    scene.orthographic([1., 0., 1., 0., -near * inverse_range, -near * far * inverse_range]);
    scene.say("xf projection_type orthographic=0").rectangle([-50., 50., 50., -50.], -50., PAINT);
    assert_eq!(scene.run().depth(30, 2), 13_884_592);
}

#[test]
fn slivers_cover_a_pixel_from_the_same_origins() {
    let [least, greatest] = COVERING_ORIGINS;
    let origins = (least.next_down().to_bits()..=greatest.next_up().to_bits()).map(f32::from_bits);
    let half_width = 2e-5;
    let mut scene = Sketch::in_clip_space();
    for (row, origin) in (0u16..).zip(origins.clone()) {
        let centre = [ORIGIN + origin + half_width, ORIGIN + f32::from(row) + 0.5, FAR];
        scene.viewport([half_width, -0.5, FAR], centre).rectangle([-1., 1., 1., -1.], 1., PAINT);
    }
    let run = scene.run();
    let missed: Vec<_> = (0..origins.count() as u32).filter(|&row| run.pixel(0, row) == BLANK).collect();
    assert_eq!(missed, [0, 514]);
}

#[test]
fn a_left_edge_gives_up_a_pixel_at_seven_twelfths() {
    let [_, last] = COVERING_ORIGINS;
    for (origin, colour) in [(last, PAINTED), (last.next_up(), BLANK)] {
        let mut scene = Sketch::in_clip_space();
        scene.viewport([50., -1., FAR], [ORIGIN + 50. + origin, ORIGIN + 1., FAR]);
        let run = scene.rectangle([0., 1., 1., -1.], 1., PAINT).run();
        assert_eq!([run.pixel(50, 0), run.pixel(51, 0)], [colour, PAINTED], "{origin}");
    }
}

#[test]
fn the_projection_keeps_what_ieee_puts_past_the_near_plane() {
    // Planes at 1 and 100, as Sonic Unleashed has them.
    let [e, f] = [0xBC25_7EB6, 0xBF81_4AFE].map(f32::from_bits);
    assert!(-e + f < -1.);
    let inside = [-1., (-1f32).next_down(), (-100f32).next_up()];
    for (z, colour) in inside.map(|z| (z, PAINTED)).into_iter().chain([(-0.99, BLANK)]) {
        let mut scene = Sketch::in_clip_space();
        scene.orthographic([1., 0., 1., 0., e, f]).rectangle([-1., 1., 1., -1.], z, PAINT);
        assert_eq!(scene.run().pixel(30, 2), colour, "{z}");
    }
}
