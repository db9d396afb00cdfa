//! Opcodes, register loads and display lists.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

/// Tiles then show the material register.
const USE_MATERIAL: &str = "xf channel_control[0] vertex_material=0\nxf channel_control[2] vertex_material=0";

fn material(n: u32) -> String {
    format!("xf material[0] {:#x}", u32::from_be_bytes([0, 1, 2, 3].map(|channel| byte(n, channel))))
}

fn quad(n: u32) -> String {
    draw("quads", &corners(tile_sides(n), [0.5; 4], &hue(n)))
}

fn display_list(gx: &mut Sketch) -> &mut Sketch {
    gx.describe(&vertex([0.; 3], PAINT))
        .say("list 0x4000")
        .each(0..24, |gx, n, _| gx.say(quad(n)))
        .say("end");
    gx.say("call 0x4000\nxf matrix[0] 1 0 0 0  0 1 0 32\ncall 0x4000")
}

fn list_state(gx: &mut Sketch) -> &mut Sketch {
    gx.say(USE_MATERIAL).each(0..8, |gx, n, _| {
        let address = 0x4000 + 32 * n;
        gx.say(format!("list {address}\n{}\nend\ncall {address}", material(n))).tile(9 * n, PAINT)
    })
}

fn call_low_bits(gx: &mut Sketch) -> &mut Sketch {
    gx.say(format!("{USE_MATERIAL}\nlist 0x4000\n{}\nend\nlist 0x4020\n{}\nend", material(1), material(2)));
    gx.say("bytes 40 0000401d 0000003f").rectangle(panel(5), 0.5, PAINT)
}

fn write_mask(gx: &mut Sketch) -> &mut Sketch {
    gx.pass(0, "constant").say("bp tev_select[0] swap=red,green colour[0]=k0");
    gx.say("bp tev_red_alpha[0] constant=1 red=0x33\nbp tev_blue_green[0] constant=1 blue=0x55 green=0x99")
        .tile(0, PAINT);
    gx.say("bp write_mask mask=0xf0\nbp tev_blue_green[0] blue=0xff green=0xff").tile(9, PAINT);
    gx.say("bp tev_red_alpha[0] constant=1 red=0xee").tile(18, PAINT)
}

fn long_stream(gx: &mut Sketch) -> &mut Sketch {
    let dot = |n: u32| vertex([(n % 32 * 2 + 1) as f32, (n / 32 * 2 + 1) as f32, 0.5], &hue(n));
    gx.say("bp line_point_size point_size=12").draw("points", &Vec::from_iter((0..1024).map(dot)))
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "register-order",
        "A register write falls between the draws on each side of it",
        COMMANDS,
        |gx| gx.say(USE_MATERIAL).each(0..64, |gx, n, _| gx.say(material(n)).tile(n, PAINT)),
    ),
    Test::exact("no-ops", "No-ops put commands at every place in a line", COMMANDS, |gx| {
        gx.each(1..=40, |gx, n, count| gx.say(format!("nop {count}")).tile(n, &hue(n)))
    }),
    Test::exact("long-draw", "A draw of a thousand vertices", COMMANDS, long_stream),
    Test::exact("write-mask", "The BP write mask holds for one write", EMULATOR, write_mask),
    Test::exact(
        "display-list",
        "A display list is drawn each time that it is called",
        COMMANDS,
        display_list,
    ),
    Test::exact("list-state", "What a list writes outlasts it", COMMANDS, list_state),
    Test::exact("call-low-bits", "A call drops five bits of its address and length", EMULATOR, call_low_bits),
    Test::exact("opcodes-1-to-7", "Opcodes 0x01 to 0x07 do nothing", "console: Dolphin PR 10389", |gx| {
        gx.say(USE_MATERIAL).each(1..=7, |gx, n, opcode| {
            gx.say(format!("bytes 0{opcode}")).say(material(n)).tile(9 * n, PAINT)
        })
    }),
    Test::exact("opcode-88", "Opcode 0x88 draws quads", "console: Dolphin PR 355", |gx| {
        gx.draw("quads2", &corners(panel(5), [0.5; 4], PAINT))
    }),
    Test::exact("xf-past-the-end", "An XF load past the last register is harmless", EMULATOR, |gx| {
        gx.say("xf 0x1057 0 0xffffffff 0xffffffff\nxf 0x3000 0xffffffff").rectangle(panel(5), 0.5, PAINT)
    }),
];
