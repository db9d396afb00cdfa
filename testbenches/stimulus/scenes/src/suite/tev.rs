//! The combiner and the alpha test, with no texture.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

const MEASURED: &str = "console: hwtests, tev.cpp";
const REGISTERS: [&str; 4] = ["prev", "reg0", "reg1", "reg2"];

/// Gives the four registers, or the four constants, colours from this place in the series.
pub fn load_registers(gx: &mut Sketch, constant: bool, first: u32) -> &mut Sketch {
    gx.each(first..first + 4, |gx, n, colour| {
        let [red, green, blue, alpha] = [0, 1, 2, 3].map(|channel| byte(colour, channel));
        gx.say(format!("bp tev_red_alpha[{n}] constant={constant} red={red} alpha={alpha}"));
        gx.say(format!("bp tev_blue_green[{n}] constant={constant} blue={blue} green={green}"))
    })
}

/// Draws a tile of what stage 0 gives, with its colour on the left and its alpha on the right.
pub fn both_halves<'a>(gx: &'a mut Sketch, n: u32, attributes: &str) -> &'a mut Sketch {
    let [left, top, right, bottom] = tile_sides(n);
    gx.say("bp write_mask mask=0x3c00\nbp gen_mode last_stage=1");
    gx.pass(1, "prev").rectangle([left, top, left + 4., bottom], 0.5, attributes);
    gx.pass(1, "prev_alpha").rectangle([left + 4., top, right, bottom], 0.5, attributes)
}

/// A tile for each operation, on registers that change from tile to tile.
fn arithmetic(gx: &mut Sketch, clamp: u32) -> &mut Sketch {
    gx.each(0..48, |gx, n, _| {
        // How alpha rounds when it subtracts is left to a test of its own.
        let fields =
            format!("a=reg0 b=reg1 c=reg2 d=raster scale={} bias={} clamp={clamp}", n % 4, n / 8 % 3);
        load_registers(gx, false, 4 * n).say(format!("bp tev_colour[0] {fields} subtract={}", n / 4 % 2));
        both_halves(gx.say(format!("bp tev_alpha[0] {fields}")), n, &hue(500 + n))
    })
}

fn rounding(gx: &mut Sketch) -> &mut Sketch {
    // The mix is 64 256ths of 2, which is exactly a half.
    gx.each([2, 64, 41], |gx, n, value| {
        gx.say(format!("bp tev_red_alpha[{0}] red={value} alpha={value}\nbp tev_blue_green[{0}] blue={value} green={value}", n + 1))
    });
    gx.each(0..8, |gx, n, _| {
        let fields = format!("a=zero b=reg0 c=reg1 d=reg2 scale={} subtract={}", n % 4, n / 4);
        both_halves(gx.say(format!("bp tev_colour[0] {fields}\nbp tev_alpha[0] {fields}")), 9 * n, PAINT)
    })
}

/// a and b agree in their top channels for longer in each row, so that each width of comparison decides otherwise.
fn comparisons(gx: &mut Sketch) -> &mut Sketch {
    let operands = [
        [90, 90, 90],
        [91, 90, 90],
        [89, 91, 90],
        [91, 89, 90],
        [89, 89, 91],
        [91, 91, 89],
        [90, 90, 91],
        [90, 91, 90],
    ];
    load_registers(gx, false, 7)
        .say("bp tev_red_alpha[2] red=90 alpha=90\nbp tev_blue_green[2] blue=90 green=90");
    gx.each(operands, |gx, row, [red, green, blue]| {
        gx.say(format!(
            "bp tev_red_alpha[1] red={red} alpha={green}\nbp tev_blue_green[1] blue={blue} green={green}"
        ));
        gx.each(0..8, |gx, n, _| {
            let fields = format!(
                "a=reg0 b=reg1 c=reg2 d=raster bias=compare subtract={} scale={} clamp=1",
                n % 2,
                n / 2
            );
            gx.say(format!("bp tev_colour[0] {fields}\nbp tev_alpha[0] {fields}"));
            both_halves(gx, 8 * row + n, "colour0=20,30,40,50")
        })
    })
}

fn constants(gx: &mut Sketch) -> &mut Sketch {
    load_registers(gx, true, 20)
        .pass(0, "constant")
        .say("bp tev_alpha[0] a=zero b=zero c=zero d=constant clamp=1");
    gx.each(0..32, |gx, n, code| {
        both_halves(
            gx.say(format!("bp tev_select[0] swap=red,green colour[0]={code} alpha[0]={code}")),
            n,
            PAINT,
        )
    })
}

fn swaps(gx: &mut Sketch) -> &mut Sketch {
    gx.each(
        ["blue,alpha", "red,green", "green,green", "red,blue", "alpha,red", "alpha,green"],
        |gx, n, pair| gx.say(format!("bp tev_select[{}] swap={pair}", 2 + n)),
    );
    gx.each(0..4, |gx, n, table| {
        both_halves(
            gx.say(format!("bp tev_alpha[0] a=zero b=zero c=zero d=raster raster_swap={table}")),
            9 * n,
            "colour0=240,160,80,20",
        )
    })
}

/// Each stage mixes two earlier results, and leaves its own in the next register.
fn stages(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..16, |gx, last, _| {
        load_registers(gx, false, 40).each(0..=last as usize, |gx, n, stage| {
            let [a, b, own] = [3, 1, 0].map(|offset| REGISTERS[(stage + offset) % 4]);
            let destination = if n == last { "prev" } else { own };
            let fields = format!("a={a} b={b} c=raster d=zero clamp=1 destination={destination}");
            gx.say(format!("bp tev_colour[{n}] {fields}\nbp tev_alpha[{n}] {fields}"))
        });
        gx.say(format!("bp gen_mode colours=1 last_stage={last}")).rectangle(panel(last), 0.5, &hue(last))
    })
}

/// A register has eleven signed bits as d, and its low eight as a, b or c.
fn wide_registers(gx: &mut Sketch) -> &mut Sketch {
    gx.each([-1024, -300, -1, 256, 300, 511, 700, 1023], |gx, n, value| {
        gx.say(format!(
            "bp tev_red_alpha[1] red={value}\nbp tev_blue_green[1] blue={} green={}",
            value / 2,
            value / 4
        ));
        gx.say("bp tev_colour[0] a=raster b=zero c=zero d=reg0 scale=half clamp=1").tile(n, PAINT);
        gx.say("bp tev_colour[0] a=reg0 b=zero c=zero d=zero clamp=1").tile(16 + n, PAINT)
    })
}

fn alpha_functions(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..8, |gx, column, function| {
        gx.say(format!("bp alpha_test reference[0]=100 function={function},always"));
        gx.each(99..=101, |gx, row, alpha| {
            gx.tile(16 * row + column, &format!("colour0=210,120,{},{alpha}", 30 * column))
        })
    })
}

fn alpha_logic(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..4, |gx, row, logic| {
        gx.say(format!("bp alpha_test reference=100,150 function=greater,not_equal logic={logic}"));
        gx.each([50, 120, 150], |gx, n, alpha| {
            gx.rectangle(panel(4 * row + n), 0.5, &format!("colour0=210,{alpha},30,{alpha}"))
        });
        gx.say(format!("bp alpha_test function=never,never logic={logic}")).rectangle(
            panel(4 * row + 3),
            0.5,
            INK,
        )
    })
}

/// As [`stages`], in alpha. One more stage shows it.
fn alpha_stages(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..15, |gx, n, stage: usize| {
        let [a, b, own] = [3, 1, 0].map(|offset| REGISTERS[(stage + offset) % 4]);
        gx.say(format!("bp tev_alpha[{n}] a={a} b={b} c=raster d=zero clamp=1 destination={own}"));
        gx.say(format!("bp tev_alpha[{}] a=zero b=zero c=zero d=zero", n + 1));
        load_registers(gx, false, 40).pass(n + 1, &format!("{own}_alpha"));
        gx.say(format!("bp gen_mode colours=1 last_stage={}", n + 1)).rectangle(panel(n), 0.5, &hue(n))
    })
}

/// Stage 0 goes past 255 or below 0, and stage 1 brings its colour or its alpha back into range.
fn clamp_between_stages(gx: &mut Sketch) -> &mut Sketch {
    gx.say("bp gen_mode colours=1 last_stage=1").each(0..4, |gx, row, _| {
        let sum = ["a=raster d=raster", "a=raster d=zero subtract=1"][row as usize / 2];
        let fields = format!("{sum} b=zero c=zero clamp={}", row % 2);
        gx.say(format!("bp tev_colour[0] {fields}\nbp tev_alpha[0] {fields}"));
        gx.each(["prev", "prev_alpha"], |gx, n, input| {
            gx.say(format!(
                "bp tev_colour[1] a=zero b=zero c=zero d={input} bias=add_half scale=half clamp=1"
            ));
            gx.rectangle(panel(4 * row + 1 + n), 0.5, "colour0=160,100,40,170")
        })
    })
}

/// The last stage shows its colour constant, and beside that the alpha constant of the stage before.
fn stage_constants(gx: &mut Sketch) -> &mut Sketch {
    load_registers(gx, true, 20).each(0..8, |gx, n, _| {
        let swap = ["red,green", "blue,alpha"][n as usize % 2];
        let [even, odd] = [2 * n, 2 * n + 1].map(|stage| 16 + stage);
        gx.say(format!("bp tev_select[{n}] swap={swap} colour={even},{odd} alpha={odd},{even}"))
    });
    gx.each(0..16, |gx, last, _| {
        let [left, top, right, bottom] = panel(last);
        gx.say(format!("bp gen_mode colours=1 last_stage={last}"));
        gx.say(format!("bp tev_alpha[{last}] a=zero b=zero c=zero d=constant clamp=1"));
        gx.pass(last, "constant").rectangle(panel(last), 0.5, PAINT);
        if last > 0 {
            gx.pass(last, "prev_alpha").rectangle([left + 8., top, right, bottom], 0.5, PAINT);
        }
        gx
    })
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "tev-inputs",
        "Each input of the colour half but the texture's. The half is 128",
        MEASURED,
        |gx| {
            load_registers(load_registers(gx, false, 0), true, 4)
                .say("bp tev_select[0] swap=red,green colour[0]=k2");
            gx.each((0..8).chain(10..16), |gx, n, input: u32| {
                gx.pass(0, &input.to_string()).rectangle(panel(n), 0.5, &hue(9))
            })
        },
    ),
    Test::exact("tev-stages", "One to sixteen stages, through the four registers", Z_TEXTURE, stages),
    Test::exact("tev-arithmetic", "Mix, subtract, bias and scale, with the clamp", MEASURED, |gx| {
        arithmetic(gx, 1)
    }),
    Test::exact("tev-unclamped", "Mix, subtract, bias and scale, without the clamp", MEASURED, |gx| {
        arithmetic(gx, 0)
    }),
    Test::exact("tev-rounding", "How a mix rounds, in colour and alpha alike", MEASURED, rounding),
    Test::exact(
        "tev-wide-registers",
        "A register has eleven bits, and only d sees them all",
        MEASURED,
        wide_registers,
    ),
    Test::exact(
        "tev-compare",
        "The comparisons. Alpha's take the colour half's operands",
        MEASURED,
        comparisons,
    ),
    Test::exact("tev-constants", "The value of each constant selector", MEASURED, constants),
    Test::exact("tev-swap", "The four swap tables", EMULATOR, swaps),
    Test::exact("alpha-functions", "The eight comparisons of the alpha test", Z_TEXTURE, alpha_functions),
    Test::exact(
        "alpha-logic",
        "The four ways to join the alpha test's two comparisons",
        Z_TEXTURE,
        alpha_logic,
    ),
    Test::exact("tev-alpha-stages", "Alpha goes through the four registers too", Z_TEXTURE, alpha_stages),
    Test::exact(
        "tev-clamp",
        "The next stage sees whether colour and alpha were clamped",
        EMULATOR,
        clamp_between_stages,
    ),
    Test::exact("tev-stage-constants", "Each stage chooses its own constants", EMULATOR, stage_constants),
    Test::exact("raster-zero", "A stage can take zero as its raster colour", EMULATOR, |gx| {
        gx.each(["colour0", "zero"], |gx, n, source| {
            gx.say(format!("bp tev_order[0] raster[0]={source}")).rectangle(panel(5 + 5 * n), 0.5, PAINT)
        })
    }),
];
