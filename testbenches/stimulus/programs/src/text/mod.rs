//! The `.gxs` text format, which docs/text-format.md describes. It holds all of a [`Program`](crate::Program).

mod assemble;
mod commands;
mod data;
mod disassemble;
mod line;
mod registers;
mod room;
mod vertices;

pub use assemble::assemble;
pub use disassemble::{describe, disassemble};

use gxsim_files::Error;

use crate::UpdateKind;

/// The version that is written, and the newest that is understood.
pub const VERSION: u32 = 1;

type Parsed<T = ()> = Result<T, Error>;

const UPDATE_KINDS: [(u32, &str); 4] = [
    (UpdateKind::TEXTURE.0 as u32, "texture"),
    (UpdateKind::XF.0 as u32, "xf"),
    (UpdateKind::VERTICES.0 as u32, "vertices"),
    (UpdateKind::TMEM.0 as u32, "tmem"),
];

/// The arrays that XF loads from, which are the CP's 12 to 15.
const XF_ARRAYS: [(u32, &str); 4] = [(12, "a"), (13, "b"), (14, "c"), (15, "d")];

/// The most that one `nop` statement stands for.
const MOST_NOPS: u32 = 1 << 16;

/// Whether a file starts as a text stream does, in any encoding.
pub(crate) fn looks_like(head: &[u8]) -> bool {
    let ascii: String =
        head.iter().filter(|&&byte| byte != 0 && byte.is_ascii()).map(|&byte| char::from(byte)).collect();
    let mut lines =
        ascii.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.next().is_some_and(|line| line.to_ascii_lowercase().starts_with("gxs"))
}

/// A label as it is written: `LessEqual` is `less_equal`.
fn spelled(label: &str) -> String {
    let mut text = String::new();
    let mut after_lower = false;
    for letter in label.chars() {
        if after_lower && letter.is_ascii_uppercase() {
            text.push('_');
        }
        after_lower = letter.is_ascii_lowercase();
        text.push(letter.to_ascii_lowercase());
    }
    text
}

/// A value's label, or its number if it has none.
fn labelled(labels: &[(u32, &str)], value: u32) -> String {
    labels.iter().find(|label| label.0 == value).map_or_else(|| value.to_string(), |label| spelled(label.1))
}

/// The top `width` bits of a float. A NaN is given as those bits, to keep its payload.
fn float_text(bits: u32, width: u32) -> String {
    let float = f32::from_bits(bits << (32 - width));
    if float.is_nan() { format!("{bits:#x}") } else { format!("{float:?}") }
}
