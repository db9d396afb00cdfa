use gxsim_spec::enums::{CopyFormat, Interlace, PixelType, Plane};
use gxsim_spec::mmio::{PixelAddress, PokeBlendMode};
use gxsim_spec::{Register, bp};

use crate::bench::{Bench, WRITE_ALL};

fn display() -> bp::CopyCommand {
    bp::CopyCommand(0).with_display(true)
}

fn texture(format: CopyFormat) -> bp::CopyCommand {
    bp::CopyCommand(0).with_format(format)
}

/// Row y has a red of `40 * (y + 1)`.
fn ramp() -> Bench {
    let mut bench = Bench::new();
    for y in 0..6 {
        bench.rectangle([0., y as f32, 8., y as f32 + 1.], 0, (40 * (y + 1)) << 24);
    }
    bench
}

fn column(bytes: &[u8]) -> [u8; 4] {
    [0, 8, 16, 24].map(|n| bytes[n])
}

#[test]
fn a_display_copy_is_within_a_step_of_the_patents_equations() {
    let (r, g, b) = (200., 100., 50.);
    let y = 0.257 * r + 0.504 * g + 0.098 * b + 16.;
    let expected =
        [y, -0.148 * r - 0.291 * g + 0.439 * b + 128., y, 0.439 * r - 0.368 * g - 0.071 * b + 128.];
    let bytes = Bench::new().fill(0, 0xC864_32FF).copy(8, 1, display());
    assert!(bytes.iter().zip(expected).all(|(&byte, real)| (f64::from(byte) - real).abs() < 1.), "{bytes:?}");
}

#[test]
fn the_filter_takes_the_rows_above_and_below_unless_clamped() {
    let mut bench = ramp();
    bench.run(|s| s.bp(bp::CopyFilterLow(0).with_tap(0, 16)).bp(bp::CopyFilterHigh(0).with_tap(2, 48)));
    assert_eq!(column(&bench.copy(8, 4, texture(CopyFormat::R8))), [70, 100, 140, 180]);
    assert_eq!(column(&bench.copy(8, 4, texture(CopyFormat::R8).with_clamp_bottom(true)))[3], 150);
}

#[test]
fn a_field_takes_every_other_row() {
    let field = |parity| column(&ramp().copy(8, 6, texture(CopyFormat::R8).with_interlace(parity)));
    assert_eq!([field(Interlace::Even), field(Interlace::Odd)], [[40, 120, 200, 0], [80, 160, 240, 0]]);
}

#[test]
fn vertical_scaling_interpolates() {
    // The rows' Y are 26 and 37, and the second line is half way.
    let bytes = ramp().run(|s| s.bp(bp::CopyScale(128))).copy(8, 2, display().with_scale(true));
    assert_eq!([bytes[0], bytes[32]], [26, 32]);
}

#[test]
fn an_anti_aliased_edge_is_the_taps_of_its_covered_samples() {
    let mut bench = Bench::new();
    bench.run(|s| {
        s.bp(bp::PixelControl(0).with_pixel_type(PixelType::RgbAa));
        s.bp(bp::GenMode(0).with_colours(1).with_multisample(true));
        s.bp(bp::SamplePositions(0x66_6666).with_x(0, 2).with_x(2, 10));
        s.bp(bp::CopyFilterLow(0).with_tap(2, 16).with_tap(3, 32)).bp(bp::CopyFilterHigh(0).with_tap(0, 16))
    });
    assert_eq!(bench.rectangle([0., 0., 0.25, 1.], 0, !0).copy(8, 4, texture(CopyFormat::R8))[0], 63);
    assert_eq!(bench.rectangle([0., 0., 0.75, 1.], 0, !0).copy(8, 4, texture(CopyFormat::R8))[0], 191);
}

#[test]
fn yuv_420_from_the_cpu_becomes_rgb() {
    let mut bench = Bench::new();
    bench.golden.write(PokeBlendMode::ADDRESS, WRITE_ALL.0);
    for (plane, sample) in [(Plane::Y, 100), (Plane::U, 90), (Plane::V, 160)] {
        bench.run(|s| {
            s.bp(bp::PixelControl(0).with_pixel_type(PixelType::Yuv8))
                .bp(bp::ConstantAlpha(0).with_plane(plane))
        });
        bench.golden.write(PixelAddress::new(0, 0, false).0, sample << 16);
    }
    bench.run(|s| s.bp(bp::PixelControl(0).with_pixel_type(PixelType::Yuv420)));
    let bytes = bench.copy(2, 2, texture(CopyFormat::Rgba8));
    // 1.164 * 84 + 1.596 * 32, 1.164 * 84 - 0.813 * 32 + 0.391 * 38, and 1.164 * 84 - 2.018 * 38.
    assert_eq!([bytes[1], bytes[32], bytes[33]], [149, 87, 21]);
}

#[test]
fn a_clear_follows_the_read_and_obeys_the_write_enables() {
    let mut bench = ramp();
    bench.run(|s| s.bp(bp::ClearBlueGreen(0x1122)).bp(bp::ClearDepth(5)));
    assert_eq!(bench.copy(2, 2, texture(CopyFormat::R8).with_clear(true))[0], 40);
    assert_eq!((bench.rgba(1, 1), bench.depth(1, 1), bench.rgba(2, 1)), (0x0011_22FF, 0, 0x5000_00FF));
}
