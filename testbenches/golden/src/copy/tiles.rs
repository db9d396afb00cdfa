//! A texture copy: tiles of texels.

use std::array::from_fn;

use gxsim_spec::bp::CopyCommand;
use gxsim_spec::enums::CopyFormat;
use gxsim_spec::memory::LINE_BYTES;

use super::source::{Picture, STRIP, Source};
use crate::colour::{Colour, to_rgb565};

/// The least alpha that RGB5A3 stores as opaque, and the bit that says so.
const OPAQUE_ALPHA: u32 = 224;
const OPAQUE: u32 = 0x8000;

/// A texel's bits in line `line` of its tile.
fn encode(format: CopyFormat, colour: Colour, line: usize) -> u32 {
    let [red, green, blue, alpha] = colour.map(u32::from);
    match format {
        CopyFormat::R4 => red >> 4,
        CopyFormat::I8 | CopyFormat::R8 => red,
        CopyFormat::G8 => green,
        CopyFormat::B8 => blue,
        CopyFormat::A8 => alpha,
        CopyFormat::Ra4 => alpha & 0xF0 | red >> 4,
        CopyFormat::Rgba8 if line == 1 => green << 8 | blue,
        CopyFormat::Ra8 | CopyFormat::Rgba8 => alpha << 8 | red,
        CopyFormat::Rg8 => green << 8 | red,
        CopyFormat::Gb8 => blue << 8 | green,
        CopyFormat::Rgb565 => to_rgb565(colour),
        CopyFormat::Rgb5A3 if alpha >= OPAQUE_ALPHA => {
            OPAQUE | (red >> 3) << 10 | (green >> 3) << 5 | blue >> 3
        }
        CopyFormat::Rgb5A3 => (alpha >> 5) << 12 | (red >> 4) << 8 | (green >> 4) << 4 | blue >> 4,
    }
}

/// A line of texels that are `bits` wide, the first on top.
fn pack(bits: usize, texel: impl Fn(usize) -> u32) -> [u8; LINE_BYTES] {
    let mut bytes = [0; LINE_BYTES];
    for n in 0..8 * LINE_BYTES / bits {
        match bits {
            4 => bytes[n / 2] = bytes[n / 2] << 4 | texel(n) as u8,
            8 => bytes[n] = texel(n) as u8,
            _ => bytes[2 * n..][..2].copy_from_slice(&(texel(n) as u16).to_be_bytes()),
        }
    }
    bytes
}

fn box_filter(picture: &Picture, x: usize, y: usize) -> Colour {
    let pixels = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(i, j)| picture.at(2 * x + i, 2 * y + j));
    from_fn(|n| (pixels.iter().map(|pixel| u32::from(pixel[n])).sum::<u32>() >> 2) as u8)
}

/// Gives `store` each line of memory, with its row of tiles and its place in that.
pub fn write(source: &Source, command: CopyCommand, mut store: impl FnMut(usize, usize, [u8; LINE_BYTES])) {
    let format = command.format();
    let tile = format.texel_format().tile();
    let width = tile.width as usize;
    let height = tile.height as usize;
    let lines = tile.lines as usize;
    let shrink = if command.box_filter() { 2 } else { 1 };
    let across = source.width.div_ceil(shrink * width);
    let down = source.height.div_ceil(shrink * height);
    let picture = source.picture(across * width * shrink, down * height * shrink);
    let grey = source.is_yuv420() && !source.converts() && format == CopyFormat::Rgb565;
    let texel = |x, y| {
        let colour = if command.box_filter() { box_filter(&picture, x, y) } else { picture.at(x, y) };
        if grey { [colour[0]; 4] } else { colour }
    };
    let tiles_in_strip = STRIP / (shrink * width);
    for first in (0..across).step_by(tiles_in_strip) {
        for row in 0..down {
            for column in first..across.min(first + tiles_in_strip) {
                for line in 0..lines {
                    let bytes = pack(8 * LINE_BYTES / (width * height), |n| {
                        encode(format, texel(column * width + n % width, row * height + n / width), line)
                    });
                    store(row, column * lines + line, bytes);
                }
            }
        }
    }
}
