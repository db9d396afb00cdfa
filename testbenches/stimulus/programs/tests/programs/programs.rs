//! Random programs, which every format must keep exactly.

use std::path::Path;

use gxsim_programs::walk::Walker;
use gxsim_programs::{Frame, InitialState, Program, Stream, Update, UpdateKind, dff, text, vertex};
use gxsim_spec::Console;
use gxsim_spec::enums::Primitive;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

/// A command's kind, a word and bytes to fill it with.
type Seed = (u8, u32, Vec<u8>);

fn stream(seeds: &[Seed], walker: &mut Walker) -> Vec<u8> {
    let mut all = Vec::new();
    for (kind, word, bytes) in seeds {
        let (mut out, byte) = (Stream::new(), bytes[0]);
        let words = |count: usize| {
            (0..count)
                .map(|n| word.rotate_left(n as u32) | 0x7F80_0000 >> (n % 3 * 16).min(31))
                .collect::<Vec<_>>()
        };
        match kind {
            0 => out.bp_raw(byte, *word),
            1 => out.cp_raw(byte, *word),
            2 | 3 => out.cp_raw([0x50, 0x60, 0x70, 0x80, 0x90][usize::from(byte) % 5], *word),
            4 => out.xf_words(word % 0x700, &words(1 + usize::from(byte) % 16)),
            5 => out.xf_words(0xFF8 + word % 0x68, &words(1 + usize::from(byte) % 16)),
            6 => out.load_indexed(byte.into(), *word as u16, word >> 16, word >> 28),
            7 => out.call(word % 256, byte.into()),
            8 => out.u8(byte & 0x7F).bytes(&[0; 8]),
            _ => {
                let vertices: Vec<_> =
                    bytes.iter().copied().cycle().take(2 * vertex::size(&walker.cp, 0)).collect();
                out.draw(Primitive::Lines, 0, 2).bytes(&vertices)
            }
        };
        walker.walk(out.as_bytes()).for_each(drop);
        all.extend(out.into_bytes());
    }
    all
}

fn program() -> impl Strategy<Value = Program> {
    let seeds = vec((0..12_u8, any::<u32>(), vec(any::<u8>(), 1..40)), 0..30);
    let updates = vec((any::<u32>(), 0..256_u32, vec(any::<u8>(), 0..70), any::<u8>()), 0..4);
    let frames = vec((seeds, vec(any::<u8>(), 0..6), updates, any::<u32>()), 1..3);
    (frames, any::<bool>(), vec(any::<(usize, u32)>(), 0..12)).prop_map(|(frames, wii, words)| {
        let mut program = Program::default();
        if wii {
            (program.console, program.memory_bytes) = (Console::Wii, [32 << 20, 1 << 20]);
        }
        if words.len() > 4 {
            let (mut state, mut tmem) = (InitialState::default(), vec![0; 1 << 20]);
            for (at, word) in words {
                (state.bp[at % 256], state.cp[at % 255]) = (word >> (at % 2 * 8), word);
                (state.xf_memory[at % 4096], state.xf_registers[at % 88]) = (word, word);
                tmem[at % (1 << 20)] = 1;
            }
            program.initial = Some(Box::new(InitialState { tmem: tmem.into(), ..state }));
        }
        let mut walker = Walker::at_start_of(&program);
        for (seeds, tail, updates, fifo) in frames {
            let mut frame =
                Frame { fifo: 0..fifo, ..Frame::new([stream(&seeds, &mut walker), tail].concat()) };
            for (position, address, bytes, kind) in updates {
                let position = position % (frame.stream.len() as u32 + 1);
                frame.updates.push(Update { position, address, bytes: bytes.into(), kind: UpdateKind(kind) });
            }
            frame.updates.sort_by_key(|update| update.position);
            program.frames.push(frame);
        }
        program
    })
}

pub fn to_text(program: &Program) -> String {
    let mut bytes = Vec::new();
    text::disassemble(program, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, max_shrink_iters: 50, ..Config::default() })]

    #[test]
    fn text_and_logs_lose_nothing(program in program()) {
        let text = to_text(&program);
        prop_assert!(text::assemble(&text, Path::new("")).unwrap() == program, "{text}");
        prop_assert!(dff::read(dff::to_bytes(&program)).unwrap() == program);
    }

    #[test]
    fn a_damaged_log_is_refused_or_keeps_its_updates_in_range(program in program(), at in 0..400_usize, byte: u8) {
        let mut file = dff::to_bytes(&program);
        let at = if at < 128 { at } else { file.len() + 127 - at };
        file[at] = byte;
        for frame in dff::read(file).map(|program| program.frames).unwrap_or_default() {
            prop_assert!(frame.updates.iter().all(|update| update.position as usize <= frame.stream.len()));
        }
    }

    #[test]
    fn damaged_text_is_refused_or_still_round_trips(program in program(), edits in vec((any::<usize>(), "[]\\[=+@\"#, \n0x.é-]"), 1..3)) {
        let mut text = to_text(&program);
        for (at, letter) in edits {
            let at = text.floor_char_boundary(at % text.len());
            text.replace_range(at..text.ceil_char_boundary(at + 1), &letter);
        }
        if let Ok(changed) = text::assemble(&text, Path::new("")) {
            prop_assert!(text::assemble(&to_text(&changed), Path::new("")).unwrap() == changed);
        }
    }
}
