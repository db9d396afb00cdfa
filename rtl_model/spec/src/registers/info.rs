//! The rows of the register table.

use crate::evidence::Evidence;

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
    #[inline]
    pub const fn mask(&self, index: u32) -> u32 {
        (u32::MAX >> (32 - self.width)) << (self.low + index * self.stride)
    }

    /// The bits of one of the row, moved down to bit 0.
    #[inline]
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

/// `N` addresses, `step` apart.
pub(super) const fn run<const N: usize>(first: u32, step: u32) -> [u32; N] {
    let mut addresses = [0; N];
    let mut index = 0;
    while index < N {
        addresses[index] = first + index as u32 * step;
        index += 1;
    }
    addresses
}
