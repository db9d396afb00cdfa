//! Numbers and names as register tables write them, which is in more ways than other inputs may.

use gxsim_files::{parse_digits, split_radix};
use gxsim_spec::registers::Space;

/// A number that says its own radix: `0x1F`, `1Fh`, `$1F`, `8'h1F`, `0b11111`, `5'b11111` or `'d31`.
pub(crate) fn marked(text: &str) -> Option<u32> {
    let text = text.trim().to_ascii_lowercase().replace('_', "");
    let verilog = text.split_once('\'').filter(|(size, _)| size.bytes().all(|byte| byte.is_ascii_digit()));
    let (digits, radix) = if let Some((_, rest)) = verilog {
        let (radix, digits) = rest.split_at_checked(1)?;
        (digits, [("h", 16), ("d", 10), ("b", 2)].into_iter().find(|known| known.0 == radix)?.1)
    } else if let Some(digits) = text.strip_suffix('h').or(text.strip_prefix('$')) {
        (digits, 16)
    } else {
        split_radix(&text)?
    };
    bare(digits, radix)
}

/// Digits alone. A spreadsheet's `.0` is allowed.
pub(crate) fn bare(text: &str, radix: u32) -> Option<u32> {
    let text = text.trim();
    parse_digits(text.strip_suffix(".0").unwrap_or(text), radix)
}

/// A number that is decimal unless it says otherwise.
pub(crate) fn number(text: &str) -> Option<u32> {
    marked(text).or_else(|| bare(text, 10))
}

/// A name without its case and punctuation, so that `TexMode[3]` and `TEX_MODE_3` are one.
pub(crate) fn plain(name: &str) -> String {
    let letters: String = name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    letters.replace("color", "colour")
}

/// The space of a name, in any case.
pub(crate) fn space(name: &str) -> Option<Space> {
    Space::ALL.into_iter().find(|space| space.name().eq_ignore_ascii_case(name.trim()))
}

/// Splits `bp.name`, `bp:0x40` or `bp 0x40`.
pub(crate) fn split_space(text: &str) -> (Option<Space>, &str) {
    let parts = text.split_once(['.', ':', ' ']).and_then(|(name, rest)| Some((space(name)?, rest.trim())));
    parts.map_or((None, text), |(space, rest)| (Some(space), rest))
}

/// The one space that a name such as `bp`, `BP registers` or `gx_bp_regs` has as a word.
pub fn space_in_name(name: &str) -> Option<Space> {
    let is_word = |space: &Space| {
        name.split(|letter: char| !letter.is_alphanumeric())
            .any(|word| word.eq_ignore_ascii_case(space.name()))
    };
    let mut spaces = Space::ALL.into_iter().filter(is_word);
    spaces.next().filter(|_| spaces.next().is_none())
}
