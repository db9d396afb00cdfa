//! The frame buffer's other forms: three samples to a pixel, fields, and planes of YUV.

use gxsim_spec::enums::{CopyFormat, TexelFormat};

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::sketch::*;

const SAMPLED_EDGES: Allowance =
    Allowance::steps(1, "the rounding that puts a slanted edge on the grid").with_strays(64);
const UPSAMPLING: Allowance =
    Allowance::steps(2, "how chroma rounds as it is doubled, and that drawing stores red in a plane");
const PLANES: Allowance =
    Allowance::steps(1, "that drawing stores red in a plane, which no tolerance can allow for");
const PART: [u32; 4] = [0, 0, 32, 32];

/// Three samples to a pixel, no two of which share a row or a column. The canvas is cleared again in this form.
fn anti_aliased<'a>(gx: &'a mut Sketch, depth: &str) -> &'a mut Sketch {
    gx.each(0..4, |gx, n, _| gx.say(format!("bp sample_positions[{n}] x=6,2,10 y=2,6,10")));
    gx.say(format!(
        "bp pixel_control pixel_type=rgb_aa z_compression={depth}\nbp gen_mode colours=1 multisample=1"
    ));
    gx.clear(CANVAS, [16, 24, 40, 0], FAR as u32)
}

/// Rectangles whose sides fall between the samples, so that each covers none, one, two or all of a pixel's.
fn thirds(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..16, |gx, n, _| {
        let ([left, top, right, bottom], [x, y]) =
            (panel(n), [n % 4, n / 4].map(|thirds| thirds as f32 / 3.));
        gx.rectangle([left + 2. + x, top + 2. + y, right - 3. + x, bottom - 3. + y], 0.5, &hue(n))
    })
}

fn between_samples(gx: &mut Sketch) -> &mut Sketch {
    thirds(anti_aliased(gx, "linear"))
}

fn own_positions(gx: &mut Sketch) -> &mut Sketch {
    let patterns = ["x=2,2,10 y=6,10,10", "x=10,6,6 y=2,2,10", "x=10,10,2 y=10,2,6", "x=2,6,2 y=6,6,2"];
    anti_aliased(gx, "linear")
        .each(patterns, |gx, n, pattern| gx.say(format!("bp sample_positions[{n}] {pattern}")));
    thirds(gx)
}

/// In each band, the paint is nearer than the ink by less from left to right, until the form cannot tell them apart.
fn depth_forms(gx: &mut Sketch, forms: std::ops::Range<u32>) -> &mut Sketch {
    anti_aliased(gx, "linear").each(forms, |gx, band, form| {
        gx.say(format!("bp pixel_control pixel_type=rgb_aa z_compression={form}"));
        gx.each([0x10_0000, 0xFF_8000], |gx, row, depth: u32| {
            gx.each(0..8, |gx, n, _| {
                // Both are well inside a step of each form, so the last bits of a depth do not matter.
                let z = |depth: u32| 1. - depth as f32 / FAR;
                let (sides, ink) = (tile_sides(16 * band + 8 * row + n), depth + 0xFF8);
                gx.say("bp z_mode enable=1 function=always write=1").rectangle(sides, z(ink), INK);
                gx.say("bp z_mode enable=1 function=less").rectangle(sides, z(ink - (0x800 >> n)), PAINT)
            })
        })
    })
}

/// Draws a swirl into each plane: 32 by 32 of Y, and half as many each way of U and V.
fn draw_planes(gx: &mut Sketch) -> &mut Sketch {
    gx.use_chart().say("bp pixel_control pixel_type=yuv8").each(
        [("y", 32), ("u", 16), ("v", 16)],
        |gx, map, (plane, side)| {
            gx.load_image(map, &swirl([side; 2], map), TexelFormat::I8)
                .say(format!("bp constant_alpha plane={plane}"));
            gx.say(format!("bp coordinate_s[0] scale={0}\nbp coordinate_t[0] scale={0}", side - 1));
            gx.say(format!("bp tev_order[0] textured[0]=1 map[0]={map}"))
                .mapped([0., 0., side as f32, side as f32], ONCE)
        },
    )
}

const YUV420: &str = "bp pixel_control pixel_type=yuv420";

pub const TESTS: &[Test] = &[
    Test::exact("field-mask", "Only the rows of the enabled fields are drawn", EMULATOR, |gx| {
        gx.each(0..4, |gx, n, _| {
            gx.say(format!("bp field_mask odd={} even={}", n % 2, n / 2)).rectangle(panel(5 * n), 0.5, PAINT)
        })
    }),
    Test::exact("rgb565", "An anti-aliased pixel keeps 5, 6 and 5 bits", FRAME_BUFFER, |gx| {
        anti_aliased(gx, "linear").quilt()
    }),
    Test::exact(
        "three-samples",
        "Each of a pixel's three samples is covered alone",
        FRAME_BUFFER,
        between_samples,
    ),
    Test::exact("samples-filter", "The filter has a tap for each of seven samples", FRAME_BUFFER, |gx| {
        between_samples(gx).say("bp copy_filter_low tap=3,8,11,17\nbp copy_filter_high tap=13,7,5")
    }),
    Test::within("smooth-edges", "A slanted edge is anti-aliased", FRAME_BUFFER, SAMPLED_EDGES, |gx| {
        anti_aliased(gx, "linear")
            .draw("triangles", &[[30., 4.], [59., 50.], [5., 57.]].map(|[x, y]| vertex([x, y, 0.5], WHITE)))
    }),
    Test::exact(
        "sample-depths",
        "The line where two planes meet is anti-aliased, as each sample has a depth",
        FRAME_BUFFER,
        |gx| {
            // They meet a third of the way across column 32, between two samples.
            anti_aliased(gx, "linear")
                .say("bp z_mode enable=1 function=less write=1")
                .rectangle(WHOLE, 0.5, INK);
            gx.draw("quads", &corners([0.333, 0., 64.333, 64.], [0.1, 0.9, 0.9, 0.1], PAINT))
        },
    ),
    Test::exact("depth-16", "The four forms of a 16-bit depth", "patent: US 6,618,048", |gx| {
        depth_forms(gx, 0..4)
    }),
    Test::within(
        "depth-16-inverted",
        "The four inverted forms of a 16-bit depth",
        FRAME_BUFFER,
        Allowance::steps(
            1,
            "that an inverted form inverts before and after, which no tolerance can allow for",
        ),
        |gx| depth_forms(gx, 4..8),
    ),
    Test::within("yuv-planes", "The colour RAM holds planes of Y, U and V", FRAME_BUFFER, PLANES, |gx| {
        draw_planes(gx).each([("y", 32), ("u", 16), ("v", 16)], |gx, _, (plane, side)| {
            gx.say(format!("bp constant_alpha plane={plane}")).copy_texture(
                [0, 0, side, side],
                CopyFormat::R8,
                "",
            )
        })
    }),
    Test::within("yuv-to-texture", "4:2:0 becomes 4:4:4, and then RGB", FRAME_BUFFER, UPSAMPLING, |gx| {
        draw_planes(gx).say(YUV420).copy_texture(PART, CopyFormat::Rgba8, "conversion=on");
        gx.copy_texture(PART, CopyFormat::Rgba8, "conversion=off")
    }),
    Test::within(
        "yuv-to-display",
        "4:2:0 becomes 4:2:2, past the vertical filter",
        FRAME_BUFFER,
        UPSAMPLING,
        |gx| {
            draw_planes(gx)
                .say(YUV420)
                .say("bp copy_filter_low tap=32,0,0,0\nbp copy_filter_high tap=0,0,0")
                .copy_display(PART, "")
        },
    ),
    Test::exact(
        "sample-positions",
        "Each pixel of a quad has its own three positions",
        RASTERISER,
        own_positions,
    ),
];
