//! What follows the combiner: Z texturing and fog.

use gxsim_calls::Image;
use gxsim_spec::enums::TexelFormat;

use super::canvas::*;
use super::test::{Allowance, Test};
use crate::paint::length;
use crate::sketch::*;

const FOG: &str = "patent: US 6,580,430";
const FOG_UNITS: Allowance =
    Allowance::steps(3, "the roundings of fog's 20-bit floats, and its table of exponents");
const RANGE: Allowance =
    Allowance::steps(3, "the roundings of fog's 20-bit floats, and of the factor between two of the table's");
const REFERENCE: Allowance = Allowance::steps(0, "the roundings of the depth plane").with_depth_steps(1024);
const MEETING: Allowance =
    Allowance::steps(0, "the roundings of the depth plane, where the sprite meets it").with_strays(8);
const FOG_COLOUR: &str = "bp fog_colour red=20 green=60 blue=180";

/// Fog from 2 to 14, for the planes of [`Sketch::use_perspective`].
fn fog<'a>(gx: &'a mut Sketch, function: &str) -> &'a mut Sketch {
    gx.say(FOG_COLOUR).say("bp fog_a a=0.02193\nbp fog_b b=4415073\nbp fog_shift shift=2");
    gx.say(format!("bp fog_c c=0.16667 function={function}"))
}

/// Tiles that are each a little farther than the last, with an equal share for each function.
fn fogged_tiles<'a>(gx: &'a mut Sketch, functions: &[&str]) -> &'a mut Sketch {
    let share = 64 / functions.len() as u32;
    gx.each(0..64, |gx, n, _| {
        let distance = 1.5 + 14. * (n % share) as f32 / share as f32;
        fog(gx, functions[(n / share) as usize]).use_perspective(tile_sides(n));
        gx.rectangle([-distance, distance, distance, -distance], -distance, WHITE)
    })
}

/// Fog that is in proportion to depth.
const ORTHOGRAPHIC: &str = "bp fog_a a=1.25\nbp fog_c c=0.125 orthographic=1 function=linear";

fn infinite(gx: &mut Sketch) -> &mut Sketch {
    let [infinity, nan, minus] = [0x7_F800, 0x7_FFFF, 0x8_0000];
    gx.say(FOG_COLOUR).say("bp fog_b b=0x900000\nbp fog_shift shift=2").each(
        [infinity, nan],
        |gx, row, size| {
            gx.each([[0, 0], [0, minus], [minus, 0], [minus, minus]], |gx, n, [a, c]| {
                gx.say(format!("bp fog_a a={:#x}\nbp fog_c c={:#x} function=linear", size | a, size | c));
                gx.rectangle(panel(8 * row + n), 0.5, PAINT)
            })
        },
    )
}

/// Each band has its own size of Z texel. The test is late, as Z texturing needs.
fn z_texels<'a>(gx: &'a mut Sketch, op: &str) -> &'a mut Sketch {
    gx.use_swirl(64).each(
        [("u8", 0), ("u16", 0x1234), ("u24", 0), ("u24", 0xC0_0000)],
        |gx, n, (texel, bias)| {
            let part = [0., n as f32 / 4., 1., (n + 1) as f32 / 4.];
            gx.say(format!("bp z_texture texel={texel} op={op}\nbp z_bias bias={bias}"))
                .mapped(part.map(|side| 64. * side), part)
        },
    )
}

/// A ball, whose depth is the top byte of its texels.
fn ball(gx: &mut Sketch) -> &mut Sketch {
    let texel = |x: u32, y: u32| [(60. + 5. * length(x as f32 - 15.5, y as f32 - 15.5)) as u8, 0x80, 0, 255];
    gx.use_chart().load_image(0, &Image::from_fn([32; 2], texel), TexelFormat::Rgba8);
    gx.say("bp z_texture texel=u24 op=replace")
}

/// A depth is copied to a texture, and drawn back as one over another depth.
fn depth_round_trip(gx: &mut Sketch) -> &mut Sketch {
    gx.each(0..4, |gx, n, _| gx.clear([8 * n, 4 * n, 16, 16], [0; 4], 0x2B_3C4D * (n + 1)));
    let address = gx.allocate(4 * 32 * 32);
    gx.say("bp pixel_control pixel_type=z")
        .copy_to([0, 0, 32, 32], address, 512, "format=rgba8")
        .say(RGB8)
        .use_swirl(32);
    gx.say(format!("bp tex_address[0] line={}\nbp z_texture texel=u24 op=replace", address / 32));
    gx.mapped([32., 32., 64., 64.], ONCE).show_depths(CANVAS)
}

/// A wall at one distance, in bands. The centre is in the middle of the first and to the right of the second. In the
/// next five it is ever farther to the left, so that they show the whole table. The last has no correction.
fn range_correction(gx: &mut Sketch) -> &mut Sketch {
    let factor = |point: u32| (256. * length(1., 32. * point as f32 / 200.)) as u32;
    fog(gx, "linear").each(0..5, |gx, n, _| {
        gx.say(format!("bp fog_table[{n}] factor={},{}", factor(2 * n + 1), factor(2 * n + 2)))
    });
    gx.each([32, 256, 0, -64, -128, -192, -256, -256], |gx, n, column: i32| {
        gx.say(format!("bp fog_range centre={} enable={}", 342 + column, n < 7));
        gx.use_perspective([0., 8. * n as f32, 64., 8. * (n + 1) as f32]).rectangle(
            [-6., 6., 6., -6.],
            -6.,
            WHITE,
        )
    })
}

pub const TESTS: &[Test] = &[
    Test::exact(
        "z-replace",
        "Z texels of 8, 16 and 24 bits replace depth, with a bias and no clamp",
        Z_TEXTURE,
        |gx| z_texels(gx, "replace").show_depths(CANVAS),
    ),
    Test::within("z-add", "Z texels are added to the reference depth", Z_TEXTURE, REFERENCE, |gx| {
        z_texels(gx, "add").show_depths(CANVAS)
    }),
    Test::within(
        "z-reference",
        "The reference is the depth at the quad's centre",
        Z_TEXTURE,
        REFERENCE,
        |gx| {
            // A texel of 8 bits would add less than the tolerance.
            gx.use_chart().say("bp z_texture texel=u16 op=add");
            gx.draw("quads", &corners(WHOLE, [0.2, 0.4, 0.7, 0.5], &format!("{WHITE} {}", at_texel(0, 0))))
                .show_depths(CANVAS)
        },
    ),
    Test::within("z-sprite", "A sprite with depth passes through a plane", Z_TEXTURE, MEETING, |gx| {
        gx.draw("quads", &corners(WHOLE, [0.45, 0.65, 0.7, 0.5], INK))
            .say("bp z_mode enable=1 function=less write=1");
        ball(gx).mapped(WHOLE, ONCE)
    }),
    Test::exact("z-before-swap", "A Z texel is taken before the swap", "console: Dolphin PR 13345", |gx| {
        gx.say("bp tev_select[4] swap=green,blue\nbp tev_select[5] swap=red,alpha\nbp tev_alpha[0] texture_swap=2");
        z_texels(gx, "replace").show().show_depths(CANVAS)
    }),
    Test::exact("z-round-trip", "Depth is copied to a texture, and drawn back", Z_TEXTURE, depth_round_trip),
    Test::within("fog-linear", "Linear fog, in perspective", FOG, FOG_UNITS, |gx| {
        fogged_tiles(gx, &["linear"])
    }),
    Test::within("fog-exponential", "The four kinds of exponential fog", FOG, FOG_UNITS, |gx| {
        fogged_tiles(gx, &["exp", "exp2", "reverse_exp", "reverse_exp2"])
    }),
    Test::within("fog-per-quad", "One depth serves the four pixels of a quad", FOG, FOG_UNITS, |gx| {
        fog(gx, "linear").use_perspective(WHOLE).ramp(1.)
    }),
    Test::within("fog-orthographic", "Fog with no perspective", FOG, FOG_UNITS, |gx| {
        gx.say(FOG_COLOUR).say(ORTHOGRAPHIC).draw("quads", &corners(WHOLE, [0.05, 0.3, 0.95, 0.7], PAINT))
    }),
    Test::within("fog-after-z", "Fog sees the depth that a Z texture gave", Z_TEXTURE, FOG_UNITS, |gx| {
        ball(gx).say(FOG_COLOUR).say(ORTHOGRAPHIC).pass(0, "raster").mapped(WHOLE, ONCE)
    }),
    Test::exact(
        "fog-infinite",
        "With a and c infinite or NaN, fog is full only if both are positive",
        "console: Dolphin PR 6348",
        infinite,
    ),
    Test::within(
        "fog-range",
        "Fog thickens away from a centre column, by a table",
        FOG,
        RANGE,
        range_correction,
    ),
];
