//! A waveform's variables, and finding them by name.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::Arc;

use gxsim_files::{Error, did_you_mean, error};

/// The digits of each value of an enumeration, and its name.
pub type Labels = Arc<HashMap<Vec<u8>, String>>;

/// What a variable holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Bits,
    /// Bits whose values have names.
    Enumeration(Labels),
    Real,
    Text,
}

/// A stream of changes. Aliases share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stream {
    pub code: usize,
    pub width: usize,
}

/// A variable, or a vector that was declared as several.
#[derive(Clone, Debug)]
pub struct Var {
    /// The full name, without its range.
    pub name: Arc<str>,
    pub kind: Kind,
    pub width: usize,
    /// The declared indices of its leftmost and rightmost bits.
    pub range: (i64, i64),
    /// Its parts' changes, leftmost first.
    pub streams: Box<[Stream]>,
    /// Where the vector is that it is a part of.
    pub whole: Option<usize>,
}

impl Var {
    pub fn is_bit(&self) -> bool {
        self.width == 1
    }

    /// Whether it was declared bit by bit, which does not say which way its indices run.
    pub fn is_blasted(&self) -> bool {
        self.width > 1 && self.streams.len() == self.width
    }

    /// Whether the two are one net.
    pub fn is_alias_of(&self, other: &Self) -> bool {
        self.streams == other.streams
    }

    pub fn leaf(&self) -> &str {
        self.name.rsplit('.').next().unwrap_or(&self.name)
    }
}

/// All that precedes the changes.
#[derive(Debug, Default)]
pub struct Header {
    pub path: PathBuf,
    pub vars: Vec<Var>,
    /// The variables that the file names and has no values for.
    pub undumped: Vec<Arc<str>>,
    /// A unit of time is ten to this power seconds, if the file says.
    pub timescale: Option<i32>,
    by_name: HashMap<Arc<str>, usize>,
    /// Those with capitals, by their names in lower case.
    by_folded_name: HashMap<String, usize>,
}

impl Header {
    /// Adds a variable. One whose name is taken becomes `name~2`, unless it only repeats a declaration.
    pub fn push(&mut self, mut var: Var, repeats: &mut HashMap<Arc<str>, usize>) -> usize {
        let given = var.name.clone();
        while let Some(&earlier) = self.by_name.get(&var.name) {
            if self.vars[earlier].is_alias_of(&var) {
                return earlier;
            }
            let count = repeats.entry(given.clone()).or_insert(1);
            *count += 1;
            var.name = format!("{given}~{count}").into();
        }
        let index = self.vars.len();
        self.by_name.insert(var.name.clone(), index);
        if var.name.contains(|letter: char| letter.is_ascii_uppercase()) {
            self.by_folded_name.entry(var.name.to_ascii_lowercase()).or_insert(index);
        }
        self.vars.push(var);
        index
    }

    pub fn names(&self) -> Vec<&str> {
        self.vars.iter().map(|var| &*var.name).collect()
    }

    /// VHDL simulators fold the case of names, so another case will do where the exact one is absent.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        let name = plain_name(name);
        let in_any_case = || {
            let folded = name.to_ascii_lowercase();
            self.by_name.get(&*folded).or(self.by_folded_name.get(&folded))
        };
        self.by_name.get(&*name).or_else(in_any_case).copied()
    }

    pub fn get(&self, name: &str) -> Option<&Var> {
        self.index_of(name).map(|index| &self.vars[index])
    }

    pub fn find(&self, name: &str) -> Result<&Var, Error> {
        self.get(name).ok_or_else(|| self.lacks(name))
    }

    /// The error for a name that is not here.
    pub fn lacks(&self, name: &str) -> Error {
        let path = self.path.display();
        if self.undumped.iter().any(|undumped| undumped.eq_ignore_ascii_case(name)) {
            return error!(
                "{path} names `{name}` but has no values for it; GHDL dumps every type with --wave"
            );
        }
        error!("{path} has no signal `{name}`{}", did_you_mean(name, self.names()))
    }
}

/// A name without unnamed scopes, and without the backslashes of escaped identifiers, which by IEEE 1364 are no
/// part of it.
pub fn plain_name(name: &str) -> Cow<'_, str> {
    if !name.starts_with('.') && !name.contains("..") && !name.contains('\\') {
        return name.into();
    }
    let name = name.replace('\\', "");
    let parts: Vec<&str> = name.split('.').filter(|part| !part.is_empty()).collect();
    parts.join(".").into()
}

/// Splits `name[7:0]`, or `name[3]` as if it were `name[3:3]`.
pub fn split_indices(text: &str) -> Option<(&str, (i64, i64))> {
    let (name, range) = text.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':').unwrap_or((range, range));
    let index = |text: &str| text.parse::<i32>().ok().map(i64::from);
    Some((name, (index(left)?, index(right)?)))
}

/// `name[7:0]` or `name[3]`.
pub fn with_indices(name: &str, (left, right): (i64, i64)) -> String {
    if left == right { format!("{name}[{left}]") } else { format!("{name}[{left}:{right}]") }
}
