//! Compares one pair's values, with x as don't-care.

use super::pairing::Pair;
use super::verdict::{FieldDifference, Verdict};

/// Compares a pair's digits, counts them in the verdict, and describes them if they differ.
#[inline]
pub fn compare(
    pair: &Pair,
    [a, b]: [&[u8]; 2],
    strict_x: bool,
    verdict: &mut Verdict,
) -> Option<FieldDifference> {
    if a == b {
        verdict.known_values += u64::from(a.iter().any(|&digit| digit != b'x'));
        return None;
    }
    let wanted = || a.iter().zip(b).filter(|(ours, _)| **ours != b'x');
    let is_wrong = |ours: u8, theirs: u8| ours != b'x' && ours != theirs && (strict_x || theirs != b'x');
    let bits: Vec<usize> = (0..a.len()).filter(|&n| is_wrong(a[n], b[n])).map(|n| a.len() - 1 - n).collect();
    verdict.known_values += u64::from(wanted().any(|(_, &theirs)| theirs != b'x'));
    verdict.unknown_in_b += u64::from(bits.is_empty() && wanted().any(|(_, &theirs)| theirs == b'x'));
    (!bits.is_empty()).then(|| FieldDifference {
        names: pair.names.clone(),
        values: [a, b].map(literal),
        bits,
    })
}

/// A value as Verilog writes it: in hexadecimal, unless that would hide which bits are x.
fn literal(digits: &[u8]) -> String {
    let nibble = |digits: &[u8]| match str::from_utf8(digits).map(|digits| u32::from_str_radix(digits, 2)) {
        Ok(Ok(value)) => char::from_digit(value, 16),
        _ => digits.iter().all(|&digit| digit == b'x').then_some('x'),
    };
    match digits.rchunks(4).rev().map(nibble).collect::<Option<String>>() {
        Some(hex) if digits.len() > 1 => format!("{}'h{hex}", digits.len()),
        _ => format!("{}'b{}", digits.len(), String::from_utf8_lossy(digits)),
    }
}
