//! Reserved values, from the register table.

use gxsim_audit::Kind;
use gxsim_programs::Stream;
use gxsim_spec::enums::{
    AlphaInput, ColourInput, PixelType, Presence, Primitive, TexelFormat, TexgenSource, ZOp,
};
use gxsim_spec::registers::{self, Space};
use gxsim_spec::{Bank, bp, cp, xf};

use crate::bench::{audited, point, shape, textured, warnings};

/// A state in which every enumerated field of each register's first instance is live.
fn everything_live(s: &mut Stream) -> &mut Stream {
    let vcd = cp::VcdLow(0).with_position(Presence::Direct).with_normal(Presence::Direct);
    textured(s).cp(vcd.with_colour(0, Presence::Direct)).cp(cp::VcdHigh(0x5555));
    s.xf(xf::ChannelCount(1)).xf(xf::ChannelControl(0).with_lit(true).with_lights(1));
    s.xf(xf::Texgen(0).with_source(TexgenSource::Tex0));
    s.bp(shape(TexelFormat::C4)).bp(bp::CoordinateS(0).with_line_offset(true).with_point_offset(true));
    s.bp(bp::TevColour(0).with_a(ColourInput::Constant).with_b(ColourInput::Raster));
    s.bp(bp::TevAlpha(0).with_a(AlphaInput::Constant)).bp(bp::IndirectCommand(0).with_matrix(1));
    s.bp(bp::ZTexture(0).with_op(ZOp::Add)).bp(bp::PixelControl(0).with_pixel_type(PixelType::Yuv8))
}

#[test]
fn every_enumerated_field_with_a_reserved_value_is_reported_when_live() {
    let mut tried = 0;
    for register in [Space::Cp, Space::Xf, Space::Bp].into_iter().flat_map(Space::registers) {
        for field in register.fields {
            let registers::Kind::Labels(_, labels) = field.kind else { continue };
            let unlabelled = (0..1 << field.width).find(|value| labels.iter().all(|(code, _)| code != value));
            let Some(reserved) = unlabelled else { continue };
            let mut bench = audited();
            let shadow = *bench.run(everything_live).observer.registers();
            let address = register.addresses[0];
            let spoil = |old: Option<u32>| field.set(old.unwrap_or(0), 0, reserved);
            bench.run(|s| match register.space {
                Space::Cp => s.cp_raw(address as u8, spoil(shadow.cp.read(address))),
                Space::Xf => s.xf_raw(address, spoil(shadow.xf.read(address))),
                _ => s.bp_raw(address as u8, spoil(shadow.bp.read(address))),
            });
            // The zeros after each vertex are no-ops.
            bench.run(|s| point(s).bytes(&[0; 200]).draw(Primitive::Lines, 0, 1).bytes(&[0; 200]));
            let kinds = bench.observer.warnings().iter().map(|warning| warning.kind);
            let found: Vec<_> = kinds.filter(|kind| matches!(kind, Kind::Reserved(..))).collect();
            assert_eq!(found, [Kind::Reserved(register.name, field.name)]);
            tried += 1;
        }
    }
    assert!(tried >= 25, "{tried}");
}

#[test]
fn the_message_names_the_field_and_what_it_acts_as() {
    let found = warnings(|s| point(textured(s).bp(bp::TexMode(0b1100))));
    assert_eq!(found[0].message, "bp tex_mode[0].wrap[1] is 3, which is reserved; it acts as Clamp");
}

#[test]
fn a_reserved_value_that_nothing_uses_is_not_reported() {
    let found =
        warnings(|s| point(textured(s).bp_at(1, bp::TexMode(!0)).cp(cp::VatA(!0)).bp(bp::ZTexture(3))));
    assert_eq!(found, []);
}

#[test]
fn counts_past_their_limits_are_reported() {
    let found = warnings(|s| {
        s.xf(xf::ChannelCount(3)).xf(xf::TexgenCount(9)).bp(bp::SamplePositions(0xC0));
        point(s.bp(
            bp::GenMode(0).with_texgens(9).with_colours(3).with_indirect_stages(5).with_multisample(true),
        ));
        point(textured(s).bp(bp::TexEven(0)));
        s.bp(bp::CopyCommand(0).with_display(true).with_scale(true))
    });
    let fields = found.iter().filter_map(|warning| match warning.kind {
        Kind::Reserved(register, field) => Some(format!("{register}.{field}")),
        _ => None,
    });
    assert_eq!(
        fields.collect::<Vec<_>>().join(" "),
        "channel_count.count texgen_count.count gen_mode.texgens gen_mode.colours gen_mode.indirect_stages \
         sample_positions.y tex_even.cache_width copy_scale.step"
    );
}
