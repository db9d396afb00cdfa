//! Odd commands that games send.

use super::scene::*;

#[test]
fn opcodes_1_to_7_do_nothing() {
    // Each is followed at once by a write, which would be lost if the opcode took an operand.
    let mut scene = Sketch::new();
    scene.say("xf channel_control[0] vertex_material=0");
    for opcode in 1..=7 {
        scene.say(format!("bytes 0{opcode}\nxf material[0] 0x0{opcode}0000ff")).fill(opcode, PAINT);
    }
    let run = scene.run();
    assert_eq!(Vec::from_iter((1..=7).map(|n| cell(&run, n)[0])), [1, 2, 3, 4, 5, 6, 7]);
}

#[test]
fn opcode_0x88_draws_quads() {
    let run = Sketch::new().draw("quads2", &corners(sides_of(0), [0.5; 4], PAINT)).run();
    assert_eq!([run.pixel(3, 0), run.pixel(0, 3)], [PAINTED; 2]);
}

#[test]
fn a_call_drops_five_bits_of_its_address_and_length() {
    // The list makes the material 0x11, and the line after it would make it 0x22.
    let mut scene = Sketch::new();
    scene.say("list 0x1000\nxf material[0] 0x110000ff\nend\nlist 0x1020\nxf material[0] 0x220000ff\nend");
    scene.say("xf channel_control[0] vertex_material=0\nbytes 40 0000101d 0000003f");
    assert_eq!(cell(&scene.fill(0, PAINT).run(), 0), [0x11, 0, 0]);
}

#[test]
fn an_xf_load_past_the_last_register_is_harmless() {
    let run =
        Sketch::new().say("xf 0x1057 0 0xffffffff 0xffffffff\nxf 0x3000 0xffffffff").fill(0, PAINT).run();
    assert_eq!(cell(&run, 0), PAINTED);
}
