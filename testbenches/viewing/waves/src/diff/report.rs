//! A verdict in words.

use std::fmt;

use super::options::Mode;
use super::verdict::{
    Cause, Divergence, FieldDifference, Gap, Moment, Omitted, Side, Time, Transfer, Verdict,
};

/// The fields, and the bits of one, that a report lists before it only counts the rest.
const MOST_LISTED: usize = 12;

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.divergence {
            Some(divergence) => self.write_divergence(divergence, f)?,
            None => {
                let item = if self.mode == Mode::ByClock { "signal" } else { "link" };
                write!(
                    f,
                    "match: {} of {}",
                    count(self.compared, self.step()),
                    count(self.watched as u64, item)
                )?;
            }
        }
        if let Some(scopes) = &self.implied_scopes {
            let [a, b] = scopes
                .each_ref()
                .map(|scope| if scope.is_empty() { "*".into() } else { format!("{scope}.*") });
            write!(f, "\n  paired, as the clocks' names imply: {a} with {b}")?;
        }
        self.omissions().iter().try_for_each(|omission| write!(f, "\n  not compared: {omission}"))
    }
}

impl Verdict {
    fn step(&self) -> &'static str {
        if self.mode == Mode::ByClock { "clock" } else { "transfer" }
    }

    fn write_divergence(&self, divergence: &Divergence, f: &mut fmt::Formatter) -> fmt::Result {
        let Divergence { transfer, moments, cause } = divergence;
        match transfer {
            Some(Transfer { link, index }) => write!(f, "first divergence at transfer {index} of {link}")?,
            None => write!(f, "first divergence at clock {}", moments[0].clock)?,
        }
        for side in [Side::A, Side::B] {
            let (path, Moment { clock, time }) =
                (self.paths[side as usize].display(), moments[side as usize]);
            let ended = if *cause == Cause::Ended(side) { "ends without it, after " } else { "at " };
            write!(f, "\n  {side:?}: {path} {ended}clock {clock}, time {time}")?;
        }
        let Cause::Values(fields) = cause else {
            return write!(f, "\n  --overlap compares only as far as both go");
        };
        fields.iter().take(MOST_LISTED).try_for_each(|field| write!(f, "\n{field}"))?;
        if fields.len() > MOST_LISTED {
            write!(f, "\n  and {} more", fields.len() - MOST_LISTED)?;
        }
        Ok(())
    }

    /// All that was left out, a line for each reason.
    fn omissions(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for (side, path) in self.paths.iter().map(|path| path.display()).enumerate() {
            if self.unmatched[side] > 0 {
                lines.push(format!("{} that only {path} has", count(self.unmatched[side], self.step())));
            }
            if let [first, others @ ..] = &self.gaps[side][..] {
                let others =
                    if others.is_empty() { String::new() } else { format!(", and {} more", others.len()) };
                lines.push(format!("{first} in {path}{others}"));
            }
            lines.extend(self.unpaired[side].line(&format!("of {path}, wholly or partly unpaired")));
            lines.extend(self.undumped[side].line(&format!("that {path} has no values for")));
        }
        lines.extend(self.outside_links.line("on no link"));
        if self.is_match() {
            lines.extend(self.never_known.line("never known on both sides"));
        }
        if self.values.unknown_in_b > 0 {
            let (values, path) = (count(self.values.unknown_in_b, "value"), self.paths[1].display());
            lines.push(format!("x in {values} of {path}; --strict-x makes that a difference"));
        }
        if self.values.loosely_equal > 0 {
            let values = count(self.values.loosely_equal, "value");
            lines.push(format!("a real's 17th digit or a string's letter case, which differs in {values}"));
        }
        lines
    }
}

impl Omitted {
    fn line(&self, why: &str) -> Option<String> {
        let more = if self.count > self.names.len() as u64 { ", ..." } else { "" };
        (self.count > 0)
            .then(|| format!("{} {why}: {}{more}", count(self.count, "signal"), self.names.join(", ")))
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "the $dumpoff from {}", self.from)?;
        match (self.to, self.hidden) {
            (None, _) => write!(f, " to the end"),
            (Some(to), None) => write!(f, " to {to}"),
            (Some(to), Some(hidden)) => write!(f, " to {to} (taken as {})", count(hidden, "clock")),
        }
    }
}

impl fmt::Display for FieldDifference {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { names: [name, theirs], values: [a, b], bits } = self;
        match &bits[..] {
            [] => write!(f, "  {name} differs")?,
            [bit] => write!(f, "  {name} differs in bit {bit}")?,
            bits if bits.len() > MOST_LISTED => write!(f, "  {name} differs in {} bits", bits.len())?,
            bits => {
                let bits: Vec<_> = bits.iter().map(usize::to_string).collect();
                write!(f, "  {name} differs in bits {}", bits.join(", "))?;
            }
        }
        write!(f, "\n    A: {a}\n    B: {b}")?;
        if theirs == name { Ok(()) } else { write!(f, " ({theirs})") }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(exponent @ -15..=2) = self.exponent else { return write!(f, "#{}", self.ticks) };
        let unit = ["s", "ms", "us", "ns", "ps", "fs"][exponent.div_euclid(3).unsigned_abs() as usize];
        write!(f, "{} {unit}", u128::from(self.ticks) * 10u128.pow(exponent.rem_euclid(3) as u32))
    }
}

fn count(number: u64, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
