//! Compares one pair's values, with x as don't-care.

use std::borrow::Cow;

use super::header::Kind;
use super::pairing::Pair;
use super::taps::{number_in, text_in};
use super::verdict::{Counts, FieldDifference};

/// What comparing two values counts as, and how they differ if they do.
pub type Outcome = (Counts, Option<FieldDifference>);

const KNOWN: Counts = Counts { known: 1, unknown_in_b: 0, loosely_equal: 0 };

#[inline]
pub fn compare(pair: &Pair, values: [&[u8]; 2], strict_x: bool) -> Outcome {
    match &pair.kinds {
        [Kind::Text, _] | [_, Kind::Text] | [Kind::Real, Kind::Real] => compare_whole(pair, values, strict_x),
        _ => compare_bits(pair, values, strict_x),
    }
}

fn compare_bits(pair: &Pair, [a, b]: [&[u8]; 2], strict_x: bool) -> Outcome {
    if a == b {
        return (Counts { known: a.iter().any(|&digit| digit != b'x').into(), ..Counts::default() }, None);
    }
    let wanted = || a.iter().zip(b).filter(|(ours, _)| **ours != b'x');
    let is_wrong = |ours: u8, theirs: u8| ours != b'x' && ours != theirs && (strict_x || theirs != b'x');
    let bits: Vec<usize> = (0..a.len()).filter(|&n| is_wrong(a[n], b[n])).map(|n| a.len() - 1 - n).collect();
    let counts = Counts {
        known: wanted().any(|(_, &theirs)| theirs != b'x').into(),
        unknown_in_b: (bits.is_empty() && wanted().any(|(_, &theirs)| theirs == b'x')).into(),
        loosely_equal: 0,
    };
    (counts, (!bits.is_empty()).then(|| pair.difference([a, b].map(literal), bits)))
}

/// A value that is not compared bit by bit.
#[derive(PartialEq)]
enum Whole<'a> {
    Unknown,
    Real(f64),
    Text(Cow<'a, str>),
}

fn compare_whole(pair: &Pair, values: [&[u8]; 2], strict_x: bool) -> Outcome {
    let [a, b] = [0, 1].map(|side| Whole::of(&pair.kinds[side], values[side]));
    let is_close = match (&a, &b) {
        (Whole::Unknown, _) => return (Counts::default(), None),
        (_, Whole::Unknown) if !strict_x => return (Counts { unknown_in_b: 1, ..Counts::default() }, None),
        _ if a == b || (values[0] == values[1] && pair.kinds[0] == pair.kinds[1]) => return (KNOWN, None),
        // IEEE 1364 has VCD keep 16 digits, which is not quite all of a double.
        (Whole::Real(a), Whole::Real(b)) => format!("{a:.15e}") == format!("{b:.15e}"),
        // VHDL's names have no case, and simulators differ in which they write.
        (Whole::Text(a), Whole::Text(b)) => a.eq_ignore_ascii_case(b),
        _ => false,
    };
    let difference = (!is_close).then(|| pair.difference([a, b].map(|value| value.spell()), Vec::new()));
    (Counts { loosely_equal: is_close.into(), ..KNOWN }, difference)
}

impl<'a> Whole<'a> {
    /// It goes by the slot more than by the declaration, as MyHDL declares its strings as reals.
    fn of(kind: &'a Kind, slot: &'a [u8]) -> Self {
        match (kind, text_in(slot), number_in(slot)) {
            (_, Some(text), _) => Self::Text(String::from_utf8_lossy(text)),
            (Kind::Enumeration(labels), ..) => {
                labels.get(slot).map_or(Self::Unknown, |name| Self::Text(name.into()))
            }
            (Kind::Real, _, Some(bits)) => Self::Real(f64::from_bits(bits)),
            _ => Self::Unknown,
        }
    }

    fn spell(&self) -> String {
        match self {
            Self::Unknown => "x".into(),
            Self::Real(number) => format!("{number:?}"),
            Self::Text(text) => format!("{text:?}"),
        }
    }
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
