//! The valid/ready links of the reference waveform.

use std::collections::HashMap;

use super::header::Header;
use super::map::prefixes;

/// The prefixes that have both a one-bit `_valid` and a one-bit `_ready`.
pub struct Links<'a> {
    pub names: Vec<&'a str>,
    /// By the name in lower case.
    numbers: HashMap<String, usize>,
}

impl<'a> Links<'a> {
    pub fn of(header: &'a Header) -> Self {
        let has_ready =
            |link: &&str| header.get(&format!("{link}_ready")).is_some_and(|ready| ready.is_bit());
        let bits = header.vars.iter().filter(|var| var.is_bit());
        let names: Vec<_> =
            bits.filter_map(|var| var.name.strip_suffix("_valid")).filter(has_ready).collect();
        let numbers = names.iter().enumerate().map(|(n, name)| (name.to_ascii_lowercase(), n)).collect();
        Self { names, numbers }
    }

    pub fn named(&self, name: &str) -> Option<usize> {
        self.numbers.get(&name.to_ascii_lowercase()).copied()
    }

    /// The link that a signal belongs to: the longest in its scope whose name starts its own.
    pub fn carrying(&self, signal: &str) -> Option<usize> {
        let signal = signal.to_ascii_lowercase();
        let scope = signal.rfind('.').unwrap_or(0);
        let mut candidates = prefixes(&signal).take_while(|prefix| prefix.len() > scope);
        candidates.find_map(|prefix| self.numbers.get(prefix).copied())
    }

    pub fn is_handshake(&self, signal: &str) -> bool {
        let link = signal.strip_suffix("_valid").or(signal.strip_suffix("_ready"));
        link.is_some_and(|link| self.named(link).is_some())
    }
}
