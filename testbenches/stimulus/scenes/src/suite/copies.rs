//! Copies: formats, filters, gamma, conversion, and the display.

use gxsim_spec::enums::CopyFormat::{self, *};

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::sketch::*;

const FILTER: &str = "console: hwtests, copyfilter.cpp";
const CHROMA: Allowance = Allowance::steps(1, "how the chroma filter rounds");
const SCALER: Allowance = Allowance::steps(2, "how the chroma filter and the scaler round");
const BOX: Allowance = Allowance::steps(1, "that the mean is truncated");
const DEFLICKER: &str = "bp copy_filter_low tap=8,8,10,12\nbp copy_filter_high tap=10,8,8";
/// A part of the canvas that is whole tiles in every format.
const PART: [u32; 4] = [8, 16, 32, 32];

fn formats<'a>(gx: &'a mut Sketch, formats: &[CopyFormat], fields: &str) -> &'a mut Sketch {
    gx.each(formats, |gx, _, &format| gx.copy_texture(PART, format, fields))
}

const ALL: [CopyFormat; 12] = [R4, Ra4, Ra8, Rgb565, Rgb5A3, Rgba8, A8, R8, G8, B8, Rg8, Gb8];

/// Two rows of each colour.
fn stripes(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..32, |gx, n, _| gx.rectangle([0., 2. * n as f32, 64., 2. * n as f32 + 2.], 0.5, &hue(n)))
}

fn depth_formats(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..16, |gx, n, _| gx.clear([8 + n % 4 * 8, 16 + n / 4 * 8, 8, 8], [0; 4], 0x0F_3D71 * (n + 1)));
    formats(gx.say("bp pixel_control pixel_type=z"), &[R4, R8, G8, B8, Rg8, Gb8, Rgba8], "")
}

fn off_the_edge(gx: &mut Sketch) -> &mut Sketch {
    // The part outside is junk on a console. The second copy covers it, and both are saved only after that.
    let address = gx
        .clear([608, 0, 32, 16], [40, 80, 40, 0], 0)
        .rectangle([630., 2., 640., 9.], 0.5, PAINT)
        .allocate(4 * 512);
    gx.copy_to([624, 0, 32, 16], address, 512, "format=rgba8").copy_to(
        [0, 0, 16, 16],
        address + 256,
        512,
        "format=rgba8",
    )
}

/// More than one of the copy's tiles of 32 by 32 each way, none of them aligned, with a clear behind it.
fn large(gx: &mut Sketch) -> &mut Sketch {
    gx.clear([0, 0, 128, 96], [90, 40, 60, 0], 0).use_swirl(64).say("bp tex_mode[0] wrap=repeat,repeat");
    gx.mapped([0., 0., 128., 96.], [0., 0., 2., 1.5]).copy_texture([6, 10, 108, 76], Rgba8, "clear=1");
    gx.copy_texture([0, 0, 128, 96], Rgb565, "")
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "copy-formats",
        "Each texture format, from RGB8, whose alpha is 255",
        "console: Dolphin PRs 5202 and 10279",
        |gx| formats(gx.paint_swirl(), &ALL, ""),
    ),
    Test::exact("copy-formats-rgba6", "Each texture format, from RGBA6", FRAME_BUFFER, |gx| {
        formats(gx.say(RGBA6).paint_swirl(), &ALL, "")
    }),
    Test::exact("copy-depth-formats", "Depth as 4, 8, 16 and 24 bits", Z_TEXTURE, depth_formats),
    Test::exact("copy-large", "A copy of many tiles, which clears on the way", FRAME_BUFFER, large),
    Test::exact(
        "copy-off-the-edge",
        "A copy off the buffer's edge leaves the inside in place",
        "emulator: Dolphin PR 10095",
        off_the_edge,
    ),
    Test::exact("copy-intensity", "Intensity is Y", "console: hwtests, intensity.cpp", |gx| {
        formats(gx.paint_swirl(), &[R4, I8, Ra4, Ra8], "conversion=on")
    }),
    Test::exact(
        "copy-conversion",
        "Only both conversion bits give Y, U and V",
        "console: hwtests, intensity.cpp",
        |gx| {
            gx.paint_swirl().each(0..8, |gx, n, _| {
                gx.copy_texture([0, 0, 16, 16], Rgba8, &format!("conversion={} to_yuv={}", n / 2, n % 2))
            })
        },
    ),
    Test::within("copy-box", "The box filter halves a texture", FRAME_BUFFER, BOX, |gx| {
        formats(gx.paint_swirl(), &[Rgba8, Rgb565, G8], "box_filter=1")
    }),
    Test::exact(
        "copy-filter",
        "The vertical filter takes widened channels, and spares alpha",
        FILTER,
        |gx| stripes(gx.say(RGBA6)).say(DEFLICKER).copy_texture(PART, Rgba8, ""),
    ),
    Test::exact(
        "copy-filter-overflow",
        "The vertical filter's sum wraps at 512 before it is limited",
        FILTER,
        |gx| gx.quilt().say("bp copy_filter_low tap=0,0,63,63\nbp copy_filter_high tap=63,0,0"),
    ),
    Test::exact(
        "copy-clamps",
        "The vertical filter reads past the top and the bottom unless it is clamped",
        FRAME_BUFFER,
        |gx| {
            stripes(gx).say(DEFLICKER).each(0..4, |gx, n, _| {
                gx.copy_texture([0, 16, 8, 8], Rgba8, &format!("clamp_top={} clamp_bottom={}", n % 2, n / 2))
            })
        },
    ),
    Test::exact("copy-gamma", "The gamma curves, of which code 3 is 2.2", "console: hwtests PR 44", |gx| {
        gx.paint_swirl().each(1..4, |gx, _, code| gx.copy_texture(PART, Rgba8, &format!("gamma={code}")))
    }),
    Test::within(
        "display",
        "A display copy converts to YUV, and filters its chroma to 4:2:2",
        FRAME_BUFFER,
        CHROMA,
        |gx| gx.quilt().rectangle([11., 11., 12., 53.], 0.5, WHITE).copy_display(CANVAS, ""),
    ),
    Test::within("display-deflicker", "The vertical filter, in a display copy", FRAME_BUFFER, CHROMA, |gx| {
        stripes(gx).say(DEFLICKER).copy_display(CANVAS, "")
    }),
    Test::within("display-gamma", "Gamma, in a display copy", FRAME_BUFFER, CHROMA, |gx| {
        gx.paint_swirl().copy_display(CANVAS, "gamma=g2_2")
    }),
    Test::within("display-scale", "Vertical scaling mixes neighbouring rows", FRAME_BUFFER, SCALER, |gx| {
        stripes(gx).say("bp copy_scale step=180").copy_display([0, 0, 64, 48], "scale=1")
    }),
    Test::within("display-fields", "The even and the odd field", FRAME_BUFFER, CHROMA, |gx| {
        gx.paint_swirl().copy_display(CANVAS, "interlace=even").copy_display(CANVAS, "interlace=odd")
    }),
];
