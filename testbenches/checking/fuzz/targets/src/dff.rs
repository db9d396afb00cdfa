//! A FIFO log is refused, or is the same program once written and read again.
#![no_main]

use gxsim_programs::dff;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(program) = dff::read(bytes.to_vec()) else { return };
    _ = (program.validate(), program.prologue());
    let again = dff::read(dff::to_bytes(&program)).expect("what is written can be read");
    assert!(again.frames == program.frames, "the frames changed");
});
