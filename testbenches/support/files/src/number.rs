//! Whole numbers as people type them.

/// The digits after a `0x` or `0b`, in either case, and their radix.
pub fn split_radix(text: &str) -> Option<(&str, u32)> {
    match text.split_at_checked(2)? {
        ("0x" | "0X", digits) => Some((digits, 16)),
        ("0b" | "0B", digits) => Some((digits, 2)),
        _ => None,
    }
}

/// Digits and nothing else. `None` too if the number does not fit a `T`.
pub fn parse_digits<T: TryFrom<u128>>(digits: &str, radix: u32) -> Option<T> {
    u128::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'))?.try_into().ok()
}

/// A decimal, `0x` or `0b` number, which may have underscores among its digits.
pub fn parse_number<T: TryFrom<u128>>(text: &str) -> Option<T> {
    let text = text.trim();
    let (digits, radix) = split_radix(text).unwrap_or((text, 10));
    parse_digits(&digits.replace('_', ""), radix)
}

/// [`parse_number`], after a sign if there is one.
pub fn parse_signed(text: &str) -> Option<i128> {
    let text = text.trim();
    match text.strip_prefix('-') {
        Some(size) => 0_i128.checked_sub_unsigned(parse_number(size)?),
        None => parse_number(text.strip_prefix('+').unwrap_or(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_radix_gives_the_same_number() {
        for text in ["300", " 3_00 ", "0x12c", "0X1_2C", "0b100101100", "0B1_0010_1100"] {
            assert_eq!(parse_number(text), Some(300_u16), "{text}");
            assert_eq!(parse_number::<u8>(text), None, "{text}");
            assert_eq!(parse_signed(&format!("-{}", text.trim())), Some(-300), "{text}");
        }
        assert_eq!(parse_number(&format!("{:#x}", u128::MAX)), Some(u128::MAX));
        assert_eq!([parse_signed("+7"), parse_signed(&i128::MIN.to_string())], [Some(7), Some(i128::MIN)]);
    }

    #[test]
    fn nothing_else_is_a_number() {
        for text in ["", "_", "0x", "0b2", "12c", "1.0", "1 2", "--1", "+-1", "0x-1", "0x+1", "é"] {
            assert_eq!(parse_signed(text), None, "{text}");
        }
        assert_eq!(["-1", "+1"].map(parse_number::<u64>), [None; 2]);
    }
}
