//! Turns two headers and a name map into the pairs of bit ranges to compare.

use std::ops::Range;

use gxsim_files::{Error, error};

use super::bind::{Binder, Binding, Bits, link_of};
use super::edges::Taps;
use super::map::NameMap;
use super::source::Header;
use super::{DiffOptions, Mode};
use crate::{CLOCK, CYCLE};

/// Bits of A and the bits of B that must equal them.
#[derive(Clone, Debug)]
pub struct Pair {
    pub names: [String; 2],
    /// Their places in each side's frames.
    pub places: [Range<usize>; 2],
    /// The place of a bit of A that makes the pair don't-care while it is low.
    pub gate: Option<usize>,
}

#[derive(Debug)]
pub struct PairedLink {
    pub name: String,
    pub valid: Pair,
    pub ready: Pair,
    pub fields: Vec<Pair>,
}

pub struct Pairing {
    pub taps: [Taps; 2],
    /// What is compared by clock.
    pub pairs: Vec<Pair>,
    /// What is compared by transaction.
    pub links: Vec<PairedLink>,
    /// The mapped signals that no link carries, which a comparison by transaction leaves out.
    pub outside_links: usize,
}

impl Pairing {
    pub fn new(a: &Header, b: &Header, map: &NameMap, options: &DiffOptions) -> Result<Self, Error> {
        let clocks = super::clocks::find(a, b, map, options)?;
        let mut taps = [Taps::default(), Taps::default()];
        for ((taps, header), clock) in taps.iter_mut().zip([a, b]).zip(clocks) {
            (taps.clock, taps.clock_name) = (taps.variable(clock).start, clock.name.clone());
            taps.cycle = header.get(CYCLE).filter(|_| clock.name == CLOCK).map(|var| taps.variable(var));
        }
        let binder = Binder::new(a, b, map);
        let chosen = binder.chosen(clocks[0], options)?;
        let mut pairing = Self { taps, pairs: Vec::new(), links: Vec::new(), outside_links: 0 };
        let bindings = binder.bind(&chosen)?;
        match options.mode {
            Mode::ByClock => pairing.gather_pairs(a, &bindings),
            Mode::ByTransaction => pairing.gather_links(&binder.links, &bindings)?,
        }
        match (bindings.is_empty(), pairing.pairs.is_empty() && pairing.links.is_empty()) {
            (true, _) => Err(error!("nothing was compared: no signal of {} is chosen", a.path.display())),
            (_, true) => Err("nothing was compared: no mapped signal is on a valid/ready link".into()),
            _ => Ok(pairing),
        }
    }

    fn place(&mut self, binding: &Binding) -> Pair {
        let sides = [Bits::Of(binding.ours, binding.part.clone()), binding.theirs.clone()];
        let places = [0, 1].map(|side| match &sides[side] {
            Bits::Of(var, part) => {
                let start = self.taps[side].variable(var).start;
                start + part.start..start + part.end
            }
            Bits::Constant(digit) => self.taps[side].constant(*digit),
        });
        Pair { names: sides.map(|bits| bits.name()), places, gate: None }
    }

    /// Our links raise `ready` only to take a payload. Another design may hold it high while it waits.
    fn gather_pairs(&mut self, a: &Header, bindings: &[Binding]) {
        let ours_against_theirs = self.taps[0].cycle.is_some() && self.taps[1].cycle.is_none();
        for binding in bindings {
            let link = binding.ours.name.strip_suffix("_ready").filter(|_| ours_against_theirs);
            let valid = link.and_then(|link| a.get(&format!("{link}_valid")));
            let gate = valid.map(|valid| self.taps[0].variable(valid).start);
            let pair = Pair { gate, ..self.place(binding) };
            self.pairs.push(pair);
        }
    }

    fn gather_links(&mut self, links: &[&str], bindings: &[Binding]) -> Result<(), Error> {
        let owners: Vec<_> = bindings.iter().map(|binding| link_of(links, &binding.ours.name)).collect();
        self.outside_links = owners.iter().filter(|owner| owner.is_none()).count();
        for &link in links {
            let (mut valid, mut ready, mut fields) = (None, None, Vec::new());
            for (binding, _) in bindings.iter().zip(&owners).filter(|(_, owner)| **owner == Some(link)) {
                let pair = self.place(binding);
                match &binding.ours.name[link.len()..] {
                    "_valid" => valid = Some(pair),
                    "_ready" => ready = Some(pair),
                    _ => fields.push(pair),
                }
            }
            match (valid, ready) {
                (Some(valid), Some(ready)) => {
                    self.links.push(PairedLink { name: link.to_owned(), valid, ready, fields })
                }
                (None, None) if fields.is_empty() => {}
                _ => {
                    return Err(error!(
                        "to compare {link} by transaction, map both {link}_valid and {link}_ready; one that \
                         is always high can be mapped to 1"
                    ));
                }
            }
        }
        Ok(())
    }
}
