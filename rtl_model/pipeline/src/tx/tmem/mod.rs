//! TMEM: two halves, each of 16 single-ported RAMs of 16 bits. The banking is assumed, from the published
//! 64 bytes a clock.
//!
//! ```text
//!   a pass's 32 addresses ──▶ [ arbiter ] ──▶ pins ──▶ [ 2 × 16 banks ] ──▶ [ select, palette ] ──▶ texels
//!   a line from memory ─────────────────────────┘
//! ```

mod banks;
mod pins;
mod texels;

use gxsim_hdl::Ram;
use gxsim_spec::TMEM_BYTES;
use gxsim_spec::memory::LINE_BYTES;
use gxsim_spec::transactions::Line;

pub use self::banks::{Addresses, BANKS};
use self::banks::{Words, may_compete};
pub use self::pins::{BankPins, Pins};
pub use self::texels::Raw;
use super::access::Pass;
use super::tags::TMEM_LINES;

/// A palette's first line. Palettes are in the upper half, and 512 bytes apart.
#[inline(always)]
pub(super) fn palette_line(offset: usize) -> usize {
    TMEM_LINES / 2 + offset * (512 / LINE_BYTES)
}

/// What the banks do in one clock.
#[derive(Clone, Copy, Default)]
enum Operation {
    #[default]
    None,
    /// They serve these of the addresses.
    Read(Addresses),
    /// The banks from `first` to before `end` take their words of a line.
    Write { line: usize, first: usize, end: usize },
}

/// The RAMs, and the registers that drive their pins.
#[derive(Clone, Default)]
pub(crate) struct Tmem {
    /// Every bank's words, in the order of their addresses.
    pub ram: Ram<u8, TMEM_BYTES>,
    operation: Operation,
    words: Words,
}

impl Tmem {
    /// Lowers every enable.
    #[inline(always)]
    pub fn rest(&mut self) {
        self.operation = Operation::None;
    }

    /// Stores the share of a line that belongs to one of `clocks` clocks.
    #[inline(always)]
    pub fn write(&mut self, line: usize, data: &Line, clock: usize, clocks: usize) {
        let (first, end) = (BANKS * clock / clocks, BANKS * (clock + 1) / clocks);
        let bytes = data.bytes();
        for bank in first..end {
            self.ram.write_many(LINE_BYTES * line + 2 * bank, [bytes[2 * bank], bytes[2 * bank + 1]]);
        }
        self.operation = Operation::Write { line, first, end };
    }

    /// Serves all of a pass at once, unless its words may compete for a bank, and says whether it has.
    #[inline(always)]
    pub fn grant_all(&mut self, pass: &Pass) -> bool {
        self.words.latch(pass);
        self.operation = Operation::Read(pass.all());
        !may_compete(pass)
    }

    /// Gives each bank to one of the words that a pass wants, and says which addresses that serves. Their
    /// lanes of [`Tmem::read`] are then valid.
    pub fn grant(&mut self, pass: &Pass, wanted: Addresses) -> Addresses {
        self.words.latch(pass);
        let served = self.words.arbitrate(wanted);
        self.operation = Operation::Read(served);
        served
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_that_reads_nothing_is_granted_at_once() {
        assert!(Tmem::default().grant_all(&Pass::default()));
    }
}
