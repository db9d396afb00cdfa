//! Splits a stream into commands. A draw's length depends on the CP registers, so they are tracked.

use gxsim_files::{Error, Place};
use gxsim_spec::enums::Primitive;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::opcode::{IndexedLoad, Opcode, XfLoad};
use gxsim_spec::{Bank, Memory, Register, bp, cp};

use crate::{Program, vertex};

/// A decoded command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the fields are the operands that `gxsim_spec::opcode` describes")]
pub enum Command<'a> {
    Nop,
    InvalidateVertices,
    Cp { address: u8, value: u32 },
    Xf { address: u32, words: &'a [[u8; 4]] },
    Bp { address: u8, value: u32 },
    Indexed { array: usize, load: IndexedLoad },
    Call { address: u32, length: u32 },
    Draw { primitive: Primitive, table: usize, count: u16, vertices: &'a [u8] },
}

/// Bytes that are not a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// No command starts with this byte.
    #[error("unknown opcode {0:#04x}")]
    UnknownOpcode(u8),
    /// The bytes end too soon.
    #[error("the stream ends inside a command, which needs {needed} bytes and has {left}")]
    Truncated {
        /// The least that the command takes.
        needed: usize,
        /// What there is.
        left: usize,
    },
}

/// A command and where it was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step<'a> {
    /// The offset of its opcode.
    pub offset: usize,
    /// All its bytes.
    pub bytes: &'a [u8],
    /// What they say.
    pub command: Command<'a>,
}

/// The state that decoding needs. Keep one for all of a program's frames.
#[derive(Clone, Debug, Default)]
pub struct Walker {
    /// The CP registers after the commands so far.
    pub cp: cp::All,
}

impl Walker {
    /// A walker at the start of a program's first frame.
    pub fn at_start_of(program: &Program) -> Self {
        let mut walker = Self::default();
        for (address, &value) in (0..).zip(program.initial.iter().flat_map(|state| &state.cp)) {
            walker.cp.latch(address, value);
        }
        walker
    }

    /// Decodes the command at an offset. It does not follow a call.
    pub fn step<'a>(&mut self, stream: &'a [u8], offset: usize) -> Result<Step<'a>, Fault> {
        let rest = stream.get(offset..).unwrap_or_default();
        let first = |needed: usize| rest.get(..needed).ok_or(Fault::Truncated { needed, left: rest.len() });
        let byte = first(1)?[0];
        let opcode = Opcode::decode(byte).ok_or(Fault::UnknownOpcode(byte))?;
        let header = first(opcode.header_bytes() as usize)?;
        let number = |at: usize, bytes| header[at..][..bytes].iter().fold(0, |n, &b| n << 8 | u32::from(b));
        let mut bytes = header;
        let command = match opcode {
            Opcode::Nop => Command::Nop,
            Opcode::InvalidateVertices => Command::InvalidateVertices,
            Opcode::LoadBp => Command::Bp { address: header[1], value: number(2, 3) },
            Opcode::Call => Command::Call { address: number(1, 4), length: number(5, 4) },
            Opcode::LoadIndexed(array) => Command::Indexed { array, load: IndexedLoad(number(1, 4)) },
            Opcode::LoadCp => {
                self.cp.latch(cp::canonical(header[1].into()), number(2, 4));
                Command::Cp { address: header[1], value: number(2, 4) }
            }
            Opcode::LoadXf => {
                let load = XfLoad(number(1, 4));
                bytes = first(header.len() + 4 * load.words() as usize)?;
                Command::Xf { address: load.address(), words: bytes[header.len()..].as_chunks().0 }
            }
            Opcode::Draw(primitive, table) => {
                let count = number(1, 2) as u16;
                bytes = first(header.len() + usize::from(count) * vertex::size(&self.cp, table))?;
                Command::Draw { primitive, table, count, vertices: &bytes[header.len()..] }
            }
        };
        Ok(Step { offset, bytes, command })
    }

    /// A stream's commands. A fault comes with its offset, and is the last item.
    pub fn walk<'a>(&mut self, stream: &'a [u8]) -> impl Iterator<Item = Result<Step<'a>, (usize, Fault)>> {
        let mut offset = 0;
        std::iter::from_fn(move || {
            let step = (offset < stream.len()).then(|| self.step(stream, offset).map_err(|f| (offset, f)))?;
            offset = step.map_or(stream.len(), |step| offset + step.bytes.len());
            Some(step)
        })
    }
}

/// A walker that follows display lists, as a program's updates leave them.
pub(crate) struct Follower {
    pub walker: Walker,
    /// It is filled only if a list is called.
    memory: Option<Memory>,
    /// The frame and the index of the first update that has not been applied.
    next: (usize, usize),
    /// The draws, texture copies and display copies so far, those in lists included.
    pub counts: [u64; 3],
}

impl Follower {
    pub fn new(program: &Program) -> Self {
        Self { walker: Walker::at_start_of(program), memory: None, next: (0, 0), counts: [0; 3] }
    }

    /// Decodes the command at an offset of a frame's stream, which need not be in `program` yet.
    pub fn step<'a>(
        &mut self,
        program: &Program,
        frame: usize,
        stream: &'a [u8],
        offset: usize,
    ) -> Result<Step<'a>, Fault> {
        let step = self.walker.step(stream, offset)?;
        if let Command::Call { address, length } = step.command {
            let list = self.list(program, frame, offset, [address, length]);
            self.walker.walk(&list).flatten().for_each(|step| count(&mut self.counts, step.command));
        }
        count(&mut self.counts, step.command);
        Ok(step)
    }

    /// The list at an address and of a length that is called from an offset of a frame's stream.
    pub fn list(
        &mut self,
        program: &Program,
        frame: usize,
        offset: usize,
        [address, length]: [u32; 2],
    ) -> Vec<u8> {
        let memory = self.memory.get_or_insert_with(|| program.memory());
        loop {
            match program.frames[self.next.0].updates.get(self.next.1) {
                Some(update) if self.next.0 < frame || update.position as usize <= offset => {
                    memory.write(update.address, &update.bytes);
                    self.next.1 += 1;
                }
                None if self.next.0 < frame => self.next = (self.next.0 + 1, 0),
                _ => break,
            }
        }
        let whole_lines = |number: u32| number - number % LINE_BYTES as u32;
        memory.get(whole_lines(address), whole_lines(length) as usize).unwrap_or_default().to_vec()
    }
}

fn count(counts: &mut [u64; 3], command: Command) {
    match command {
        Command::Draw { .. } => counts[0] += 1,
        Command::Bp { address, value } if u32::from(address) == bp::CopyCommand::ADDRESS => {
            counts[1 + usize::from(bp::CopyCommand(value).display())] += 1;
        }
        _ => {}
    }
}

impl Program {
    /// Finds the first unknown opcode, or frame that ends inside a command, without running anything.
    ///
    /// Display lists are followed for their vertex formats, as the program's own updates leave them.
    /// So this does not suit a run whose lists come from elsewhere.
    pub fn validate(&self) -> Result<(), Error> {
        let mut follower = Follower::new(self);
        for (frame, stream) in self.frames.iter().map(|frame| &frame.stream).enumerate() {
            let mut offset = 0;
            while offset < stream.len() {
                let step = follower.step(self, frame, stream, offset);
                offset +=
                    step.map_err(|fault| Error::new(fault).at(Place::Stream { frame, offset }))?.bytes.len();
            }
        }
        Ok(())
    }
}
