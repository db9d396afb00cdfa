//! How values are written, in text and in JSON alike.

use std::fmt;

use gxsim_spec::transactions::Rgba;
use serde::{Serialize, Serializer};

/// A colour, which JSON has as `rrggbbaa` and text as `#rrggbbaa`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Colour(pub u32);

impl From<Rgba> for Colour {
    fn from(colour: Rgba) -> Self {
        Self(colour.0)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "#{:08x}", self.0)
    }
}

impl Serialize for Colour {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&format_args!("{:08x}", self.0))
    }
}

/// Items with commas between.
pub fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}

/// `(1, 2.5)`.
pub fn tuple<T: fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("({})", listed(items))
}

/// An enumeration's value as the text format spells it: `less_equal` of `LessEqual`.
pub fn spelled(value: impl fmt::Debug) -> String {
    let label = format!("{value:?}");
    let starts_word = |at: usize| {
        label[..at].ends_with(|before: char| before.is_lowercase())
            && label[at..].starts_with(char::is_uppercase)
    };
    label
        .char_indices()
        .flat_map(|(at, letter)| {
            starts_word(at).then_some('_').into_iter().chain([letter.to_ascii_lowercase()])
        })
        .collect()
}
