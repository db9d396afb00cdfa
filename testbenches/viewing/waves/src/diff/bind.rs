//! Applies a name map to two headers.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use gxsim_files::{Error, error};

use super::bits::{Bits, slice};
use super::header::{Header, Kind, Var};
use super::links::Links;
use super::map::{NameMap, Rule, prefixes};
use super::options::{DiffOptions, Mode};
use crate::CYCLE;

/// A pair before its variables have places in a frame.
pub struct Binding<'a> {
    pub ours: &'a Var,
    pub part: Range<usize>,
    pub theirs: Bits<'a>,
}

pub struct Binder<'a> {
    a: &'a Header,
    b: &'a Header,
    map: &'a NameMap,
    names: Vec<&'a str>,
    pub links: Links<'a>,
}

impl<'a> Binder<'a> {
    pub fn new(a: &'a Header, b: &'a Header, map: &'a NameMap) -> Self {
        Self { a, b, map, names: a.names(), links: Links::of(a) }
    }

    /// The numbers of A's signals that the options choose and the map does not ignore.
    pub fn chosen(&self, clock: &Var, options: &DiffOptions) -> Result<Vec<usize>, Error> {
        let vars = &self.a.vars;
        let mut chosen = vec![options.signals.is_empty(); vars.len()];
        for glob in &options.signals {
            for index in self.matching(glob)? {
                chosen[index] = true;
                // A field cannot be compared by transaction without its link's handshake.
                let link =
                    self.links.carrying(self.names[index]).filter(|_| options.mode == Mode::ByTransaction);
                let handshake = link
                    .map(|link| ["valid", "ready"].map(|wire| format!("{}_{wire}", self.links.names[link])));
                for index in handshake.iter().flatten().filter_map(|name| self.a.index_of(name)) {
                    chosen[index] = true;
                }
            }
        }
        let ignored = self.ignored()?;
        // A vector that was declared in parts is compared whole, unless only some of them are wanted.
        let wanted = |index: usize| {
            let whole = vars[index].whole.unwrap_or(index);
            (chosen[index] || chosen[whole]) && !ignored[index] && !ignored[whole]
        };
        let broken: HashSet<_> =
            (0..vars.len()).filter(|&n| !wanted(n)).filter_map(|n| vars[n].whole).collect();
        let is_whole = |index: usize| wanted(index) && !broken.contains(&index);
        let is_compared = |&index: &usize| is_whole(index) && !vars[index].whole.is_some_and(is_whole);
        let is_data = |&index: &usize| !vars[index].is_alias_of(clock) && self.names[index] != CYCLE;
        Ok((0..vars.len()).filter(is_compared).filter(is_data).collect())
    }

    fn ignored(&self) -> Result<Vec<bool>, Error> {
        let mut ignored = vec![false; self.names.len()];
        for (place, rule) in &self.map.rules {
            let Rule::Ignore(globs) = rule else { continue };
            for glob in globs {
                let matched = self.matching(glob).map_err(|error| self.map.locate(error, *place))?;
                matched.into_iter().for_each(|index| ignored[index] = true);
            }
        }
        Ok(ignored)
    }

    fn matching(&self, glob: &str) -> Result<Vec<usize>, Error> {
        crate::pattern::find(glob, &self.names)
    }

    /// Pairs each chosen signal that the map covers, in A's order.
    pub fn bind(&self, chosen: &[usize]) -> Result<Vec<Binding<'a>>, Error> {
        self.check_scopes()?;
        let mut named: HashMap<usize, Vec<Binding>> = HashMap::new();
        for (place, rule) in &self.map.rules {
            for (index, binding) in self.apply(rule).map_err(|error| self.map.locate(error, *place))? {
                named.entry(index).or_default().push(binding);
            }
        }
        let by_name = !self.map.pairs_signals();
        let mut bindings = Vec::new();
        for &index in chosen {
            let ours = &self.a.vars[index];
            // A rule names a part of a vector through the vector.
            if let Some(given) = named.remove(&index).or_else(|| named.remove(&ours.whole?)) {
                bindings.extend(given);
            } else if let Some((place, name)) = self.map.by_scope(&ours.name) {
                bindings.extend(self.bind_to(ours, &name).map_err(|error| self.map.locate(error, place))?);
            } else if by_name {
                bindings.extend(self.bind_to(ours, &ours.name)?);
            }
        }
        Ok(bindings)
    }

    /// Pairs a signal with B's of that name.
    fn bind_to(&self, ours: &'a Var, name: &str) -> Result<Vec<Binding<'a>>, Error> {
        // Few simulators dump strings, so one that B lacks is no error. The verdict says that it was left out.
        if ours.kind == Kind::Text && self.b.get(name).is_none_or(|theirs| theirs.kind == Kind::Bits) {
            return Ok(Vec::new());
        }
        let (index, part) = slice(self.b, name).map_err(|why| {
            let advice = "Name it in a --map file, ignore it there, or narrow with --signals.";
            error!("{} is unmapped: {why}\n{advice}", ours.name)
        })?;
        let theirs = &self.b.vars[index];
        let is_mirrored = ours.range == (theirs.range.1, theirs.range.0) && part.len() == theirs.width;
        if is_mirrored && (ours.is_blasted() || theirs.is_blasted()) {
            let bit = |n: usize| pair(ours, n..n + 1, Bits::Of(theirs, ours.width - 1 - n..ours.width - n));
            return (0..ours.width).map(bit).collect();
        }
        Ok(vec![pair(ours, 0..ours.width, Bits::Of(theirs, part))?])
    }

    /// Each scope rule must fit a signal.
    fn check_scopes(&self) -> Result<(), Error> {
        let scopes = self.map.rules.iter().filter_map(|(place, rule)| match rule {
            Rule::Scope(prefix, _) => Some((*place, prefix)),
            _ => None,
        });
        let mut unseen: HashSet<_> = scopes.clone().map(|(_, prefix)| prefix.to_ascii_lowercase()).collect();
        for name in &self.names {
            if unseen.is_empty() {
                break;
            }
            for prefix in prefixes(&name.to_ascii_lowercase()) {
                unseen.remove(prefix);
            }
        }
        let Some((place, prefix)) =
            { scopes }.find(|(_, prefix)| unseen.contains(&prefix.to_ascii_lowercase()))
        else {
            return Ok(());
        };
        let offer = self.matching(prefix).err().map(|error| error.cause).unwrap_or_default();
        Err(self
            .map
            .locate(error!("{} has no scope or link `{prefix}`: {offer}", self.a.path.display()), place))
    }

    /// The pairs that a rule names outright, each with the number of its signal of A.
    fn apply(&self, rule: &Rule) -> Result<Vec<(usize, Binding<'a>)>, Error> {
        match rule {
            Rule::Signal(ours, theirs) => {
                let (index, part) = slice(self.a, ours)?;
                let theirs = match theirs.as_bytes() {
                    &[digit @ (b'0' | b'1')] => Bits::Constant(digit),
                    _ => slice(self.b, theirs).map(|(index, part)| Bits::Of(&self.b.vars[index], part))?,
                };
                Ok(vec![(index, pair(&self.a.vars[index], part, theirs)?)])
            }
            Rule::Packed(fields, vector) => self.unpack(fields, vector),
            Rule::Scope(..) | Rule::Clock(..) | Rule::Ignore(_) => Ok(Vec::new()),
        }
    }

    /// The signals of A that an item of a `packed` rule stands for, and their bits.
    fn fields(&self, item: &str) -> Result<Vec<(usize, Range<usize>)>, Error> {
        let link = self.links.named(item);
        if link.is_none() && self.a.get(item).is_some() {
            return Ok(vec![slice(self.a, item)?]);
        }
        let mut found = self.matching(item)?;
        let all: HashSet<usize> = found.iter().copied().collect();
        found.retain(|&index| !self.a.vars[index].whole.is_some_and(|whole| all.contains(&whole)));
        found.retain(|&index| !self.links.is_handshake(self.names[index]));
        found.retain(|&index| link.is_none() || self.links.carrying(self.names[index]) == link);
        found.into_iter().map(|index| slice(self.a, self.names[index])).collect()
    }

    /// The first field takes the vector's top bits, as in a SystemVerilog packed struct.
    fn unpack(&self, items: &[String], vector: &str) -> Result<Vec<(usize, Binding<'a>)>, Error> {
        let mut fields = Vec::new();
        for item in items {
            fields.extend(self.fields(item)?);
        }
        let (theirs, mut rest) = slice(self.b, vector)?;
        let width: usize = fields.iter().map(|(_, part)| part.len()).sum();
        if width != rest.len() {
            let list: Vec<_> = fields
                .iter()
                .map(|(index, part)| format!("{} ({})", self.names[*index], part.len()))
                .collect();
            let (found, list) = (rest.len(), list.join(", "));
            return Err(error!(
                "widths differ: {vector} has {found} bits and the fields have {width}: {list}"
            ));
        }
        let bind = |(index, part): (usize, Range<usize>)| {
            let theirs = Bits::Of(&self.b.vars[theirs], rest.start..rest.start + part.len());
            rest.start += part.len();
            Ok((index, pair(&self.a.vars[index], part, theirs)?))
        };
        fields.into_iter().map(bind).collect()
    }
}

fn pair<'a>(ours: &'a Var, part: Range<usize>, theirs: Bits<'a>) -> Result<Binding<'a>, Error> {
    let bits = Bits::Of(ours, part.clone());
    match [bits.kind(), theirs.kind()] {
        [Kind::Text, Kind::Bits] | [Kind::Bits, Kind::Text] => Err(error!(
            "{} and {} cannot be compared, as only one is a string; GHW has an enumeration's number too",
            bits.name(),
            theirs.name()
        )),
        [Kind::Text, _] | [_, Kind::Text] => Ok(Binding { ours, part, theirs }),
        _ if bits.width() == theirs.width() => Ok(Binding { ours, part, theirs }),
        _ => {
            let (ours, width) = (bits.name(), bits.width());
            Err(error!("widths differ: {ours} has {width} bits and {} has {}", theirs.name(), theirs.width()))
        }
    }
}
