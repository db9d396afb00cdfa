//! Turns two headers and a name map into the pairs of bit ranges to compare.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use gxsim_files::{Error, error};

use super::bind::{Binder, Binding};
use super::bits::Bits;
use super::header::{Header, Kind, Stream, Var};
use super::links::Links;
use super::map::NameMap;
use super::options::{DiffOptions, Mode};
use super::taps::Taps;
use super::verdict::{FieldDifference, Omitted};
use crate::{CLOCK, CYCLE};

/// Bits of A and the bits of B that must equal them.
#[derive(Clone, Debug)]
pub struct Pair {
    pub names: [Arc<str>; 2],
    pub kinds: [Kind; 2],
    /// Their places in each side's frames.
    pub places: [Range<usize>; 2],
    /// The place of a bit of A that makes the pair don't-care while it is low.
    pub gate: Option<usize>,
}

impl Pair {
    pub fn difference(&self, values: [String; 2], bits: Vec<usize>) -> FieldDifference {
        FieldDifference { names: self.names.each_ref().map(|name| name.to_string()), values, bits }
    }
}

#[derive(Debug)]
pub struct PairedLink {
    pub name: String,
    pub valid: Pair,
    pub ready: Pair,
    pub fields: Vec<Pair>,
}

#[derive(Default)]
pub struct Pairing {
    pub taps: [Arc<Taps>; 2],
    /// What is compared by clock.
    pub pairs: Vec<Pair>,
    /// What is compared by transaction.
    pub links: Vec<PairedLink>,
    /// Each side's signals that are in no pair, or only in part.
    pub unpaired: [Omitted; 2],
    /// The mapped signals that no link carries, which a comparison by transaction leaves out.
    pub outside_links: Omitted,
}

impl Pairing {
    pub fn new(
        headers @ [a, b]: [&Header; 2],
        clocks: [&Var; 2],
        map: &NameMap,
        options: &DiffOptions,
    ) -> Result<Self, Error> {
        let mut pairing = Self::default();
        for side in [0, 1] {
            let (taps, clock) = (pairing.taps(side), clocks[side]);
            taps.clock = taps.variable(clock)?.start;
            taps.clock_name = clock.name.to_string();
            let cycle = headers[side].get(CYCLE).filter(|_| &*clock.name == CLOCK);
            taps.cycle = cycle.map(|cycle| taps.variable(cycle)).transpose()?;
        }
        let binder = Binder::new(a, b, map);
        let bindings = binder.bind(&binder.chosen(clocks[0], options)?)?;
        if bindings.is_empty() {
            return Err(error!("nothing was compared: no signal of {} is chosen", a.path.display()));
        }
        match options.mode {
            Mode::ByClock => pairing.gather_pairs(a, &bindings),
            Mode::ByTransaction => pairing.gather_links(&binder.links, &bindings),
        }
        .map_err(|error| error.in_file(&a.path))?;
        pairing.unpaired = [0, 1].map(|side| unpaired(headers[side], clocks[side], &bindings, side));
        Ok(pairing)
    }

    fn taps(&mut self, side: usize) -> &mut Taps {
        Arc::make_mut(&mut self.taps[side])
    }

    fn place(&mut self, binding: &Binding) -> Result<Pair, Error> {
        let sides = binding.sides();
        let mut place = |side: usize| match &sides[side] {
            Bits::Of(var, part) => {
                self.taps(side).variable(var).map(|whole| whole.start + part.start..whole.start + part.end)
            }
            Bits::Constant(digit) => Ok(self.taps(side).constant(*digit)),
        };
        let places = [place(0)?, place(1)?];
        let (names, kinds) = (sides.each_ref().map(Bits::name), sides.each_ref().map(Bits::kind));
        Ok(Pair { names, kinds, places, gate: None })
    }

    /// Our links raise `ready` only to take a payload. Another design may hold it high while it waits.
    fn gather_pairs(&mut self, a: &Header, bindings: &[Binding]) -> Result<(), Error> {
        let ours_against_theirs = self.taps[0].cycle.is_some() && self.taps[1].cycle.is_none();
        for binding in bindings {
            let link = binding.ours.name.strip_suffix("_ready").filter(|_| ours_against_theirs);
            let valid = link.and_then(|link| a.get(&format!("{link}_valid")));
            let gate = valid.map(|valid| self.taps(0).variable(valid)).transpose()?;
            let pair = Pair { gate: gate.map(|place| place.start), ..self.place(binding)? };
            self.pairs.push(pair);
        }
        Ok(())
    }

    fn gather_links(&mut self, links: &Links, bindings: &[Binding]) -> Result<(), Error> {
        let mut carried = vec![Vec::new(); links.names.len()];
        for binding in bindings {
            match links.carrying(&binding.ours.name) {
                Some(link) => carried[link].push(binding),
                None => self.outside_links.add(&binding.ours.name),
            }
        }
        for (&link, bindings) in links.names.iter().zip(carried).filter(|(_, bindings)| !bindings.is_empty())
        {
            let (mut valid, mut ready, mut fields) = (None, None, Vec::new());
            for binding in bindings {
                let pair = self.place(binding)?;
                match binding.ours.name[link.len()..].to_ascii_lowercase().as_str() {
                    "_valid" => valid = Some(pair),
                    "_ready" => ready = Some(pair),
                    _ => fields.push(pair),
                }
            }
            let (Some(valid), Some(ready)) = (valid, ready) else {
                return Err(error!(
                    "to compare {link} by transaction, map both {link}_valid and {link}_ready; one that is always \
                     high can be mapped to 1"
                ));
            };
            self.links.push(PairedLink { name: link.to_owned(), valid, ready, fields });
        }
        if self.links.is_empty() {
            return Err("nothing was compared: no mapped signal is on a valid/ready link".into());
        }
        Ok(())
    }
}

impl<'a> Binding<'a> {
    fn sides(&self) -> [Bits<'a>; 2] {
        [Bits::Of(self.ours, self.part.clone()), self.theirs.clone()]
    }
}

/// One side's signals that have a bit in no pair. An alias of a paired signal is that signal.
fn unpaired(header: &Header, clock: &Var, bindings: &[Binding], side: usize) -> Omitted {
    let mut parts: Vec<(&Var, Range<usize>)> = vec![(clock, 0..1)];
    for binding in bindings {
        if let Bits::Of(var, part) = binding.sides()[side].clone() {
            parts.push((var, part));
        }
    }
    parts.sort_by_key(|(var, part)| (std::ptr::from_ref(*var), part.start));
    let mut covered: HashSet<Stream> = HashSet::new();
    for parts in parts.chunk_by(|(one, _), (other, _)| std::ptr::eq(*one, *other)) {
        let reach = parts
            .iter()
            .fold(0, |reach, (_, part)| if part.start <= reach { reach.max(part.end) } else { reach });
        if reach == parts[0].0.width {
            covered.extend(&parts[0].0.streams);
        }
    }
    let mut omitted = Omitted::default();
    for var in header.vars.iter().filter(|var| var.whole.is_none() && &*var.name != CYCLE) {
        if !var.streams.iter().all(|stream| covered.contains(stream)) {
            omitted.add(&var.name);
        }
    }
    omitted
}
