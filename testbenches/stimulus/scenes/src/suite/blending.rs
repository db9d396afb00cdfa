//! Blending, logic, write enables and the formats of a pixel.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

const WRITES: &str = "bp blend_mode colour_write=1 alpha_write=1";

/// Draws a quilt, and a second over it with a mode for each tile.
fn over_quilt(gx: &mut Sketch, modes: impl Iterator<Item = String>) -> &mut Sketch {
    gx.quilt().each(modes, |gx, n, mode| gx.say(format!("{WRITES} {mode}")).tile(n, &hue(n)))
}

fn factors(gx: &mut Sketch) -> &mut Sketch {
    over_quilt(gx, (0..64).map(|n| format!("blend=1 source={} destination={}", n % 8, n / 8)))
}

fn write_enables(gx: &mut Sketch) -> &mut Sketch {
    gx.say(RGBA6).quilt().each(0..4, |gx, n, _| {
        gx.say(format!("bp blend_mode colour_write={} alpha_write={}", n % 2, n / 2)).rectangle(
            panel(5 * n),
            0.5,
            PAINT,
        )
    })
}

fn clear_enables(gx: &mut Sketch) -> &mut Sketch {
    gx.say(RGBA6).clear(CANVAS, [40, 80, 120, 160], 0x12_3456).each(0..8, |gx, n, _| {
        gx.say(format!("bp blend_mode colour_write={} alpha_write={}", n % 2, n / 2 % 2));
        gx.say(format!("bp z_mode enable=1 function=always write={}", n / 4));
        gx.clear([8 * n, 8, 8, 48], [252, 160, 20, 32], 0xAB_CDEF)
    });
    gx.show().show_depths(CANVAS)
}

fn alpha_of_1(gx: &mut Sketch) -> &mut Sketch {
    gx.rectangle(WHOLE, 0.25, INK).say("bp alpha_test function=greater,always");
    gx.say(format!("{WRITES} blend=1 source=source_alpha destination=inverse_source_alpha"));
    gx.rectangle(panel(5), 0.75, "colour0=255,255,255,1").show();
    // The depth that it wrote keeps this out.
    gx.say("bp z_mode enable=1 function=less").rectangle([8., 8., 56., 56.], 0.5, PAINT).show()
}

pub const TESTS: &[Test] = &[
    Test::exact("blend-factors", "Each source factor with each destination factor", EMULATOR, factors),
    Test::exact("blend-subtract", "Subtraction ignores the factors, and stops at zero", EMULATOR, |gx| {
        over_quilt(gx, (0..64).map(|n| format!("blend=1 subtract=1 source={}", n % 8)))
    }),
    Test::exact(
        "subtract-unblended",
        "Subtract does nothing with blending off",
        "emulator: Dolphin PR 12287",
        |gx| over_quilt(gx, (0..32).map(|_| "subtract=1".into())),
    ),
    Test::exact("logic", "The sixteen logic operations, which blending overrides", EMULATOR, |gx| {
        over_quilt(gx, (0..64).map(|n| format!("logic=1 logic_op={} blend={} source=one", n % 16, n / 48)))
    }),
    Test::exact("rgba6", "A pixel of four channels of 6 bits", FRAME_BUFFER, |gx| gx.say(RGBA6).quilt()),
    Test::exact("destination-alpha", "Blending with an alpha that is stored", EMULATOR, |gx| {
        factors(gx.say(RGBA6))
    }),
    Test::exact("constant-alpha", "The constant alpha is stored, and the source's blends", EMULATOR, |gx| {
        gx.say(RGBA6)
            .quilt()
            .say(format!("{WRITES} blend=1 source=source_alpha destination=inverse_source_alpha"));
        gx.say("bp constant_alpha enable=1 alpha=200").rectangle(
            [4., 12., 60., 52.],
            0.5,
            "colour0=255,255,255,100",
        )
    }),
    Test::exact("write-enables", "Colour and alpha are written apart", EMULATOR, write_enables),
    Test::exact("clear-enables", "A clear obeys the three write enables", EMULATOR, clear_enables),
    Test::exact("dither", "Dither, in 6 bits", EMULATOR, |gx| {
        gx.say(RGBA6).say(format!("{WRITES} dither=1")).quilt()
    }),
    Test::exact(
        "format-change",
        "A change of pixel format keeps the stored bits",
        "emulator: Dolphin PR 1867",
        |gx| gx.say(RGBA6).quilt().say(RGB8).show().quilt().say(RGBA6).show(),
    ),
    Test::exact(
        "alpha-of-1",
        "An alpha of 1 passes and writes depth, and blends to nothing",
        "console: Dolphin PR 10394",
        alpha_of_1,
    ),
];
