//! A text stream is refused, or is the same program once disassembled and assembled again.
#![no_main]

use std::path::Path;

use gxsim_programs::text;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = gxsim_files::decode_text(bytes) else { return };
    // This statement opens a file, and a made-up name must not reach the host's.
    if source.lines().any(|line| line.trim_start().to_lowercase().starts_with("texture")) {
        return;
    }
    let Ok(program) = text::assemble(&source, Path::new("")) else { return };
    let updates = program.frames.iter().flat_map(|frame| &frame.updates);
    let size =
        updates.map(|update| update.bytes.len()).chain(program.frames.iter().map(|frame| frame.stream.len()));
    if size.sum::<usize>() < 1 << 16 {
        let mut listing = Vec::new();
        text::disassemble(&program, &mut listing).expect("memory takes every byte");
        let listing = String::from_utf8(listing).expect("a listing is UTF-8");
        assert!(text::assemble(&listing, Path::new("")).is_ok_and(|again| again == program), "{listing}");
    }
});
