//! The video interface.

use gxsim_pipeline::mem::{BusCycle, Client};

use crate::rig::*;

fn reads(chip: &mut Chip, clocks: u32) -> Vec<(Cycle, u32)> {
    let mut reads = Vec::new();
    let mut watch = Each(|gx, now| match gx.nets.bus.sent(now) {
        Some(BusCycle::Read(grant)) if grant.client == Client::Video => reads.push((now, grant.address)),
        _ => {}
    });
    chip.clocks(clocks, &mut watch);
    reads
}

#[test]
fn scan_out_reads_the_picture_round_and_round_at_the_displays_rate() {
    let mut chip = Chip::new();
    for (address, value) in [(0x0C00_2004, 0x4000), (0x0C00_2006, 0x12), (0x0C00_2008, 3)] {
        chip.write(address, value);
    }
    assert_eq!(reads(&mut chip, 1000), []);
    chip.set(mmio::ViControl(0).with_enable(true));
    chip.clocks(20, &mut ());
    let reads = reads(&mut chip, 1500);
    let addresses: Vec<_> = reads.iter().map(|read| read.1).collect();
    assert_eq!(addresses, [0x12_4020, 0x12_4040, 0x12_4000, 0x12_4020, 0x12_4040]);
    for gap in gaps(&reads) {
        // A refresh can delay a grant by two clocks.
        assert_near(gap as u32, 162e6 / 30.0 / (640.0 * 480.0 * 2.0 / 32.0), 2.5, "clocks between reads");
    }
}

#[test]
fn scan_out_takes_memory_from_a_copy_and_changes_no_result() {
    let mut gx = Builder::pixel_exact();
    gx.rectangle(square(16), RED).end_frame().copy_texture(square(64), CopyFormat::Rgba8, false);
    let scene = gx.program();
    let copy_clocks = |enable| {
        let mut chip = Chip::with_timing(&Timing { video_line_clocks: 4, ..Timing::DEFAULT });
        chip.set(mmio::ViControl(0).with_enable(enable));
        scene.frames.iter().for_each(|frame| chip.play(frame));
        chip.bench.gx.counters().copy_clocks
    };
    assert!(copy_clocks(true) > copy_clocks(false));
}
