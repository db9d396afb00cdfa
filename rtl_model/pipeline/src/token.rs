//! How state travels down the pipe: on the same links as the data, and in order with it.

use std::sync::LazyLock;

use arbitrary_int::u24;
use gxsim_hdl::{Radix, leaf, payload, tagged};
use gxsim_spec::registers::Space;
use gxsim_spec::transactions::Command;
use gxsim_spec::{Bank, Register};

tagged! {
    /// What travels from the parser to the clipper.
    pub enum Packet<T>: 1 {
        /// A register write or the start of a draw.
        Command(command as "command": Command) = 0,
        /// A vertex, or part of one.
        Data(data as "": T) = 1,
    }
}

tagged! {
    /// What travels from the clipper on.
    pub enum Token<T>: 2 {
        /// A write of a BP register.
        Write(write as "write": BpWrite) = 0,
        /// A vertex, quad or lookup.
        Data(data as "": T) = 1,
        /// The start of a draw. No block needs it: it shows whose the following data is.
        Draw = 2,
        /// The end of a primitive's quads, which frees its planes.
        End = 3,
    }
}

impl<T> Token<T> {
    /// The token, once the bank has kept it if it is a write to one of the bank's registers.
    #[inline(always)]
    pub(crate) fn latched(self, bank: &mut impl Bank) -> Self {
        if let Self::Write(write) = self {
            write.latch(bank);
        }
        self
    }

    /// Parts data, which a block works on, from the tokens that it hands on to its next link.
    #[inline(always)]
    pub(crate) fn route<U>(&self) -> Route<'_, T, U> {
        if let Self::Data(data) = self {
            return Route::Data(data);
        }
        std::hint::cold_path();
        Route::Control(match self {
            Self::Write(write) => Token::Write(*write),
            Self::Draw => Token::Draw,
            _ => Token::End,
        })
    }
}

/// The way that a token takes through a block which turns data of type `T` into `U`.
pub(crate) enum Route<'a, T, U> {
    /// Through the datapath.
    Data(&'a T),
    /// Round it: a write or a mark, as a token of the next link.
    Control(Token<U>),
}

/// The address of a BP register, which a waveform shows by name.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct BpAddress(pub u8);

static BP_NAMES: LazyLock<Vec<(u32, &str)>> = LazyLock::new(|| {
    let name = |address| {
        let (info, index) = Space::Bp.find(address)?;
        let single = info.addresses.len() == 1;
        Some((address, if single { info.name } else { &*format!("{}[{index}]", info.name).leak() }))
    };
    (0..256).filter_map(name).collect()
});

leaf!(impl[] BpAddress, 8, Radix::Labels("BpRegister", &BP_NAMES), |address| address.0.into(), |bits| {
    Self(bits as u8)
});

payload! {
    /// A write of a BP register, with the write mask already applied.
    pub struct BpWrite {
        /// The register.
        address: BpAddress,
        /// Its new value.
        value: u24,
    }
}

impl BpWrite {
    /// Keeps the value if the bank has this register, and says whether it has.
    #[inline(always)]
    pub(crate) fn latch(self, bank: &mut impl Bank) -> bool {
        bank.latch(self.address.0.into(), self.value.value())
    }

    /// The value, if this writes an `R`.
    #[inline(always)]
    pub fn to<R: Register>(self) -> Option<R> {
        self.indexed().map(|(_, register)| register)
    }

    /// The instance and the value, if this writes an `R`.
    #[inline(always)]
    pub fn indexed<R: Register>(self) -> Option<(usize, R)> {
        Some((R::index_of(self.address.0.into())?, R::from_bits(self.value.value() & R::MASK)))
    }
}
