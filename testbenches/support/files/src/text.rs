//! Text as editors and shells really save it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::Error;

/// The largest file that [`read_text`] takes.
pub const MAX_TEXT_BYTES: u64 = 256 << 20;

/// Decodes UTF-8 or UTF-16 of either byte order, with or without a byte-order mark. Lines that end in
/// CRLF or CR come out ending in LF.
pub fn decode_text(bytes: &[u8]) -> Result<String, Error> {
    let mut text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => utf8(rest),
    };
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    match text.find('\0') {
        Some(bad) => {
            Err(crate::error!("line {} is not UTF-8 or UTF-16 text", text[..bad].matches('\n').count() + 1))
        }
        None => Ok(text),
    }
}

/// [`decode_text`], with no second copy of a long UTF-8 text.
pub fn decode_in_place(mut bytes: Vec<u8>) -> Result<String, Error> {
    if bytes.contains(&0) || str::from_utf8(&bytes).is_err() {
        return decode_text(&bytes);
    }
    if bytes.starts_with("\u{FEFF}".as_bytes()) {
        bytes.drain(..3);
    }
    if bytes.contains(&b'\r') {
        let mut after_return = false;
        bytes.retain_mut(|byte| {
            let is_second_half = std::mem::replace(&mut after_return, *byte == b'\r') && *byte == b'\n';
            *byte = if after_return { b'\n' } else { *byte };
            !is_second_half
        });
    }
    String::from_utf8(bytes).map_err(Error::new)
}

/// Reads a file through [`decode_text`].
pub fn read_text(path: impl AsRef<Path>) -> Result<String, Error> {
    read(path.as_ref(), decode_in_place)
}

/// The same for a file whose comments start with `#`. Those may be in a legacy code page.
pub fn read_settings(path: impl AsRef<Path>) -> Result<String, Error> {
    read(path.as_ref(), |bytes| decode_text(&bytes).or_else(|_| decode_text(&with_ascii_comments(bytes))))
}

fn read(path: &Path, decode: impl Fn(Vec<u8>) -> Result<String, Error>) -> Result<String, Error> {
    let read = || {
        let mut bytes = Vec::new();
        File::open(path)?.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_TEXT_BYTES {
            return Err(io::Error::other(format!("a text file may be {} MiB at most", MAX_TEXT_BYTES >> 20)));
        }
        decode(bytes).map_err(io::Error::from)
    };
    read().map_err(|cause| Error::reading(path, cause))
}

/// No code page has `#` or a line's end as the second byte of a character.
fn with_ascii_comments(mut bytes: Vec<u8>) -> Vec<u8> {
    for line in bytes.split_mut(|byte| b"\r\n".contains(byte)) {
        let comment = line.iter_mut().skip_while(|byte| **byte != b'#');
        comment.filter(|byte| !byte.is_ascii()).for_each(|byte| *byte = b'?');
    }
    bytes
}

// Both decoders mark a bad character with a NUL, which is not text either.

fn utf8(bytes: &[u8]) -> String {
    match bytes.utf8_chunks().next() {
        Some(chunk) if chunk.invalid().is_empty() => chunk.valid().to_owned(),
        Some(chunk) => format!("{}\0", chunk.valid()),
        None => String::new(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (pairs, odd) = bytes.as_chunks();
    let units = pairs.iter().map(|&pair| unit(pair)).chain(odd.iter().map(|_| 0));
    char::decode_utf16(units).map(|character| character.unwrap_or('\0')).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_ending_gives_the_same_text() {
        for mark in ["", "\u{FEFF}"] {
            for ending in ["\n", "\r\n", "\r"] {
                let text = format!("{mark}a é{ending}𝛑{ending}");
                let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.as_bytes(), &little, &big] {
                    assert_eq!(decode_text(bytes).unwrap(), "a é\n𝛑\n");
                    assert_eq!(decode_in_place(bytes.to_vec()).unwrap(), "a é\n𝛑\n");
                }
            }
        }
    }

    #[test]
    fn bad_bytes_are_reported_with_their_line() {
        let bad = |line| Err(crate::error!("line {line} is not UTF-8 or UTF-16 text"));
        assert_eq!(decode_text(b"ok\r\nok\n\xFF"), bad(3));
        assert_eq!(decode_text(b"ok\n\0"), bad(2));
        assert_eq!(decode_text(b"\xFF\xFEa\0b"), bad(1));
    }
}
