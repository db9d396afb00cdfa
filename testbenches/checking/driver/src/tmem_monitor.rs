//! The monitor of TMEM's pins. It knows the RAMs only from what it has seen on them.

use gxsim_pipeline::tx::access::{Pass, TmemAccess};
use gxsim_pipeline::tx::tmem::{BANKS, BankPins, Pins};
use gxsim_spec::TMEM_BYTES;

const WORDS: usize = TMEM_BYTES / 2;
const HALVES: [&str; 2] = ["lower", "upper"];
/// Set beside each word that has been seen written.
const KNOWN: u32 = 1 << 16;

/// The half of TMEM, and what went wrong in it.
type Breach = (&'static str, &'static str);

/// Checks that the banks behave as single-ported RAMs, and that the filter gets no texel but through them.
pub struct TmemMonitor {
    written: Vec<u32>,
    /// For each word, the number of the last access that it was read for.
    read_for: Vec<u64>,
    /// The number of the access at the head of the filter's queue, from 1.
    access: u64,
}

impl Default for TmemMonitor {
    fn default() -> Self {
        Self { written: vec![0; WORDS], read_for: vec![0; WORDS], access: 1 }
    }
}

impl TmemMonitor {
    /// Takes one clock's pins, and the access that left the filter's queue in it.
    pub fn check(&mut self, pins: &Pins, taken: Option<&TmemAccess>) -> Result<(), Breach> {
        for (half, banks) in [&pins.lower, &pins.upper].into_iter().enumerate() {
            for (bank, pins) in banks.iter().enumerate().filter(|(_, pins)| pins.read | pins.write) {
                self.check_bank(half * WORDS / 2 + bank, pins).map_err(|what| (HALVES[half], what))?;
            }
        }
        if let Some(TmemAccess::Pass(pass)) = taken {
            self.check_pass(pass)?;
        }
        self.access += u64::from(taken.is_some());
        Ok(())
    }

    fn check_bank(&mut self, first_word: usize, pins: &BankPins) -> Result<(), &'static str> {
        let (Some(address), Some(data)) = (pins.address, pins.data) else {
            return Err("an enabled bank has no address or no data");
        };
        let (word, data) = (first_word + BANKS * usize::from(address.value()), u32::from(data) | KNOWN);
        if pins.read && pins.write {
            return Err("a bank reads and writes at once");
        } else if pins.write {
            self.written[word] = data;
        } else if [0, data].contains(&self.written[word]) {
            self.read_for[word] = self.access;
        } else {
            return Err("a bank gives other data than was written");
        }
        Ok(())
    }

    fn check_pass(&self, pass: &Pass) -> Result<(), Breach> {
        let sides = pass.side.iter().take(pass.sides.value().into());
        let nibbles = sides.flat_map(|side| &side.address).flat_map(|corner| corner.lanes().to_array());
        let mut words =
            nibbles.take(pass.to.value().into()).skip(pass.from.value().into()).map(|n| n as usize / 4);
        match words.find(|&word| self.read_for[word] != self.access) {
            Some(word) => Err((HALVES[word / (WORDS / 2)], "a pass ends with a texel that was not read")),
            None => Ok(()),
        }
    }
}
