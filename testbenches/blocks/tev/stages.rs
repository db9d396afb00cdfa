//! One quad through each datapath: every stage is worked out by hand, and found on its signal at its clock.

use gxsim_spec::bp::{FogA, FogB, FogC, FogShift};

use crate::rig::*;

fn float(value: f32) -> u128 {
    value.to_bits().into()
}

fn write<R: Register>(gx: &mut Builder, register: R) {
    gx.raw(Raw::Bp(R::ADDRESS as u8, register.bits()));
}

/// A quad of (200, 100, 0, 255) at a quarter of the depth range, in blue fog.
fn fogged_quad() -> Builder {
    let mut gx = Builder::pixel_exact();
    gx.set_fog(Fog::new(FogFunction::ReverseExp2, [0.0, 1.0], [0.0, 1.0], BLUE));
    gx.set_fog_range(Some((49, std::array::from_fn(|n| 1.25 + 0.25 * n as f32))));
    write(&mut gx, FogA::default().with_a(0.25));
    write(&mut gx, FogB::default().with_b(0xA0_0000));
    write(&mut gx, FogShift::default().with_shift(1));
    write(&mut gx, FogC::default().with_c(0.1875).with_function(FogFunction::ReverseExp2));
    gx.rectangle_at_depth(QUAD, 4_194_304.0, [200, 100, 0, 255]);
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
            // a / (b - z / 2) = 0.25 / (0.625 - 0.125)
            (ends[1], "fog.eye_z", float(0.5)),
            // The quad's middle is 48 columns from the centre: half way from 1.25 to 1.5.
            (ends[1], "fog.range", 352),
            (ends[2], "fog.ranged_z", float(0.6875)),
            // 0.6875 - 0.1875 is a half.
            (ends[3], "fog.fraction", 1024),
            (ends[3], "fog.reversed", 1023),
            // 1023 * 1023 / 2048 = 511.0005
            (ends[4], "fog.squared", 511),
            // 256 * 2^(-8 * 511 / 2048) = 64.2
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
