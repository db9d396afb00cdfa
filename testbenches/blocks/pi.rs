//! The processor interface.

use crate::rig::*;

#[test]
fn the_pipe_holds_bytes_until_it_has_a_line() {
    let mut chip = Chip::new();
    let bytes: Vec<u8> = [0x61, 0x47, 0, 0x12, 0x34].into_iter().chain([0; 26]).collect();
    for piece in bytes.chunks(3) {
        chip.bench.send(piece.to_vec());
    }
    chip.settle();
    let pointer = chip.read(mmio::PiFifoWrite::ADDRESS);
    let gx = &chip.bench.gx;
    assert_eq!((gx.blocks.pi.probes(gx.moment()).gathered, chip.log.commands.len()), (31, 0));
    chip.send(&[0]);
    assert_eq!(chip.read(mmio::PiFifoWrite::ADDRESS), pointer + 32);
    assert_eq!(chip.bench.memory().read_line(pointer)[..31], bytes);
    assert_eq!(chip.read_clocked(mmio::PeToken::ADDRESS), 0x1234);
}

#[test]
fn the_pipe_gathers_a_line_in_four_clocks() {
    let (mut chip, mut lines) = (Chip::new(), Vec::new());
    chip.bench.send(vec![0; 5 * 32]);
    chip.clocks(400, &mut Each(|gx, now| lines.extend(gx.nets.gathered.sent(now).map(|_| (now, ())))));
    assert_eq!(gaps(&lines), [4; 4]);
}

#[test]
fn an_access_reaches_the_block_that_owns_its_address() {
    let mut chip = Chip::new();
    for (address, value, owner) in [
        (0x0C00_003C, 0x1240, "cp.fifo"),
        (0x0C00_1000, 0x17, "pe.z"),
        (0x0C00_1004, 0x155, "pe.blend"),
        (0x0C00_2008, 77, "vi"),
        (0x0C00_4002, 0x80, "mem.arbiter"),
    ] {
        chip.write(address, value);
        assert_eq!(chip.read(address), value);
        assert_eq!(chip.bench.gx.latched(gxsim_spec::registers::Space::Mmio, address), [(owner, value)]);
    }
}

#[test]
fn an_address_with_nothing_there_ignores_a_store_and_reads_zero() {
    let mut chip = Chip::new();
    for address in [0x0C00_0FF0, 0x0C00_1FF0, 0x0C00_2FF0, 0x0C00_3FF0, 0x0C00_4FF0, 0x0D00_0000] {
        chip.write(address, 0xFFFF);
        assert_eq!(chip.read(address), 0, "{address:#x}");
    }
}
