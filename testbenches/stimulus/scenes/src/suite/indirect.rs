//! Indirect texturing, and the tiling that is built on it.

use gxsim_calls::Image;
use gxsim_spec::enums::TexelFormat;

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::sketch::*;

const LEVELS: Allowance = Allowance::steps(6, "the logarithm of the level of detail");

/// Sets a matrix, from 0: how far s and t move for each of the three offsets, in 1024ths, times `2^(exponent - 17)`.
fn load_matrix(gx: &mut Sketch, number: u32, columns: [[i32; 2]; 3], exponent: u32) -> &mut Sketch {
    gx.each(columns, |gx, n, [s, t]| {
        gx.say(format!(
            "bp indirect_matrix[{}] s={s} t={t} exponent={}",
            3 * number + n,
            exponent >> (2 * n) & 3
        ))
    })
}

/// Sets the first, which a command calls 1.
fn matrix(gx: &mut Sketch, columns: [[i32; 2]; 3], exponent: u32) -> &mut Sketch {
    load_matrix(gx, 0, columns, exponent)
}

/// Map 0 is a swirl of 64 by 64. Indirect stage 0 reads map 1, with one of its 8 by 8 texels for each tile.
fn offsets(gx: &mut Sketch, offset: impl Fn(u32, u32) -> [u8; 3]) -> &mut Sketch {
    let map = Image::from_fn([8; 2], |x, y| {
        let [s, t, u] = offset(x, y);
        [0, u, t, s]
    });
    gx.use_swirl(64).load_image(1, &map, TexelFormat::Rgba8).say("bp tex_mode[0] wrap=repeat,repeat");
    gx.say("bp gen_mode colours=1 texgens=1 indirect_stages=1\nbp indirect_order map[0]=1\nbp indirect_scale[0] s[0]=3 t[0]=3")
}

fn random_offsets(gx: &mut Sketch) -> &mut Sketch {
    offsets(gx, |x, y| [0, 1, 2].map(|component| byte(8 * y + x, component)))
}

/// An offset of 1 moves by a texel.
const ONE_TEXEL: ([[i32; 2]; 3], u32) = ([[512, 0], [0, 512], [0, 0]], 18);

/// Draws the canvas in bands, each with one of these commands. Every move is in quarters of a texel, and the
/// coordinates are an eighth off the texels' centres, so no sample falls on a border.
fn bands<'a>(gx: &'a mut Sketch, commands: &[String]) -> &'a mut Sketch {
    let height = 1. / commands.len() as f32;
    gx.each(commands, |gx, n, command| {
        let part = [0., height * n as f32, 1., height * (n + 1) as f32];
        gx.say(format!("bp indirect_command[0] {command}"))
            .mapped(part.map(|side| 64. * side), part.map(|side| side + 0.125 / 64.))
    })
}

fn moved<'a>(gx: &'a mut Sketch, commands: &[String]) -> &'a mut Sketch {
    bands(matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1), commands)
}

/// Tiles of `size` texels, whose number in s and t the map gives, lie `spacing` texels apart in map 0.
fn tiling(gx: &mut Sketch, size: u32, spacing: u32, number: fn(u32, u32) -> [u8; 3]) -> &mut Sketch {
    let scale = size.ilog2();
    matrix(offsets(gx, number), ONE_TEXEL.0, ONE_TEXEL.1 + spacing.ilog2());
    gx.say(format!("bp indirect_scale[0] s[0]={scale} t[0]={scale}\nbp indirect_command[0] matrix=1 wrap=to{size},to{size} unmodified_lod=1"))
}

fn tile_number(x: u32, y: u32) -> [u8; 3] {
    [byte(x, y) % 4, byte(x, y + 8) % 4, 0]
}

/// Two neighbouring tiles of a stack are mixed by the fraction that comes with the tile's number.
fn pseudo_3d(gx: &mut Sketch) -> &mut Sketch {
    tiling(gx, 16, 16, |x, y| [((x + y) % 3 * 32 + 7 * x + 2 * y) as u8, 0, 0]);
    let command = "matrix=1 format=bits3 wrap=to16,to16";
    gx.say(format!(
        "bp indirect_command[0] {command}\nbp indirect_command[1] {command} bias[0]=1 bump_alpha=s"
    ));
    gx.say("bp gen_mode colours=1 texgens=1 indirect_stages=1 last_stage=1");
    gx.say("bp tev_order[0] textured=1,1 raster[1]=bump_alpha_normalised");
    gx.say("bp tev_colour[1] a=prev b=texture c=raster_alpha d=zero clamp=1").mapped(WHOLE, ONCE)
}

/// The jump from tile to tile falls inside quads, where it would choose the smallest level.
fn unmodified_lod(gx: &mut Sketch) -> &mut Sketch {
    let levels = swirl([64; 2], 0).mip_levels();
    let texels = Vec::from_iter(
        levels.iter().flat_map(|level| gxsim_images::encode::texels(level, TexelFormat::Rgba8)),
    );
    tiling(gx, 16, 16, tile_number).store(Sketch::address_of(0), &texels);
    gx.say("bp tex_mode[0] wrap=repeat,repeat mip=nearest\nbp tex_lod[0] greatest=96")
        .mapped([1., 1., 65., 65.], ONCE)
}

fn add_previous<'a>(gx: &'a mut Sketch, first_stage: &str) -> &'a mut Sketch {
    gx.say(format!("bp gen_mode colours=1 texgens=1 indirect_stages=1 last_stage=1\nbp tev_order[0] textured={first_stage},1"));
    gx.pass(1, "texture").say("bp indirect_command[1] add_previous=1 wrap=zero,zero")
}

fn four_stages(gx: &mut Sketch) -> &mut Sketch {
    matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1)
        .say("bp gen_mode colours=1 texgens=1 indirect_stages=4");
    gx.say(
        "bp indirect_order map=1,1,1,1\nbp indirect_scale[0] s=3,4 t=3,3\nbp indirect_scale[1] s=2,5 t=4,5",
    );
    bands(gx, &[0, 1, 2, 3].map(|source| format!("source={source} matrix=1")))
}

/// Each matrix has its own columns and its own exponent.
fn three_matrices(gx: &mut Sketch) -> &mut Sketch {
    let others = [([[0, 256], [256, 0], [0, 0]], 17), ([[0, 0], [0, -256], [128, 0]], 18)];
    matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1)
        .each(others, |gx, n, (columns, exponent)| load_matrix(gx, 1 + n, columns, exponent));
    bands(gx, &[0, 1, 2, 3].map(|matrix| format!("matrix={matrix}")))
}

/// Coordinate 1 is coordinate 0 with s and t changed over, and every indirect stage looks up by it.
fn own_coordinate(gx: &mut Sketch) -> &mut Sketch {
    matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1).say("xf matrix[30] 0 1 0 0  1 0 0 0");
    gx.say("cp matrix_index_a tex[1]=30\nxf matrix_index_a tex[1]=30");
    gx.say("xf texgen_count count=2\nxf texgen[1] source=tex0\nbp gen_mode colours=1 texgens=2 indirect_stages=4");
    gx.say("bp coordinate_s[1] scale=63\nbp coordinate_t[1] scale=63");
    gx.say("bp indirect_order map=1,1,1,1 coordinate=1,1,1,1");
    gx.say("bp indirect_scale[0] s=3,3 t=3,3\nbp indirect_scale[1] s=3,3 t=3,3");
    bands(gx, &[0, 1, 2, 3].map(|source| format!("source={source} matrix=1")))
}

/// Each tile is 64 texels on from the last. The map clamps, so a coordinate that is not wrapped into it shows its edge.
fn wide_wraps(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(64).each(["to64", "to128", "to256", "off"], |gx, row, wrap| {
        gx.say(format!("bp indirect_command[0] wrap={wrap},{wrap}")).each(0..8, |gx, n, _| {
            let [s, t] = [20.5, 40.5].map(|texel| n as f32 + texel / 64.);
            gx.tile(16 * row + n, &format!("{WHITE} tex0={s},{t}"))
        })
    })
}

/// Each panel has one more stage, and shows what the last one looked up.
fn sixteen_commands(gx: &mut Sketch) -> &mut Sketch {
    matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1).each(0..16, |gx, last, _| {
        gx.say(format!("bp gen_mode colours=1 texgens=1 indirect_stages=1 last_stage={last}"));
        gx.say(format!("bp tev_order[{}] textured=1,1", last / 2)).pass(last, "texture");
        gx.say(format!("bp indirect_command[{last}] matrix=1 format={}", last % 4));
        gx.mapped(panel(last), panel(last).map(|side| (side + 0.125) / 64.))
    })
}

pub const TESTS: &[Test] = &[
    Test::exact("indirect-offset", "One texture's texels move another's coordinate", TILING, |gx| {
        moved(gx, &["matrix=1".into()])
    }),
    Test::exact(
        "indirect-formats",
        "An offset of 8, 5, 4 or 3 bits is a component's top bits",
        "emulator: Dolphin PR 9876",
        |gx| moved(gx, &[0, 1, 2, 3].map(|format| format!("matrix=1 format={format}"))),
    ),
    Test::exact("indirect-bias", "The bias of each component, in a long and a short format", TILING, |gx| {
        matrix(random_offsets(gx), [[128, 0], [0, 128], [128, -128]], 18);
        bands(gx, &[0, 1, 2, 3, 4, 5, 6, 7].map(|n| format!("matrix=1 format={} bias[{}]=1", n / 4, n % 3)))
    }),
    Test::exact("indirect-matrix", "The matrix mixes all three offsets", TILING, |gx| {
        bands(
            matrix(random_offsets(gx), [[256, -512], [-256, 768], [768, -1024]], 17),
            &["matrix=1 bias=1,1,1".into()],
        )
    }),
    Test::exact(
        "indirect-exponent",
        "An indirect matrix's exponent has five bits",
        "console: Dolphin PR 9863",
        |gx| bands(matrix(random_offsets(gx), ONE_TEXEL.0, 32 + 16), &["matrix=1".into()]),
    ),
    Test::exact("indirect-dynamic", "The coordinate itself can be the matrix", TILING, |gx| {
        // Halves, so that no sample falls on a texel's border.
        matrix(offsets(gx, |x, y| [(x + y) as u8 % 2 * 128, x as u8 % 2 * 128, 0]), ONE_TEXEL.0, 17);
        bands(gx, &["dynamic_s", "dynamic_t"].map(|kind| format!("matrix=1 kind={kind}")))
    }),
    Test::exact(
        "indirect-wrap",
        "The regular coordinate is wrapped, with no indirect stage. Code 7 gives zero",
        "console: Dolphin PR 9651",
        |gx| {
            bands(gx.use_swirl(64), &[0, 1, 2, 3, 4, 5, 6, 7].map(|code| format!("wrap={code},{}", 7 - code)))
        },
    ),
    Test::exact("indirect-stages", "Four indirect stages, each with its own scale", TILING, four_stages),
    Test::exact("add-previous", "A stage adds the coordinate of the one before", TILING, |gx| {
        bands(add_previous(matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1), "1"), &["matrix=1".into()])
    }),
    Test::exact(
        "add-untextured",
        "An untextured stage hands on its coordinate",
        "emulator: Dolphin PR 9833",
        |gx| {
            bands(
                add_previous(matrix(random_offsets(gx), ONE_TEXEL.0, ONE_TEXEL.1), "0"),
                &["matrix=1".into()],
            )
        },
    ),
    Test::exact(
        "source-past-the-count",
        "An indirect source past the count moves nothing",
        "emulator: Dolphin PR 9757",
        |gx| {
            matrix(random_offsets(gx), ONE_TEXEL.0, 16);
            bands(gx, &[0, 1].map(|source| format!("source={source} matrix=1 bias=1,1,1")))
        },
    ),
    Test::exact("bump-alpha", "What is left of a component is an alpha", TILING, |gx| {
        random_offsets(gx).pass(0, "raster_alpha").say("bp tev_order[0] textured[0]=1 raster[0]=bump_alpha");
        bands(gx, &[0, 1, 2, 3, 4, 5, 6, 7].map(|n| format!("format={} bump_alpha={}", n % 4, 1 + n % 3)))
    }),
    Test::exact("tile-map", "A map chooses tiles from a square of them", TILING, |gx| {
        tiling(gx, 16, 16, tile_number).mapped(WHOLE, ONCE)
    }),
    Test::exact("tile-row", "A map chooses tiles from one row of them", TILING, |gx| {
        tiling(gx, 16, 16, |x, y| [byte(x, y) % 4, 0, 0]).mapped(WHOLE, ONCE)
    }),
    Test::exact("tile-spacing", "The tiles' size is apart from their spacing", TILING, |gx| {
        tiling(gx, 32, 8, tile_number).mapped(WHOLE, ONCE)
    }),
    Test::exact("pseudo-3d", "Two tiles of a stack are mixed", TILING, pseudo_3d),
    Test::within(
        "unmodified-lod",
        "The level of detail comes from the coordinate before it is tiled",
        TILING,
        LEVELS,
        unmodified_lod,
    ),
    Test::exact(
        "indirect-matrices",
        "A stage chooses one of three matrices, or none",
        TILING,
        three_matrices,
    ),
    Test::exact("indirect-coordinate", "An indirect stage chooses its coordinate", TILING, own_coordinate),
    Test::exact(
        "indirect-wide-wraps",
        "The regular coordinate is wrapped to 64, 128 and 256",
        TILING,
        wide_wraps,
    ),
    Test::exact("indirect-sixteen", "Each of sixteen stages has its own command", TILING, sixteen_commands),
];
