use gxsim_spec::enums::{BlendFactor, Compare, LogicOp, PixelType, ZCompression};
use gxsim_spec::mmio::{PeBounds, PeCounters};
use gxsim_spec::transactions::Word;
use gxsim_spec::{Register, bp};

use crate::bench::{Bench, WRITE_ALL};

fn depth_test(function: Compare) -> bp::ZMode {
    bp::ZMode(0).with_enable(true).with_function(function).with_write(true)
}

fn registers<R: Register>(bench: &Bench, step: usize) -> Vec<u32> {
    R::INFO.addresses.iter().step_by(step).map(|&address| bench.golden.read(address).unwrap()).collect()
}

#[test]
fn a_pixel_lands_in_its_lane_at_the_pins_address() {
    // Quad (23, 10) is word 1,611 of channel B: column 1, row 33, bank 1.
    let mut bench = Bench::new();
    bench.rectangle([46., 21., 47., 22.], 0, 0x1234_5678);
    let [write] = bench.record.colour_writes[..] else { panic!("one word is written") };
    assert_eq!((write.channel_b, write.address.value()), (true, 1 << 11 | 33 << 4 | 1));
    assert_eq!((write.word, bench.golden.efb()[3][1611]), (Word([0, 0, 0x12_3456, 0]), write.word));
}

#[test]
fn colours_are_blended_subtracted_or_joined_by_logic() {
    let blend = WRITE_ALL.with_blend(true);
    let over = blend.with_source(BlendFactor::SourceAlpha).with_destination(BlendFactor::InverseSourceAlpha);
    let xor = WRITE_ALL.with_logic(true).with_logic_op(LogicOp::Xor);
    // 64 and 192 256ths of (200, 16, 0) and (100, 240, 0).
    for (mode, expected) in
        [(over, 0x7DB8_00FF), (blend.with_subtract(true), 0x00E0_00FF), (xor, 0xACE0_00FF)]
    {
        let mut bench = Bench::new();
        bench.fill(0, 0x64F0_0000).run(|s| s.bp(mode)).fill(0, 0xC810_0040);
        assert_eq!(bench.rgba(1, 1), expected);
    }
}

#[test]
fn only_early_z_writes_depth_under_a_failed_alpha_test() {
    for (early, depth) in [(true, 77), (false, 0)] {
        let mut bench = Bench::new();
        bench.run(|s| {
            s.bp(depth_test(Compare::Always)).bp(bp::AlphaTest(0)).bp(bp::PixelControl(0).with_early_z(early))
        });
        assert_eq!((bench.fill(77, !0).depth(0, 0), bench.rgba(0, 0)), (depth, 0xFF));
    }
}

#[test]
fn sixteen_bit_depth_keeps_more_bits_toward_the_far_plane() {
    use ZCompression::{InvertedM13E3, Linear, M12E4, M13E3, M14E2};
    // US 6,618,048: with four leading ones, 14e2 shifts by 7 and 13e3 by 6.
    let cases = [
        (Linear, 0xF7_FFFF, 0xF7FF),
        (M14E2, 0xF7_FFFF, 0xEFFF),
        (M13E3, 0xF7_FFFF, 0x9FFF),
        (M12E4, 0xFF_F123, 0xC123),
        (InvertedM13E3, 0x08_0000, 0x6000),
    ];
    for (compression, z, stored) in cases {
        let control = bp::PixelControl(0).with_pixel_type(PixelType::RgbAa).with_z_compression(compression);
        let mut bench = Bench::new();
        bench.run(|s| s.bp(control).bp(depth_test(Compare::Always))).fill(z, 0);
        assert_eq!(
            (bench.golden.efb()[0][0].0[0] & 0xFFFF, bench.depth(0, 0)),
            (stored, stored),
            "{compression:?}"
        );
    }
}

#[test]
fn counters_and_the_bounding_box_follow_quads() {
    let mut bench = Bench::new();
    bench.run(|s| s.bp_at(0, bp::BoundingBox(1023)).bp_at(1, bp::BoundingBox(1023)));
    // A pixel that is not tested, one that passes, one outside the buffer and one that fails.
    bench.rectangle([5., 8., 6., 9.], 0, 0).run(|s| s.bp(depth_test(Compare::Always).with_write(false)));
    bench.rectangle([5., 8., 6., 9.], 0, 0).rectangle([700., 0., 701., 1.], 0, 0);
    bench.run(|s| s.bp(depth_test(Compare::Never))).rectangle([0., 0., 1., 1.], 0, 0);
    assert_eq!(registers::<PeCounters>(&bench, 2), [0, 0, 3, 1, 2, 0]);
    assert_eq!(registers::<PeBounds>(&bench, 1), [4, 5, 8, 9]);
    assert!(bench.record.depth_writes.is_empty());
}
