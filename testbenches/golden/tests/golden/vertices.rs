use gxsim_spec::enums::{Attenuation, ColourFormat, Component, Diffuse, Presence, Primitive, TexgenKind};
use gxsim_spec::transactions::Rgba;
use gxsim_spec::{cp, xf};

use crate::bench::Bench;

const IDENTITY: [f32; 9] = [1., 0., 0., 0., 1., 0., 0., 0., 1.];

#[test]
fn indexed_fixed_point_positions_are_scaled_and_all_ones_skips() {
    let mut bench = Bench::new();
    bench.memory.write(0x1006, &[0xFF, 0x80, 0x01, 0x40]);
    bench.run(|s| {
        s.cp(cp::VcdLow(0).with_position(Presence::Index8).with_colour(1, Presence::Direct));
        let vat = cp::VatA(0).with_position_type(Component::S16).with_position_shift(8);
        s.cp(vat.with_colour_format(1, ColourFormat::Rgb565))
            .cp(cp::ArrayBase(0x1000))
            .cp(cp::ArrayStride(3));
        s.draw(Primitive::Points, 0, 2).u8(0xFF).u16(0).u8(2).u16(16 << 11 | 32 << 5 | 1)
    });
    let [vertex] = bench.record.fetched[..] else { panic!("one vertex is skipped") };
    assert_eq!(vertex.position, [-0.5, 1.25, 0.0]);
    assert_eq!(vertex.colours, [Rgba(0x8482_08FF), Rgba(0xFFFF_FFFF)]);
}

/// A vertex at the origin with a normal along z and binormals along x and y, under a light at (0, 3, 4).
fn lit(control: xf::ChannelControl) -> Bench {
    let mut bench = Bench::new();
    bench.run(|s| {
        s.cp(cp::VcdLow(0).with_normal(Presence::Direct));
        s.cp(cp::VatA(0).with_normal_nbt(true).with_normal_type(Component::F32));
        s.xf_floats(xf::NORMAL_MATRICES.start, &IDENTITY).xf_raw(0x603, 0xC864_0000);
        s.xf_floats(0x604, &[0., 1., 0., 0., 0.5, 0., 0., 3., 4., 0., 0., 1.]);
        s.xf(xf::Ambient(0x0A0A_0A00))
            .xf(xf::Material(0xFF80_FFFF))
            .xf(control.with_lit(true).with_lights(1));
        s.xf(xf::TexgenCount(2)).xf_at(1, xf::Texgen(0).with_kind(TexgenKind::Emboss));
        s.draw(Primitive::Points, 0, 1).floats(&[0., 0., 1., 2., 0., 0., 0., 0.5, 0.])
    });
    bench
}

#[test]
fn a_light_gives_its_colour_times_the_cosine() {
    // The cosine is 0.8: 10 + 160 and 10 + 80. Then 255 * 171 / 256, 128 * 90 / 256 and 255 * 10 / 256.
    let bench = lit(xf::ChannelControl(0).with_diffuse(Diffuse::Clamped));
    assert_eq!(bench.record.transformed[0].attributes.colours[0].channels()[..3], [170, 45, 9]);
}

#[test]
fn a_spot_falls_off_with_angle_and_distance() {
    // 0.8 over 0.5 * 5 is 0.32: 10 + 64 and 10 + 32.
    let bench = lit(xf::ChannelControl(0).with_attenuation(Attenuation::Spot));
    assert_eq!(bench.record.transformed[0].attributes.colours[0].channels()[..3], [73, 21, 9]);
}

#[test]
fn embossing_moves_a_coordinate_toward_the_light_by_the_binormals_length() {
    let [s, t, q] = lit(xf::ChannelControl(0)).record.transformed[0].attributes.coordinates[1];
    // Half of the light's 3 in y, times a fifth that is cut to 12 bits.
    assert_eq!([s, t, q], [0.0, 1.5 * 3276. / 16384., 1.0]);
}
