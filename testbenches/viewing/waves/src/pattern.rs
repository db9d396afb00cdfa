//! Globs over signal names.

use globset::{GlobBuilder, GlobMatcher};
use gxsim_files::did_you_mean;
use gxsim_files::{Error, error};

use crate::TOP;

/// The indices of the names that `glob` matches, as it stands or below the top scope. None is an error,
/// which offers the nearest.
pub(crate) fn find(glob: &str, names: &[&str]) -> Result<Vec<usize>, Error> {
    let find = |glob: &str| Pattern::new(glob)?.find(names);
    find(glob).or_else(|complaint| find(&format!("{TOP}.{}", glob.trim())).map_err(|_| complaint))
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
    fn new(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        match GlobBuilder::new(text).case_insensitive(true).build() {
            Ok(glob) => Ok(Self { text: text.to_owned(), glob: glob.compile_matcher() }),
            Err(error) => Err(error!("`{text}` is not a pattern: {}", error.kind())),
        }
    }

    fn find(&self, names: &[&str]) -> Result<Vec<usize>, Error> {
        let those = |test: &dyn Fn(&str) -> bool| (0..names.len()).filter(|&n| test(names[n])).collect();
        let mut found: Vec<usize> = those(&|name| self.is(name) || self.glob.is_match(name));
        found.extend(those(&|name| self.is_before(name, '.')));
        if found.is_empty() || names.iter().any(|name| self.is_link_of(name)) {
            found.extend(those(&|name| self.is_before(name, '_')));
        }
        found.sort_unstable();
        found.dedup();
        if found.is_empty() { Err(self.complaint(names)) } else { Ok(found) }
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

    fn complaint(&self, names: &[&str]) -> Error {
        let mut offers: Vec<String> = names.iter().map(|&name| name.to_owned()).collect();
        let scopes = names.iter().flat_map(|name| name.match_indices('.').map(|(dot, _)| &name[..dot]));
        let scopes: std::collections::BTreeSet<&str> = scopes.collect();
        offers.extend(scopes.iter().map(|scope| format!("{scope}.*")));
        error!("no signal matches `{}`{}", self.text, did_you_mean(&self.text, offers))
    }
}
