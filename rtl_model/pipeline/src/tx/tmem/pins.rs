//! TMEM's pins. They follow from its registers, so they are worked out only for someone who looks.

use arbitrary_int::u14;
use gxsim_hdl::payload;

use super::banks::{BANKS, bank_of, each, half_of, row_of};
use super::{Operation, Tmem};

payload! {
    /// One bank in one clock.
    pub struct BankPins {
        /// The bank is read.
        read: bool,
        /// The bank is written.
        write: bool,
        /// The word, which is also the number of its line within the half.
        address: Option<u14>,
        /// What is read or written, with the first byte on top.
        data: Option<u16>,
    }

    /// Every bank in one clock.
    pub struct Pins {
        /// The banks of the first 512 KiB.
        lower: [BankPins; BANKS],
        /// Those of the second.
        upper: [BankPins; BANKS],
    }
}

impl Tmem {
    pub fn pins(&self) -> Pins {
        let mut halves = [[BankPins::default(); BANKS]; 2];
        let mut drive = |word: u32, write: bool| {
            let address = Some(row_of(word));
            let data = Some(self.half(word as usize).swap_bytes());
            halves[half_of(word)][bank_of(word)] = BankPins { read: !write, write, address, data };
        };
        match self.operation {
            Operation::None => {}
            Operation::Read(served) => {
                each(served).flat_map(|address| self.words.of(address)).for_each(|word| drive(word, false));
            }
            Operation::Write { line, first, end } => {
                (first..end).for_each(|bank| drive((BANKS * line + bank) as u32, true));
            }
        }
        let [lower, upper] = halves;
        Pins { lower, upper }
    }
}
