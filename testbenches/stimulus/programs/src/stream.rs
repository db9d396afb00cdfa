//! Writes commands, with no checks: a test may want a wrong one.

use bytes::Bytes;
use gxsim_spec::Register;
use gxsim_spec::enums::Primitive;
use gxsim_spec::opcode::{self, IndexedLoad, XfLoad};
use gxsim_spec::registers::Space;

use crate::{Frame, Program, Update, UpdateKind};

/// The most words in one XF load.
pub(crate) const XF_LOAD_WORDS: usize = 16;

/// A command stream and its memory updates, being written.
///
/// ```
/// use gxsim_spec::bp::ZMode;
///
/// let mut stream = gxsim_programs::Stream::new();
/// stream.bp(ZMode::default().with_enable(true)).nop();
/// assert_eq!(stream.as_bytes(), [0x61, 0x40, 0, 0, 1, 0]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stream {
    bytes: Vec<u8>,
    updates: Vec<Update>,
}

fn address_of<R: Register>(space: Space, index: usize) -> u32 {
    assert_eq!(R::INFO.space, space, "{} is in another address space", R::INFO.name);
    R::INFO.addresses[index]
}

impl Stream {
    /// An empty stream.
    pub fn new() -> Self {
        Self::default()
    }

    /// The commands so far.
    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The offset of the next byte.
    pub fn position(&self) -> u32 {
        self.bytes.len() as u32
    }

    /// The commands, without the updates.
    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// The commands and the updates.
    pub fn into_frame(self) -> Frame {
        Frame { updates: self.updates, ..Frame::new(self.bytes) }
    }

    /// A program of this one frame.
    pub fn into_program(self) -> Program {
        self.into_frame().into()
    }

    /// Stores bytes in main memory, for the commands from here on.
    pub fn memory(&mut self, address: u32, bytes: impl Into<Bytes>) -> &mut Self {
        self.update(UpdateKind::TEXTURE, address, bytes)
    }

    /// [`memory`](Self::memory), with the kind of update that a log will show.
    pub fn update(&mut self, kind: UpdateKind, address: u32, bytes: impl Into<Bytes>) -> &mut Self {
        self.updates.push(Update { position: self.position(), address, bytes: bytes.into(), kind });
        self
    }

    /// Writes a BP register, or the first of a row.
    pub fn bp<R: Register>(&mut self, register: R) -> &mut Self {
        self.bp_at(0, register)
    }

    /// Writes one of a row of BP registers.
    pub fn bp_at<R: Register>(&mut self, index: usize, register: R) -> &mut Self {
        self.bp_raw(address_of::<R>(Space::Bp, index) as u8, register.bits())
    }

    /// Writes the low 24 bits of `value` to a BP address.
    pub fn bp_raw(&mut self, address: u8, value: u32) -> &mut Self {
        self.u8(opcode::LOAD_BP).u8(address).bytes(&value.to_be_bytes()[1..])
    }

    /// Writes a CP register, or the first of a row.
    pub fn cp<R: Register>(&mut self, register: R) -> &mut Self {
        self.cp_at(0, register)
    }

    /// Writes one of a row of CP registers.
    pub fn cp_at<R: Register>(&mut self, index: usize, register: R) -> &mut Self {
        self.cp_raw(address_of::<R>(Space::Cp, index) as u8, register.bits())
    }

    /// Writes to a CP address.
    pub fn cp_raw(&mut self, address: u8, value: u32) -> &mut Self {
        self.u8(opcode::LOAD_CP).u8(address).u32(value)
    }

    /// Writes an XF register, or the first of a row.
    pub fn xf<R: Register>(&mut self, register: R) -> &mut Self {
        self.xf_at(0, register)
    }

    /// Writes one of a row of XF registers.
    pub fn xf_at<R: Register>(&mut self, index: usize, register: R) -> &mut Self {
        self.xf_raw(address_of::<R>(Space::Xf, index), register.bits())
    }

    /// Writes to an XF address.
    pub fn xf_raw(&mut self, address: u32, value: u32) -> &mut Self {
        self.xf_words(address, &[value])
    }

    /// Loads words into XF, in as many commands as that takes.
    pub fn xf_words(&mut self, mut address: u32, words: &[u32]) -> &mut Self {
        for part in words.chunks(XF_LOAD_WORDS) {
            self.u8(opcode::LOAD_XF).u32(XfLoad::new(address, part.len() as u32).0);
            self.bytes.extend(part.iter().flat_map(|word| word.to_be_bytes()));
            address += part.len() as u32;
        }
        self
    }

    /// Loads floats into XF, in as many commands as that takes.
    pub fn xf_floats(&mut self, address: u32, floats: &[f32]) -> &mut Self {
        self.xf_words(address, &floats.iter().map(|float| float.to_bits()).collect::<Vec<_>>())
    }

    /// Loads 1 to 16 words into XF from an element of one of arrays 12 to 15.
    pub fn load_indexed(&mut self, array: usize, index: u16, address: u32, words: u32) -> &mut Self {
        self.u8(opcode::LOAD_INDEXED + 8 * (array % 4) as u8).u32(IndexedLoad::new(index, address, words).0)
    }

    /// Calls a display list.
    pub fn call(&mut self, address: u32, length: u32) -> &mut Self {
        self.u8(opcode::CALL).u32(address).u32(length)
    }

    /// Starts a draw with one of the eight attribute tables. Its vertices are to follow.
    pub fn draw(&mut self, primitive: Primitive, table: usize, vertices: u16) -> &mut Self {
        self.u8(opcode::DRAW | (primitive as u8) << 3 | (table % 8) as u8).u16(vertices)
    }

    /// Empties the vertex cache.
    pub fn invalidate_vertices(&mut self) -> &mut Self {
        self.u8(opcode::INVALIDATE_VERTICES)
    }

    /// One byte that does nothing.
    pub fn nop(&mut self) -> &mut Self {
        self.u8(opcode::NOP)
    }

    /// Pads to a whole 32-byte line, as a display list must be.
    pub fn pad(&mut self) -> &mut Self {
        self.bytes.resize(self.bytes.len().next_multiple_of(gxsim_spec::memory::LINE_BYTES), opcode::NOP);
        self
    }

    /// Appends bytes.
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.extend_from_slice(bytes);
        self
    }

    /// Appends big-endian floats.
    pub fn floats(&mut self, floats: &[f32]) -> &mut Self {
        self.bytes.extend(floats.iter().flat_map(|float| float.to_be_bytes()));
        self
    }
}

macro_rules! numbers {
    ($($type:ident)+) => {
        impl Stream {$(
            /// Appends a big-endian number.
            pub fn $type(&mut self, number: $type) -> &mut Self {
                self.bytes(&number.to_be_bytes())
            }
        )+}
    };
}

numbers!(u8 i8 u16 i16 u32 f32);
