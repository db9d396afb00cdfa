//! The copy's stages (US 7,995,069, figure 12), worked out by hand.

use crate::rig::*;

/// Rows of grey 40, 80 and 160, with a red first pixel in the second, copied to a display twice as high.
fn scene() -> Builder {
    let mut gx = Builder::pixel_exact();
    for (y, grey) in [(0, 40), (1, 80), (2, 160)] {
        gx.rectangle(Rect::new(0, y, 16, 1), [grey, grey, grey, 255]);
    }
    gx.rectangle(Rect::new(0, 1, 1, 1), [240, 80, 80, 255]);
    // The taps are 8, 8, 10, 12, 10, 8 and 8: a quarter of each neighbour, and half of the row itself.
    gx.raw(Raw::Bp(0x53, 8 | 8 << 6 | 10 << 12 | 12 << 18)).raw(Raw::Bp(0x54, 10 | 8 << 6 | 8 << 12));
    gx.raw(Raw::Bp(0x49, 1 << 10)).raw(Raw::Bp(0x4A, 15 | 1 << 10));
    gx.raw(Raw::Bp(0x4B, 0x8000)).raw(Raw::Bp(0x4D, 1)).raw(Raw::Bp(0x4E, 128));
    // A display copy, scaled, with gamma 2.2.
    gx.raw(Raw::Bp(0x52, 1 << 14 | 1 << 10 | 2 << 7));
    gx
}

#[test]
fn each_stage_of_the_filter_is_on_its_signal_at_its_clock() {
    let waves = Waves::of(scene(), "copy");
    waves.assert_stages(
        waves.known("filter.tap_0_0")[0],
        &[
            (0, "filter.tap_1_0", 0x2828_28FF),
            (0, "filter.tap_3_0", 0xF050_50FF),
            (0, "filter.tap_3_1", 0x5050_50FF),
            (0, "filter.tap_5_0", 0xA0A0_A0FF),
            // 10 + 120 + 40 is 170, and 10 + 40 + 40 is 90.
            (1, "filter.filtered_0", 0xAA5A_5AFF),
            (1, "filter.filtered_1", 0x5A5A_5AFF),
            // 255 (170 / 255)^(1 / 2.2) is 212.1, and the same of 90 is 158.8.
            (2, "filter.corrected_0", 0xD49F_9FFF),
            (2, "filter.corrected_1", 0x9F9F_9FFF),
            // Y is 16 + 38,478 / 256, U is 128 - 2,014 / 256 and V is 128 + 5,936 / 256. For the grey, Y is 16 + 34,980 / 256.
            (3, "filter.converted_0", 0xA678_97FF),
            (3, "filter.converted_1", 0x9980_80FF),
            // The first pixel is its own left neighbour, so it keeps three quarters of its chroma: 122 and 145.
            (4, "filter.halved_0", 0xA67A_91FF),
            (5, "filter.out_0", 0xA67A_91FF),
        ],
    );
    assert!(waves.known("filter.upsampled_0").is_empty());
}

#[test]
fn the_scaler_shows_the_two_rows_of_a_line_and_their_mix() {
    let waves = Waves::of(scene(), "copy");
    // The second row's taps give 20 + 80 + 0 for grey, which is 167 after gamma and 160 as Y.
    waves.assert_stages(
        waves.known("tile.lower_1")[0],
        &[
            (0, "tile.upper_1", 0x9980_80FF),
            (0, "tile.lower_2", 0xA080_80FF),
            (0, "tile.fraction", 128),
            // Half way from 153 to 160, rounded up, with a grey's V.
            (0, "tile.scaled_3", 0x9D80),
        ],
    );
}
