//! What a register's type, and a group of them, can do.

use super::info::RegisterInfo;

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

    /// Gives each register's row of the table, which of its instances it is, and its word.
    fn each(&self, visit: &mut impl FnMut(&RegisterInfo, usize, u32))
    where
        Self: Sized;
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

    #[inline]
    fn each(&self, visit: &mut impl FnMut(&RegisterInfo, usize, u32)) {
        self.iter().enumerate().for_each(|(index, register)| visit(&R::INFO, index, register.bits()));
    }
}
