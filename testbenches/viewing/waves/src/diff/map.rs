//! The name map: which of B's signals stand for which of A's.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gxsim_files::{Error, Place, did_you_mean, error, read_settings};

use super::header::plain_name;

const FIRST_LINE: &str = "gxsim-map 1";
/// Each keyword with the form of its line.
const FORMS: [(&str, &str); 5] = [
    ("clock", "clock A_NAME = B_NAME"),
    ("scope", "scope A_PREFIX = B_PREFIX"),
    ("signal", "signal A_NAME = B_NAME"),
    ("packed", "packed A_LINK_OR_FIELDS = B_NAME"),
    ("ignore", "ignore A_GLOBS"),
];

/// What one line says. A's names come first.
#[derive(Debug)]
pub enum Rule {
    Clock(String, String),
    Scope(String, String),
    Signal(String, String),
    Packed(Vec<String>, String),
    Ignore(Vec<String>),
}

#[derive(Debug, Default)]
pub struct NameMap {
    path: PathBuf,
    /// Each rule with its line.
    pub rules: Vec<(Place, Rule)>,
    /// The first scope rule for each of A's prefixes, in lower case.
    scopes: HashMap<String, (Place, String)>,
}

impl NameMap {
    pub fn read(path: &Path) -> Result<Self, Error> {
        let text = read_settings(path)?;
        let mut lines = (1..).zip(text.lines()).filter_map(|(number, line)| {
            let line = line.split('#').next().unwrap_or(line).trim();
            (!line.is_empty()).then_some((Place::Line(number), line))
        });
        let mut map = Self { path: path.to_owned(), ..Self::default() };
        let (place, first) = lines.next().unwrap_or((Place::Whole, ""));
        check_version(first).map_err(|error| map.locate(error, place))?;
        for (place, line) in lines {
            let rule = parse_rule(line).map_err(|error| map.locate(error, place))?;
            map.add(place, rule);
        }
        Ok(map)
    }

    pub fn add(&mut self, place: Place, rule: Rule) {
        if let Rule::Scope(ours, theirs) = &rule {
            self.scopes.entry(ours.to_ascii_lowercase()).or_insert((place, theirs.clone()));
        }
        self.rules.push((place, rule));
    }

    /// Puts an error at a line of the map.
    pub fn locate(&self, error: Error, place: Place) -> Error {
        // A rule that the clocks imply is in no file.
        if self.path.as_os_str().is_empty() { error } else { error.at(place).in_file(&self.path) }
    }

    /// Whether it pairs any signals. If not, they pair by name.
    pub fn pairs_signals(&self) -> bool {
        self.rules.iter().any(|(_, rule)| !matches!(rule, Rule::Clock(..) | Rule::Ignore(_)))
    }

    /// B's name for one of A's by the longest scope rule that fits, and that rule's place.
    pub fn by_scope(&self, name: &str) -> Option<(Place, String)> {
        let folded = name.to_ascii_lowercase();
        let (prefix, (place, theirs)) =
            prefixes(&folded).find_map(|prefix| self.scopes.get_key_value(prefix))?;
        let rest = &name[prefix.len()..];
        let theirs = match (prefix.is_empty(), theirs.ends_with(['.', '_'])) {
            (true, false) => [theirs, ".", rest].concat(),
            (false, true) if !rest.is_empty() => [theirs, &rest[1..]].concat(),
            _ => [theirs, rest].concat(),
        };
        Some((*place, plain_name(&theirs).into_owned()))
    }
}

/// The scopes and links that a name could be in, longest first: the name itself, its start up to each dot or
/// underscore, and nothing.
pub fn prefixes(name: &str) -> impl Iterator<Item = &str> {
    let starts = name.rmatch_indices(['.', '_']).map(|(end, _)| &name[..end]);
    [name].into_iter().chain(starts).chain([""])
}

fn check_version(line: &str) -> Result<(), Error> {
    match line.to_ascii_lowercase().split_whitespace().collect::<Vec<_>>()[..] {
        ["gxsim-map", "1"] => Ok(()),
        ["gxsim-map", version] => Err(error!("this is a version {version} map, and gxsim reads version 1")),
        _ => Err(error!("a name map starts with the line `{FIRST_LINE}`")),
    }
}

fn parse_rule(line: &str) -> Result<Rule, Error> {
    let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
    let Some(&(keyword, form)) = FORMS.iter().find(|(known, _)| known.eq_ignore_ascii_case(keyword)) else {
        let keywords = FORMS.map(|(keyword, _)| keyword);
        let offer = did_you_mean(keyword, keywords);
        let offer = if offer.is_empty() { format!("; the rules are {}", keywords.join(", ")) } else { offer };
        return Err(error!("`{keyword}` is not a rule{offer}"));
    };
    let words = |text: &str| -> Vec<String> {
        text.split_whitespace().map(|word| word.trim_end_matches(',').to_owned()).collect()
    };
    let (left, right) = rest.split_once('=').map_or((words(rest), None), |(a, b)| (words(a), Some(words(b))));
    match (keyword, &left[..], right.as_deref()) {
        ("clock", [a], Some([b])) => Ok(Rule::Clock(a.clone(), b.clone())),
        ("scope", [a], Some([b])) => {
            Ok(Rule::Scope(plain_name(a).trim_end_matches(['.', '_']).to_owned(), b.clone()))
        }
        ("signal", [a], Some([b])) => Ok(Rule::Signal(a.clone(), b.clone())),
        ("packed", [_, ..], Some([b])) => Ok(Rule::Packed(left, b.clone())),
        ("ignore", [_, ..], None) => Ok(Rule::Ignore(left)),
        _ => Err(error!("expected `{form}`")),
    }
}
