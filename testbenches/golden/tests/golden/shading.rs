use gxsim_spec::enums::{
    AlphaInput, ColourInput, Compare, FogFunction, IndirectWrap, PaletteFormat, TevScale, TexelFormat, ZOp,
    ZTexel,
};
use gxsim_spec::{bp, xf};

use crate::bench::{Bench, pass_alpha, pass_colour};

/// Pixel (x, y) shows texel (x, y) of an 8x8 map, which is at address 0.
fn textured(format: TexelFormat, texels: &[u8]) -> Bench {
    let mut bench = Bench::new();
    bench.memory.write(0, texels);
    bench.run(|s| {
        s.xf(xf::TexgenCount(1))
            .bp(bp::GenMode(0).with_texgens(1))
            .bp(bp::TevOrder(0).with_textured(0, true));
        s.bp(bp::TexSize(0).with_last_s(7).with_last_t(7).with_format(format));
        s.bp(pass_colour(ColourInput::Texture)).bp(pass_alpha(AlphaInput::Texture))
    });
    bench
}

fn reds(bench: &mut Bench) -> [u32; 4] {
    bench.fill(0, 0);
    [0, 1, 2, 3].map(|x| bench.rgba(x, 0) >> 24)
}

#[test]
fn cmpr_mixes_by_five_and_three_eighths() {
    let block = [0xF8, 0x00, 0x00, 0x00, 0b00_01_10_11];
    assert_eq!(reds(&mut textured(TexelFormat::Cmpr, &block)), [255, 0, 159, 95]);
}

#[test]
fn a_palette_is_read_from_tmem_and_not_from_memory() {
    let mut bench = textured(TexelFormat::C4, &[0x10, 0x01]);
    bench.memory.write(0x100, &[0x08, 0x00, 0xF8, 0x00]);
    bench.run(|s| {
        s.bp(bp::PaletteSource(8)).bp(bp::PaletteLoad(0).with_offset(3).with_lines(1));
        s.bp(bp::TexPalette(0).with_offset(3).with_format(PaletteFormat::Rgb565))
    });
    bench.memory.write(0x100, &[0; 4]);
    assert_eq!(reds(&mut bench), [255, 8, 8, 255]);
}

#[test]
fn bilinear_weighs_neighbours_by_distance() {
    let mut bench = textured(TexelFormat::I8, &[0, 200, 100, 100, 20]);
    bench.run(|s| {
        s.xf_floats(12, &[1., 0., 0., 0.25, 0., 1., 0., 0.]).xf(xf::MatrixIndexA(0).with_tex(0, 3));
        s.bp(bp::TexMode(0).with_linear_magnify(true))
    });
    assert_eq!(reds(&mut bench), [50, 175, 100, 80]);
}

#[test]
fn an_indirect_texel_chooses_a_tile() {
    // Map 1 is one texel of 2. Half of it, times 2, moves the coordinate two texels from zero.
    let mut bench = textured(TexelFormat::I8, &[10, 20, 30, 40]);
    bench.memory.write(0x100, &[2]);
    bench.run(|s| {
        s.bp(bp::GenMode(0).with_texgens(1).with_indirect_stages(1)).bp(bp::IndirectOrder(0).with_map(0, 1));
        s.bp_at(1, bp::TexSize(0).with_format(TexelFormat::I8)).bp_at(1, bp::TexAddress(8));
        s.bp_at(0, bp::IndirectMatrix(0).with_s(512).with_exponent(2));
        s.bp_at(2, bp::IndirectMatrix(0).with_exponent(1));
        s.bp(bp::IndirectCommand(0).with_matrix(1).with_wrap(0, IndirectWrap::Zero))
    });
    assert_eq!(reds(&mut bench), [30; 4]);
}

#[test]
fn z_texturing_adds_in_24_bits_without_clamping() {
    let mut bench = textured(TexelFormat::I8, &[0x30]);
    bench.run(|s| {
        s.bp(bp::ZMode(0).with_enable(true).with_function(Compare::Always).with_write(true));
        s.bp(bp::ZTexture(0).with_texel(ZTexel::U8).with_op(ZOp::Add)).bp(bp::ZBias(0xFF_FF00))
    });
    assert_eq!(bench.fill(0x1000, 0).depth(0, 0), 0xF30);
}

#[test]
fn a_stage_rounds_its_mix_as_the_console_does() {
    // b = c = 200: 200 * 201 is 40,200, or 157.03 in 256ths.
    let square = pass_colour(ColourInput::Zero).with_b(ColourInput::Raster).with_c(ColourInput::Raster);
    let from_one = square.with_d(ColourInput::One).with_subtract(true);
    let cases = [
        (square, 157),
        (square.with_scale(TevScale::Half), 78),
        (square.with_scale(TevScale::Two), 255),
        (from_one, 98),
    ];
    for (stage, red) in cases {
        assert_eq!(Bench::new().run(|s| s.bp(stage)).fill(0, 200 << 24).rgba(0, 0) >> 24, red);
    }
}

#[test]
fn fog_follows_its_curves() {
    // A quarter of the way is 512 of 2048, and reversed 1535. Their squares are 128 and 1150.
    // Of 256, 2^-2 is 64, 2^-0.5 is 181.02, 2^(-1535/256) is 4.01 and 2^(-1150/256) is 11.37.
    use FogFunction::{Exp, Exp2, Linear, ReverseExp, ReverseExp2};
    for (function, fog) in
        [(Linear, 64), (Exp, 255 - 64), (Exp2, 255 - 181), (ReverseExp, 4), (ReverseExp2, 11)]
    {
        let mut bench = Bench::new();
        bench.run(|s| {
            s.bp(bp::FogA(0).with_a(1.0)).bp(bp::FogColour(0).with_red(255));
            s.bp(bp::FogC(0).with_orthographic(true).with_function(function))
        });
        assert_eq!(bench.fill(1 << 22, 0).rgba(0, 0) >> 24, 255 * (fog + fog / 128) / 256, "{function:?}");
    }
}
