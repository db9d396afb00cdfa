//! Random registers and bytes, under overflow checks.

use gxsim_programs::Stream;
use gxsim_spec::enums::Primitive;
use gxsim_spec::registers::Space;
use gxsim_spec::{Register, bp, cp, xf};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::bench::{Bench, flat_state};

type Random = Xoshiro256PlusPlus;

fn word(random: &mut Random) -> u32 {
    [0, !0, random.random(), random.random(), random.random(), random.random_range(-2f32..2.).to_bits()]
        [random.random_range(0..6)]
}

/// Scrambles all but what is needed to reach a few pixels, or if `wild`, more.
fn scramble(s: &mut Stream, random: &mut Random, wild: bool) {
    let kept =
        [bp::Scissor::ADDRESS, bp::Scissor::ADDRESS + 1, bp::ScissorOffset::ADDRESS, bp::WriteMask::ADDRESS];
    for address in (0..256).filter(|address| !kept.contains(address)) {
        let small = if address == bp::CopySize::ADDRESS { 0xFC3F } else { !0 };
        s.bp_raw(address as u8, word(random) & small);
    }
    s.bp_at(1, bp::Scissor(0).with_x(360).with_y(360));
    let placing = xf::MatrixIndexA::ADDRESS..=xf::ProjectionType::ADDRESS;
    for address in
        (12..xf::LIGHTS.end).chain(xf::REGISTERS).filter(|address| wild || !placing.contains(address))
    {
        s.xf_raw(address, word(random));
    }
}

#[test]
fn any_registers_draw_and_copy_without_overflow() {
    let mut random = Random::seed_from_u64(1);
    let mut bench = Bench::new();
    let noise: Vec<u8> = (0..1 << 20).map(|_| random.random()).collect();
    bench.memory.write(0, &noise);
    for round in 0..400 {
        bench.run(|s| {
            flat_state(s);
            s.bp(bp::FieldMask::default()).xf(xf::MatrixIndexA(0));
            scramble(s, &mut random, round % 4 == 0);
            s
        });
        for primitive in [Primitive::TriangleStrip, Primitive::LineStrip, Primitive::Points] {
            let reach = [20., 5000., 1e30][random.random_range(0..3)];
            let corners =
                [(); 6].map(|()| [reach, reach, 1.2].map(|far: f32| random.random_range(-far..far)));
            bench.draw(primitive, &corners, random.random());
        }
    }
    assert!(bench.record.colour_writes.len() > 1000, "the draws must reach the frame buffer");
}

#[test]
fn any_vertex_format_is_as_long_as_the_command_walker_finds() {
    let mut random = Random::seed_from_u64(2);
    let mut bench = Bench::after_reset();
    let mut registers = cp::All::default();
    for _ in 0..500 {
        bench.run(|s| {
            for &address in Space::Cp.registers().flat_map(|register| register.addresses) {
                let value = word(&mut random);
                gxsim_spec::Bank::latch(&mut registers, address, value);
                s.cp_raw(address as u8, value);
            }
            let vertex: Vec<u8> =
                (0..gxsim_programs::vertex::size(&registers, 5)).map(|_| random.random()).collect();
            s.load_indexed(13, random.random(), random.random(), 16);
            s.draw(Primitive::Points, 5, 1).bytes(&vertex).u8(0x61)
        });
        assert_eq!(bench.golden.pending(), 1);
        bench.run(|s| s.u32(0));
    }
}
