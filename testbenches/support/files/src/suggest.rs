//! The valid names that are most like a mistyped one.

use std::cmp::Reverse;

const MOST: usize = 3;
/// The likeness, from 0 to 1, below which a name is no help.
const FLOOR: f64 = 0.3;
/// How far behind the best a name may be.
const SPREAD: f64 = 0.12;
/// Edit distance is quadratic, and no valid name is longer than this.
const LONGEST: usize = 200;
/// Of more names than this, only those that start and end most like the wanted one are weighed.
const SHORTLIST: usize = 4000;

/// Up to three of `names` that are like `wanted` in any letter case, best first.
pub fn nearest<S: AsRef<str>>(wanted: &str, names: impl IntoIterator<Item = S>) -> Vec<S> {
    let wanted = wanted.chars().take(LONGEST).collect::<String>().to_lowercase();
    let mut names: Vec<S> = names.into_iter().collect();
    if names.len() > SHORTLIST {
        names.sort_by_cached_key(|name| Reverse(shared_ends(&wanted, name.as_ref())));
        names.truncate(SHORTLIST);
    }
    let folded = |name: &S| name.as_ref().chars().take(LONGEST).collect::<String>().to_lowercase();
    let mut scored: Vec<_> =
        names.into_iter().map(|name| (likeness(&wanted, &folded(&name)), name)).collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    scored.dedup_by(|a, b| a.1.as_ref() == b.1.as_ref());
    let floor = scored.first().map_or(FLOOR, |best| FLOOR.max(best.0 - SPREAD));
    scored.into_iter().take(MOST).filter(|(score, _)| *score >= floor).map(|(_, name)| name).collect()
}

/// The end of an error message: ``"; did you mean `a` or `b`?"``, or nothing if no name is near.
pub fn did_you_mean<S: AsRef<str>>(wanted: &str, names: impl IntoIterator<Item = S>) -> String {
    let quoted: Vec<_> = nearest(wanted, names).iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.as_slice() {
        [] => String::new(),
        [only] => format!("; did you mean {only}?"),
        [others @ .., last] => format!("; did you mean {} or {last}?", others.join(", ")),
    }
}

/// The letters that two names share at their starts and at their ends.
fn shared_ends(wanted: &str, name: &str) -> usize {
    let same = |(a, b): &(u8, u8)| a.eq_ignore_ascii_case(b);
    let start = wanted.bytes().zip(name.bytes()).take_while(same).count();
    start + wanted.bytes().rev().zip(name.bytes().rev()).take_while(same).count()
}

/// A name with its scope or its ending left off is far by edit distance, yet likely what was meant.
fn likeness(wanted: &str, name: &str) -> f64 {
    let whole = strsim::normalized_damerau_levenshtein(wanted, name);
    let leaf =
        name.rsplit_once('.').map_or(0.0, |(_, leaf)| strsim::normalized_damerau_levenshtein(wanted, leaf));
    let part = if wanted.len() >= 3 && name.contains(wanted) { 0.6 + 0.3 * whole } else { 0.0 };
    whole.max(0.9 * leaf).max(part)
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 4] = ["gx.efb.za_addr", "gx.efb.zb_addr", "gx.cp.parser.state", "latency"];

    #[test]
    fn slips_other_cases_and_missing_scopes_find_their_name() {
        assert_eq!(nearest("LATNECY", NAMES), ["latency"]);
        assert_eq!(nearest("stat", NAMES), ["gx.cp.parser.state"]);
        assert_eq!(
            did_you_mean("gx.efb.z_addr", NAMES),
            "; did you mean `gx.efb.za_addr` or `gx.efb.zb_addr`?"
        );
    }

    #[test]
    fn a_slip_is_found_among_very_many_names() {
        let names = (0..50_000).map(|n| format!("tb.lane{n}.count"));
        assert_eq!(nearest("tb.lane49876.cuont", names)[0], "tb.lane49876.count");
    }

    #[test]
    fn nothing_is_offered_for_a_name_like_no_other() {
        assert_eq!(did_you_mean("qqqqqq", NAMES), "");
    }
}
