//! Applies a name map to two headers.

use std::collections::HashSet;
use std::ops::Range;

use gxsim_files::{Error, error};

use super::map::{NameMap, Rule, below};
use super::source::{Header, Var, split_range};
use super::{DiffOptions, Mode};
use crate::CYCLE;

/// Some bits of a variable, counted from its left, or a constant bit.
#[derive(Clone)]
pub enum Bits<'a> {
    Of(&'a Var, Range<usize>),
    Constant(u8),
}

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
    /// A's links.
    pub links: Vec<&'a str>,
}

impl<'a> Binder<'a> {
    pub fn new(a: &'a Header, b: &'a Header, map: &'a NameMap) -> Self {
        Self { a, b, map, links: link_names(a) }
    }

    /// A's signals that the options choose and the map does not ignore.
    pub fn chosen(&self, clock: &Var, options: &DiffOptions) -> Result<Vec<&'a Var>, Error> {
        let names = self.a.names();
        let mut chosen = vec![options.signals.is_empty(); names.len()];
        for glob in &options.signals {
            for index in self.matching(glob)? {
                chosen[index] = true;
                // A field cannot be compared by transaction without its link's handshake.
                if let (Mode::ByTransaction, Some(link)) = (options.mode, link_of(&self.links, names[index]))
                {
                    let is_handshake =
                        |name: &str| matches!(name.strip_prefix(link), Some("_valid" | "_ready"));
                    names.iter().zip(&mut chosen).for_each(|(name, chosen)| *chosen |= is_handshake(name));
                }
            }
        }
        for (place, rule) in &self.map.rules {
            let Rule::Ignore(globs) = rule else { continue };
            for glob in globs {
                let ignored = self.matching(glob).map_err(|error| self.map.locate(error, *place))?;
                ignored.into_iter().for_each(|index| chosen[index] = false);
            }
        }
        let vars = self.a.vars.iter().zip(chosen).filter_map(|(var, chosen)| chosen.then_some(var));
        Ok(vars.filter(|var| var.code != clock.code && var.name != CYCLE).collect())
    }

    fn matching(&self, glob: &str) -> Result<Vec<usize>, Error> {
        crate::pattern::find(glob, &self.a.names())
    }

    /// Pairs each chosen signal that the map covers, in A's order.
    pub fn bind(&self, chosen: &[&'a Var]) -> Result<Vec<Binding<'a>>, Error> {
        let mut named = Vec::new();
        for (place, rule) in &self.map.rules {
            named.extend(self.apply(rule).map_err(|error| self.map.locate(error, *place))?);
        }
        let mut bindings = Vec::new();
        for &ours in chosen {
            let before = bindings.len();
            bindings.extend(named.extract_if(.., |binding| std::ptr::eq(binding.ours, ours)));
            if bindings.len() > before {
                continue;
            }
            let (place, name) = match self.map.by_scope(&ours.name) {
                Some((place, name)) => (Some(place), name),
                None if self.map.pairs_signals() => continue,
                None => (None, ours.name.clone()),
            };
            let locate = |error| match place {
                Some(place) => self.map.locate(error, place),
                None => error,
            };
            let theirs = self.b.find(&name).map_err(|why| {
                let advice = "Name it in a --map file, ignore it there, or narrow with --signals.";
                locate(error!("{} is unmapped: {why}\n{advice}", ours.name))
            })?;
            let binding = pair(ours, 0..ours.width, Bits::Of(theirs, 0..theirs.width));
            bindings.push(binding.map_err(locate)?);
        }
        Ok(bindings)
    }

    /// The pairs that a rule names outright.
    fn apply(&self, rule: &Rule) -> Result<Vec<Binding<'a>>, Error> {
        match rule {
            Rule::Signal(ours, theirs) => {
                let (ours, part) = slice(self.a, ours)?;
                let theirs = match theirs.as_bytes() {
                    &[digit @ (b'0' | b'1')] => Bits::Constant(digit),
                    _ => slice(self.b, theirs).map(|(var, part)| Bits::Of(var, part))?,
                };
                Ok(vec![pair(ours, part, theirs)?])
            }
            Rule::Packed(fields, vector) => self.unpack(fields, vector),
            Rule::Scope(prefix, _) if !self.a.vars.iter().any(|var| below(prefix, &var.name).is_some()) => {
                let offer = self.matching(prefix).err().map(|error| error.cause).unwrap_or_default();
                Err(error!("{} has no scope or link `{prefix}`: {offer}", self.a.path.display()))
            }
            Rule::Scope(..) | Rule::Clock(..) | Rule::Ignore(_) => Ok(Vec::new()),
        }
    }

    /// The first field takes the vector's top bits, as in a SystemVerilog packed struct.
    fn unpack(&self, items: &[String], vector: &str) -> Result<Vec<Binding<'a>>, Error> {
        let mut fields: Vec<&Var> = Vec::new();
        for item in items {
            let link = self.links.iter().copied().find(|link| link.eq_ignore_ascii_case(item));
            if let (None, Some(var)) = (link, self.a.get(item)) {
                fields.push(var);
                continue;
            }
            let vars = self.matching(item)?.into_iter().map(|index| &self.a.vars[index]);
            let payload = vars.filter(|var| !is_control(&self.links, &var.name));
            fields.extend(payload.filter(|var| link.is_none() || link_of(&self.links, &var.name) == link));
        }
        let (theirs, mut rest) = slice(self.b, vector)?;
        let width: usize = fields.iter().map(|field| field.width).sum();
        if width != rest.len() {
            let list: Vec<_> =
                fields.iter().map(|field| format!("{} ({})", field.name, field.width)).collect();
            let (found, list) = (rest.len(), list.join(", "));
            return Err(error!(
                "widths differ: {vector} has {found} bits and the fields have {width}: {list}"
            ));
        }
        let bind = |ours: &'a Var| {
            rest.start += ours.width;
            pair(ours, 0..ours.width, Bits::Of(theirs, rest.start - ours.width..rest.start))
        };
        fields.into_iter().map(bind).collect()
    }
}

fn pair<'a>(ours: &'a Var, part: Range<usize>, theirs: Bits<'a>) -> Result<Binding<'a>, Error> {
    if part.len() == theirs.width() {
        return Ok(Binding { ours, part, theirs });
    }
    let (width, name) = (part.len(), Bits::Of(ours, part).name());
    Err(error!("widths differ: {name} has {width} bits and {} has {}", theirs.name(), theirs.width()))
}

impl Bits<'_> {
    fn width(&self) -> usize {
        if let Self::Of(_, part) = self { part.len() } else { 1 }
    }

    pub fn name(&self) -> String {
        match self {
            Self::Constant(digit) => char::from(*digit).to_string(),
            Self::Of(var, part) if part.len() == var.width => var.name.clone(),
            Self::Of(Var { name, range: (left, right), .. }, part) => {
                let index = |place: usize| left + (right - left).signum() * place as i64;
                match (index(part.start), index(part.end - 1)) {
                    (first, last) if first == last => format!("{name}[{first}]"),
                    (first, last) => format!("{name}[{first}:{last}]"),
                }
            }
        }
    }
}

/// The prefixes that have both a one-bit `_valid` and a one-bit `_ready`.
fn link_names(header: &Header) -> Vec<&str> {
    let bits = || header.vars.iter().filter(|var| var.width == 1);
    let ready: HashSet<&str> = bits().filter_map(|var| var.name.strip_suffix("_ready")).collect();
    bits().filter_map(|var| var.name.strip_suffix("_valid")).filter(|link| ready.contains(link)).collect()
}

/// The link that a signal belongs to: the longest whose name starts its own.
pub fn link_of<'a>(links: &[&'a str], name: &str) -> Option<&'a str> {
    let carries = |link: &&str| below(link, name).is_some_and(|rest| !rest.contains('.'));
    links.iter().copied().filter(carries).max_by_key(|link| link.len())
}

fn is_control(links: &[&str], name: &str) -> bool {
    name.strip_suffix("_valid").or(name.strip_suffix("_ready")).is_some_and(|link| links.contains(&link))
}

/// Finds `name`, `name[3]` or `name[7:4]`, by the indices that the variable was declared with.
fn slice<'a>(header: &'a Header, text: &str) -> Result<(&'a Var, Range<usize>), Error> {
    let single = || {
        let (name, index) = text.strip_suffix(']')?.rsplit_once('[')?;
        index.parse::<i32>().ok().map(|index| (name, (index.into(), index.into())))
    };
    let Some((name, (first, last))) =
        split_range(text).or_else(single).filter(|_| header.get(text).is_none())
    else {
        return header.find(text).map(|var| (var, 0..var.width));
    };
    let var = header.find(name)?;
    let (left, right) = var.range;
    let place = |index: i64| if left >= right { left - index } else { index - left };
    if 0 <= place(first) && place(first) <= place(last) && place(last) < var.width as i64 {
        Ok((var, place(first) as usize..place(last) as usize + 1))
    } else {
        Err(error!("`{text}` is not a part of {name}[{left}:{right}]"))
    }
}
