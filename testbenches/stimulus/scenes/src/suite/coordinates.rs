//! How XF makes texture coordinates, and what sprites add to them.

use super::canvas::*;
use super::test::Test;
use crate::sketch::*;

/// Coordinate 0 then goes through these rows.
fn texture_matrix<'a>(gx: &'a mut Sketch, rows: &str) -> &'a mut Sketch {
    gx.use_swirl(8).say("bp tex_mode[0] wrap=repeat,repeat");
    gx.say(format!("xf matrix[30] {rows}\ncp matrix_index_a tex[0]=30\nxf matrix_index_a tex[0]=30"))
}

/// A tile for each texel of a diagonal, whose coordinate is so many times too far.
fn diagonal(gx: &mut Sketch, times: f32) -> &mut Sketch {
    gx.each(0..8, |gx, n, _| {
        gx.tile(9 * n, &format!("{WHITE} tex0={},{}", times * (n as f32 + 0.5) / 8., times * 2.5 / 8.))
    })
}

fn eight_coordinates(gx: &mut Sketch) -> &mut Sketch {
    const FLOATS: &str =
        "cp vat_b[0] tex_st=1,1,1,1 tex_type=f32,f32,f32,f32\ncp vat_c[0] tex_st=1,1,1 tex_type=f32,f32,f32";
    let own: String =
        (0..8).map(|n| format!(" {}", at_texel(n, 7 - n).replace("tex0", &format!("tex{n}")))).collect();
    gx.use_swirl(8).say(FLOATS).say("xf texgen_count count=8\nbp gen_mode colours=1 texgens=8").each(
        0..8,
        |gx, n, _| {
            gx.say(format!(
                "xf texgen[{n}] source=tex{n}\nbp coordinate_s[{n}] scale=7\nbp coordinate_t[{n}] scale=7"
            ))
        },
    );
    gx.say("cp vcd_low position=direct colour[0]=direct\nxf inputs colours=1 coordinates=8");
    gx.say("cp vcd_high tex=direct,direct,direct,direct,direct,direct,direct,direct").each(
        0..8,
        |gx, n, _| {
            gx.say(format!("bp tev_order[0] textured[0]=1 coordinate[0]={n}"));
            gx.say(draw("quads", &corners(tile_sides(9 * n), [0.5; 4], &format!("{WHITE}{own}"))))
        },
    )
}

fn coordinate_formats(gx: &mut Sketch) -> &mut Sketch {
    let formats = [("u8", 7, 0.), ("s8", 6, -1.), ("u16", 15, 0.), ("s16", 12, -1.)];
    gx.use_swirl(8).say("bp tex_mode[0] wrap=mirror,mirror").each(formats, |gx, n, (kind, shift, least)| {
        gx.say(
            TABLE.replace("tex0_type=f32", &format!("tex0_type={kind} tex0_shift={shift} byte_dequant=1")),
        );
        gx.mapped(panel(5 * n), [least, least, 1., 1.])
    })
}

fn past_the_count(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(8).say("bp tev_order[0] textured[0]=1 coordinate[0]=3").mapped(panel(5), ONCE);
    gx.say("xf texgen_count count=0\nbp gen_mode colours=1").rectangle(panel(10), 0.5, PAINT)
}

/// The lines run upward. For those that run down, emulators disagree on the side that has the offset.
fn sprite_offsets(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(8).say("bp coordinate_s[0] scale=7 line_offset=1 point_offset=1").each(
        ["one", "half"],
        |gx, n, offset| {
            let x = 16. + 32. * n as f32;
            gx.say(format!(
                "bp line_point_size line_width=96 point_size=96 line_offset={offset} point_offset={offset}"
            ));
            gx.draw("points", &[vertex([x, 16., 0.5], &format!("{WHITE} tex0=0,0"))]);
            gx.draw("lines", &[60., 36.].map(|y| vertex([x, y, 0.5], &format!("{WHITE} tex0=0,0.3"))))
        },
    )
}

pub const TESTS: &[Test] = &[
    Test::exact("coordinate-formats", "Coordinates of each type, with a shift", COMMANDS, coordinate_formats),
    Test::exact("eight-coordinates", "A vertex has eight coordinates", COMMANDS, eight_coordinates),
    Test::exact("texture-matrix", "A coordinate goes through two rows of a matrix", COMMANDS, |gx| {
        texture_matrix(gx, "0 2 0 0.25  -1 0 0 0.5").mapped(WHOLE, ONCE)
    }),
    Test::exact("from-position", "A coordinate is made from the position", COMMANDS, |gx| {
        texture_matrix(gx, "0.03125 0 0 0  0 0.015625 1 0")
            .say("xf texgen[0] source=position three_inputs=1")
            .rectangle(WHOLE, 0.5, WHITE)
    }),
    Test::exact("from-normal", "A coordinate is made from the normal", COMMANDS, |gx| {
        texture_matrix(gx, "0.5 0 0 0.0625  0 0 0.25 0.0625")
            .say("xf texgen[0] source=normal three_inputs=1");
        gx.each(0..64, |gx, n, _| {
            gx.tile(n, &format!("normal={},0,{} {WHITE}", (n % 8) as f32 / 4., (n / 8) as f32 / 2.))
        })
    }),
    Test::exact("projective", "A third row gives q, which divides s and t", COMMANDS, |gx| {
        diagonal(
            texture_matrix(gx, "1 0 0 0  0 1 0 0  0 0 0 3").say("xf texgen[0] source=tex0 projective=1"),
            3.,
        )
    }),
    Test::exact("dual-transform", "A second matrix follows the first", COMMANDS, |gx| {
        texture_matrix(gx, "2 0 0 0  0 1 0 0").say("xf dual_transform enable=1\nxf dual_texgen[0] row=6");
        gx.say("xf dual_matrix[6] 0 1 0 0.25  1 0 0 0  0 0 1 0").mapped(WHOLE, ONCE)
    }),
    Test::exact(
        "dual-q",
        "A coordinate of two rows is divided by the second matrix's q",
        "emulator: Dolphin PR 9333",
        |gx| {
            diagonal(
                gx.use_swirl(8)
                    .say("xf dual_transform enable=1\nxf dual_matrix[0] 1 0 0 0  0 1 0 0  0 0 4 0"),
                4.,
            )
        },
    ),
    Test::exact("q-of-zero", "A q of zero halves s and t", "emulator: Dolphin PR 10318", |gx| {
        diagonal(
            texture_matrix(gx, "1 0 0 0  0 1 0 0  0 0 0 0").say("xf texgen[0] source=tex0 projective=1"),
            2.,
        )
    }),
    Test::exact("nan-coordinate", "A NaN into a texgen acts as 1", "console: Dolphin PR 9928", |gx| {
        texture_matrix(gx, "0.25 0 0.5 0.0625  0 0.375 0 0.0625")
            .say("xf texgen[0] source=normal three_inputs=1");
        gx.rectangle(panel(5), 0.5, &format!("normal=0xffc00000,0xffc00000,0xffc00000 {WHITE}"))
    }),
    Test::exact(
        "past-the-count",
        "A coordinate past the count is the first. With none, a texel is black",
        "console: Dolphin PR 9651",
        past_the_count,
    ),
    Test::exact(
        "sprite-offsets",
        "A point spreads its offset over s and t, and a line over s",
        "emulator: Dolphin PR 9352",
        sprite_offsets,
    ),
];
