//! Texel formats, wrapping, filters, TMEM, and stages that use a texture.

use gxsim_images::encode;
use gxsim_spec::enums::{CopyFormat, TexelFormat};

use super::canvas::*;
use super::levels::*;
use super::operands::*;
use super::test::{Allowance, Test};
use crate::sketch::*;

const PALETTE: u32 = 0x2_0000;
const WRAPPING: &str = "console: Dolphin PR 9921";
/// A coordinate that is one place out moves a bilinear weight by a 128th.
const FILTER: Allowance = Allowance::steps(2, "the widths of the coordinate planes and of their divide");
/// The level of detail has four bits of fraction, and two levels of a swirl are up to 60 steps apart.
const LEVELS: Allowance =
    Allowance::steps(6, "the widths of the coordinate planes, and the logarithm of the level of detail");
const ANISOTROPY: Allowance =
    Allowance::steps(24, "where the samples of an anisotropic filter lie, and how many it takes");
const FIELD: Allowance =
    Allowance::steps(1, "that only vertical steps are halved, which no tolerance can allow for");
const BIAS_CLAMP: Allowance =
    Allowance::steps(1, "that the limit is the shorter step's level, which no tolerance can allow for");

/// Shows map 0's colour in the top half of the canvas and its alpha in the bottom, each texel as 2 by 2 pixels.
fn colour_and_alpha(gx: &mut Sketch) -> &mut Sketch {
    gx.pass(0, "texture")
        .mapped([0., 0., 64., 32.], ONCE)
        .pass(0, "texture_alpha")
        .mapped([0., 32., 64., 64.], ONCE)
}

fn noise(bytes: usize, seed: u32) -> Vec<u8> {
    (0..bytes as u32).map(|n| byte(n, seed)).collect()
}

/// Any bytes are texels, and random ones use every bit.
fn random_texels(gx: &mut Sketch, format: TexelFormat) -> &mut Sketch {
    gx.use_chart().load_texels(0, [32, 16], format, &noise(encode::level_bytes([32, 16], format), 1))
}

fn plain(gx: &mut Sketch, format: TexelFormat) -> &mut Sketch {
    colour_and_alpha(random_texels(gx, format))
}

/// Loads a palette of random entries, above the caches.
fn load_palette<'a>(gx: &'a mut Sketch, entries: usize, source: u32, format: &str) -> &'a mut Sketch {
    gx.store(PALETTE, &noise(2 * entries, 2)).say(format!("bp palette_source line={}", source / 32));
    gx.say(format!(
        "bp palette_load offset=0x200 lines={}\nbp tex_palette[0] offset=0x200 format={format}",
        entries / 16
    ))
}

fn paletted<'a>(gx: &'a mut Sketch, format: TexelFormat, entries: usize, palette: &str) -> &'a mut Sketch {
    colour_and_alpha(load_palette(random_texels(gx, format), entries, PALETTE, palette))
}

/// Four times a texture's size across a part of the canvas, from a whole size before its start.
fn wrap_modes<'a>(gx: &'a mut Sketch, modes: [&str; 4]) -> &'a mut Sketch {
    gx.use_swirl(8).each(modes, |gx, n, mode| {
        let (x, y) = ((n % 2 * 32) as f32, (n / 2 * 32) as f32);
        gx.say(format!("bp tex_mode[0] wrap={mode}")).mapped([x, y, x + 32., y + 32.], [-1., -1., 3., 3.])
    })
}

fn odd_size<'a>(gx: &'a mut Sketch, wrap: &str) -> &'a mut Sketch {
    gx.use_chart()
        .load_image(0, &swirl([22, 11], 0), TexelFormat::Rgb565)
        .say(format!("bp tex_mode[0] wrap={wrap}"));
    gx.mapped([0., 0., 44., 22.], [0., 0., 2., 2.]).mapped([10., 30., 54., 52.], ONCE)
}

fn eight_maps(gx: &mut Sketch) -> &mut Sketch {
    gx.use_chart().each(0..8, |gx, map, _| gx.load_image(map, &swirl([8; 2], map), TexelFormat::Rgb565));
    gx.show_each_map(ONCE)
}

/// The texture is gone from memory by the time that it is drawn.
fn preloaded(gx: &mut Sketch) -> &mut Sketch {
    let (format, address) = (TexelFormat::Rgb565, Sketch::address_of(0));
    gx.use_chart().load_image(0, &swirl([32; 2], 0), format);
    gx.say(format!(
        "bp preload_source line={}\nbp preload_target[0] line=0x2000\nbp preload tiles=64 kind=2",
        address / 32
    ));
    gx.show()
        .say("frame")
        .store(address, &[0; 2048])
        .say("bp tex_even[0] line=0x2000 preloaded=1")
        .mapped(WHOLE, ONCE)
        .show()
}

/// Two maps take turns in one cache, which neither fits in with the other.
fn shared_cache(gx: &mut Sketch) -> &mut Sketch {
    gx.use_chart().each(0..2, |gx, map, _| gx.load_image(map, &swirl([128; 2], map), TexelFormat::Rgb565));
    gx.say("bp tex_even[1] line=0 cache_width=3 cache_height=3").each(0..16, |gx, n, _| {
        let [left, top, right, bottom] = panel(n).map(|side| side / 64.);
        // A quarter of a texel keeps each sample off the texels' borders.
        let part = [left, top, right, bottom].map(|side| side + 0.25 / 128.);
        gx.say(format!("bp tev_order[0] textured[0]=1 map[0]={}", (n + n / 4) % 2)).mapped(panel(n), part)
    })
}

/// Draws a texture, changes it once the chip is idle, and draws it again.
fn changed_texture<'a>(gx: &'a mut Sketch, between: &str) -> &'a mut Sketch {
    gx.use_swirl(8).mapped(panel(5), ONCE).show().say("frame");
    gx.store(Sketch::address_of(0), &encode::texels(&swirl([8; 2], 1), TexelFormat::Rgba8));
    gx.say(between).mapped(panel(10), ONCE).show()
}

/// Nothing but the write of the pixel control register holds the second draw back until the copy is in memory.
fn render_to_texture(gx: &mut Sketch) -> &mut Sketch {
    let address = gx.quilt().allocate(4 * 32 * 32);
    gx.copy_to([16, 16, 32, 32], address, 512, "format=rgba8").say(RGB8).use_swirl(32);
    gx.say(format!("bp tex_address[0] line={}", address / 32)).mapped(WHOLE, [1., 0., 0., 1.]);
    gx.copy_texture(CANVAS, CopyFormat::Rgba8, "")
}

/// As [`preloaded`], with alpha and red in one half of TMEM, and green and blue in the other.
fn preloaded_in_halves(gx: &mut Sketch) -> &mut Sketch {
    let address = Sketch::address_of(0);
    gx.use_swirl(32).say(format!("bp preload_source line={}", address / 32));
    gx.say("bp preload_target[0] line=0x2000\nbp preload_target[1] line=0x6000\nbp preload tiles=64 kind=3");
    gx.show().say("frame").store(address, &[0; 4096]);
    gx.say("bp tex_even[0] line=0x2000 preloaded=1\nbp tex_odd[0] line=0x6000").mapped(WHOLE, ONCE).show()
}

/// The maps have the same indices, and the palettes lie 512 bytes apart.
fn eight_palettes(gx: &mut Sketch) -> &mut Sketch {
    load_palette(gx.use_chart(), 8 * 256, PALETTE, "ia8").each(0..8, |gx, map, _| {
        gx.load_texels(map, [8; 2], TexelFormat::C4, &noise(32, 1));
        gx.say(format!("bp tex_palette[{map}] offset={} format={}", 0x200 + map, map % 3))
    });
    gx.show_each_map(ONCE)
}

pub const TESTS: &[Test] = &[
    Test::exact("texture", "A texel to a pixel", Z_TEXTURE, Sketch::paint_swirl),
    Test::exact("texels-i4", "Texels of I4", EMULATOR, |gx| plain(gx, TexelFormat::I4)),
    Test::exact("texels-i8", "Texels of I8", EMULATOR, |gx| plain(gx, TexelFormat::I8)),
    Test::exact("texels-ia4", "Texels of IA4", EMULATOR, |gx| plain(gx, TexelFormat::Ia4)),
    Test::exact("texels-ia8", "Texels of IA8", EMULATOR, |gx| plain(gx, TexelFormat::Ia8)),
    Test::exact("texels-rgb565", "Texels of RGB565", EMULATOR, |gx| plain(gx, TexelFormat::Rgb565)),
    Test::exact("texels-rgb5a3", "Texels of RGB5A3", EMULATOR, |gx| plain(gx, TexelFormat::Rgb5A3)),
    Test::exact("texels-rgba8", "Texels of RGBA8", EMULATOR, |gx| plain(gx, TexelFormat::Rgba8)),
    Test::exact("texels-cmpr", "CMPR mixes by eighths, or takes the mean", "console: hwtests PR 30", |gx| {
        plain(gx, TexelFormat::Cmpr)
    }),
    Test::exact("texels-c4", "Indices of 4 bits, into IA8", EMULATOR, |gx| {
        paletted(gx, TexelFormat::C4, 16, "ia8")
    }),
    Test::exact("texels-c8", "Indices of 8 bits, into RGB565", EMULATOR, |gx| {
        paletted(gx, TexelFormat::C8, 256, "rgb565")
    }),
    Test::exact("texels-c14x2", "Indices of 14 bits, into RGB5A3", EMULATOR, |gx| {
        paletted(gx, TexelFormat::C14X2, 16_384, "rgb5a3")
    }),
    Test::exact("palette-top-bits", "A palette's source ignores its top bits", EMULATOR, |gx| {
        colour_and_alpha(load_palette(
            random_texels(gx, TexelFormat::C4),
            16,
            0x1C00_0000 + PALETTE,
            "rgb565",
        ))
    }),
    Test::exact(
        "texture-at-0",
        "A texture at address 0 is read like any other",
        "console: Dolphin PR 4158",
        |gx| gx.use_chart().store(0, &noise(64, 3)).say("bp tex_address[0] line=0").mapped(WHOLE, ONCE),
    ),
    Test::exact("wrap", "Clamp, repeat and mirror", EMULATOR, |gx| {
        wrap_modes(gx, ["clamp,clamp", "repeat,repeat", "mirror,mirror", "repeat,mirror"])
    }),
    Test::exact("wrap-code-3", "Wrap code 3 clamps", WRAPPING, |gx| {
        wrap_modes(gx, ["3,3", "3,repeat", "mirror,3", "clamp,3"])
    }),
    Test::exact("odd-size", "A size that is no power of two", EMULATOR, |gx| odd_size(gx, "clamp,clamp")),
    Test::exact("odd-size-repeat", "Repeating masks a texel's number, at any size", WRAPPING, |gx| {
        odd_size(gx, "repeat,repeat")
    }),
    Test::within("bilinear", "The bilinear filter", EMULATOR, FILTER, |gx| {
        gx.use_swirl(8)
            .say("bp tex_mode[0] wrap=repeat,clamp linear_magnify=1")
            .mapped(WHOLE, [-0.2, -0.1, 1.3, 1.1])
    }),
    Test::within(
        "perspective-texture",
        "Coordinates are interpolated in perspective",
        RASTERISER,
        FILTER,
        |gx| filtered_ramp(gx, 0.5, ""),
    ),
    Test::exact("mip-nearest", "The nearest level is chosen by the step between pixels", EMULATOR, |gx| {
        at_steps(
            coloured_levels(gx).say("bp tex_mode[0] wrap=repeat,repeat mip=nearest"),
            0,
            [0.5, 1.1, 1.9, 2.2, 3.8, 4.4, 8.8, 17., 33., 70.],
        )
    }),
    Test::exact("mip-limits", "The bias, and the least and greatest level", EMULATOR, level_limits),
    Test::exact(
        "mip-no-step",
        "With no step, the level is the least allowed",
        "console: Dolphin PR 9956",
        |gx| {
            coloured_levels(gx)
                .say("bp tex_mode[0] mip=nearest lod_bias=127\nbp tex_lod[0] least=16 greatest=64")
                .mapped(panel(5), [0.3; 4])
        },
    ),
    Test::within("trilinear", "Two levels are mixed", EMULATOR, LEVELS, |gx| {
        filtered_ramp(gx, 2., "mip=linear lod_bias=32")
    }),
    Test::within("anisotropy", "The anisotropic filter", "assumed", ANISOTROPY, |gx| {
        load_levels(gx, &swirl([32; 2], 0).mip_levels());
        gx.say(
            "bp tex_mode[0] wrap=repeat,repeat linear_magnify=1 linear_minify=1 mip=linear anisotropy=four",
        );
        // Eight times as many texels down as across, where an isotropic filter blurs both ways.
        gx.mapped(WHOLE, [0., 0., 3., 24.])
    }),
    Test::exact("eight-maps", "A stage chooses one of eight maps", Z_TEXTURE, eight_maps),
    Test::exact("shared-cache", "Two textures share a cache region", Z_TEXTURE, shared_cache),
    Test::exact("preload", "A preloaded texture is read from TMEM alone", Z_TEXTURE, preloaded),
    Test::exact(
        "texture-invalidate",
        "A changed texture is read afresh after an invalidate",
        Z_TEXTURE,
        |gx| {
            changed_texture(
                gx,
                "bp invalidate_textures start=0 size=8\nbp invalidate_textures start=256 size=8",
            )
        },
    ),
    Test::exact(
        "texture-stale",
        "A changed texture is stale without an invalidate",
        "emulator: Dolphin PRs 3749 and 5726",
        |gx| changed_texture(gx, ""),
    ),
    Test::exact(
        "render-to-texture",
        "A write of the pixel control register waits for a copy",
        FRAME_BUFFER,
        render_to_texture,
    ),
    Test::exact(
        "modulate-and-add",
        "Modulate by 1, 2 and 4; add, add signed, subtract and add smooth",
        Z_TEXTURE,
        |gx| texture_stages(gx, &MODULATE),
    ),
    Test::exact("alpha-blends", "The five ways to blend a texel by an alpha", Z_TEXTURE, |gx| {
        texture_stages(gx, &ALPHA_BLENDS)
    }),
    Test::exact(
        "modulate-then-add",
        "The four forms of modulate and add, and a specular register",
        Z_TEXTURE,
        |gx| texture_stages(gx, &MODULATE_AND_ADD),
    ),
    Test::exact(
        "detail-and-specular",
        "Two textures and two colours, in three stages",
        Z_TEXTURE,
        detail_and_specular,
    ),
    Test::exact(
        "every-operand",
        "Each input, as each operand of colour and of alpha",
        EMULATOR,
        every_operand,
    ),
    Test::exact("sixteen-lookups", "Each of sixteen stages chooses its own map", Z_TEXTURE, sixteen_lookups),
    Test::exact("eight-palettes", "Each map has its own palette", EMULATOR, eight_palettes),
    Test::exact(
        "preload-rgba8",
        "A preload splits RGBA8 between the halves of TMEM",
        EMULATOR,
        preloaded_in_halves,
    ),
    Test::exact("mip-eight-maps", "Each map has its own filter and limits", EMULATOR, limits_of_each_map),
    Test::exact("mip-diagonal", "The level can come from a quad's diagonal", EMULATOR, diagonal_level),
    Test::within("mip-field", "For a field, a vertical step counts half", "assumed", FIELD, field_level),
    Test::within(
        "mip-bias-clamp",
        "The bias stops at the shorter step's level",
        "assumed",
        BIAS_CLAMP,
        bias_clamp,
    ),
];
