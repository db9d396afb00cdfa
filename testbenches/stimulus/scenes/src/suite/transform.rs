//! Matrices, the projection, the viewport and clipping.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

const CLIPPING: &str = "console: hwtests, clipping.cpp";
/// Clip space's whole square.
const UNIT: [f32; 4] = [-1., 1., 1., -1.];

/// Matrix n scales by n + 1 across, and moves down by 8 n.
fn rows(n: u32) -> String {
    format!("{} 0 0 2  0 1 0 {}  0 0 1 0", n + 1, 8 * n)
}

fn matrix_index(gx: &mut Sketch, row: u32) -> &mut Sketch {
    gx.say(format!("cp matrix_index_a position={row}\nxf matrix_index_a position={row}"))
}

fn current_matrix(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..8, |gx, n, _| gx.say(format!("xf matrix[{}] {}", 3 * n, rows(n))));
    gx.each(0..8, |gx, n, _| matrix_index(gx, 3 * n).rectangle([0., 1., 7., 7.], 0.5, &hue(n)))
}

fn vertex_matrices(gx: &mut Sketch) -> &mut Sketch {
    let quad = |n: u32| corners([0., 1., 7., 7.], [0.5; 4], &format!("position_matrix={} {}", 3 * n, hue(n)));
    gx.each(0..8, |gx, n, _| gx.say(format!("xf matrix[{}] {}", 3 * n, rows(n))))
        .describe(&vertex([0.; 3], PAINT));
    gx.say("cp vcd_low position_matrix=1 position=direct colour[0]=direct");
    gx.say(draw("quads", &Vec::from_iter((0..8).flat_map(quad))))
}

fn indexed_loads(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..8, |gx, n, _| gx.say(format!("memory {} f32 {}", 0x4000 + 52 * n, rows(n))));
    gx.each(12..16, |gx, _, array| {
        gx.say(format!("cp array_base[{array}] address=0x4000\ncp array_stride[{array}] stride=52"))
    });
    gx.each("abcdabcd".chars(), |gx, n, array| {
        gx.say(format!("load_indexed matrix[0] array={array} index={n} words=12")).rectangle(
            [0., 1., 7., 7.],
            0.5,
            &hue(n),
        )
    })
}

fn perspective(gx: &mut Sketch) -> &mut Sketch {
    gx.use_perspective(WHOLE)
        .each([2., 4., 8., 16.], |gx, n, distance| gx.rectangle([-1., 2., 1.5, -1.], -distance, &hue(n)))
}

/// Each case has a viewport of 20 pixels by 8, with room on both sides.
fn in_strips(gx: &mut Sketch, n: u32) -> &mut Sketch {
    gx.use_clip_space([22., 1. + 10. * n as f32, 42., 9. + 10. * n as f32])
}

fn across<const N: usize>(gx: &mut Sketch, spans: [[f32; 2]; N]) -> &mut Sketch {
    gx.each(spans, |gx, n, [left, right]| in_strips(gx, n).rectangle([left, 1., right, -1.], 1., &hue(n)))
}

fn past_depth_planes(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..2, |gx, half, disable| {
        gx.say(format!("xf clip_disable clipping={disable}"));
        gx.each([1.1, 1., -1e-5], |gx, n, z| in_strips(gx, 3 * half + n).rectangle(UNIT, z, &hue(n)))
    })
}

/// The left half is past the near plane.
fn partly_past<'a>(gx: &'a mut Sketch, disable: &str) -> &'a mut Sketch {
    gx.use_clip_space([8., 8., 56., 56.])
        .say(disable)
        .draw("quads", &corners(UNIT, [1.5, 0.5, 0.5, 1.5], PAINT))
}

fn mirrored(gx: &mut Sketch) -> &mut Sketch {
    gx.say("bp gen_mode colours=1 cull=counter_clockwise").each(
        [(-4, 1.), (4, 1.), (-4, -1.), (4, -1.)],
        |gx, n, (height, top)| {
            in_strips(gx, n).say(format!("xf viewport_scale[1] {height}")).rectangle(
                [-1., top, 1., -top],
                1.,
                &hue(n),
            )
        },
    )
}

fn near_plane_rounding(gx: &mut Sketch) -> &mut Sketch {
    // Planes at 1 and 100, as Sonic Unleashed has them.
    let [e, f] = [0xBC25_7EB6, 0xBF81_4AFE].map(f32::from_bits);
    gx.each([-0.99, -1., (-1f32).next_down(), (-100f32).next_up()], |gx, n, z| {
        in_strips(gx, n).orthographic([1., 0., 1., 0., e, f]).rectangle(UNIT, z, &hue(n))
    })
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "current-matrix",
        "A position goes through the matrix that the index names",
        COMMANDS,
        current_matrix,
    ),
    Test::exact("vertex-matrices", "A vertex can name its own matrix", COMMANDS, vertex_matrices),
    Test::exact("indexed-loads", "Indexed XF loads, from each of the four arrays", COMMANDS, indexed_loads),
    Test::within("rotation", "A matrix turns what is drawn", COMMANDS, EDGES, |gx| {
        gx.say("xf matrix[0] 0.8 -0.6 0 32  0.6 0.8 0 32").rectangle([-24., -12., 24., 16.], 0.5, PAINT)
    }),
    Test::exact("viewport", "The viewport's scale and offset", COMMANDS, |gx| {
        let views = [[2., 2., 30., 20.], [36., 10., 60., 62.], [6., 30., 26., 58.]];
        gx.each(views, |gx, n, sides| gx.use_clip_space(sides).rectangle(UNIT, 0.5, &hue(n)))
    }),
    Test::exact("perspective", "A perspective projection divides by distance", COMMANDS, perspective),
    Test::exact("near-plane", "A polygon is cut at the near plane", CLIPPING, |gx| partly_past(gx, "")),
    Test::exact("far-plane", "A polygon is cut at the far plane", EMULATOR, |gx| {
        gx.use_clip_space([8., 8., 56., 56.]).draw("quads", &corners(UNIT, [0.75, 0.75, -0.25, -0.25], PAINT))
    }),
    Test::exact("guard-band", "A polygon is drawn out to twice the viewport", CLIPPING, |gx| {
        across(gx, [[-1., 1.], [-1.7, 1.3], [-2.9, 2.6]])
    }),
    Test::exact("past-a-side", "A polygon that is wholly past a side is dropped", CLIPPING, |gx| {
        across(gx, [[-1., 1.], [-2., -1.], [-1.9, -1.1], [1.1, 1.9]])
    }),
    Test::exact(
        "past-a-depth-plane",
        "A polygon past a depth plane is dropped, even with clipping off",
        CLIPPING,
        past_depth_planes,
    ),
    Test::exact(
        "unclipped",
        "With clipping off, one partly past the near plane is drawn whole",
        CLIPPING,
        |gx| partly_past(gx, "xf clip_disable clipping=1"),
    ),
    Test::exact(
        "mirrored-viewport",
        "Culling goes by the screen, under a mirrored viewport",
        "emulator: Dolphin PR 9350",
        mirrored,
    ),
    Test::exact(
        "near-plane-rounding",
        "The projection keeps what IEEE floats put past the near plane",
        "console: hwtests PR 21",
        near_plane_rounding,
    ),
    Test::exact(
        "unrejected",
        "With rejection off, a polygon that is wholly past a side is drawn",
        "patent: US 6,639,595",
        |gx| across(gx.say("xf clip_disable rejection=1"), [[-1., 1.], [-1.9, -1.1], [1.1, 1.9]]),
    ),
];
