//! The one register table. Each register is a type with accessors, and a row of data from which the
//! disassembler, the fuzzer, the docs and the exports are made.

#[macro_use]
mod declare;

pub mod bp;
pub mod cp;
pub mod mmio;
pub mod xf;

pub use declare::FieldValue;

use crate::Evidence;

/// An address space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Space {
    /// The command processor's registers: opcode 0x08, 32 bits each.
    Cp,
    /// The transform unit's registers: opcode 0x10, 32 bits each.
    Xf,
    /// The registers of all later blocks: opcode 0x61, 24 bits each.
    Bp,
    /// The registers that the CPU reaches by address: 16 bits each, and 32 in the processor interface.
    Mmio,
}

impl Space {
    /// Every space.
    pub const ALL: [Self; 4] = [Self::Cp, Self::Xf, Self::Bp, Self::Mmio];

    /// Its name in lower case.
    pub fn name(self) -> &'static str {
        ["cp", "xf", "bp", "mmio"][self as usize]
    }

    /// Its registers.
    pub fn registers(self) -> impl Iterator<Item = &'static RegisterInfo> + Clone {
        let tables: &[&[RegisterInfo]] = match self {
            Self::Cp => &[cp::TABLE],
            Self::Xf => &[xf::TABLE],
            Self::Bp => &bp::TABLES,
            Self::Mmio => &[mmio::TABLE],
        };
        tables.iter().copied().flatten()
    }

    /// The register at an address or an alias of it, and which of its instances that is.
    pub fn find(self, address: u32) -> Option<(&'static RegisterInfo, usize)> {
        let address = if self == Self::Cp { cp::canonical(address) } else { address };
        self.registers().find_map(|info| Some((info, info.addresses.iter().position(|&a| a == address)?)))
    }
}

/// How a field's bits are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One bit.
    Flag,
    /// A number.
    Unsigned,
    /// Two's complement.
    Signed,
    /// The top bits of an IEEE 754 single.
    Float,
    /// An enumeration: its name, and its values with theirs. Any other value is reserved.
    Labels(&'static str, &'static [(u32, &'static str)]),
}

/// A field, or a row of like fields.
#[derive(Clone, Copy, Debug)]
pub struct FieldInfo {
    /// The name of its accessor.
    pub name: &'static str,
    /// The lowest bit of the first.
    pub low: u32,
    /// The bits in each.
    pub width: u32,
    /// How many there are.
    pub count: u32,
    /// The distance in bits from one to the next.
    pub stride: u32,
    /// How to read it.
    pub kind: Kind,
    /// The value that a value acts as: itself, unless it is a reserved one of an enumeration.
    pub acts_as: fn(u32) -> u32,
    /// What it means.
    pub doc: &'static str,
}

impl FieldInfo {
    /// The bits of one of the row, in place.
    pub const fn mask(&self, index: u32) -> u32 {
        (u32::MAX >> (32 - self.width)) << (self.low + index * self.stride)
    }

    /// The bits of one of the row, moved down to bit 0.
    pub const fn get(&self, word: u32, index: u32) -> u32 {
        (word & self.mask(index)) >> (self.low + index * self.stride)
    }

    /// `word` with one of the row replaced by the low bits of `value`.
    pub const fn set(&self, word: u32, index: u32, value: u32) -> u32 {
        word & !self.mask(index) | (value << (self.low + index * self.stride)) & self.mask(index)
    }
}

/// A register, or a row of like registers.
#[derive(Clone, Copy, Debug)]
pub struct RegisterInfo {
    /// The name of its type in snake case, unique within its space.
    pub name: &'static str,
    /// Where it lives.
    pub space: Space,
    /// The address of each instance.
    pub addresses: &'static [u32],
    /// Its value after reset.
    pub reset: u32,
    /// Its fields. Other bits are reserved, and ignored.
    pub fields: &'static [FieldInfo],
    /// Where the layout comes from.
    pub evidence: Evidence,
    /// What it is for.
    pub doc: &'static str,
}

impl RegisterInfo {
    /// The bits that belong to a field.
    pub const fn mask(&self) -> u32 {
        let (mut mask, mut field) = (0, 0);
        while field < self.fields.len() {
            let mut index = 0;
            while index < self.fields[field].count {
                mask |= self.fields[field].mask(index);
                index += 1;
            }
            field += 1;
        }
        mask
    }
}

/// A register's type. `Default` gives its value after reset.
pub trait Register: Copy + Default {
    /// Its row of the table.
    const INFO: RegisterInfo;
    /// The address of its first instance.
    const ADDRESS: u32 = Self::INFO.addresses[0];
    /// The bits that belong to a field.
    const MASK: u32 = Self::INFO.mask();

    /// Wraps a word.
    fn from_bits(bits: u32) -> Self;

    /// The word.
    fn bits(self) -> u32;

    /// Which instance is at an address.
    #[inline(always)]
    fn index_of(address: u32) -> Option<usize> {
        let addresses = Self::INFO.addresses;
        if address < addresses[0] || address > addresses[addresses.len() - 1] {
            return None;
        }
        addresses.iter().position(|&candidate| candidate == address)
    }
}

/// The registers of one space that a block keeps. Declare one with [`bank!`](crate::bank).
pub trait Bank {
    /// Keeps a write's defined bits if it is to one of these registers, and says whether it was.
    fn latch(&mut self, address: u32, value: u32) -> bool;

    /// What is kept for an address.
    fn read(&self, address: u32) -> Option<u32>;
}

impl<R: Register, const N: usize> Bank for [R; N] {
    #[inline(always)]
    fn latch(&mut self, address: u32, value: u32) -> bool {
        const { assert!(N == R::INFO.addresses.len()) };
        R::index_of(address).map(|index| self[index] = R::from_bits(value & R::MASK)).is_some()
    }

    fn read(&self, address: u32) -> Option<u32> {
        R::index_of(address).map(|index| self[index].bits())
    }
}

/// `N` addresses, `step` apart.
const fn run<const N: usize>(first: u32, step: u32) -> [u32; N] {
    let (mut addresses, mut index) = ([0; N], 0);
    while index < N {
        addresses[index] = first + index as u32 * step;
        index += 1;
    }
    addresses
}
