use gxsim_audit::{Auditor, Kind};
use gxsim_programs::Stream;
use gxsim_spec::enums::{
    Component, Conversion, CopyFormat, Gamma, MipFilter, PixelType, Presence, Primitive, TexelFormat,
    TexgenKind,
};
use gxsim_spec::memory::{MEM2_BASE, USUAL_BYTES};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::{Command, CommandKind, TransformedVertex};
use gxsim_spec::{Console, Observer, bp, cp, xf};

use crate::bench::{END, audited, copy_to, point, shape, textured, warnings};

fn kinds(write: impl FnOnce(&mut Stream) -> &mut Stream) -> Vec<Kind> {
    warnings(write).iter().map(|warning| warning.kind).collect()
}

fn pixel_type(s: &mut Stream, pixel_type: PixelType) -> &mut Stream {
    s.bp(bp::PixelControl(0).with_pixel_type(pixel_type))
}

#[test]
fn an_ordinary_stream_raises_nothing() {
    assert_eq!(
        kinds(|s| copy_to(point(textured(s).cp_raw(0x20, 0).bp_raw(0x0F, 0).xf_raw(0x1000, 0)), 0)),
        []
    );
}

#[test]
fn a_kind_is_reported_once_with_its_first_offset_and_a_count() {
    let mut bench = audited();
    bench.run(|s| point(point(s.xf(xf::Inputs(1)))));
    assert_eq!(bench.observer.drain_new().len(), 1);
    bench.run(|s| point(s.xf(xf::Inputs(2))));
    assert_eq!(bench.observer.drain_new(), []);
    let [warning] = bench.observer.warnings() else { panic!("one kind was raised") };
    assert_eq!((warning.kind, warning.offset, warning.repeats), (Kind::InputsDisagree, 9, 2));
    assert!(warning.to_string().starts_with("offset 0x9: ") && warning.to_string().ends_with("(3 times)"));
}

#[test]
fn a_muted_auditor_still_follows_the_registers() {
    let mut bench = audited();
    bench.observer.mute(true);
    assert_eq!(bench.run(|s| point(s.xf(xf::Inputs(1)).bp_raw(0xFF, 0))).observer.warnings(), []);
    bench.observer.mute(false);
    assert_eq!(bench.run(point).observer.warnings()[0].kind, Kind::InputsDisagree);
}

#[test]
fn writes_to_nothing_are_reported() {
    assert_eq!(
        kinds(|s| s.cp_raw(0xC0, 0).bp_raw(0xFF, 0).xf_raw(0x100, 0).xf_raw(0x1013, 0).xf_raw(0xFF, 0)),
        [
            Kind::NoRegister(Space::Cp, 0xC0),
            Kind::NoRegister(Space::Bp, 0xFF),
            Kind::NoRegister(Space::Xf, 0)
        ]
    );
}

#[test]
fn faults_in_a_list_carry_the_calls_offset() {
    let mut bench = audited();
    bench.list(0, |s| s.call(0, 0).bytes(&[0; 22]).u8(0x61)).run(|s| s.nop().call(0, 32).u8(0xFF));
    let found: Vec<_> =
        bench.observer.warnings().iter().map(|warning| (warning.kind, warning.offset)).collect();
    assert_eq!(found, [(Kind::NestedCall, 1), (Kind::ListOverrun, 1), (Kind::UnknownOpcode, 10)]);
}

#[test]
fn each_access_is_reported_only_once_it_crosses_the_end_of_memory() {
    type Access = fn(&mut Stream, u32) -> &mut Stream;
    let accesses: [(&str, Access); 7] = [
        ("a display list", |s, at| s.call(at, 32)),
        ("an indexed load", |s, at| s.cp_at(12, cp::ArrayBase(at)).load_indexed(12, 0, 0, 8)),
        ("a vertex array's element", |s, at| {
            point(s.cp(cp::VcdLow(0).with_position(Presence::Index8)).cp(cp::ArrayBase(at))).u8(0)
        }),
        ("a texture", |s, at| point(textured(s).bp(bp::TexAddress(at / 32)))),
        ("a palette load", |s, at| s.bp(bp::PaletteSource(at / 32)).bp(bp::PaletteLoad(0).with_lines(1))),
        ("a preload", |s, at| s.bp(bp::PreloadSource(at / 32)).bp(bp::Preload(1))),
        ("a copy", copy_to),
    ];
    for (what, access) in accesses {
        assert_eq!(kinds(|s| access(s, END - 32)), []);
        assert_eq!(kinds(|s| access(s, END)), [Kind::OutsideMemory(what)]);
    }
}

#[test]
fn a_texture_includes_the_mip_levels_that_its_limits_allow() {
    let last_tile = |greatest| {
        kinds(|s| {
            textured(s).bp(bp::TexAddress(END / 32 - 1)).bp(bp::TexMode(0).with_mip(MipFilter::Nearest));
            point(s.bp(bp::TexLod(0).with_greatest(greatest)))
        })
    };
    assert_eq!((last_tile(7), last_tile(8)), (vec![], vec![Kind::OutsideMemory("a texture")]));
}

#[test]
fn a_wii_has_a_second_memory() {
    let mut auditor = Auditor::new(Console::Wii, USUAL_BYTES);
    auditor.array_read(MEM2_BASE + END, 4);
    assert_eq!(auditor.warnings(), []);
    auditor.array_read(MEM2_BASE + USUAL_BYTES[1], 4);
    assert_eq!(auditor.warnings().len(), 1);
}

#[test]
fn what_runs_past_the_end_of_tmem_is_reported() {
    let found = kinds(|s| {
        s.bp(bp::PreloadTarget(0x7FFF)).bp(bp::Preload(2)).bp(bp::PaletteLoad(1023).with_lines(17));
        point(textured(s).bp(shape(TexelFormat::C14X2)).bp(bp::TexPalette(1023)));
        point(s.bp(bp::TexEven(0x7FFF).with_cache_width(3)));
        point(s.bp(bp::TexEven(0x7FFF).with_preloaded(true)))
    });
    let expected = ["a preload", "a palette load", "a palette", "a texture cache", "a preloaded texture"];
    assert_eq!(found, expected.map(Kind::OutsideTmem));
}

#[test]
fn coordinates_that_are_not_finite_are_reported() {
    let found = kinds(|s| {
        s.cp(cp::VcdLow(0).with_position(Presence::Direct))
            .cp(cp::VatA(0).with_position_type(Component::F32));
        s.xf_floats(0, &[1.]).xf_at(0, xf::Projection(0).with_value(1.));
        point(s).floats(&[f32::INFINITY, 0.]);
        s.xf_floats(15, &[f32::NAN]).xf(xf::MatrixIndexA(0).with_tex(0, 3)).xf(xf::TexgenCount(1));
        point(s).floats(&[0., 0.])
    });
    assert_eq!(found, [Kind::NotFinite("position"), Kind::NotFinite("texture coordinate")]);
}

#[test]
fn a_vertex_is_blamed_on_its_own_draw_while_the_parser_runs_ahead() {
    let mut auditor = Auditor::new(Console::GameCube, USUAL_BYTES);
    for offset in [10, 20, 30] {
        auditor.command(offset, &Command { kind: CommandKind::Draw, address: 0x80, value: 0 });
    }
    auditor.transforming_draw();
    auditor.transforming_draw();
    auditor.transformed(&TransformedVertex { clip: [f32::NAN; 4], ..TransformedVertex::default() });
    assert_eq!(auditor.warnings()[0].offset, 20);
}

#[test]
fn what_a_stage_names_must_have_been_set_up() {
    let order = bp::TevOrder(0).with_textured(0, true);
    let only = |what| [Kind::NotSetUp(what)];
    assert_eq!(kinds(|s| point(textured(s).bp(order.with_map(0, 1)))), only("map"));
    assert_eq!(kinds(|s| point(textured(s).bp(order.with_coordinate(0, 1)))), only("coordinate"));
    assert_eq!(kinds(|s| point(textured(s).xf(xf::TexgenCount(0)))), only("coordinate"));
    assert_eq!(
        kinds(|s| point(textured(s).bp(bp::IndirectCommand(0).with_matrix(1)))),
        only("indirect stage")
    );
    let (emboss, light) = (xf::Texgen(0).with_kind(TexgenKind::Emboss), xf::LIGHTS.start);
    assert_eq!(kinds(|s| point(textured(s).xf_floats(light, &[1.; 16]).xf(emboss))), only("emboss source"));
    assert_eq!(kinds(|s| textured(s).bp(order.with_map(0, 1)).draw(Primitive::Points, 0, 0)), []);
}

#[test]
fn a_copys_rectangle_must_fit_the_pixel_type() {
    let copy =
        |kind, last_y| kinds(|s| copy_to(pixel_type(s, kind).bp(bp::CopySize(0).with_last_y(last_y)), 0));
    for (kind, rows) in [(PixelType::Rgb8, 528), (PixelType::RgbAa, 264), (PixelType::Yuv420, 640)] {
        assert_eq!((copy(kind, rows - 1), copy(kind, rows)), (vec![], vec![Kind::OutsideFrameBuffer]));
    }
}

#[test]
fn the_patents_forbidden_combinations_are_reported() {
    let plain = bp::CopyCommand(0);
    let (display, converted) = (plain.with_display(true), plain.with_conversion(Conversion::On));
    let cases = [
        (PixelType::Yuv420, plain.with_clear(true), "a clear of YUV 4:2:0"),
        (PixelType::Yuv420, display.with_gamma(Gamma::G2_2), "gamma in a copy from YUV"),
        (PixelType::Yuv8, display, "a display copy of a single plane"),
        (PixelType::Yuv8, converted, "conversion of a single plane"),
        (PixelType::Z, display, "a display copy of depth"),
        (PixelType::Z, converted, "conversion of depth to YUV"),
        (
            PixelType::Z,
            plain.with_format(CopyFormat::Rgb565),
            "a copy of depth to RA4, RA8, RGB565 or RGB5A3",
        ),
    ];
    for (kind, command, what) in cases {
        assert_eq!(kinds(|s| pixel_type(s, kind).bp(command)), [Kind::Forbidden(what)]);
        assert_eq!(kinds(|s| s.bp(command)), []);
    }
    let found = kinds(|s| {
        pixel_type(point(pixel_type(s, PixelType::RgbAa)), PixelType::Z).bp(plain);
        point(pixel_type(point(s), PixelType::Yuv420))
    });
    let expected =
        ["a copy of anti-aliased depth", "a draw in the Z pixel type", "a draw in the YUV 4:2:0 pixel type"];
    assert_eq!(found, expected.map(Kind::Forbidden));
}
