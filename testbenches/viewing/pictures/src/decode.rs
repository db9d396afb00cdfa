//! A copy's bytes as a picture to look at.

use gxsim_audit::Copied;
use gxsim_spec::Memory;
use gxsim_spec::enums::{CopyFormat, TexelFormat};
use gxsim_spec::tables::YUV_TO_RGB;

use crate::Picture;

/// A field of `width` bits at `low`, made into 8 by repeating it.
fn channel(bits: u32, low: u32, width: u32) -> u8 {
    let top = (bits >> low << (8 - width)) & 0xFF;
    (top | top >> width | top >> (2 * width)) as u8
}

/// Both pixels of a pair take its U and V.
fn display_pixel(line: &[u8], x: usize) -> [u8; 4] {
    let pair = x / 2 * 4;
    let [y, u, v] = [2 * x, pair + 1, pair + 3].map(|n| i32::from(line[n]));
    let [red, green, blue] = YUV_TO_RGB
        .map(|[a, b, c]| ((a * (y - 16) + b * (u - 128) + c * (v - 128) + 128) >> 8).clamp(0, 255) as u8);
    [red, green, blue, 255]
}

/// Texel (x, y) of a row of tiles.
fn texel(format: CopyFormat, tiles: &[u8], x: usize, y: usize) -> [u8; 4] {
    let shape = format.texel_format().tile();
    let width = shape.width as usize;
    let (tile, n) = (&tiles[x / width * 32 * shape.lines as usize..], y * width + x % width);
    let grey = |level, alpha| [level, level, level, alpha];
    let halfword = || u32::from(u16::from_be_bytes([tile[2 * n], tile[2 * n + 1]]));
    let fields = |layout: [(u32, u32); 3], alpha| {
        let [red, green, blue] = layout.map(|(low, width)| channel(halfword(), low, width));
        [red, green, blue, alpha]
    };
    match (format, format.texel_format()) {
        (CopyFormat::Rg8, _) => [tile[2 * n + 1], tile[2 * n], 0, 255],
        (CopyFormat::Gb8, _) => [0, tile[2 * n + 1], tile[2 * n], 255],
        (_, TexelFormat::I4) => grey(channel(tile[n / 2].into(), if n % 2 == 0 { 4 } else { 0 }, 4), 255),
        (_, TexelFormat::Ia4) => grey(channel(tile[n].into(), 0, 4), channel(tile[n].into(), 4, 4)),
        (_, TexelFormat::Ia8) => grey(tile[2 * n + 1], tile[2 * n]),
        (_, TexelFormat::Rgb565) => fields([(11, 5), (5, 6), (0, 5)], 255),
        (_, TexelFormat::Rgb5A3) if halfword() >= 0x8000 => fields([(10, 5), (5, 5), (0, 5)], 255),
        (_, TexelFormat::Rgb5A3) => fields([(8, 4), (4, 4), (0, 4)], channel(halfword(), 12, 3)),
        (_, TexelFormat::Rgba8) => [tile[2 * n + 1], tile[32 + 2 * n], tile[33 + 2 * n], tile[2 * n]],
        _ => grey(tile[n], 255),
    }
}

/// A copy's pixels as they are in memory now, or `None` if it has no rows.
///
/// A single channel is opaque grey, and RG8 and GB8 keep their two channels in place.
pub fn decode(copy: &Copied, memory: &Memory) -> Option<Picture> {
    let mut bytes = Vec::new();
    for row in copy.rows() {
        let start = bytes.len();
        bytes.resize(start + row.bytes as usize, 0);
        memory.read(row.start, &mut bytes[start..]);
    }
    decode_packed(copy, &bytes)
}

/// The same from the bytes of its [rows](Copied::rows), with no gaps between them. `None` if they are too few.
pub fn decode_packed(copy: &Copied, bytes: &[u8]) -> Option<Picture> {
    let (width, height) = (copy.width as usize, copy.height as usize);
    let rows_in_tile = copy.format.map_or(1, |format| format.texel_format().tile().height as usize);
    let row_bytes = copy.rows().next().filter(|row| row.bytes > 0)?.bytes as usize;
    let mut pixels = Vec::with_capacity(4 * width * height);
    for (top, row) in (0..height).step_by(rows_in_tile).zip(bytes.chunks_exact(row_bytes)) {
        for y in 0..rows_in_tile.min(height - top) {
            for x in 0..width {
                pixels.extend(match copy.format {
                    Some(format) => texel(format, row, x, y),
                    None => display_pixel(row, x),
                });
            }
        }
    }
    Picture::from_rgba(copy.width, copy.height, pixels)
}
