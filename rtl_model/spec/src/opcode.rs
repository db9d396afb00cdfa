//! The command stream's opcodes (US 6,489,963, table I).

use gxsim_hdl::Enumeration;

use crate::enums::Primitive;

/// One byte that does nothing.
pub const NOP: u8 = 0x00;
/// The last of the opcodes that act as [`NOP`]: its low three bits are ignored (console).
pub const LAST_NOP: u8 = 0x07;
/// An address byte and a word follow.
pub const LOAD_CP: u8 = 0x08;
/// An [`XfLoad`] and its words follow.
pub const LOAD_XF: u8 = 0x10;
/// The first of four opcodes, eight apart, for arrays A to D. An [`IndexedLoad`] follows.
pub const LOAD_INDEXED: u8 = 0x20;
/// A display list's address and length follow. The low five bits of each are ignored.
pub const CALL: u8 = 0x40;
/// One byte with no effect on the picture (emulator).
pub const METRICS: u8 = 0x44;
/// One byte that empties the vertex cache.
pub const INVALIDATE_VERTICES: u8 = 0x48;
/// An address byte and 24 bits follow.
pub const LOAD_BP: u8 = 0x61;
/// With a [`Primitive`] in bits 5:3 and an attribute table in 2:0. A 16-bit count and vertices follow.
pub const DRAW: u8 = 0x80;

/// What a command's first byte asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    /// [`NOP`] to [`LAST_NOP`], or [`METRICS`].
    Nop,
    /// [`LOAD_CP`].
    LoadCp,
    /// [`LOAD_XF`].
    LoadXf,
    /// [`LOAD_INDEXED`], with its array: 12 to 15.
    LoadIndexed(usize),
    /// [`CALL`].
    Call,
    /// [`INVALIDATE_VERTICES`].
    InvalidateVertices,
    /// [`LOAD_BP`].
    LoadBp,
    /// [`DRAW`], with its attribute table.
    Draw(Primitive, usize),
}

impl Opcode {
    /// Decodes a byte, ignoring the bits that the patent marks so. `None` is an unknown opcode.
    #[inline]
    pub fn decode(byte: u8) -> Option<Self> {
        Some(match byte {
            NOP..=LAST_NOP | METRICS => Self::Nop,
            0x08..=0x0F => Self::LoadCp,
            0x10..=0x17 => Self::LoadXf,
            0x20..=0x3F => Self::LoadIndexed(12 + usize::from(byte >> 3 & 3)),
            0x40..=0x47 => Self::Call,
            0x48..=0x4F => Self::InvalidateVertices,
            0x60..=0x6F => Self::LoadBp,
            0x80..=0xBF => Self::Draw(DrawOpcode(byte.into()).primitive(), DrawOpcode(byte.into()).table()),
            _ => return None,
        })
    }

    /// The command's bytes before any XF words or vertices, the opcode included.
    #[inline]
    pub fn header_bytes(self) -> u32 {
        match self {
            Self::Nop | Self::InvalidateVertices => 1,
            Self::Draw(..) => 3,
            Self::LoadXf | Self::LoadIndexed(_) | Self::LoadBp => 5,
            Self::LoadCp => 6,
            Self::Call => 9,
        }
    }
}

/// The first byte of a [`DRAW`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DrawOpcode(pub u32);

impl DrawOpcode {
    /// How the vertices are joined.
    #[inline]
    pub fn primitive(self) -> Primitive {
        Primitive::from_bits(self.0 >> 3 & 7)
    }

    /// The attribute table that gives their format.
    #[inline]
    pub fn table(self) -> usize {
        self.0 as usize & 7
    }
}

/// The word after [`LOAD_XF`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct XfLoad(pub u32);

impl XfLoad {
    /// A load of 1 to 16 words.
    pub fn new(address: u32, words: u32) -> Self {
        Self((words.wrapping_sub(1) & 15) << 16 | address & 0xFFFF)
    }

    /// Where the first word goes. Later addresses wrap at 16 bits.
    pub fn address(self) -> u32 {
        self.0 & 0xFFFF
    }

    /// How many words follow.
    pub fn words(self) -> u32 {
        (self.0 >> 16 & 15) + 1
    }
}

/// The word after [`LOAD_INDEXED`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IndexedLoad(pub u32);

impl IndexedLoad {
    /// A load of 1 to 16 words from an array's element.
    pub fn new(index: u16, address: u32, words: u32) -> Self {
        Self(u32::from(index) << 16 | (words.wrapping_sub(1) & 15) << 12 | address & 0xFFF)
    }

    /// The array's element.
    pub fn index(self) -> u32 {
        self.0 >> 16
    }

    /// Where the first word goes. Later addresses wrap at 12 bits, so no register is reached.
    pub fn address(self) -> u32 {
        self.0 & 0xFFF
    }

    /// How many words are loaded.
    pub fn words(self) -> u32 {
        (self.0 >> 12 & 15) + 1
    }
}
