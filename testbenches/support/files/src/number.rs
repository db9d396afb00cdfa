//! Whole numbers as people type them.

/// A decimal or `0x` number, which may have underscores between its digits.
pub fn parse_number(text: &str) -> Option<u64> {
    let text = text.trim().to_ascii_lowercase();
    let (digits, radix) = text.strip_prefix("0x").map_or((text.as_str(), 10), |digits| (digits, 16));
    let starts_well = digits.starts_with(|letter: char| letter.is_digit(radix));
    u64::from_str_radix(&digits.replace('_', ""), radix).ok().filter(|_| starts_well)
}
