//! Lays texels out in tiles, as docs/arithmetic/texture.md reads them.

use gxsim_spec::enums::{PaletteFormat, TexelFormat};
use gxsim_spec::memory::LINE_BYTES;

use crate::{Image, Rgba, compress};

/// The size of one mip level.
pub fn level_bytes([width, height]: [u32; 2], format: TexelFormat) -> usize {
    let tile = format.tile();
    let tiles = (width.div_ceil(tile.width) as usize).saturating_mul(height.div_ceil(tile.height) as usize);
    tiles.saturating_mul(tile.lines as usize * LINE_BYTES)
}

/// How many entries a format's indices reach, if it has any.
pub fn palette_size(format: TexelFormat) -> Option<usize> {
    match format {
        TexelFormat::C4 => Some(1 << 4),
        TexelFormat::C8 => Some(1 << 8),
        TexelFormat::C14X2 => Some(1 << 14),
        _ => None,
    }
}

/// Joins channels, each rounded to its number of bits, with the first on top.
fn pack<const N: usize>(channels: [u8; N], bits: [u32; N]) -> u16 {
    let rounded = |channel: u8, bits: u32| ((u32::from(channel) * ((1 << bits) - 1) + 127) / 255) as u16;
    channels.into_iter().zip(bits).fold(0, |word, (channel, bits)| word << bits | rounded(channel, bits))
}

pub(crate) fn rgb565([red, green, blue, _]: Rgba) -> u16 {
    pack([red, green, blue], [5, 6, 5])
}

/// A texel of up to 16 bits. RGBA8 gives its alpha and red.
fn texel(colour @ [red, green, blue, alpha]: Rgba, format: TexelFormat) -> u16 {
    // The weights of Rec. 601, which sum to 256 so that grey keeps its value.
    let intensity = ((77 * u32::from(red) + 150 * u32::from(green) + 29 * u32::from(blue) + 128) >> 8) as u8;
    match format {
        TexelFormat::I4 => pack([intensity], [4]),
        TexelFormat::Ia4 => pack([alpha, intensity], [4, 4]),
        TexelFormat::Ia8 => pack([alpha, intensity], [8, 8]),
        TexelFormat::Rgb565 => rgb565(colour),
        TexelFormat::Rgb5A3 if pack([alpha], [3]) == 7 => pack([255, red, green, blue], [1, 5, 5, 5]),
        TexelFormat::Rgb5A3 => pack([alpha, red, green, blue], [3, 4, 4, 4]),
        TexelFormat::Rgba8 => pack([alpha, red], [8, 8]),
        _ => intensity.into(),
    }
}

/// The top left corner of each tile, in order.
fn tiles([width, height]: [u32; 2], format: TexelFormat) -> impl Iterator<Item = (u32, u32)> {
    let tile = format.tile();
    let row = move |y| (0..width).step_by(tile.width as usize).map(move |x| (x, y));
    (0..height).step_by(tile.height as usize).flat_map(row)
}

/// Appends the line of a tile that holds these texels.
fn line(out: &mut Vec<u8>, (left, top): (u32, u32), format: TexelFormat, texel: impl Fn(u32, u32) -> u16) {
    let tile = format.tile();
    let count = tile.width * tile.height;
    let texel = |n: u32| texel(left + n % tile.width, top + n / tile.width);
    match count {
        64 => out.extend((0..count).step_by(2).map(|n| (texel(n) << 4 | texel(n + 1)) as u8)),
        32 => out.extend((0..count).map(|n| texel(n) as u8)),
        _ => out.extend((0..count).flat_map(|n| texel(n).to_be_bytes())),
    }
}

/// A picture in a format that has no palette. Its edges are repeated to fill the last tiles.
pub fn texels(image: &Image, format: TexelFormat) -> Vec<u8> {
    let mut out = Vec::with_capacity(level_bytes(image.size, format));
    for corner @ (left, top) in tiles(image.size, format) {
        if format == TexelFormat::Cmpr {
            for (x, y) in [(left, top), (left + 4, top), (left, top + 4), (left + 4, top + 4)] {
                out.extend(compress::block(std::array::from_fn(|n| {
                    image.clamped(x + n as u32 % 4, y + n as u32 / 4)
                })));
            }
            continue;
        }
        line(&mut out, corner, format, |x, y| texel(image.clamped(x, y), format));
        if format == TexelFormat::Rgba8 {
            line(&mut out, corner, format, |x, y| {
                let [_, green, blue, _] = image.clamped(x, y);
                pack([green, blue], [8, 8])
            });
        }
    }
    out
}

/// Indices, given row by row, in a format that has a palette.
pub fn indices(size @ [width, height]: [u32; 2], indices: &[u16], format: TexelFormat) -> Vec<u8> {
    let mut out = Vec::with_capacity(level_bytes(size, format));
    for corner in tiles(size, format) {
        line(&mut out, corner, format, |x, y| {
            indices[(y.min(height - 1) * width + x.min(width - 1)) as usize]
        });
    }
    out
}

/// A palette, padded to whole lines.
pub fn palette(colours: &[Rgba], format: PaletteFormat) -> Vec<u8> {
    let format = match format {
        PaletteFormat::Ia8 => TexelFormat::Ia8,
        PaletteFormat::Rgb565 => TexelFormat::Rgb565,
        PaletteFormat::Rgb5A3 => TexelFormat::Rgb5A3,
    };
    let mut out: Vec<u8> = colours.iter().flat_map(|&colour| texel(colour, format).to_be_bytes()).collect();
    out.resize(out.len().next_multiple_of(LINE_BYTES), 0);
    out
}
