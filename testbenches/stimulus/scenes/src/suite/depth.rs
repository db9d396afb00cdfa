//! The depth test, planes of depth, and Z freeze.

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::sketch::*;

const FREEZE: &str = "bp gen_mode colours=1 z_freeze=1";
const NEARER: &str = "bp z_mode enable=1 function=less write=1";
const Z_FREEZE: &str = "emulator: what phire/hwtests, zfreeze.cpp, expects";
/// These planes gain 2^17 a pixel, so this is a 128th of one.
const PLANE: Allowance =
    Allowance::steps(0, "the roundings of the depth plane, which were fitted to one shape of triangle")
        .with_depth_steps(1024);
const MEETING: Allowance =
    Allowance::steps(0, "the roundings of two depth planes, on the line where they meet").with_strays(8);

fn functions(gx: &mut Sketch) -> &mut Sketch {
    gx.rectangle(WHOLE, 0.5, INK).each(0..8, |gx, column, function| {
        gx.say(format!("bp z_mode enable=1 function={function}"));
        gx.each([0.25, 0.5, 0.75], |gx, row, z| gx.rectangle(tile_sides(16 * row + column), z, &hue(column)))
    })
}

fn write_enable(gx: &mut Sketch) -> &mut Sketch {
    gx.each([(1, 1), (1, 0), (0, 1), (0, 0)], |gx, n, (enable, write)| {
        gx.say(format!("bp z_mode enable={enable} function=always write={write}")).rectangle(
            panel(5 * n),
            0.75,
            INK,
        )
    });
    gx.say(NEARER).rectangle([4., 4., 60., 60.], 0.5, PAINT)
}

/// What fails the alpha test has written its depth only if the depth test came first.
fn early_and_late(gx: &mut Sketch) -> &mut Sketch {
    gx.say(NEARER).say("bp alpha_test reference[0]=128 function=greater,always").each(
        0..2,
        |gx, n, early| {
            gx.say(format!("bp pixel_control early_z={early}")).rectangle(
                panel(5 + 5 * n),
                0.75,
                "colour0=255,255,255,9",
            )
        },
    );
    gx.rectangle([4., 4., 60., 60.], 0.5, PAINT)
}

/// Clip z in units of -2^-24 that magumagu's test draws, down the canvas, and its ranges across.
fn flat_depths(gx: &mut Sketch) -> &mut Sketch {
    let depths = [
        1, 0x714E, 0x714F, 0x7_7599, 0x15_4E83, 0x40_0000, 0x68_A58E, 0x7F_FFFF, 0x80_0000, 0x80_0001,
        0x80_0003,
    ];
    let depths = depths.into_iter().chain([0xBA_E2F4, 0xC0_0000, 0xFF_8EB1, 0xFF_FFFF, 0x100_0000]);
    let ranges =
        [0xFF_FFFF, 1 << 24, 1 << 23, 1 << 22, 1 << 21, 0xC0_0000, 0x60_0000].map(|range| range as f32);
    gx.use_clip_space(WHOLE).each(depths, |gx, row, z: u32| {
        gx.each(ranges, |gx, column, range| {
            gx.viewport(
                [4., -2., range],
                [ORIGIN + 4. + 8. * column as f32, ORIGIN + 2. + 4. * row as f32, range],
            );
            gx.rectangle([-1., 1., 1., -1.], z as f32 / 16_777_216., PAINT)
        })
    });
    gx.show_depths(CANVAS)
}

fn perspective_depth(gx: &mut Sketch) -> &mut Sketch {
    let (near, far) = (10., 300.);
    let inverse_range = 1f32 / (far - near);
    gx.use_perspective([8., 8., 56., 56.]).say(format!(
        "xf projection[4] {}\n+ {}",
        -near * inverse_range,
        -near * far * inverse_range
    ));
    gx.rectangle([-50., 50., 50., -50.], -50., PAINT).show_depths(CANVAS)
}

fn oversized_range(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf viewport_scale[2] 67108864\nxf viewport_offset[2] 41943040");
    gx.each([0.75, 0.5, 0.25], |gx, n, z| gx.rectangle(panel(5 * n), z, PAINT)).show_depths(CANVAS)
}

/// ioncodes' planes: a small triangle far from pixel (256, 256), whose plane gains an eighth of the range a pixel.
/// Each is read there, in a copy of its own that holds only that pixel.
fn frozen_planes(gx: &mut Sketch, axis: usize) -> &mut Sketch {
    gx.orthographic([2. / 640., -1., -2. / 480., 1., -1., -1.]);
    gx.viewport([320., -240., FAR], [ORIGIN + 320., ORIGIN + 240., FAR]);
    gx.each([-7.75, -4.25, 0.25, 0.5, 0.75, 3.75, 4.25, 8.25, 16.75], |gx, _, nominal: f32| {
        let mut corners = [[128., 128., -0.25]; 3];
        corners.iter_mut().for_each(|corner| corner[axis] = 256.5 - 8. * (nominal - 0.25));
        corners[1][0] += 4.;
        corners[2][1] += 4.;
        corners[1 + axis][2] = -0.75;
        gx.say("bp gen_mode colours=1").draw("triangles", &corners.map(|corner| vertex(corner, INK)));
        gx.say(FREEZE).rectangle([254., 254., 258., 258.], -0.25, PAINT).show_depths([256, 256, 1, 1])
    })
}

/// Ink half way back, and then a culled quad that sets the plane.
fn lend_plane(gx: &mut Sketch, z: [f32; 4]) -> &mut Sketch {
    gx.rectangle(WHOLE, 0.5, INK).say(NEARER).say("bp gen_mode colours=1 cull=all");
    gx.draw("quads", &corners(WHOLE, z, INK)).say("bp gen_mode colours=1")
}

fn frozen_decal(gx: &mut Sketch) -> &mut Sketch {
    let ground = [[0., 0., 0.2], [136., 0., 0.9], [0., 136., 0.6]].map(|corner| vertex(corner, INK));
    gx.draw("triangles", &ground).say("bp z_mode enable=1 function=equal").say(FREEZE);
    gx.rectangle([8., 8., 56., 40.], 0.95, PAINT)
}

pub const TESTS: &[Test] = &[
    Test::exact("depth-functions", "The eight comparisons of the depth test", FRAME_BUFFER, functions),
    Test::exact(
        "depth-write",
        "Depth is written only with the test on and writing on",
        EMULATOR,
        write_enable,
    ),
    Test::exact(
        "early-depth",
        "The test comes before texturing, or after the alpha test",
        FRAME_BUFFER,
        early_and_late,
    ),
    Test::within("depth-plane", "Depth is interpolated across a quad", RASTERISER, PLANE, |gx| {
        gx.draw("quads", &corners(WHOLE, [0.2, 0.4, 0.7, 0.5], PAINT)).show_depths(CANVAS)
    }),
    Test::within("intersection", "Two planes pass through each other", RASTERISER, MEETING, |gx| {
        gx.say(NEARER).draw("quads", &corners(WHOLE, [0.2, 0.7, 0.8, 0.3], PAINT));
        gx.draw("quads", &corners(WHOLE, [0.7, 0.6, 0.31, 0.41], INK))
    }),
    Test::within(
        "oversized-range",
        "An oversized depth range is applied in full, and then clamped",
        "emulator: Dolphin PR 3676",
        PLANE,
        oversized_range,
    ),
    Test::exact(
        "flat-depths",
        "The viewport's floats truncate",
        "console: magumagu/hwtests, branch ztest-clean",
        flat_depths,
    ),
    Test::exact(
        "perspective-depth",
        "One depth in perspective, to the last bit",
        "console: hwtests PR 26",
        perspective_depth,
    ),
    Test::exact(
        "freeze",
        "Under Z freeze a quad has the depths of the triangle before it",
        Z_FREEZE,
        frozen_decal,
    ),
    Test::exact(
        "freeze-culled",
        "A culled triangle sets the frozen plane",
        "emulator: Dolphin PR 10255",
        |gx| lend_plane(gx, [0.8, 0.2, 0.2, 0.8]).say(FREEZE).rectangle([4., 8., 60., 56.], 0.1, PAINT),
    ),
    Test::exact(
        "freeze-second-triangle",
        "Of a quad, triangle 0 2 3 sets the frozen plane",
        Z_FREEZE,
        |gx| {
            // The two triangles' planes recede in opposite ways, and the paint stays clear of their diagonal.
            lend_plane(gx, [0.5, 0.2, 0.5, 0.2]).say(FREEZE).rectangle(panel(3), 0.5, PAINT).rectangle(
                panel(12),
                0.5,
                PAINT,
            )
        },
    ),
    Test::exact(
        "freeze-rejected",
        "A rejected primitive leaves the frozen plane, and a frozen one is rejected by its own z",
        Z_FREEZE,
        |gx| {
            lend_plane(gx, [0.8; 4]).rectangle([-20., 0., -10., 10.], 0.2, INK);
            gx.say(FREEZE).rectangle(panel(5), 0.1, PAINT).rectangle(panel(10), 1.1, PAINT)
        },
    ),
    Test::exact(
        "plane-in-x",
        "A plane falls short, and wraps at 27 bits",
        "console: ioncodes, z-freeze-depth",
        |gx| frozen_planes(gx, 0),
    ),
    Test::exact(
        "plane-in-y",
        "A plane that slopes in y falls short, and wraps at 27 bits",
        "console: ioncodes, z-freeze-depth",
        |gx| frozen_planes(gx, 1),
    ),
];
