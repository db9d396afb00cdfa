//! One quad through each datapath: every stage is worked out by hand, and found on its signal at its clock.

use gxsim_spec::bp::{FogA, FogB, FogC, FogShift};

use crate::rig::*;

fn write<R: Register>(gx: &mut Builder, register: R) {
    gx.raw(Raw::Bp(R::ADDRESS as u8, register.bits()));
}

/// A quad of (200, 100, 0, 255) at a quarter of the depth range, in blue fog.
fn fogged_quad() -> Builder {
    let mut gx = Builder::pixel_exact();
    gx.set_fog(Fog::new(FogFunction::ReverseExp2, [1.0, 2.0], [1.0, 2.0], BLUE));
    gx.set_fog_range(Some((49, std::array::from_fn(|n| 1.25 + 0.25 * n as f32))));
    write(&mut gx, FogA::default().with_a(0.25));
    write(&mut gx, FogB::default().with_b(0xA0_0000));
    write(&mut gx, FogShift::default().with_shift(1));
    write(&mut gx, FogC::default().with_c(0.1875).with_function(FogFunction::ReverseExp2));
    lone_quad(&mut gx, 4_194_304.0, [200, 100, 0, 255], false);
    gx
}

#[test]
fn each_stage_of_fog_shows_its_result_at_its_clock() {
    // The clock in which each of the six stages ends, when they share the latency.
    for (fog_latency, ends) in
        [(3, [0, 0, 1, 1, 2, 2]), (1, [0; 6]), (6, [0, 1, 2, 3, 4, 5]), (7, [1, 2, 3, 4, 5, 6])]
    {
        let waves = Waves::with_timing(fogged_quad(), "tev", &Timing { fog_latency, ..Timing::DEFAULT });
        let entry = waves.known("alpha.out_colour_0")[0];
        let stages = [
            (ends[0], "fog.quad_z", 0x40_0000),
            // a / (b - z / 2) = 0.25 / (0.625 - 0.125), and the reciprocal is one place short.
            (ends[1], "fog.eye_z", float(0.5 - 1.0 / 8192.0)),
            // The quad's middle is 48 columns from the centre: half way from 1.25 to 1.5.
            (ends[1], "fog.range", 352),
            (ends[2], "fog.ranged_z", float(0.6875 - 1.0 / 4096.0)),
            // Less 0.1875, that is 1023.5 / 2048.
            (ends[3], "fog.fraction", 1023),
            (ends[3], "fog.reversed", 1024),
            (ends[4], "fog.squared", 512),
            // 256 * 2^(-8 * 512 / 2048)
            (ends[4], "fog.decayed", 64),
            (ends[4], "fog.fog", 64),
            // Three quarters of (200, 100, 0) and a quarter of (0, 0, 255).
            (ends[5], "fog.fogged_0", 0x964B_3FFF),
            (ends[5] + 1, "fog.out_colour_0", 0x964B_3FFF),
        ];
        waves.assert_stages(entry, &stages);
        for (clocks, signal, _) in stages {
            assert_eq!(waves.known(signal), [entry + clocks], "{signal} is x while its stage is empty");
        }
    }
}

#[test]
fn each_tev_stage_shows_its_operands_and_its_sum_before_the_clamp() {
    use ColourInput::{Constant as Konst, Half, Prev, Raster, Reg0, Reg1, Zero};
    let mut gx = Builder::pixel_exact();
    gx.set_tev_stage_count(2).set_tev_order(1, None, RasterSource::Colour0);
    gx.set_tev_op(1, TevMode::PassColour);
    gx.set_tev_register(TevRegister::Reg0, [200, 0, 0, 0])
        .set_tev_register(TevRegister::Reg1, [300, -500, 0, 0]);
    gx.set_tev_constant(1, [64, 255, 0, 0]).select_tev_constants(0, Constant::K1, Constant::K1Alpha);
    gx.set_tev_colour(
        0,
        [Raster, Reg0, Konst, Reg1],
        Combine::ADD.with_scale(TevScale::Four).with_clamp(false),
    );
    gx.set_tev_colour(1, [Prev, Zero, Zero, Half], Combine::SUBTRACT);
    lone_quad(&mut gx, 0.0, [40, 20, 30, 255], false);
    let waves = Waves::of(gx, "tev.combiner");

    let [first, second] = waves.known("unclamped_3_r")[..] else { panic!("two stages take two clocks") };
    assert_eq!(second, first + 1);
    waves.assert_stages(
        first,
        &[
            (0, "regs.tev_register_2_g", signed(-500, 11)),
            (0, "regs.tev_constant_1_r", 64),
            (0, "stage", 0),
            (0, "a_3_r", 40),
            (0, "b_3_r", 200),
            (0, "c_3_r", 64),
            (0, "d_3_r", 300),
            // 4 (300 + 40 * 3/4 + 200 / 4), which is too much for a register.
            (0, "unclamped_3_r", 1520),
            (0, "prev_3_r", 1023),
            // Green has all of b, which is 0.
            (0, "d_3_g", signed(-500, 11)),
            (0, "unclamped_3_g", signed(-2000, 14)),
            (0, "prev_3_g", signed(-1024, 11)),
            // The second stage takes the low byte of 1023 from a half.
            (1, "stage", 1),
            (1, "a_3_r", 255),
            (1, "b_3_r", 0),
            (1, "c_3_r", 0),
            (1, "d_3_r", 128),
            (1, "unclamped_3_r", signed(-127, 14)),
            (1, "prev_3_r", 0),
            // Blue was 4 * 30.
            (1, "a_3_b", 120),
            (1, "unclamped_3_b", 8),
        ],
    );
    let valid = second + Cycle::from(Timing::DEFAULT.tev_latency);
    assert_eq!(waves.at("out_colour_3", valid), Some(0x0080_08FF));
    assert_eq!(waves.run.shade(), [0, 128, 8, 255]);
}

#[test]
fn the_z_blender_shows_both_adders_and_the_alpha_test_both_comparisons() {
    let mut gx = Builder::pixel_exact();
    let depths = flat(&mut gx, [0x12, 0x34, 0x56, 100]);
    gx.use_texture(&depths, TevMode::Replace).set_early_z(false).set_z_texture(
        ZOp::Add,
        ZTexel::U24,
        0xC0_0001,
    );
    gx.set_alpha_compare((Compare::Greater, 100), AlphaLogic::Xor, (Compare::Less, 101));
    lone_quad(&mut gx, 4_194_304.0, WHITE, true);
    let waves = Waves::of(gx, "tev");

    let [entry] = waves.known("zblend.reference_z")[..] else { panic!("there is one quad") };
    waves.assert_stages(
        entry,
        &[
            (0, "zblend.texel_z_2", 0x12_3456),
            (0, "zblend.reference_z", 0x40_0000),
            (0, "zblend.offset_z_2", 0x52_3456),
            // The carry out of the top bit is lost.
            (0, "zblend.biased_z_2", 0x12_3457),
            (1, "zblend.out_depth_2", 0x12_3457),
            (1, "alpha.comparison_0_2", 0),
            (1, "alpha.comparison_1_2", 1),
            (1, "alpha.passes_2", 1),
        ],
    );
    assert_eq!(waves.known("alpha.passes_2"), [entry + 1]);
}
