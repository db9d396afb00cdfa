//! Bytes as text: hexadecimal, typed numbers and PNG files.

use std::path::Path;

use gxsim_hdl::Enumeration;
use gxsim_images::{Image, encode};
use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use super::Parsed;
use super::line::{Line, Word};

/// The types of number, with their bytes and, for integers, whether they are signed.
const TYPES: [(&str, usize, Option<bool>); 7] = [
    ("u8", 1, Some(false)),
    ("s8", 1, Some(true)),
    ("u16", 2, Some(false)),
    ("s16", 2, Some(true)),
    ("u32", 4, Some(false)),
    ("s32", 4, Some(true)),
    ("f32", 4, None),
];

/// Bytes in hexadecimal, in groups of four, each after a space.
pub fn hex_text(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len() * 3);
    for group in bytes.chunks(4) {
        text.push(' ');
        let nibbles = group.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        text.extend(nibbles.filter_map(|nibble| char::from_digit(nibble.into(), 16)));
    }
    text
}

/// Reads a line's plain words: hexadecimal bytes, and after a type's name, big-endian numbers of it.
pub fn parse(line: &mut Line, out: &mut Vec<u8>) -> Parsed {
    let mut current = None;
    while let Some(word) = line.next_word() {
        if let Some(&(_, bytes, signed)) = TYPES.iter().find(|kind| word.text.eq_ignore_ascii_case(kind.0)) {
            current = Some((bytes, signed));
            continue;
        }
        let Some((bytes, signed)) = current else {
            parse_hex(word, out)?;
            continue;
        };
        let span = 1 << (8 * bytes);
        let number = match signed {
            None => word.float(32)?,
            Some(false) => word.integer(0, span - 1)? as u32,
            Some(true) => word.integer(-span / 2, span / 2 - 1)? as u32,
        };
        out.extend(&number.to_be_bytes()[4 - bytes..]);
    }
    Ok(())
}

fn parse_hex(word: Word, out: &mut Vec<u8>) -> Parsed {
    let digits = &word.text.as_bytes()[if word.is_hex() { 2 } else { 0 }..];
    for pair in digits.chunks(2) {
        let digit = |n: usize| pair.get(n).and_then(|&digit| char::from(digit).to_digit(16));
        let (high, low) = digit(0).zip(digit(1)).ok_or_else(|| {
            let types = TYPES.map(|kind| kind.0).join(", ");
            word.error(format!("{word} is not pairs of hexadecimal digits, nor one of the types {types}"))
        })?;
        out.push((high << 4 | low) as u8);
    }
    Ok(())
}

/// A `texture` statement's texels, and its palette with the word that gives its address.
pub struct Texture<'a> {
    pub texels: Vec<u8>,
    pub palette: Option<(Word<'a>, Vec<u8>)>,
}

pub fn enumeration<E: Enumeration>(what: &str, word: Word) -> Parsed<E> {
    word.choose(what, E::LABELS.iter().copied()).map(E::from_bits)
}

/// Reads a `texture` statement after its address.
pub fn parse_texture<'a>(line: &mut Line<'a>, folder: &Path) -> Parsed<Texture<'a>> {
    let file = line.word("the PNG file's name")?;
    let [format, levels, palette, entries] =
        line.options(["format", "levels", "palette", "palette_format"])?;
    let format: TexelFormat = enumeration("texel format", format.ok_or_else(|| line.missing("`format=`"))?)?;
    let image =
        Image::from_png(folder.join(file.text.trim_matches('"'))).map_err(|cause| file.error(cause))?;
    let Some(most) = encode::palette_size(format) else {
        if let Some(extra) = palette.or(entries) {
            return Err(extra.error("only c4, c8 and c14x2 have a palette"));
        }
        let all = image.mip_levels();
        let count = levels.map_or(Ok(1), |levels| levels.integer(1, all.len() as i64))? as usize;
        let texels = all[..count].iter().flat_map(|level| encode::texels(level, format)).collect();
        return Ok(Texture { texels, palette: None });
    };
    if let Some(levels) = levels {
        return Err(levels.error("mip levels are not made for a format with a palette"));
    }
    let address = palette.ok_or_else(|| line.missing("`palette=`, the address for the palette,"))?;
    let entries = entries.map_or(Ok(PaletteFormat::Rgb5A3), |word| enumeration("palette format", word))?;
    let (colours, indices) = gxsim_images::quantise(&image, most);
    let texels = encode::indices(image.size(), &indices, format);
    Ok(Texture { texels, palette: Some((address, encode::palette(&colours, entries))) })
}
