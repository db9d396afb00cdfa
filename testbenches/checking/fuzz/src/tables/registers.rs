//! Sends words to each address of a table, and collects what every block then holds.

use std::collections::{BTreeMap, BTreeSet};

use gxsim_regs::table::{Entry, Table};
use gxsim_regs::{spell_address, word_bits};
use gxsim_spec::registers::Space;
use gxsim_spec::{Register, bp, cp, mmio, xf};

use super::compare::{Discrepancy, Trial, compare, compare_resets};
use super::port::Port;
use super::{Disagreement, TableReport};
use crate::random::Random;

const RANDOM_WORDS: usize = 6;

/// Checks every field of a table at every address that it gives.
pub fn check(table: &Table, seed: u64) -> TableReport {
    let mut registers: BTreeMap<(Space, u32), Vec<&Entry>> = BTreeMap::new();
    for entry in &table.entries {
        entry.addresses.iter().for_each(|&at| registers.entry((entry.space, at)).or_default().push(entry));
    }
    let errata = table.entries.iter().filter(|entry| !entry.erratum.is_empty()).count();
    let mut report = TableReport { name: table.name.clone(), errata, ..TableReport::default() };
    let (at_reset, mut reported) = (everything(&Port::with_cpu()), BTreeSet::new());
    for (&(space, address), entries) in &registers {
        let random = Random::new(&[seed, space as u64, address.into()]);
        let port = if space == Space::Mmio { Port::with_cpu() } else { Port::new() };
        let mut probe = Probe { port, space, address, random, words: 0, latched: true };
        let reset = probe.reset_word();
        let mut discrepancies = compare(space, address, entries, &probe.trials());
        // A field that is out of place has another's reset value, which is no news.
        if discrepancies.is_empty() {
            discrepancies = compare_resets(entries, reset);
        }
        let (first, ignored) =
            (entries[0], entries.iter().fold(0, |all, entry| all | entry.ignored_address_bits));
        let whole = [probe.aliases(ignored), probe.write_mask(), probe.neighbours(&at_reset)];
        discrepancies.extend(
            whole.into_iter().flatten().map(|(word, detail)| Discrepancy::register(first, word, detail)),
        );

        let at = format!("{} {}", space.name(), spell_address(space, address));
        report.fields += entries.iter().filter(|entry| !entry.is_reserved()).count();
        report.words += probe.words;
        report.unlatched.extend((!probe.latched).then(|| at.clone()));
        for Discrepancy { place, subject, word, detail } in discrepancies {
            // A row that is wrong at each of its addresses is wrong once.
            if reported.insert((place.clone(), subject.clone(), word)) {
                let subject = format!("{subject} at {at}");
                report.disagreements.push(Disagreement { place, subject, word: word.into(), detail });
            }
        }
    }
    report.omissions = omissions(table, &registers);
    report
}

fn omissions(table: &Table, registers: &BTreeMap<(Space, u32), Vec<&Entry>>) -> Vec<String> {
    let mut omissions = Vec::new();
    for space in Space::ALL {
        let addresses = || space.registers().flat_map(|register| register.addresses);
        let lacking = addresses().filter(|&&address| !registers.contains_key(&(space, address))).count();
        omissions.extend(
            (lacking > 0).then(|| format!("{lacking} of {}'s {}", space.name(), addresses().count())),
        );
    }
    let mut lines = Vec::from_iter(
        (!omissions.is_empty())
            .then(|| format!("the registers that the table lacks: {}", omissions.join(", "))),
    );
    let without_reset =
        table.entries.iter().filter(|entry| entry.reset.is_none() && !entry.is_reserved()).count();
    lines.extend(
        (without_reset > 0).then(|| format!("the reset value of each row that gives none ({without_reset})")),
    );
    lines.extend((!table.unread.is_empty()).then(|| table.unread.join(", ")));
    lines
}

/// What the blocks hold at one address.
type Held = Vec<(&'static str, u32)>;

fn everything(port: &Port) -> Vec<(Space, u32, Held)> {
    let registers = Space::ALL.into_iter().flat_map(Space::registers);
    let registers = registers.flat_map(|register| register.addresses.iter().map(|&at| (register.space, at)));
    let memories = [xf::MATRICES, xf::NORMAL_MATRICES, xf::DUAL_MATRICES, xf::LIGHTS].into_iter().flatten();
    let all = registers.chain(memories.map(|address| (Space::Xf, address)));
    all.filter(|&(space, at)| Port::is_storage(space, at))
        .map(|(space, at)| (space, at, port.held(space, at)))
        .collect()
}

/// A model just out of reset, and one address to try on it.
struct Probe {
    port: Port,
    space: Space,
    address: u32,
    random: Random,
    words: usize,
    /// Some block keeps the register, or the model has none there.
    latched: bool,
}

impl Probe {
    fn ones(&self) -> u32 {
        u32::MAX >> (32 - word_bits(self.space))
    }

    /// What the model holds before any write. A register that no block keeps has the value in its table.
    fn reset_word(&self) -> u32 {
        let declared = self.space.find(self.address).map_or(0, |(register, _)| register.reset);
        self.port.held(self.space, self.address).first().map_or(declared, |held| held.1)
    }

    fn noise(&mut self) -> u32 {
        self.random.word() & self.ones()
    }

    /// Writes a word at an address, and gives what is then held for the probe's own.
    fn write(&mut self, address: u32, word: u32) -> Held {
        self.words += 1;
        let forwarded = self.port.write(self.space, address, word);
        let held = self.port.held(self.space, self.address);
        match self.space.find(self.address) {
            Some((register, _)) if held.is_empty() || !Port::is_storage(self.space, self.address) => {
                self.latched = false;
                vec![("its layout", forwarded & register.mask())]
            }
            _ => held,
        }
    }

    fn trials(&mut self) -> Vec<Trial> {
        let mut words: Vec<_> =
            (0..word_bits(self.space)).map(|bit| 1 << bit).chain([self.ones(), 0]).collect();
        words.extend([(); RANDOM_WORDS].map(|()| self.noise()));
        let mut trials = Vec::new();
        for word in words {
            let held = self.write(self.address, word);
            let held = if held.is_empty() { vec![("the model", 0)] } else { held };
            trials.extend(held.into_iter().map(|(block, held)| Trial { word, block, held }));
        }
        trials
    }

    /// A word sent to an alias must leave what it does when sent to the address itself.
    fn aliases(&mut self, ignored: u32) -> Option<(u32, String)> {
        (1..=ignored).filter(|bits| bits & !ignored == 0).find_map(|bits| {
            let (word, alias) = (self.noise(), self.address | bits);
            let expected = self.write(self.address, word);
            self.write(self.address, !word & self.ones());
            let detail =
                format!("a write to the alias {} does not reach it", spell_address(self.space, alias));
            (self.write(alias, word) != expected).then_some((word, detail))
        })
    }

    /// A masked write must leave what the mixed word does, and the mask must not outlast it.
    fn write_mask(&mut self) -> Option<(u32, String)> {
        if self.space != Space::Bp || self.address == bp::WriteMask::ADDRESS {
            return None;
        }
        let (old, new, mask) = (self.noise(), self.noise(), self.noise());
        let expected = [old & !mask | new & mask, new].map(|word| self.write(self.address, word));
        self.write(self.address, old);
        self.write(bp::WriteMask::ADDRESS, mask);
        let found = [new, new].map(|word| self.write(self.address, word));
        (found != expected)
            .then(|| (new, format!("written over {old:#x}, the write mask {mask:#x} is not honoured")))
    }

    fn neighbours(&mut self, at_reset: &[(Space, u32, Held)]) -> Option<(u32, String)> {
        // An abort is meant to change the FIFO's registers.
        if (self.space, self.address) == (Space::Mmio, mmio::PiFifoReset::ADDRESS) {
            return None;
        }
        let own = if self.space == Space::Cp { cp::canonical(self.address) } else { self.address };
        [self.ones(), 0].into_iter().find_map(|word| {
            self.write(self.address, word);
            let mut others = at_reset.iter().filter(|other| {
                (other.0, other.1) != (self.space, own)
                    && (other.0 != Space::Mmio || self.space == Space::Mmio)
            });
            let (space, at, _) = others.find(|(space, at, held)| self.port.held(*space, *at) != *held)?;
            Some((word, format!("{} {} changes too", space.name(), spell_address(*space, *at))))
        })
    }
}
