//! How XF makes texture coordinates, and what sprites add to them.

use super::canvas::*;
use super::emboss::with_binormals;
use super::test::{Allowance, Test};
use super::texgens::*;
use crate::sketch::*;

const CYLINDER: Allowance =
    Allowance::steps(1, "that a step of over a half goes the other way, which no tolerance can allow for");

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

fn sprite_fractions(gx: &mut Sketch) -> &mut Sketch {
    let corner = format!("{WHITE} tex0=0.25,0.265625");
    gx.use_swirl(32).say("bp coordinate_s[0] scale=31 line_offset=1 point_offset=1");
    gx.each(["sixteenth", "eighth", "quarter"], |gx, n, offset| {
        let x = 12. + 20. * n as f32;
        gx.say(format!(
            "bp line_point_size line_width=96 point_size=96 line_offset={offset} point_offset={offset}"
        ));
        gx.draw("points", &[vertex([x, 16., 0.5], &format!("{WHITE} tex0=0.25,0.25"))]);
        gx.draw("lines", &[60., 36.].map(|y| vertex([x, y, 0.5], &corner)))
    })
}

fn from_binormals(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(8).each(["binormal_s", "binormal_t"], |gx, row, source| {
        gx.say(format!("xf texgen[0] source={source} three_inputs=1")).each(0..8, |gx, n, _| {
            let along = (n as f32 + 0.5) / 8.;
            let vectors = format!("normal=0,0,1,{along},0.1875,0,0.6875,{along},0 {WHITE} tex0=0,0");
            with_binormals(gx, tile_sides(16 + 16 * row + n), &vectors)
        })
    })
}

/// Each coordinate goes from seven eighths to one eighth: back through a half, or on through the texture's edge.
fn cylindrical(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(32).say("bp tex_mode[0] wrap=repeat,repeat").each(0..4, |gx, n, _| {
        gx.say(format!("bp coordinate_s[0] scale=31 cylindrical={}", n % 2));
        gx.say(format!("bp coordinate_t[0] scale=31 cylindrical={}", n / 2));
        let [x, y] = [n % 2, n / 2].map(|half| 4. + 32. * half as f32);
        gx.mapped([x, y, x + 24., y + 24.], [0.875, 0.875, 0.125, 0.125])
    })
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
    Test::exact(
        "sprite-fractions",
        "A sprite's offset can be a sixteenth, an eighth or a quarter",
        EMULATOR,
        sprite_fractions,
    ),
    Test::exact(
        "eight-formats",
        "Each coordinate has its own type and shift, in each table",
        COMMANDS,
        eight_formats,
    ),
    Test::exact(
        "indexed-coordinates",
        "Each coordinate has an array of its own",
        COMMANDS,
        indexed_coordinates,
    ),
    Test::exact("eight-texture-matrices", "Each coordinate has its own matrix", COMMANDS, |gx| {
        through_matrices(eight_matrices(gx), "")
    }),
    Test::exact(
        "vertex-texture-matrices",
        "A vertex can name each coordinate's matrix",
        COMMANDS,
        vertex_texture_matrices,
    ),
    Test::exact(
        "unnamed-matrices",
        "A vertex that names only its position's matrix has the current ones for the rest",
        COMMANDS,
        |gx| {
            eight_matrices(gx).say("cp vcd_low position_matrix=1 position=direct colour[0]=direct");
            through_matrices(gx, "position_matrix=0")
        },
    ),
    Test::exact("from-binormals", "A coordinate is made from either binormal", EMULATOR, from_binormals),
    Test::exact(
        "dual-normalise",
        "A coordinate is normalised before its second matrix",
        EMULATOR,
        dual_normalise,
    ),
    Test::within(
        "cylindrical-wrap",
        "A coordinate goes the shorter way round",
        "assumed",
        CYLINDER,
        cylindrical,
    ),
];
