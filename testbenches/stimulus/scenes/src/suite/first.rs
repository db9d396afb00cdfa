//! Clears and copies, which every later test needs, and the first things drawn.

use gxsim_spec::enums::CopyFormat;

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

fn clear_patches(gx: &mut Sketch) -> &mut Sketch {
    let areas = [[0, 0, 32, 16], [8, 8, 16, 48], [40, 20, 24, 8], [30, 34, 10, 22]];
    gx.each(areas, |gx, n, area| {
        gx.clear(area, [0, 1, 2, 3].map(|channel| byte(n, channel)), 0x31_4159 * (n + 1))
    })
}

fn triangle(gx: &mut Sketch) -> &mut Sketch {
    gx.draw("triangles", &[[30., 4.], [59., 50.], [5., 57.]].map(|[x, y]| vertex([x, y, 0.5], PAINT)))
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "clear",
        "A copy clears to the clear colour, and another writes that out as RGBA8",
        COMMANDS,
        |gx| gx.clear(CANVAS, [200, 100, 50, 25], 0),
    ),
    Test::exact("clear-rectangles", "A clear takes only its rectangle", FRAME_BUFFER, clear_patches),
    Test::exact("clear-depth", "A clear sets depth, and a copy of the Z type reads it", Z_TEXTURE, |gx| {
        clear_patches(gx).show_depths(CANVAS)
    }),
    Test::exact("copy-source", "A copy starts at its own corner, and has its own size", FRAME_BUFFER, |gx| {
        let areas = [[4, 4, 32, 32], [26, 10, 20, 44], [60, 24, 4, 4]];
        clear_patches(gx).each(areas, |gx, _, area| gx.copy_texture(area, CopyFormat::Rgba8, ""))
    }),
    Test::exact(
        "copy-stride",
        "A stride that is wider than a row leaves gaps",
        "console: Dolphin PR 7950",
        |gx| {
            // Each copy's rows lie in the other's gaps.
            let address = clear_patches(gx).allocate(8 * 1024);
            gx.copy_to([0, 0, 32, 32], address + 512, 1024, "format=rgba8");
            gx.copy_to([32, 16, 32, 32], address, 1024, "format=rgba8")
        },
    ),
    Test::exact("rectangle", "One quad of one colour, on whole pixels", COMMANDS, |gx| {
        gx.rectangle([9., 14., 52., 47.], 0.5, PAINT)
    }),
    Test::exact("rectangles", "Later draws cover earlier ones", COMMANDS, |gx| {
        gx.quilt().rectangle([3., 5., 30., 22.], 0.5, PAINT).rectangle([21., 13., 22., 60.], 0.5, INK)
    }),
    Test::within("triangle", "One triangle of one colour", RASTERISER, EDGES, triangle),
    Test::exact("far-corner", "The frame buffer has 640 by 528 pixels", FRAME_BUFFER, |gx| {
        let corner = [576, 464, 64, 64];
        gx.clear(corner, [40, 80, 40, 0], 0).rectangle([600., 490., 640., 528.], 0.5, PAINT);
        gx.copy_texture(corner, CopyFormat::Rgba8, "").show()
    }),
];
