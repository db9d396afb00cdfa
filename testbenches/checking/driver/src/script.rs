//! A program laid out as one stream, with what must happen at each place in it.

use std::ops::Range;

use gxsim_files::{Error, Place, error};
use gxsim_programs::{Frame, Program, Update};

use crate::UnknownOpcode;

/// What a run is to do. Offsets count the FIFO's bytes, which begin with the prologue's.
pub struct Script {
    /// The program.
    pub program: Program,
    /// The prologue, and then each frame that is run.
    pub(crate) parts: Vec<Part>,
    /// The first frame that counts. Those before it are run for the state that they leave.
    pub first_frame: usize,
}

pub(crate) struct Part {
    pub frame: Frame,
    /// The offset of its first byte.
    pub start: u64,
}

impl Part {
    pub fn end(&self) -> u64 {
        self.start + self.frame.stream.len() as u64
    }

    pub fn offset_of(&self, update: &Update) -> u64 {
        (self.start + u64::from(update.position)).min(self.end())
    }
}

impl Script {
    /// All of a program.
    pub fn new(program: Program) -> Self {
        Self::with_frames(program, 0..usize::MAX)
    }

    /// A program as far as the end of these frames.
    pub fn with_frames(program: Program, frames: Range<usize>) -> Self {
        let mut prologue = program.prologue();
        // Whole lines, so that it reaches the parser with nothing behind it.
        let mut padded = prologue.stream.to_vec();
        padded.resize(padded.len().next_multiple_of(32), 0);
        prologue.stream = padded.into();
        let (mut parts, mut start) = (Vec::new(), 0);
        for frame in [prologue].into_iter().chain(program.frames.iter().take(frames.end).cloned()) {
            let part = Part { frame, start };
            start = part.end();
            parts.push(part);
        }
        Self { first_frame: frames.start.min(parts.len() - 1), program, parts }
    }

    /// The frames that are run, from frame 0.
    pub fn frames(&self) -> usize {
        self.parts.len() - 1
    }

    /// The bytes in all.
    pub fn bytes(&self) -> u64 {
        self.parts.last().map_or(0, Part::end)
    }

    /// The frame and the place in its stream that an offset means; [`Place::Whole`] in the prologue.
    pub fn place(&self, offset: u64) -> Place {
        let part = self.parts.partition_point(|part| part.end() <= offset).min(self.frames());
        match part.checked_sub(1) {
            Some(frame) => Place::Stream { frame, offset: (offset - self.parts[part].start) as usize },
            None => Place::Whole,
        }
    }

    pub(crate) fn unknown_opcode(&self, UnknownOpcode { opcode, offset }: UnknownOpcode) -> Error {
        let place = self.place(offset);
        let in_list = self.byte(offset).is_some_and(|byte| u32::from(byte) != opcode);
        let cause = format!(
            "unknown opcode {opcode:#04x}{}; the stream is damaged, or the vertex format does not match the vertices before it",
            if in_list { " in the display list that is called here" } else { "" }
        );
        Error::new(cause).at(place)
    }

    pub(crate) fn truncated(&self, offset: u64) -> Error {
        let opcode = self.byte(offset).unwrap_or(0);
        error!("the stream ends inside a command (opcode {opcode:#04x})").at(self.place(offset))
    }

    fn byte(&self, offset: u64) -> Option<u8> {
        let Place::Stream { frame, offset } = self.place(offset) else { return None };
        self.parts[frame + 1].frame.stream.get(offset).copied()
    }
}
