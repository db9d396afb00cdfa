//! Primitives, coverage, the scissor, and colours across a triangle.

use gxsim_spec::enums::CopyFormat;

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::paint::wave;
use crate::sketch::*;

const SCISSOR: &str = "console: hwtests PR 43";
const SEVEN_TWELFTHS: &str = "console: hwtests, rasterization.cpp";
const SPRITES: Allowance =
    Allowance::steps(0, "that a line is two triangles, and how their edges round").with_strays(48);
const FIRST_VERTEX: Allowance =
    Allowance::steps(1, "that the colour is the first vertex's, which no tolerance can allow for");
/// The greatest viewport origin that still puts a left edge over a pixel's sample.
const LAST_COVERING: f32 = 0.583_328_25;

fn flat<const N: usize>(places: [[f32; 2]; N], colour: &str) -> [String; N] {
    places.map(|[x, y]| vertex([x, y, 0.5], colour))
}

/// Only a front face is drawn, so each triangle must have the right vertices in the right order.
fn primitives(gx: &mut Sketch) -> &mut Sketch {
    let strip = [[4., 20.], [4., 4.], [20., 20.], [24., 4.], [44., 20.], [36., 4.], [60., 20.], [60., 4.]];
    gx.say("bp gen_mode colours=1 cull=counter_clockwise").draw("triangle_strip", &flat(strip, PAINT));
    gx.draw(
        "triangle_fan",
        &flat([[12., 33.], [4., 24.], [28., 24.], [28., 40.], [4., 40.], [4., 24.]], INK),
    );
    gx.draw(
        "triangles",
        &flat([[32., 24.], [60., 24.], [60., 40.], [32., 24.], [60., 40.], [32., 40.]], WHITE),
    );
    let quads =
        [[4., 44.], [28., 44.], [28., 60.], [4., 60.], [32., 44.], [60., 44.], [60., 60.], [32., 60.]];
    gx.draw("quads", &flat(quads, &hue(1)))
}

fn culling(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..4, |gx, n, cull| {
        let [left, top, right, bottom] = panel(4 * n + 1);
        gx.say(format!("bp gen_mode colours=1 cull={cull}")).rectangle(panel(4 * n), 0.5, PAINT);
        gx.rectangle([right, top, left, bottom], 0.5, INK)
    })
}

/// A pixel that is covered twice is too bright, and one that is missed is too dark.
fn shared_edges(gx: &mut Sketch) -> &mut Sketch {
    let rim = [
        [0., 0.],
        [23.5, 0.],
        [64., 0.],
        [64., 31.5],
        [64., 64.],
        [40.3, 64.],
        [0., 64.],
        [0., 9.7],
        [0., 0.],
    ];
    let fan =
        flat([[31.5, 31.5]], "colour0=90,70,50,255").into_iter().chain(flat(rim, "colour0=90,70,50,255"));
    gx.say("bp blend_mode colour_write=1 blend=1 source=one destination=one")
        .draw("triangle_fan", &Vec::from_iter(fan))
}

/// Sets the scissor in the frame buffer's usual coordinates.
fn scissor(gx: &mut Sketch, [left, top, right, bottom]: [u32; 4]) -> &mut Sketch {
    gx.say(format!(
        "bp scissor[0] x={} y={}\nbp scissor[1] x={} y={}",
        342 + left,
        342 + top,
        342 + right,
        342 + bottom
    ))
}

fn scissors(gx: &mut Sketch) -> &mut Sketch {
    let areas = [[3, 5, 20, 14], [31, 9, 31, 9], [40, 20, 1024 + 9, 27], [20, 40, 10, 50], [5, 60, 30, 50]];
    gx.each(areas, |gx, n, area| scissor(gx, area).rectangle(WHOLE, 0.5, &hue(n)))
}

fn scissor_offset(gx: &mut Sketch) -> &mut Sketch {
    gx.each([[173, 174], [161 + 512, 156 + 512]], |gx, n, [x, y]| {
        scissor(gx, [9, 11, 30, 24]).say(format!("bp scissor_offset x={x} y={y}")).rectangle(
            WHOLE,
            0.5,
            &hue(n),
        )
    })
}

/// An offset of nearly 1024 brings what is drawn at the corner back in from the other side.
fn wrapped(gx: &mut Sketch, [x, y]: [u32; 2]) -> &mut Sketch {
    let corner = [x, y].map(|offset| (1024 + 342 - 2 * offset) % 1024);
    let area = [corner[0], corner[1], 32, 24];
    gx.clear(area, [40, 80, 40, 0], 0).say(format!("bp scissor_offset x={x} y={y}"));
    gx.rectangle([2., 3., 20., 17.], 0.5, PAINT).copy_texture(area, CopyFormat::Rgba8, "").show()
}

fn four_pages(gx: &mut Sketch) -> &mut Sketch {
    // A frame buffer's worth of the screen, moved so that both wraps fall inside it.
    let areas = [[0, 0, 32, 32], [608, 0, 32, 32], [0, 496, 32, 32], [608, 496, 32, 32]];
    gx.each(areas, |gx, _, area| gx.clear(area, [40, 80, 40, 0], 0));
    scissor(gx, [0, 0, 1023, 1023]).say("bp scissor_offset x=379 y=431");
    // Only the corners of this are in the frame buffer.
    gx.rectangle([16., 8., 436., 540.], 0.5, PAINT);
    gx.each(areas, |gx, _, area| gx.copy_texture(area, CopyFormat::Rgba8, ""))
}

fn left_edge(gx: &mut Sketch) -> &mut Sketch {
    gx.use_clip_space(WHOLE).each([0.5, LAST_COVERING, LAST_COVERING.next_up(), 0.7], |gx, n, origin| {
        gx.viewport([50., -6., FAR], [ORIGIN + 50. + origin, ORIGIN + 8. + 16. * n as f32, FAR]);
        gx.rectangle([0., 1., 1., -1.], 1., PAINT)
    })
}

fn slivers(gx: &mut Sketch) -> &mut Sketch {
    let (least, half_width) = (0.583_297_7f32, 2e-5);
    let origins = [least.next_down(), least, 0.583_31, LAST_COVERING, LAST_COVERING.next_up()];
    gx.use_clip_space(WHOLE).each(origins, |gx, n, origin| {
        gx.viewport(
            [half_width, -4., FAR],
            [ORIGIN + origin + half_width, ORIGIN + 6. + 12. * n as f32, FAR],
        );
        gx.rectangle([-1., 1., 1., -1.], 1., PAINT)
    })
}

fn points(gx: &mut Sketch) -> &mut Sketch {
    gx.each([12, 24, 48, 72], |gx, n, size| {
        let x = 8. + 16. * n as f32;
        gx.say(format!("bp line_point_size point_size={size}"))
            .draw("points", &flat([[x, 16.], [x, 48.]], &hue(n)))
    })
}

fn lines(gx: &mut Sketch) -> &mut Sketch {
    let star =
        std::array::from_fn::<_, 6, _>(|n| [0.27, 0.02].map(|turn| 32. + 27. * wave(0.4 * n as f32 + turn)));
    gx.say("bp line_point_size line_width=12").draw("line_strip", &flat(star, PAINT));
    gx.say("bp line_point_size line_width=24")
        .draw("lines", &flat([[2., 4.], [20., 4.], [4., 44.], [4., 62.]], INK))
}

fn three_colours(gx: &mut Sketch) -> &mut Sketch {
    let corners = [([0., 0.], "255,40,0,255"), ([136., 0.], "0,255,90,255"), ([0., 136.], "30,0,255,255")];
    gx.draw("triangles", &corners.map(|([x, y], colour)| vertex([x, y, 0.5], &format!("colour0={colour}"))))
}

/// A level line and an upright one, for a frame on the left and for a field on the right.
fn half_aspect(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..2, |gx, n, half| {
        let x = 16. + 32. * n as f32;
        gx.say(format!("bp line_point_size line_width=48 half_aspect={half}"));
        gx.draw("lines", &flat([[x - 12., 16.], [x + 12., 16.], [x, 32.], [x, 56.]], INK))
    })
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "primitives",
        "Quads, triangles, strips and fans, and the winding of each",
        COMMANDS,
        primitives,
    ),
    Test::exact("culling", "The four modes of culling", EMULATOR, culling),
    Test::exact("shared-edges", "A pixel on a shared edge is covered exactly once", RASTERISER, shared_edges),
    Test::exact("left-edge", "A left edge gives up a pixel at seven twelfths", SEVEN_TWELFTHS, left_edge),
    Test::exact("slivers", "A sliver covers a pixel only if it holds the sample", SEVEN_TWELFTHS, slivers),
    Test::exact(
        "scissor",
        "The scissor is inclusive, has eleven bits, and is empty when reversed",
        SCISSOR,
        scissors,
    ),
    Test::exact(
        "scissor-offset",
        "The scissor moves with the offset, whose top bit does nothing",
        SCISSOR,
        scissor_offset,
    ),
    Test::exact("wrap-columns", "Columns wrap at 1024 after the offset", SCISSOR, |gx| {
        wrapped(gx, [471, 171])
    }),
    Test::exact(
        "wrap-rows",
        "Rows wrap at 1024 after the offset",
        "console: Dolphin PRs 9660 and 10251",
        |gx| wrapped(gx, [171, 433]),
    ),
    Test::exact("four-pages", "One quad can land on both sides of both wraps", SCISSOR, four_pages),
    Test::exact("points", "A point is a square of its size", EMULATOR, points),
    Test::within("lines", "Lines and line strips, of two widths", EMULATOR, SPRITES, lines),
    Test::within("gouraud", "Colour is interpolated across a triangle", RASTERISER, SHADING, three_colours),
    Test::within(
        "flat-shading",
        "Flat shading gives a triangle one colour",
        RASTERISER,
        FIRST_VERTEX,
        |gx| three_colours(gx.say("bp gen_mode colours=1 flat_shading=1")),
    ),
    Test::exact("half-aspect", "For a field, a level line is half as high", "emulator: libogc", half_aspect),
];
