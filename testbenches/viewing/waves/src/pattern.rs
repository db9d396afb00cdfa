//! Globs over signal names.

use std::borrow::Cow;
use std::collections::BTreeSet;

use globset::{GlobBuilder, GlobMatcher};
use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};

use crate::TOP;

/// The indices of the names that `glob` matches, as it stands or below the top scope. None is an error,
/// which offers the nearest.
pub(crate) fn find(glob: &str, names: &[&str]) -> Result<Vec<usize>, Error> {
    let glob = glob.trim();
    let mut first_error = None;
    for text in [glob, &format!("{TOP}.{glob}")] {
        // Brackets are far more often an index, as in `lane[0].*`, than a choice of letters.
        let indices =
            text.contains('[').then(|| text.replace('\\', "").replace('[', "\\[").replace(']', "\\]"));
        for glob in indices.as_deref().into_iter().chain([text]) {
            match Pattern::new(text, glob).map(|pattern| pattern.find(names)) {
                Ok(found) if !found.is_empty() => return Ok(found),
                outcome => first_error = first_error.or(outcome.err()),
            }
        }
    }
    Err(first_error.unwrap_or_else(|| complaint(glob, names)))
}

/// Whether a glob starts with the name of something below the top scope, and not with a wildcard.
pub(crate) fn names_a_scope(glob: &str) -> bool {
    let glob = glob.trim().to_ascii_lowercase();
    let below = glob.strip_prefix(TOP).map_or(&*glob, |rest| rest.trim_start_matches('.'));
    !below.is_empty() && !below.starts_with('*')
}

/// A glob in any letter case, whose `*` crosses dots. The name of a scope or a link, without any
/// wildcard, stands for all that is in it.
struct Pattern {
    text: String,
    glob: GlobMatcher,
}

impl Pattern {
    /// `text` is as it was typed, and `glob` one way to read it.
    fn new(text: &str, glob: &str) -> Result<Self, Error> {
        match GlobBuilder::new(glob).case_insensitive(true).backslash_escape(true).build() {
            Ok(glob) => Ok(Self { text: text.replace('\\', ""), glob: glob.compile_matcher() }),
            Err(error) => Err(error!("`{text}` is not a pattern: {}", error.kind())),
        }
    }

    fn find(&self, names: &[&str]) -> Vec<usize> {
        let those = |test: &dyn Fn(&str) -> bool| (0..names.len()).filter(|&n| test(names[n])).collect();
        let mut found: Vec<usize> = those(&|name| self.is(name) || self.glob.is_match(name));
        found.extend(those(&|name| self.is_before(name, '.')));
        if found.is_empty() || names.iter().any(|name| self.is_link_of(name)) {
            found.extend(those(&|name| self.is_before(name, '_')));
        }
        found.sort_unstable();
        found.dedup();
        found
    }

    fn is(&self, name: &str) -> bool {
        name.eq_ignore_ascii_case(&self.text)
    }

    fn is_link_of(&self, name: &str) -> bool {
        name.strip_suffix("_valid").is_some_and(|link| self.is(link))
    }

    fn is_before(&self, name: &str, separator: char) -> bool {
        let parts = name.split_at_checked(self.text.len());
        parts.is_some_and(|(start, rest)| self.is(start) && rest.starts_with(separator))
    }
}

fn complaint(glob: &str, names: &[&str]) -> Error {
    let scopes: BTreeSet<&str> = names.iter().filter_map(|name| Some(name.rsplit_once('.')?.0)).collect();
    let outer = scopes.iter().flat_map(|scope| scope.match_indices('.').map(|(dot, _)| &scope[..dot]));
    let scopes: BTreeSet<&str> = outer.chain(scopes.iter().copied()).collect();
    let offers = names.iter().map(|&name| Cow::from(name));
    let offers = offers.chain(scopes.iter().map(|scope| format!("{scope}.*").into()));
    error!("no signal matches `{glob}`{}", did_you_mean(glob, offers))
}
