//! Logs put together by hand from the format's layout.

use gxsim_programs::{Frame, Program, Stream, UpdateKind, dff};
use gxsim_spec::enums::{Component, Presence, Primitive};
use gxsim_spec::{Console, cp};

const FRAME: usize = 128;
const UPDATE: usize = 192;

fn put(file: &mut [u8], words: &[(usize, u32)]) {
    words.iter().for_each(|&(at, word)| file[at..at + 4].copy_from_slice(&word.to_le_bytes()));
}

/// One frame of eight bytes, with one update of four.
fn log(changes: &[(usize, u32)]) -> Vec<u8> {
    let mut file = vec![0; 216];
    put(&mut file, &[(0, 0x0D01_F1F0), (4, 5), (8, 1), (60, 128), (68, 1)]);
    put(&mut file, &[(FRAME, 216), (FRAME + 8, 8), (FRAME + 20, 192), (FRAME + 28, 1)]);
    put(
        &mut file,
        &[(UPDATE, 5), (UPDATE + 4, 0x1000), (UPDATE + 8, 224), (UPDATE + 16, 4), (UPDATE + 20, 4)],
    );
    put(&mut file, changes);
    [&file[..], &[0x61, 0x40, 0, 0, 0x17, 0, 0, 0], b"data"].concat()
}

#[test]
fn every_version_is_read() {
    for version in 1..=5 {
        let program = dff::read(log(&[(4, version), (88, 32 << 20)])).unwrap();
        let (frame, update) = (&program.frames[0], &program.frames[0].updates[0]);
        assert_eq!(frame.stream[..], [0x61, 0x40, 0, 0, 0x17, 0, 0, 0]);
        assert_eq!((update.position, update.address, update.kind), (5, 0x1000, UpdateKind::VERTICES));
        assert_eq!(&update.bytes[..], b"data");
        assert_eq!(program.memory_bytes[0], if version == 5 { 32 << 20 } else { 24 << 20 });
    }
}

#[test]
fn only_a_wii_has_a_second_memory() {
    assert_eq!(dff::read(log(&[(72, 1), (UPDATE + 4, 0x1000_0000)])).unwrap().console, Console::Wii);
    assert!(dff::read(log(&[(72, 1), (UPDATE + 4, 0x1000_0000)])).unwrap().warnings.is_empty());
    assert!(dff::read(log(&[(UPDATE + 4, 0x1000_0000)])).unwrap().warnings[0].1.contains("outside memory"));
}

#[test]
fn a_program_shares_the_bytes_of_its_file() {
    let file = log(&[]);
    let stream = file[216..].as_ptr();
    assert_eq!(dff::read(file).unwrap().frames[0].stream.as_ptr(), stream);
}

#[test]
fn damage_is_reported_with_its_frame_and_offset() {
    for (change, start, cause) in [
        ((0, 0x10), "byte offset 0x0 ", "is a RenderWare model"),
        ((0, 0x474E_5089), "byte offset 0x0 ", "not a Dolphin FIFO log"),
        ((8, 7), "byte offset 0x8 ", "needs a reader of version 7"),
        ((68, u32::MAX), "byte offset 0x3c ", "outside the file"),
        ((68, 0), "byte offset 0x3c ", "no frames"),
        ((88, u32::MAX), "byte offset 0x58 ", "MEM1"),
        ((FRAME + 4, u32::MAX), "frame 0, byte offset 0x80 ", "outside the file"),
        ((FRAME + 28, 1 << 30), "frame 0, byte offset 0x94 ", "outside the file"),
        ((UPDATE, 9), "frame 0, byte offset 0xc0 ", "past the stream's end"),
    ] {
        let message = dff::read(log(&[change])).unwrap_err().to_string();
        assert!(message.starts_with(start) && message.contains(cause), "{message}");
    }
}

#[test]
fn every_truncation_is_refused() {
    let file = log(&[]);
    assert!((0..file.len()).all(|length| dff::read(file[..length].to_vec()).is_err()));
}

#[test]
fn frames_cannot_multiply_a_small_file() {
    let mut file = log(&[(60, 228), (68, 1000)]);
    let mut entry = file[FRAME..UPDATE].to_vec();
    put(&mut entry, &[(8, 60_000)]);
    file.extend(entry.repeat(1000));
    assert!(dff::read(file).unwrap_err().cause.contains("overlap"));
}

#[test]
fn validation_finds_unknown_opcodes_and_cut_commands() {
    let message = |bytes: &[u8]| {
        Program::new(vec![Frame::default(), Frame::new(bytes.to_vec())]).validate().unwrap_err().to_string()
    };
    assert_eq!(message(&[0, 0, 0xC0]), "frame 1, byte offset 0x2: unknown opcode 0xc0");
    assert!(message(&[0, 0x61, 0]).starts_with("frame 1, byte offset 0x1: the stream ends inside a command"));
}

#[test]
fn validation_takes_vertex_formats_from_display_lists() {
    let (mut list, mut stream) = (Stream::new(), Stream::new());
    list.cp(cp::VcdLow(0).with_position(Presence::Direct))
        .cp(cp::VatA(0).with_position_type(Component::S16))
        .pad();
    stream.memory(0x100, list.into_bytes()).call(0x100, 32).draw(Primitive::Points, 0, 1).i16(-1).i16(-1);
    assert_eq!(stream.into_program().validate(), Ok(()));
}
