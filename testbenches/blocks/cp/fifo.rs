//! The command FIFO (US 7,196,710).

use gxsim_spec::mmio::{CpClear, CpEnable, CpStatus, FifoWord, PiFifoWrite};

use crate::rig::*;

const BASE: u32 = 0x1_FF80;
const LINKED: CpEnable = CpEnable(0x10);

fn set_word(chip: &mut Chip, word: FifoWord, value: u32) {
    chip.write(0x0C00_0020 + 4 * word as u32, value & 0xFFFF);
    chip.write(0x0C00_0022 + 4 * word as u32, value >> 16);
}

fn word(chip: &mut Chip, word: FifoWord) -> u32 {
    chip.read(0x0C00_0020 + 4 * word as u32) | chip.read(0x0C00_0022 + 4 * word as u32) << 16
}

/// A ring of eight lines, with watermarks at two and five. It straddles a carry into the upper half.
fn small_ring(enable: CpEnable) -> Chip {
    use FifoWord::*;
    let (mut chip, top) = (Chip::new(), BASE + 7 * 32);
    chip.set(LINKED);
    for (address, value) in [(0x0C00_300C, BASE), (0x0C00_3010, top), (0x0C00_3014, BASE)] {
        chip.write(address, value);
    }
    let pointers = [(Base, BASE), (Top, top), (WritePointer, BASE), (ReadPointer, BASE)];
    for (word, value) in pointers.into_iter().chain([(HighWatermark, 5 * 32), (LowWatermark, 2 * 32)]) {
        set_word(&mut chip, word, value);
    }
    chip.set(enable);
    chip
}

/// Sends a line for each token.
fn send(chip: &mut Chip, tokens: std::ops::Range<u32>) {
    tokens.for_each(|token| chip.send(Stream::new().bp_raw(0x47, token).as_bytes()));
}

fn parsed(log: &Log) -> Vec<u32> {
    log.commands.iter().map(|(_, command)| command.value).collect()
}

fn status(chip: &mut Chip) -> CpStatus {
    CpStatus(chip.read(CpStatus::ADDRESS))
}

fn interrupted(chip: &mut Chip) -> bool {
    chip.clocks(4, &mut ());
    mmio::PiInterrupts(chip.read_clocked(mmio::PiInterrupts::ADDRESS)).fifo()
}

#[test]
fn the_ring_wraps_at_its_top() {
    let mut chip = small_ring(LINKED.with_read(true));
    send(&mut chip, 0..7);
    assert_eq!(chip.read(PiFifoWrite::ADDRESS), BASE + 7 * 32);
    send(&mut chip, 7..19);
    assert_eq!(chip.read(PiFifoWrite::ADDRESS), 1 << 26 | (BASE + 3 * 32));
    let words = [FifoWord::WritePointer, FifoWord::ReadPointer, FifoWord::Count].map(|n| word(&mut chip, n));
    assert_eq!(words, [BASE + 3 * 32, BASE + 3 * 32, 0]);
    assert_eq!(parsed(&chip.log), (0..19).collect::<Vec<_>>());
    assert_eq!(chip.bench.memory().get(BASE, 5).unwrap(), [0x61, 0x47, 0, 0, 16]);
    assert!(status(&mut chip).read_idle() && status(&mut chip).command_idle());
}

#[test]
fn passing_the_high_watermark_interrupts_until_the_flag_is_cleared() {
    let enable = LINKED.with_overflow_interrupt(true);
    let mut chip = small_ring(enable);
    send(&mut chip, 0..5);
    assert!(!interrupted(&mut chip));
    send(&mut chip, 5..6);
    assert!(interrupted(&mut chip) && status(&mut chip).overflow());
    assert_eq!((word(&mut chip, FifoWord::Count), chip.log.commands.len()), (6 * 32, 0));
    chip.set(enable.with_read(true));
    chip.settle();
    assert!(interrupted(&mut chip));
    chip.set(CpClear(0).with_overflow(true));
    assert!(!interrupted(&mut chip));
}

#[test]
fn falling_below_the_low_watermark_interrupts() {
    let mut chip = small_ring(LINKED);
    send(&mut chip, 0..4);
    chip.set(CpClear(0).with_underflow(true));
    let enable = LINKED.with_underflow_interrupt(true).with_read(true).with_breakpoint(true);
    for (lines_read, below) in [(2, false), (3, true)] {
        set_word(&mut chip, FifoWord::Breakpoint, BASE + 32 * lines_read);
        chip.set(enable);
        chip.settle();
        assert_eq!((interrupted(&mut chip), status(&mut chip).underflow()), (below, below));
    }
}

#[test]
fn reading_stops_at_the_breakpoint_until_it_is_disabled() {
    let mut chip = small_ring(LINKED);
    set_word(&mut chip, FifoWord::Breakpoint, BASE + 3 * 32);
    chip.set(LINKED.with_read(true).with_breakpoint(true).with_breakpoint_interrupt(true));
    send(&mut chip, 0..2);
    assert!(!interrupted(&mut chip));
    send(&mut chip, 2..5);
    assert!(interrupted(&mut chip) && status(&mut chip).breakpoint());
    assert_eq!(parsed(&chip.log), [0, 1, 2]);
    chip.set(LINKED.with_read(true));
    chip.settle();
    assert!(!interrupted(&mut chip));
    assert_eq!(parsed(&chip.log), [0, 1, 2, 3, 4]);
}

#[test]
fn unlinked_the_pipe_fills_memory_and_the_parser_sees_nothing() {
    let mut chip = small_ring(CpEnable(0).with_read(true));
    send(&mut chip, 9..10);
    assert_eq!(chip.bench.memory().get(BASE, 5).unwrap(), [0x61, 0x47, 0, 0, 9]);
    assert_eq!((word(&mut chip, FifoWord::Count), chip.log.commands.len()), (0, 0));
}

#[test]
fn a_full_ring_pushes_back_on_the_cpu_and_loses_nothing() {
    const TOKENS: u32 = 80_000;
    let mut stream = Stream::new();
    (0..TOKENS).for_each(|token| _ = stream.bp_raw(0x47, token));
    let (mut fullest, mut lines) = (0, Vec::new());
    let mut watch = Each(|gx, now| {
        fullest = fullest.max(gx.blocks.fifo.probes(gx.moment()).count);
        lines.extend(gx.nets.gathered.sent(now).map(|_| (now, ())));
    });
    let run = run_with(stream, &Timing::DEFAULT, &mut watch);
    // The driver's ring is 256 KiB, with watermarks at 240 and 128. A write is five bytes in four clocks.
    assert!((240 << 10..256 << 10).contains(&fullest), "{fullest}");
    let pause = gaps(&lines[20..]).into_iter().max().unwrap();
    assert_near(pause as u32, 112.0 * 1024.0 * 4.0 / 5.0, 500.0, "the CPU's wait");
    assert!(parsed(&run.log).into_iter().eq(0..TOKENS));
}
