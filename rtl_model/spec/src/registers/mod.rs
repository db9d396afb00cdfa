//! The one register table. Each register is a type with accessors, and a row of data from which the
//! disassembler, the fuzzer, the docs and the exports are made.

#[macro_use]
mod declare;

pub mod bp;
pub mod cp;
mod info;
pub mod mmio;
mod traits;
pub mod xf;

pub use declare::FieldValue;
pub use info::{FieldInfo, Kind, RegisterInfo, Space};
pub use traits::{Bank, Register};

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
