//! The notations inside one cell. An error completes a sentence that starts with the cell's text.

use crate::number::{bare, marked, number};

/// The most addresses in one cell.
const MOST_ADDRESSES: usize = 4096;

/// The highest and lowest bit of `7:4`, `[7:4]`, `4..7`, `7-4`, `7 downto 4` or `7`.
pub(super) fn bits(text: &str) -> Result<(u32, u32), &'static str> {
    const NOT_BITS: &str = "is not a range of bits: write 7:4, [7:4], 4..7 or 7. If a spreadsheet made a date \
                            or a time of it, use the brackets";
    let text =
        text.to_lowercase().replace(['\u{2013}', '\u{2014}', '\u{2212}'], "-").replace('\u{2026}', "..");
    let text = text.trim_start_matches("bits").trim_start_matches("bit").trim_start_matches('b');
    let text = text.trim().trim_start_matches(['[', '(', '<']).trim_end_matches([']', ')', '>']);
    let bit = |text| number(text).filter(|&bit| bit < 1000).ok_or(NOT_BITS);
    if let Some((high, low)) = text.split_once(':').or(text.split_once("downto")) {
        // A spreadsheet takes 7:4 for a time, and saves it as 07:04:00.
        let (high, low) = (bit(high)?, bit(low.strip_suffix(":00").unwrap_or(low))?);
        if high < low {
            return Err(
                "could count from the top bit, as PowerPC manuals do, or from the bottom: number the \
                        lowest bit 0 and put the high bit first",
            );
        }
        return Ok((high, low));
    }
    let ends = ["..=", "...", "..", "-", "to"].into_iter().find_map(|between| text.split_once(between));
    let (a, b) = ends.unwrap_or((text, text));
    let (a, b) = (bit(a)?, bit(b)?);
    Ok((a.max(b), a.min(b)))
}

/// The addresses of a list such as `0x30, 0x80..0x83, 0xC0..0xDE by 2`, and the address bits that are
/// ignored. In a pattern such as `0b0111xnnn`, x is ignored and n counts the instances.
pub(super) fn addresses(text: &str, radix: Option<u32>) -> Result<(Vec<u32>, u32), &'static str> {
    const NOT_ADDRESS: &str = "is not an address: write 0x40, 64, 0x80..0x83 or 0b0111xnnn";
    const TOO_MANY: &str = "gives too many addresses";
    let text = text.to_lowercase();
    if let Some(digits) = text.strip_prefix("0b").filter(|digits| digits.contains(['x', 'n'])) {
        let digits = digits.replace('_', "");
        let places = |wanted| {
            bare(&digits.chars().map(|c| if c == wanted { '1' } else { '0' }).collect::<String>(), 2)
        };
        let valid = digits.len() <= 16 && digits.chars().all(|c| "01xn".contains(c));
        let (true, Some(base), Some(ignored), Some(counted)) = (valid, places('1'), places('x'), places('n'))
        else {
            return Err(NOT_ADDRESS);
        };
        if (ignored | counted).count_ones() > 8 {
            return Err(TOO_MANY);
        }
        return Ok(((0..=counted).filter(|n| n & !counted == 0).map(|n| base | n).collect(), ignored));
    }
    let one = |text: &str| marked(text).or_else(|| bare(text, radix.unwrap_or(10))).ok_or(NOT_ADDRESS);
    let mut addresses = Vec::new();
    let parts: Vec<_> = text.split([',', ';']).collect();
    // Digits alone on both sides of a comma may be one number with a thousands separator.
    if radix.is_none()
        && parts.len() > 1
        && parts.iter().all(|part| marked(part).is_none() && one(part).is_ok())
    {
        return Err("could be one number or several: write each address with 0x");
    }
    for part in parts {
        let (range, step) = part.split_once("by").unwrap_or((part, "1"));
        let (first, last) = range.split_once("..").or(range.split_once('-')).unwrap_or((range, range));
        let (first, last, step) = (one(first)?, one(last)?, number(step).ok_or(NOT_ADDRESS)?);
        if last < first || step == 0 {
            return Err(NOT_ADDRESS);
        }
        addresses.extend((first..=last).step_by(step as usize).take(MOST_ADDRESSES + 1));
        if addresses.len() > MOST_ADDRESSES {
            return Err(TOO_MANY);
        }
    }
    Ok((addresses, 0))
}

/// The values of `0=None 1=Direct`, or of `0: not present; 1: present`.
pub(super) fn values(text: &str) -> Result<Vec<(u32, String)>, &'static str> {
    const NOT_VALUES: &str = "is not a list of values: write 0=Never 1=Less";
    let spaced = text.replace([',', ';', '|'], " ").replace(':', "=").replace('=', " = ");
    let mut words = spaced.split_whitespace().peekable();
    let mut values: Vec<(u32, String)> = Vec::new();
    while let Some(word) = words.next() {
        if words.next_if_eq(&"=").is_some() {
            if word.len() > 1 && word.starts_with('0') && marked(word).is_none() {
                return Err("has values that could be binary or decimal: write 0b10 or 2");
            }
            values.push((number(word).ok_or(NOT_VALUES)?, String::new()));
        } else {
            let name = &mut values.last_mut().ok_or(NOT_VALUES)?.1;
            *name += if name.is_empty() { "" } else { " " };
            *name += word;
        }
    }
    values.retain(|(_, name)| !name.eq_ignore_ascii_case("reserved"));
    Ok(values)
}
