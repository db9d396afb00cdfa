//! The frame buffer's RAMs (US 7,995,069).

use arbitrary_int::u17;
use gxsim_spec::EFB_WORDS;
use gxsim_spec::transactions::{EfbWrite, Word};

/// The words in a row of a RAM, and the rows in a bank.
const COLUMNS: usize = 10;
const ROWS: usize = 128;
/// Where the row and the bank are on the address pins.
const ROW_SHIFT: u32 = 4;
const BANK_SHIFT: u32 = 11;

/// The bits that hold one sample.
#[derive(Clone, Copy)]
pub struct Cell {
    pub channel_b: bool,
    pub word: usize,
    pub low: u32,
    pub width: u32,
}

/// RAMs A and B of depth or of colour.
pub struct Ram([Vec<Word>; 2]);

impl Default for Ram {
    fn default() -> Self {
        Self([(); 2].map(|()| vec![Word::default(); EFB_WORDS]))
    }
}

impl Ram {
    pub fn words(&self, channel_b: bool) -> &[Word] {
        &self.0[usize::from(channel_b)]
    }

    pub fn get(&self, cell: Cell) -> u32 {
        let word = self.words(cell.channel_b)[cell.word];
        (word.bits() >> cell.low) as u32 & ((1 << cell.width) - 1)
    }

    pub fn set(&mut self, cell: Cell, bits: u32) {
        let word = &mut self.0[usize::from(cell.channel_b)][cell.word];
        let mask = ((1 << cell.width) - 1) << cell.low;
        *word = Word::from_bits(word.bits() & !mask | u128::from(bits) << cell.low);
    }

    /// The write of the whole word that holds a cell, as the pins show it.
    pub fn write_of(&self, Cell { channel_b, word, .. }: Cell) -> EfbWrite {
        let column = word % COLUMNS;
        let row = word / COLUMNS % ROWS;
        let bank = word / (COLUMNS * ROWS);
        let address = u17::new((bank << BANK_SHIFT | row << ROW_SHIFT | column) as u32);
        EfbWrite { channel_b, address, word: self.words(channel_b)[word] }
    }
}
