//! Writes a log that Dolphin plays.

use std::io::{self, Write};

use bytes::Bytes;
use gxsim_spec::{Console, TMEM_BYTES};

use super::{FRAME_BYTES, HEADER_BYTES, MAGIC, UPDATE_BYTES, VERSION, WII_FLAG, frame, header, update};
use crate::Program;

/// A program as a log of version 5, or of 6 if it has a game's id.
pub fn to_bytes(program: &Program) -> Vec<u8> {
    parts(program).concat()
}

/// Writes the same without copying it first.
pub fn write(program: &Program, mut out: impl Write) -> io::Result<()> {
    parts(program).iter().try_for_each(|part| out.write_all(part))
}

fn put(entry: &mut [u8], at: usize, word: u32) {
    entry[at..at + 4].copy_from_slice(&word.to_le_bytes());
}

/// The file after its header.
struct Body {
    parts: Vec<Bytes>,
    end: u64,
}

impl Body {
    /// Appends a table, and puts its offset and count at the start of `entry`.
    fn append(&mut self, entry: &mut [u8], item_bytes: usize, table: impl Into<Bytes>) {
        let table = table.into();
        entry[..8].copy_from_slice(&self.end.to_le_bytes());
        put(entry, 8, (table.len() / item_bytes) as u32);
        self.end += table.len() as u64;
        self.parts.push(table);
    }
}

fn parts(program: &Program) -> Vec<Bytes> {
    let mut head = vec![0; HEADER_BYTES];
    let mut body = Body { parts: Vec::new(), end: HEADER_BYTES as u64 };
    head[..MAGIC.len()].copy_from_slice(&MAGIC);
    head[header::SIGNATURE..].copy_from_slice(super::SIGNATURE);
    put(&mut head, header::VERSION, VERSION - u32::from(program.game_id == [0; 8]));
    head[header::GAME_ID..][..8].copy_from_slice(&program.game_id);
    put(&mut head, header::OLDEST_READER, 1);
    put(&mut head, header::FLAGS, if program.console == Console::Wii { WII_FLAG } else { 0 });
    put(&mut head, header::MEMORY_SIZES, program.memory_bytes[0]);
    put(&mut head, header::MEMORY_SIZES + 4, program.memory_bytes[1]);

    let state = program.initial.clone().unwrap_or_default();
    for (at, words) in [
        (header::BP, &state.bp[..]),
        (header::CP, &state.cp),
        (header::XF_MEMORY, &state.xf_memory),
        (header::XF_REGISTERS, &state.xf_registers),
    ] {
        body.append(&mut head[at..], 4, words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>());
    }
    let mut tmem = state.tmem.to_vec();
    tmem.resize(TMEM_BYTES, 0);
    body.append(&mut head[header::TMEM..], 1, tmem);

    let mut frames = vec![0; FRAME_BYTES * program.frames.len()];
    for (frame, entry) in program.frames.iter().zip(frames.chunks_mut(FRAME_BYTES)) {
        body.append(&mut entry[frame::STREAM..], 1, frame.stream.clone());
        put(entry, frame::FIFO_START, frame.fifo.start);
        put(entry, frame::FIFO_END, frame.fifo.end);
        let mut updates = vec![0; UPDATE_BYTES * frame.updates.len()];
        for (update, entry) in frame.updates.iter().zip(updates.chunks_mut(UPDATE_BYTES)) {
            put(entry, update::POSITION, update.position);
            put(entry, update::ADDRESS, update.address);
            body.append(&mut entry[update::DATA..], 1, update.bytes.clone());
            entry[update::KIND] = update.kind.0;
        }
        body.append(&mut entry[frame::UPDATES..], UPDATE_BYTES, updates);
    }
    body.append(&mut head[header::FRAMES..], FRAME_BYTES, frames);
    body.parts.insert(0, head.into());
    body.parts
}
