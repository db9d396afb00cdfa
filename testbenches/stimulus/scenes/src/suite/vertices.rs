//! The formats of a vertex, arrays, and what stands in for an attribute that is missing.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

const COLOURS: u32 = 0x4000;
const POSITIONS: u32 = 0x5000;
const MISSING_COLOUR: &str = "console: Dolphin PR 9842";

/// Table 0, with these fields in place of the usual ones for a position.
fn position_format(fields: &str) -> String {
    TABLE.replace("position_xyz=1 position_type=f32", fields)
}

fn flat_quad([left, top, right, bottom]: [f32; 4], colour: &str) -> [String; 4] {
    [[left, top], [right, top], [right, bottom], [left, bottom]]
        .map(|[x, y]| format!("position={x},{y} {colour}"))
}

fn position_formats(gx: &mut Sketch) -> &mut Sketch {
    // The signed types draw from below zero, and the matrix brings them back.
    let formats = [
        ("u8", 0, 0.),
        ("u8", 1, 0.),
        ("s8", 0, 64.),
        ("s8", 1, 64.),
        ("u16", 9, 0.),
        ("s16", 8, 64.),
        ("f32", 5, 64.),
    ];
    gx.each(formats, |gx, n, (kind, shift, back)| {
        gx.say(position_format(&format!("position_type={kind} position_shift={shift} byte_dequant=1")));
        gx.say(format!("xf matrix[0] 1 0 0 {back}  0 1 0 {back}  0 0 1 0.5"));
        gx.draw("quads", &flat_quad(tile_sides(9 * n).map(|side| side - back), &hue(n)))
    })
}

fn byte_dequant(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf matrix[2] 0 0 1 0.5").describe(&vertex([0.; 3], PAINT)).each(0..2, |gx, n, dequant| {
        let corners =
            ["2020", "3c20", "3c3c", "203c"].map(|place| format!("{place} {:02x}4080ff", 200 * n)).join(" ");
        gx.say(position_format(&format!("position_type=u8 position_shift=1 byte_dequant={dequant}")));
        gx.say(format!("bytes 800004 {corners}"))
    })
}

fn colour_formats(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..6, |gx, row, format| {
        gx.say(TABLE.replace("colour_format=rgba8,", &format!("colour_format={format},")));
        gx.each(["raster", "raster_alpha"], |gx, half, input| {
            gx.pass(0, input).each(0..4, |gx, n, _| gx.tile(8 * row + 4 * half + n, &hue(n)))
        })
    })
}

fn eight_tables(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf matrix[2] 0 0 1 0.5").describe(&vertex([0.; 3], PAINT)).each(0..8, |gx, n, _| {
        gx.say(format!("cp vat_a[{n}] position_type={} colour_format[0]={} byte_dequant=1", n % 5, n % 6))
    });
    gx.each([3, 6, 1, 4, 7, 2, 5, 0], |gx, n, table| {
        gx.say(draw(&format!("quads table={table}"), &flat_quad(tile_sides(9 * n), &hue(n))))
    })
}

/// Colours 7 bytes apart, so that some lie across two lines.
fn colour_array(gx: &mut Sketch, count: u32, seed: u32) -> &mut Sketch {
    gx.store(COLOURS, &Vec::from_iter((0..7 * count).map(|n| byte(n, seed))));
    gx.say(format!("cp array_base[2] address={COLOURS}\ncp array_stride[2] stride=7"))
}

/// A lattice of 9 by 9 positions, whose cells are the tiles.
fn position_array(gx: &mut Sketch) -> &mut Sketch {
    let lattice: String = (0..81).map(|n| format!(" {} {} 0.5", n % 9 * 8, n / 9 * 8)).collect();
    gx.say(format!(
        "memory {POSITIONS} f32{lattice}\ncp array_base[0] address={POSITIONS}\ncp array_stride[0] stride=12"
    ))
}

fn indexed<'a>(gx: &'a mut Sketch, presence: &str, step: u32) -> &'a mut Sketch {
    let corner = |n: u32, offset: u32| format!("position=@{} colour0=@{}", n + n / 8 + offset, step * n);
    let vertices = Vec::from_iter((0..64).flat_map(|n| [0, 1, 10, 9].map(|offset| corner(n, offset))));
    position_array(colour_array(gx, 64 * step, 0)).describe(&vertices[0]);
    gx.say(format!("cp vcd_low position={presence} colour[0]={presence}")).say(draw("quads", &vertices))
}

fn skipped_vertex(gx: &mut Sketch) -> &mut Sketch {
    position_array(gx).each(
        [("index8", 0xFF, 10), ("index16", 0xFFFF, 40)],
        |gx, n, (presence, ones, first)| {
            let strip = [first, first + 2, ones, first + 18, first + 20]
                .map(|index| format!("position=@{index} {}", hue(n)));
            gx.say(format!("memory {} f32 64 0 0.5", POSITIONS + 12 * ones)).describe(&strip[0]);
            gx.say(format!("cp vcd_low position={presence} colour[0]=direct"))
                .say(draw("triangle_strip", &strip))
        },
    )
}

/// Draws from an array, changes it once the chip is idle, and draws again.
fn changed_array<'a>(gx: &'a mut Sketch, between: &str) -> &'a mut Sketch {
    colour_array(gx, 1, 0).rectangle(panel(5), 0.5, "colour0=@0").show().say("frame");
    colour_array(gx, 1, 1).say(between).rectangle(panel(10), 0.5, "colour0=@0").show()
}

/// Draws one vertex, as a point that fills a tile.
fn dot<'a>(gx: &'a mut Sketch, n: u32, attributes: &str) -> &'a mut Sketch {
    let [left, top, ..] = tile_sides(n);
    gx.say("bp line_point_size point_size=48")
        .draw("points", &[vertex([left + 4., top + 4., 0.5], attributes)])
}

/// Sends 32 vertices with a colour, and one without it after each of the last 16.
fn colour_ring<'a>(gx: &'a mut Sketch, always: &str, colour: &str) -> &'a mut Sketch {
    gx.each(0..32, |gx, n, _| {
        if n >= 16 {
            dot(gx, 32 + n, always);
        }
        dot(gx, n, &format!("{always} {colour}={}", channels(n)))
    })
}

const SECOND_CHANNEL: &str = "xf channel_count count=2\nxf channel_control[1] vertex_material=1
    xf channel_control[3] vertex_material=1\nbp gen_mode colours=2\nbp tev_order[0] raster[0]=colour1";

pub const TESTS: &[Test] = &[
    Test::exact(
        "position-formats",
        "Positions of each type, with a shift and with no z",
        COMMANDS,
        position_formats,
    ),
    Test::exact("byte-dequant", "A byte is shifted only under ByteDequant", COMMANDS, byte_dequant),
    Test::exact("colour-formats", "The six formats of a colour", COMMANDS, colour_formats),
    Test::exact("eight-tables", "A draw chooses one of eight attribute tables", COMMANDS, eight_tables),
    Test::exact("index8", "Attributes from arrays, by an index of 8 bits", COMMANDS, |gx| {
        indexed(gx, "index8", 3)
    }),
    Test::exact("index16", "Attributes from arrays, by an index of 16 bits", COMMANDS, |gx| {
        indexed(gx, "index16", 9)
    }),
    Test::exact("second-colour", "A vertex has two colours", COMMANDS, |gx| {
        gx.say(SECOND_CHANNEL)
            .each(0..8, |gx, n, _| gx.tile(9 * n, &format!("{PAINT} colour1={}", channels(n))))
    }),
    Test::exact("vertex-invalidate", "A changed array is read afresh after an invalidate", COMMANDS, |gx| {
        changed_array(gx, "invalidate_vertices")
    }),
    Test::exact(
        "vertex-stale",
        "A changed array is stale without an invalidate",
        "emulator: Dolphin PR 10383",
        |gx| changed_array(gx, ""),
    ),
    Test::exact(
        "array-top-bits",
        "An array's base ignores its top bits",
        "emulator: Dolphin PR 9823",
        |gx| {
            colour_array(gx, 1, 0).say(format!("cp array_base[2] {}", 0xFC00_0000 + COLOURS)).rectangle(
                panel(5),
                0.5,
                "colour0=@0",
            )
        },
    ),
    Test::exact("component-type-5", "Component type 5 is a float", "emulator: Dolphin PR 12684", |gx| {
        gx.say(position_format("position_xyz=1 position_type=5")).rectangle(panel(5), 0.5, PAINT)
    }),
    Test::exact(
        "skipped-vertex",
        "A position index of all ones skips the vertex",
        "emulator: Dolphin PR 10414",
        skipped_vertex,
    ),
    Test::exact(
        "rgba8-has-alpha",
        "An RGBA8 colour has alpha, whatever its element bit says",
        "emulator: Dolphin PR 1925",
        |gx| gx.say(TABLE.replace("colour_rgba=1,1", "colour_rgba=0,0")).pass(0, "raster_alpha").quilt(),
    ),
    Test::exact("lone-colour-1", "A lone colour 1 feeds channel 0", "emulator: Dolphin PR 4601", |gx| {
        gx.rectangle(panel(5), 0.5, &PAINT.replace("colour0", "colour1"))
    }),
    Test::exact(
        "missing-colour",
        "A missing colour 0 is the one sent 16 coloured vertices ago",
        MISSING_COLOUR,
        |gx| colour_ring(gx, "", "colour0"),
    ),
    Test::exact(
        "missing-colour-1",
        "Colour 1 has such a ring of its own",
        "emulator: Dolphin PR 9842 says so",
        |gx| colour_ring(gx.say(SECOND_CHANNEL), PAINT, "colour1"),
    ),
    Test::exact("second-colour-indexed", "Colour 1 has an array of its own", COMMANDS, |gx| {
        colour_array(gx, 16, 0).say(SECOND_CHANNEL);
        gx.say(format!("cp array_base[3] address={}\ncp array_stride[3] stride=5", COLOURS + 1));
        gx.each(0..8, |gx, n, _| gx.tile(9 * n, &format!("colour0=@{n} colour1=@{n}")))
    }),
];
