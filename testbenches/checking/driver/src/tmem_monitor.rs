//! The monitor of TMEM's pins. It knows the RAMs only from what it has seen on them.

use gxsim_pipeline::tx::access::{Pass, TmemAccess};
use gxsim_pipeline::tx::tmem::{BANKS, BankPins, Pins};
use gxsim_spec::TMEM_BYTES;

const WORDS: usize = TMEM_BYTES / 2;
const HALVES: [&str; 2] = ["lower", "upper"];
/// The records are made a page at a time, as most runs use little of TMEM.
const PAGE_WORDS: usize = 1024;

/// The half of TMEM, and what went wrong in it.
type Breach = (&'static str, &'static str);

/// What has been seen of one word.
#[derive(Clone, Copy, Default)]
struct Record {
    written: Option<u16>,
    /// The number of the last access that it was read for.
    read_for: u64,
}

/// Checks that the banks behave as single-ported RAMs, and that the filter gets no texel but through them.
pub struct TmemMonitor {
    pages: Vec<Option<Box<[Record]>>>,
    /// The number of the access at the head of the filter's queue, from 1.
    access: u64,
}

impl Default for TmemMonitor {
    fn default() -> Self {
        Self { pages: vec![None; WORDS / PAGE_WORDS], access: 1 }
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
        let word = first_word + BANKS * usize::from(address.value());
        let page =
            self.pages[word / PAGE_WORDS].get_or_insert_with(|| vec![Record::default(); PAGE_WORDS].into());
        let record = &mut page[word % PAGE_WORDS];
        if pins.read && pins.write {
            return Err("a bank reads and writes at once");
        } else if pins.write {
            record.written = Some(data);
        } else if record.written.is_none_or(|written| written == data) {
            record.read_for = self.access;
        } else {
            return Err("a bank gives other data than was written");
        }
        Ok(())
    }

    /// Whether a word has been read for the access at the head of the queue.
    fn was_read(&self, word: usize) -> bool {
        let page = self.pages[word / PAGE_WORDS].as_ref();
        page.is_some_and(|page| page[word % PAGE_WORDS].read_for == self.access)
    }

    fn check_pass(&self, pass: &Pass) -> Result<(), Breach> {
        let sides = pass.side.iter().take(pass.sides.value().into());
        let nibbles = sides.flat_map(|side| &side.address).flat_map(|corner| corner.lanes().to_array());
        let mut words =
            nibbles.take(pass.to.value().into()).skip(pass.from.value().into()).map(|n| n as usize / 4);
        match words.find(|&word| !self.was_read(word)) {
            Some(word) => Err((HALVES[word / (WORDS / 2)], "a pass ends with a texel that was not read")),
            None => Ok(()),
        }
    }
}
