//! Finds whether the bytes that have been sent end between two commands.
//!
//! The model cannot say: the last few are still in the write-gather buffer.

use gxsim_programs::walk::{Command, Fault, Walker};
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::{Memory, cp};

use crate::Error;

#[derive(Clone, Default)]
pub struct Framer {
    walker: Walker,
    /// The bytes before `unfinished`.
    offset: u64,
    unfinished: Vec<u8>,
    /// The parser has stopped at an unknown opcode.
    stopped: bool,
    /// The bytes go to memory that the parser is not reading, such as a display list.
    pub is_unlinked: bool,
}

impl Framer {
    pub fn follow(&mut self, bytes: &[u8], memory: &Memory) {
        self.unfinished.extend_from_slice(bytes);
        let mut whole = 0;
        while !self.stopped && !self.is_unlinked {
            let step = match self.walker.step(&self.unfinished, whole) {
                Ok(step) => step,
                Err(fault) => {
                    self.stopped = matches!(fault, Fault::UnknownOpcode(_));
                    break;
                }
            };
            whole += step.bytes.len();
            // A display list may change the size of later vertices.
            if let Command::Call { address, length } = step.command {
                let lines = |bytes: u32| bytes - bytes % LINE_BYTES as u32;
                let list = memory.get(lines(address), lines(length) as usize);
                self.walker.walk(list.unwrap_or_default()).for_each(drop);
            }
        }
        let whole = if self.stopped || self.is_unlinked { self.unfinished.len() } else { whole };
        self.offset += self.unfinished.drain(..whole).len() as u64;
    }

    /// Starts afresh between two commands, after so many bytes and with the parser's own vertex formats.
    pub fn restart(&mut self, offset: u64, cp: cp::All) {
        (self.offset, self.walker.cp, self.stopped) = (offset, cp, false);
        self.unfinished.clear();
    }

    pub fn is_whole(&self) -> bool {
        self.unfinished.is_empty()
    }

    pub fn sent(&self) -> u64 {
        self.offset + self.unfinished.len() as u64
    }

    pub fn check_whole(&mut self) -> Result<(), Error> {
        match (self.unfinished.first(), self.walker.step(&self.unfinished, 0)) {
            (Some(opcode), Err(fault)) => {
                Err(Error::bad_input(format!("offset {:#x}, opcode {opcode:#04x}: {fault}", self.offset)))
            }
            _ => Ok(()),
        }
    }
}
