use gxsim_programs::Stream;
use gxsim_spec::enums::Primitive;
use gxsim_spec::mmio::{PeInterrupts, PeToken, PiInterrupts};
use gxsim_spec::transactions::CommandKind::{self, BpWrite, Call, ListOverrun, NestedCall, Unknown};
use gxsim_spec::{Register, bp};

use crate::bench::Bench;

fn commands(bench: &Bench) -> Vec<(u64, CommandKind, u32, u32)> {
    bench.record.commands.iter().map(|(offset, c)| (*offset, c.kind, c.address, c.value)).collect()
}

#[test]
fn an_unfinished_command_waits_for_its_last_byte() {
    let mut bench = Bench::after_reset();
    bench.run(|s| s.bytes(&[0x00, 0x61, 0x51, 0x12, 0x34]));
    assert_eq!((bench.golden.pending(), commands(&bench)), (4, vec![]));
    bench.run(|s| s.u8(0x56));
    assert_eq!((bench.golden.pending(), commands(&bench)), (0, vec![(1, BpWrite, 0x51, 0x12_3456)]));
}

#[test]
fn the_write_mask_serves_one_write_and_starts_from_the_reset_value() {
    let mut bench = Bench::after_reset();
    bench.run(|s| s.bp(bp::WriteMask(0xFF)).bp(bp::SamplePositions(0x12_3456)).bp(bp::SamplePositions(1)));
    assert_eq!(commands(&bench)[1..], [(5, BpWrite, 1, 0x66_6656), (10, BpWrite, 1, 1)]);
}

#[test]
fn a_list_ignores_a_call_and_skips_a_command_that_it_ends_inside() {
    let mut bench = Bench::after_reset();
    let mut list = Stream::new();
    list.call(0x40, 32).bytes(&[0; 20]).bp(bp::ClearDepth(1));
    bench.memory.write(0x1000, list.as_bytes());
    bench.run(|s| s.call(0x101F, 63).bp(bp::ClearDepth(2)));
    assert_eq!(
        commands(&bench),
        [(0, Call, 0x1000, 32), (0, NestedCall, 0x40, 32), (0, ListOverrun, 0x61, 0), (9, BpWrite, 0x51, 2)]
    );
}

#[test]
fn an_unknown_opcode_stops_the_parser_for_good() {
    let mut bench = Bench::after_reset();
    bench.run(|s| s.u8(0xFF).bp(bp::ClearDepth(1))).run(|s| s.bp(bp::ClearDepth(2)));
    assert_eq!(commands(&bench), [(0, Unknown, 0xFF, 0)]);
    assert_eq!((bench.golden.stopped(), bench.golden.pending()), (true, 0));
}

#[test]
fn a_halted_observer_ends_a_draw_between_vertices() {
    let mut bench = Bench::new();
    bench.record.vertex_limit = Some(2);
    bench.draw(Primitive::Points, &[[0.; 3]; 5], 0);
    assert_eq!(bench.record.transformed.len(), 2);
}

#[test]
fn a_token_interrupts_while_it_is_enabled_and_unacknowledged() {
    let mut bench = Bench::after_reset();
    bench.run(|s| s.bp(bp::DrawTokenInterrupt(0xBEEF)).bp(bp::DrawDone(2)));
    let golden = &mut bench.golden;
    assert_eq!((golden.read(PeToken::ADDRESS), golden.read(PiInterrupts::ADDRESS)), (Some(0xBEEF), Some(0)));
    golden.write(PeInterrupts::ADDRESS, 0b0011);
    assert_eq!(golden.read(PiInterrupts::ADDRESS), Some(0x600));
    golden.write(PeInterrupts::ADDRESS, 0b0111);
    assert_eq!(golden.read(PiInterrupts::ADDRESS), Some(0x400));
    assert_eq!((golden.read(0x0C00_0000), golden.write(0x0C00_0002, 1)), (None, false));
}
