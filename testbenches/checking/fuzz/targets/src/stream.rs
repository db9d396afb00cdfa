//! Any bytes, as commands: the listing assembles to the same bytes, and the two models agree, find a hazard
//! of the stream's own, or call it damaged.
#![no_main]

use std::path::Path;

use gxsim_audit::Auditor;
use gxsim_driver::{Failure, Hook, Replay, Script, check_observed};
use gxsim_pipeline::Gx;
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{Observer, Timing};
use gxsim_programs::{Program, text};

/// A few bytes can ask for minutes of work.
const MOST_CLOCKS: u64 = 10_000;
const LONGEST_LIST: u32 = 4096;

#[derive(Default)]
struct Budget {
    clocks: u64,
}

impl Observer for Budget {
    fn command(&mut self, _: u64, command: &Command) {
        if command.kind == CommandKind::Call && command.value > LONGEST_LIST {
            self.clocks = MOST_CLOCKS;
        }
    }

    fn halted(&self) -> bool {
        self.clocks >= MOST_CLOCKS
    }
}

impl Hook for Budget {
    fn after_clock(&mut self, _: &Gx) {
        self.clocks += 1;
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let program = Program { memory_bytes: [2 << 20, 64 << 20], ..Program::raw(bytes.to_vec()) };
    _ = program.validate();
    let mut listing = Vec::new();
    text::disassemble(&program, &mut listing).expect("memory takes every byte");
    let listing = String::from_utf8(listing).expect("a listing is UTF-8");
    let again = text::assemble(&listing, Path::new(""));
    assert!(again.as_ref().is_ok_and(|again| again.frames == program.frames), "{:?}\n{listing}", again.err());

    let (mut auditor, script) = (Auditor::new(program.console, program.memory_bytes), Script::new(program));
    match check_observed(&mut Replay::new(&script, &Timing::DEFAULT), &mut Budget::default(), &mut auditor) {
        Ok(_) | Err(Failure::Input(_) | Failure::Halted) => {}
        Err(failure) => panic!("{failure}\n{listing}"),
    }
});
