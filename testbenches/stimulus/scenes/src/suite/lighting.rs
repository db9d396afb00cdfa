//! Lights, and emboss bump mapping.

use super::canvas::*;
use super::emboss::*;
use super::test::{Allowance, Test};
use crate::paint::length;
use crate::sketch::*;

const LIGHTING: &str = "patent: US 6,639,595";
const SHORT_FLOATS: Allowance =
    Allowance::steps(2, "the roundings of the 20-bit floats, and the order of their operations");
const MOVED: Allowance = Allowance::steps(4, "the roundings of the 20-bit floats that move the coordinate");
const FACING: &str = "normal=0,0,1";

/// The normal of a dome over the canvas, at the nth tile.
fn dome(n: u32) -> [f32; 3] {
    let [x, y] = [n % 8, n / 8].map(|at| (at as f32 - 3.5) / 5.);
    [x, y, (1. - length(x, y).powi(2)).sqrt()]
}

fn draw_dome<'a>(gx: &'a mut Sketch, others: &str) -> &'a mut Sketch {
    gx.each((0..64).map(dome), |gx, n, [x, y, z]| gx.tile(n, &format!("normal={x},{y},{z} {others}")))
}

/// `rest` is the light's angle and distance weights, its position and its direction.
fn load_light<'a>(gx: &'a mut Sketch, n: u32, colour: u32, rest: &str) -> &'a mut Sketch {
    gx.say(format!("xf light[{n}]+3 {colour:#010x}\n+ {rest}"))
}

/// A white material under a little ambient light, and a warm light with these numbers.
fn lit<'a>(gx: &'a mut Sketch, light: &str, control: &str) -> &'a mut Sketch {
    gx.say("xf material[0] 0xffffffff\nxf ambient[0] 0x302848ff\nxf channel_control[2] vertex_material=0");
    load_light(gx, 0, 0xC8_A060FF, light).say(format!("xf channel_control[0] lit=1 lights_low=1 {control}"))
}

/// Far to the upper right, and straight ahead.
const SUN: &str = "1 0 0  1 0 0  600000 -480000 640000  0 0 1";
const AHEAD: &str = "1 0 0  1 0 0  0 0 1000000  0 0 1";

fn ambient(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf channel_control[0] lit=1 vertex_material=1").each(
        [0, 1, 64, 127, 128, 160, 254, 255],
        |gx, row, light: u32| {
            gx.say(format!("xf ambient[0] {:#010x}", light * 0x0101_0101));
            gx.each(0..8, |gx, n, _| gx.tile(8 * row + n, &format!("colour0={},255,1,255", byte(n, 0))))
        },
    )
}

fn eight_lights(gx: &mut Sketch) -> &mut Sketch {
    lit(gx, SUN, "").each(0..8, |gx, n, _| {
        let [x, y, z] = dome((9 * n) ^ 5).map(|component| 1e6 * component);
        load_light(
            gx,
            n,
            u32::from_be_bytes([0, 1, 2, 3].map(|channel| byte(n, channel) / 5)),
            &format!("1 0 0  1 0 0  {x} {y} {z}"),
        )
    });
    draw_dome(gx.say("xf channel_control[0] lit=1 lights_low=15 lights_high=15 diffuse=clamped"), "")
}

/// Each tile is a point, so that it has one colour although the light differs across it.
fn near_light(gx: &mut Sketch) -> &mut Sketch {
    let dot = |n: u32| vertex([tile_sides(n)[0] + 4., tile_sides(n)[1] + 4., 0.5], FACING);
    gx.say("bp line_point_size point_size=48").draw("points", &Vec::from_iter((0..64).map(dot)))
}

/// The colour half shows channel 1's colour times channel 0's alpha, which have different lights.
fn two_channels(gx: &mut Sketch) -> &mut Sketch {
    load_light(lit(gx, SUN, "diffuse=clamped"), 1, 0x40_C0F0C0, "1 0 0  1 0 0  -700000 100000 700000");
    gx.say("xf channel_count count=2\nxf material[1] 0xffffffff\nxf ambient[0] 0x30284820");
    gx.say("xf channel_control[1] lit=1 lights_low=2 diffuse=clamped\nxf channel_control[2] lit=1 lights_low=1 diffuse=clamped");
    gx.say("bp gen_mode colours=2 last_stage=1\nbp tev_order[0] raster=colour0,colour1");
    draw_dome(gx.say("bp tev_colour[1] a=zero b=raster c=prev_alpha d=zero clamp=1"), "")
}

fn normal_formats(gx: &mut Sketch) -> &mut Sketch {
    lit(gx, SUN, "diffuse=clamped").each(["s8", "s16"], |gx, half, kind| {
        gx.say(TABLE.replace("normal_type=f32", &format!("normal_type={kind} byte_dequant=1")));
        gx.each((32 * half..32 * half + 32).map(dome), |gx, n, [x, y, z]| {
            gx.tile(32 * half + n, &format!("normal={x},{y},{z}"))
        })
    })
}

fn normal_count_3(gx: &mut Sketch) -> &mut Sketch {
    let vertices = corners(panel(5), [0.5; 4], "normal=0,0,1,1,0,0,0,1,0");
    lit(gx, AHEAD, "diffuse=clamped").say(format!("{TABLE} normal_nbt=1")).describe(&vertices[0]);
    gx.say("xf inputs normals=3").say(draw("quads", &vertices))
}

fn lit_coordinate(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(8).each(0..2, |gx, channel, _| {
        // Half the light on a material of (160, 224) is 2.5 and 3.5 eighths.
        gx.say(format!("xf channel_count count={channel}\nbp gen_mode texgens=1 colours={channel}"));
        gx.say(format!("xf material[{channel}] 0xa0e000ff\nxf ambient[{channel}] 0x808080ff"));
        gx.say(format!(
            "xf channel_control[{channel}] lit=1\nxf texgen[0] kind=colour{channel} source=colours"
        ));
        gx.rectangle(panel(5 + 5 * channel), 0.5, PAINT)
    })
}

/// Alpha 1 is the material's, the vertex's, and the vertex's under half the ambient light.
fn second_alpha(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf channel_count count=2\nxf material[1] 0x000000f0\nxf ambient[1] 0x00000080");
    gx.say("bp gen_mode colours=2\nbp tev_order[0] raster[0]=colour1").pass(0, "raster_alpha");
    gx.each(["0", "vertex_material=1", "vertex_material=1 lit=1"], |gx, n, control| {
        gx.say(format!("xf channel_control[3] {control}"));
        gx.rectangle(panel(5 * n), 0.5, &format!("{PAINT} colour1=0,0,0,160"))
    })
}

pub const TESTS: &[Test] = &[
    Test::exact("ambient", "Light scales a material in 256ths", "console: hwtests, lighting.cpp", ambient),
    Test::exact("vertex-ambient", "The ambient light can be the vertex's colour", LIGHTING, |gx| {
        gx.say("xf material[0] 0xf0a050ff\nxf channel_control[0] lit=1 vertex_ambient=1").quilt()
    }),
    Test::exact(
        "no-channels",
        "With no channels the raster colour is zero",
        "emulator: Dolphin PR 9122",
        |gx| {
            gx.say("xf channel_count count=0\nxf texgen_count count=1\nbp gen_mode texgens=1").rectangle(
                panel(5),
                0.5,
                PAINT,
            )
        },
    ),
    Test::within("diffuse", "One distant light, clamped", LIGHTING, SHORT_FLOATS, |gx| {
        draw_dome(lit(gx, SUN, "diffuse=clamped"), "")
    }),
    Test::within("diffuse-signed", "A signed diffuse term takes light away", LIGHTING, SHORT_FLOATS, |gx| {
        draw_dome(lit(gx, SUN, "diffuse=signed"), "")
    }),
    Test::within("normal-formats", "Normals of 8 and 16 bits", COMMANDS, SHORT_FLOATS, normal_formats),
    Test::within(
        "normal-matrix",
        "A normal goes through its own matrix of 20-bit floats, and is normalised",
        COMMANDS,
        SHORT_FLOATS,
        |gx| {
            draw_dome(
                lit(gx, SUN, "diffuse=clamped").say("xf normal_matrix[0] 0.3 2.9 0  -3.1 0.2 0.4  0 0.1 2.2"),
                "",
            )
        },
    ),
    Test::within("eight-lights", "Eight lights add up", LIGHTING, SHORT_FLOATS, eight_lights),
    Test::within("distance", "A light fades with distance", LIGHTING, SHORT_FLOATS, |gx| {
        near_light(lit(gx, "1 0 0  0.5 0.01 0.001  20 24 16  0 0 1", "diffuse=clamped attenuation=spot"))
    }),
    Test::within("spot", "A spot fades with the angle from its axis", LIGHTING, SHORT_FLOATS, |gx| {
        near_light(lit(gx, "-1 0.5 1.5  1 0 0  36 28 30  0 0 1", "attenuation=spot"))
    }),
    Test::within("specular", "A specular light", LIGHTING, SHORT_FLOATS, |gx| {
        draw_dome(lit(gx, "0 0 1  4 0 -3  600000 0 800000  0.316 0 0.949", "attenuation=specular"), "")
    }),
    Test::within(
        "two-channels",
        "Each colour and each alpha has its own lights",
        LIGHTING,
        SHORT_FLOATS,
        two_channels,
    ),
    Test::within(
        "long-direction",
        "A light's direction is not normalised",
        "console: Dolphin PR 10475",
        SHORT_FLOATS,
        |gx| {
            lit(gx, "0 1 0  1 0 0  0 0 1000000  0 0 0.25", "attenuation=spot").rectangle(
                panel(5),
                0.5,
                FACING,
            )
        },
    ),
    Test::within(
        "specular-weights",
        "A specular light's distance weights are not normalised",
        "console: Dolphin PR 10481",
        SHORT_FLOATS,
        |gx| {
            lit(gx, "1 0 0  8 0 0  0 0 1000000  0 0 1", "attenuation=specular diffuse=signed").rectangle(
                panel(5),
                0.5,
                FACING,
            )
        },
    ),
    Test::within(
        "unused-direction",
        "An unused direction, huge or NaN, cannot put out a spot",
        "emulator: Dolphin PR 10475",
        SHORT_FLOATS,
        |gx| {
            lit(gx, AHEAD, "attenuation=spot").each(
                ["0x7e000000", "0x7f800000", "0xffffffff"],
                |gx, n, junk| {
                    gx.say(format!("xf light[0]+13 {junk} {junk} {junk}")).rectangle(
                        panel(5 * n),
                        0.5,
                        FACING,
                    )
                },
            )
        },
    ),
    Test::within(
        "zero-normal",
        "A zero normal gets no diffuse light",
        "emulator: Dolphin PR 13074",
        SHORT_FLOATS,
        |gx| {
            lit(gx, AHEAD, "diffuse=clamped").rectangle(panel(5), 0.5, FACING).rectangle(
                panel(10),
                0.5,
                "normal=0,0,0",
            )
        },
    ),
    Test::within(
        "missing-normal",
        "A missing normal is the last one sent, transformed afresh",
        "console: Dolphin PR 13074",
        SHORT_FLOATS,
        |gx| {
            lit(gx, AHEAD, "diffuse=clamped").rectangle(panel(0), 0.5, FACING).rectangle(panel(5), 0.5, "");
            gx.say("xf normal_matrix[2] 0 0 -1").rectangle(panel(10), 0.5, "")
        },
    ),
    Test::within(
        "normal-count-3",
        "A normal count of 3 means binormals",
        "console: Dolphin PR 11207",
        SHORT_FLOATS,
        normal_count_3,
    ),
    Test::exact(
        "lit-coordinate",
        "A coordinate made from a colour sees it lit, whatever the count",
        "console: Dolphin PR 4601",
        lit_coordinate,
    ),
    Test::exact(
        "emboss-coordinates",
        "The binormals move a coordinate toward a light",
        EMBOSS,
        emboss_coordinates,
    ),
    Test::within("emboss", "A height map, less itself moved toward the light", EMBOSS, MOVED, emboss),
    Test::exact("normal-index3", "A normal and its binormals have an index each", COMMANDS, normal_index3),
    Test::exact(
        "missing-binormals",
        "Missing binormals are the last ones sent",
        "console: Dolphin PR 10584",
        missing_binormals,
    ),
    Test::exact(
        "emboss-choices",
        "Embossing chooses a coordinate, and one of eight lights",
        EMBOSS,
        emboss_choices,
    ),
    Test::exact("second-alpha", "Alpha 1 has a control of its own", LIGHTING, second_alpha),
];
