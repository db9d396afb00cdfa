//! The golden model with its memory, and the replay of a script on it.

use gxsim_golden::Golden;
use gxsim_spec::{Memory, Observer};

use crate::monitor::{OpcodeMonitor, UnknownOpcode};
use crate::{Failure, Hook, Script};

/// The model copies what it is fed.
const MOST_FED: usize = 1 << 20;

/// The golden model on a bench.
pub struct GoldenBench {
    /// The model.
    pub model: Golden,
    /// Main memory.
    pub memory: Memory,
    opcodes: OpcodeMonitor,
}

/// Runs a script on the golden model, and gives the model and its memory as they are left.
pub fn run_golden(script: &Script, hook: &mut impl Hook) -> Result<GoldenBench, Failure> {
    let mut bench = GoldenBench::new(script.program.memory());
    bench.replay(script, hook, |hook, part, bench| {
        if let Some(frame) = part.checked_sub(1) {
            hook.frame_done(frame, None, &bench.memory);
        }
        if part == script.first_frame {
            hook.start(None);
        }
    })?;
    Ok(bench)
}

impl GoldenBench {
    /// The model after reset.
    pub fn new(memory: Memory) -> Self {
        Self { model: Golden::new(), memory, opcodes: OpcodeMonitor::default() }
    }

    /// Runs every command that these bytes complete.
    pub fn send(&mut self, bytes: &[u8], observer: &mut impl Observer) {
        self.model.feed(bytes, &mut self.memory, &mut (&mut self.opcodes, observer));
    }

    /// The unknown opcode that has stopped the parser.
    pub fn unknown_opcode(&self) -> Option<UnknownOpcode> {
        self.opcodes.0
    }

    /// Runs a script from reset, and calls `done` after the prologue, which is part 0, and after each frame.
    pub fn replay<O: Observer>(
        &mut self,
        script: &Script,
        observer: &mut O,
        mut done: impl FnMut(&mut O, usize, &Self),
    ) -> Result<(), Failure> {
        for number in 0..script.parts.len() {
            self.replay_part(script, number, observer)?;
            done(observer, number, self);
        }
        Ok(())
    }

    /// Runs the next part of a script.
    pub fn replay_part(
        &mut self,
        script: &Script,
        part: usize,
        observer: &mut impl Observer,
    ) -> Result<(), Failure> {
        let (part, mut fed) = (&script.parts[part], 0);
        for update in part.frame.updates.iter().map(Some).chain([None]) {
            let stop = (update.map_or(part.end(), |update| part.offset_of(update)) - part.start) as usize;
            for bytes in part.frame.stream[fed.min(stop)..stop].chunks(MOST_FED) {
                self.send(bytes, observer);
                if observer.halted() {
                    return Err(Failure::Halted);
                } else if let Some(unknown) = self.unknown_opcode() {
                    return Err(script.unknown_opcode(unknown).into());
                }
            }
            fed = fed.max(stop);
            if let Some(update) = update {
                self.memory.write(update.address, &update.bytes);
            }
        }
        match self.model.pending() {
            0 => Ok(()),
            pending => Err(script.truncated(part.end() - pending as u64).into()),
        }
    }
}
