//! Makes a header of a file's declarations, whatever its format, and joins the vectors that it declares in parts.

use std::collections::HashMap;
use std::io;
use std::sync::Arc;

use super::header::{Header, Kind, Stream, Var, split_indices, with_indices};
use super::source::damaged;

// A small file can declare much, as scopes repeat in each name and FST is compressed. docs/diff.md states these.
const MAX_WIDTH: usize = 1 << 20;
const MAX_VARIABLES: usize = 1 << 20;
const MAX_DEPTH: usize = 1000;
const MAX_NAME_BYTES: usize = 128 << 20;

/// The room that a real or a string takes in a frame.
pub const VALUE_WIDTH: usize = 64;

/// One `$var`.
struct Declared {
    /// The full name, without the indices.
    stem: Arc<str>,
    /// The indices after the name, if they fit its width. A word of an array keeps its index in its stem.
    indices: Option<(i64, i64)>,
    /// Whether they are written as one index.
    is_selected_bit: bool,
    kind: Kind,
    stream: Stream,
}

#[derive(Default)]
pub struct Declarations {
    /// The open scopes, each with a dot after it.
    prefix: String,
    /// The prefix's length before each of them.
    outer: Vec<usize>,
    declared: Vec<Declared>,
    undumped: Vec<Arc<str>>,
    name_bytes: usize,
}

impl Declarations {
    /// Opens a scope. One with no name adds nothing to the names inside it.
    pub fn enter(&mut self, scope: &str) -> io::Result<()> {
        if self.outer.len() == MAX_DEPTH {
            return Err(damaged(format!("scopes may be nested {MAX_DEPTH} deep at most")));
        }
        self.outer.push(self.prefix.len());
        let scope = unescaped(scope);
        if !scope.is_empty() {
            self.prefix += &scope;
            self.prefix.push('.');
        }
        check_name_bytes(self.prefix.len())
    }

    pub fn leave(&mut self) {
        self.prefix.truncate(self.outer.pop().unwrap_or(0));
    }

    /// Declares a variable of the open scope. `reference` may end in indices.
    pub fn declare(&mut self, reference: &str, kind: Kind, stream: Stream) -> io::Result<()> {
        let reference = unescaped(reference);
        let width = stream.width;
        if width > MAX_WIDTH {
            return Err(damaged(format!(
                "{reference} claims to be {width} bits wide, of {MAX_WIDTH} at most"
            )));
        }
        if width == 0 {
            return self.declare_undumped(&reference);
        }
        let fits = |(_, (left, right)): &(&str, (i64, i64))| left.abs_diff(*right) + 1 == width as u64;
        let indexed = split_indices(&reference).filter(fits);
        let stem = indexed.map_or(&*reference, |(stem, _)| stem);
        let is_selected_bit = indexed.is_some() && !reference[stem.len()..].contains(':');
        let (stem, indices) = (self.full_name(stem)?, indexed.map(|(_, indices)| indices));
        self.declared.push(Declared { stem, indices, is_selected_bit, kind, stream });
        Ok(())
    }

    /// Notes a variable of the open scope whose values the file leaves out.
    pub fn declare_undumped(&mut self, name: &str) -> io::Result<()> {
        let name = self.full_name(name)?;
        self.undumped.push(name);
        Ok(())
    }

    fn full_name(&mut self, leaf: &str) -> io::Result<Arc<str>> {
        self.name_bytes += self.prefix.len() + leaf.len();
        check_name_bytes(self.name_bytes)?;
        if self.declared.len() + self.undumped.len() == MAX_VARIABLES {
            return Err(damaged(format!(
                "a waveform may have {MAX_VARIABLES} variables at most; dump fewer"
            )));
        }
        Ok([&self.prefix, leaf].concat().into())
    }

    /// The variables in their declared order. A joined vector comes just before its parts.
    pub fn finish(self, timescale: Option<i32>) -> Header {
        let mut vectors: HashMap<&str, Vec<&Declared>> = HashMap::new();
        for declared in self.declared.iter().filter(|declared| declared.indices.is_some()) {
            vectors.entry(&declared.stem).or_default().push(declared);
        }
        let (mut header, mut repeats) = (Header::default(), HashMap::new());
        for declared in &self.declared {
            if declared.indices.is_none() {
                header.push(declared.var(), &mut repeats);
            } else if let Some(parts) = vectors.remove(&*declared.stem) {
                add_vector(&mut header, parts, &mut repeats);
            }
        }
        header.undumped = self.undumped;
        header.timescale = timescale;
        header
    }
}

impl Declared {
    fn range(&self) -> (i64, i64) {
        self.indices.unwrap_or((self.stream.width as i64 - 1, 0))
    }

    fn lowest(&self) -> i64 {
        self.range().0.min(self.range().1)
    }

    /// As a variable by itself.
    fn var(&self) -> Var {
        let name = match self.is_selected_bit {
            true => with_indices(&self.stem, self.range()).into(),
            false => self.stem.clone(),
        };
        let (kind, width, range) = (self.kind.clone(), self.stream.width, self.range());
        Var { name, kind, width, range, streams: [self.stream].into(), whole: None }
    }
}

/// Adds the declarations that have one stem: a vector, its parts, or vectors that only share a name.
fn add_vector(header: &mut Header, declared: Vec<&Declared>, repeats: &mut HashMap<Arc<str>, usize>) {
    let mut parts = declared.clone();
    parts.sort_by_key(|part| part.lowest());
    parts.dedup_by_key(|part| (part.range(), part.stream));
    let beyond = |part: &Declared| part.lowest() + part.stream.width as i64;
    let overlap = parts.windows(2).any(|pair| beyond(pair[0]) > pair[1].lowest());
    if parts.len() == 1 || overlap {
        for part in declared {
            header.push(part.var(), repeats);
        }
        return;
    }
    let adjoin = parts.windows(2).all(|pair| beyond(pair[0]) == pair[1].lowest());
    let whole = adjoin.then(|| join(&declared, parts.clone())).flatten();
    let whole = whole.map(|whole| header.push(whole, repeats));
    for part in parts {
        let name = with_indices(&part.stem, part.range()).into();
        header.push(Var { name, whole, ..part.var() }, repeats);
    }
}

/// The vector of `parts`, which adjoin and are given lowest first. Single bits run the way they were declared.
fn join(declared: &[&Declared], mut parts: Vec<&Declared>) -> Option<Var> {
    let stated = |sign: i64| parts.iter().any(|part| (part.range().1 - part.range().0).signum() == sign);
    let ascends = match (stated(1), stated(-1)) {
        (true, true) => return None,
        (false, false) => declared[0].lowest() < declared[1].lowest(),
        (ascends, _) => ascends,
    };
    if !ascends {
        parts.reverse();
    }
    let width = parts.iter().map(|part| part.stream.width).sum();
    let joins = width <= MAX_WIDTH && parts.iter().all(|part| part.kind == Kind::Bits);
    joins.then(|| Var {
        name: parts[0].stem.clone(),
        kind: Kind::Bits,
        width,
        range: (parts[0].range().0, parts[parts.len() - 1].range().1),
        streams: parts.iter().map(|part| part.stream).collect(),
        whole: None,
    })
}

/// Icarus keeps the backslash of an escaped name, and Verilator drops it. Most put a space before the indices.
fn unescaped(name: &str) -> String {
    name.chars().filter(|letter| !letter.is_whitespace() && *letter != '\\').collect()
}

fn check_name_bytes(bytes: usize) -> io::Result<()> {
    if bytes > MAX_NAME_BYTES {
        return Err(damaged(format!("the full names may total {} MiB at most", MAX_NAME_BYTES >> 20)));
    }
    Ok(())
}
