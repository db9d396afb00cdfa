//! Where a map's texels are, and what their bits mean.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use super::tmem::{LINE, Storage, palette_address};
use crate::colour::{Colour, from_rgb565, widen};

/// A width of 1,024 halves ten times.
pub const LAST_LEVEL: u32 = 10;
/// The bit of an RGB5A3 texel that says it is opaque.
const OPAQUE: u32 = 0x8000;
/// The bits of a C14X2 texel that are its index.
const INDEX_14: u32 = 0x3FFF;
/// The bytes of a CMPR block, which is four texels square.
const BLOCK_BYTES: usize = 8;

/// One mip level of a map.
pub struct Level<'a> {
    pub number: u32,
    pub width: u32,
    pub height: u32,
    format: TexelFormat,
    palette: bp::TexPalette,
    storage: Storage<'a>,
    preloaded: bool,
    /// The address of the first tile, and for RGBA8 that of its green and blue.
    start: [u32; 2],
    tiles_across: u32,
    /// The bytes from a tile to the next.
    pitch: u32,
}

fn from_ia8(bits: u32) -> Colour {
    let [.., alpha, intensity] = bits.to_be_bytes();
    [intensity, intensity, intensity, alpha]
}

fn from_rgb5a3(bits: u32) -> Colour {
    if bits & OPAQUE != 0 {
        [widen(bits >> 10, 5), widen(bits >> 5, 5), widen(bits, 5), 255]
    } else {
        [widen(bits >> 8, 4), widen(bits >> 4, 4), widen(bits, 4), widen(bits >> 12, 3)]
    }
}

/// Texel (x, y) of a CMPR block.
fn from_block(block: [u8; BLOCK_BYTES], x: u32, y: u32) -> Colour {
    let [first, second] = [0, 2].map(|n| u32::from(u16::from_be_bytes([block[n], block[n + 1]])));
    let [c0, c1] = [first, second].map(from_rgb565);
    let mix = |eighths: u32| -> Colour {
        from_fn(|n| ((eighths * u32::from(c0[n]) + (8 - eighths) * u32::from(c1[n])) >> 3) as u8)
    };
    // After the two colours comes a byte for each row, with the leftmost code on top.
    let code = block[4 + y as usize] >> (6 - 2 * x) & 3;
    match (code, first > second) {
        (0, _) => c0,
        (1, _) => c1,
        (2, true) => mix(5),
        (_, true) => mix(3),
        (2, false) => mix(4),
        (_, false) => {
            let [red, green, blue, _] = mix(4);
            [red, green, blue, 0]
        }
    }
}

impl<'a> Level<'a> {
    pub fn new(bp: &bp::All, map: usize, number: u32, storage: Storage<'a>) -> Self {
        let size = bp.tex_size[map];
        let preloaded = bp.tex_even[map].preloaded();
        let tile = size.format().tile();
        let width = |level: u32| ((size.last_s() + 1) >> level).max(1);
        let height = |level: u32| ((size.last_t() + 1) >> level).max(1);
        let tiles = |level: u32| width(level).div_ceil(tile.width) * height(level).div_ceil(tile.height);

        let start = if preloaded {
            // Levels take the two sides in turn, but RGBA8 has a line of every tile on each.
            let on_side = |side: u32| {
                let first = if side == 0 { bp.tex_even[map].line() } else { bp.tex_odd[map].line() };
                let before = (0..number).filter(|level| level % 2 == side || tile.lines == 2);
                first + before.map(tiles).sum::<u32>()
            };
            [on_side(number % 2), on_side(1 - number % 2)]
        } else {
            let first = bp.tex_address[map].line() + tile.lines * (0..number).map(tiles).sum::<u32>();
            [first, first + 1]
        };
        Self {
            number,
            width: width(number),
            height: height(number),
            format: size.format(),
            palette: bp.tex_palette[map],
            storage,
            preloaded,
            start: start.map(|line| line * LINE),
            tiles_across: width(number).div_ceil(tile.width),
            pitch: if preloaded { LINE } else { LINE * tile.lines },
        }
    }

    /// Bytes from `offset` on in one line of the tile that holds texel (x, y). Only RGBA8 has a line 1.
    fn read<const N: usize>(&self, x: u32, y: u32, line: usize, offset: u32) -> [u8; N] {
        let tile = self.format.tile();
        let tiles_before = y / tile.height * self.tiles_across + x / tile.width;
        let address = self.start[line] + tiles_before * self.pitch + offset;
        if self.preloaded {
            return self.storage.tmem.read(address);
        }
        self.storage.memory.get(address, N).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
    }

    pub fn palette_entry(&self, index: u32) -> Colour {
        let address = palette_address(self.palette.offset()) + 2 * index;
        let bits = u16::from_be_bytes(self.storage.tmem.read(address)).into();
        match self.palette.format() {
            PaletteFormat::Ia8 => from_ia8(bits),
            PaletteFormat::Rgb565 => from_rgb565(bits),
            PaletteFormat::Rgb5A3 => from_rgb5a3(bits),
        }
    }

    pub fn texel(&self, x: u32, y: u32) -> Colour {
        let tile = self.format.tile();
        // The texel's number in its tile.
        let n = y % tile.height * tile.width + x % tile.width;
        let nibble = || {
            let [byte] = self.read(x, y, 0, n / 2);
            u32::from(if n.is_multiple_of(2) { byte >> 4 } else { byte & 0xF })
        };
        let byte = || u32::from(u8::from_be_bytes(self.read(x, y, 0, n)));
        let halfword = || u32::from(u16::from_be_bytes(self.read(x, y, 0, 2 * n)));
        match self.format {
            TexelFormat::I4 => [widen(nibble(), 4); 4],
            TexelFormat::I8 => [byte() as u8; 4],
            TexelFormat::Ia4 => {
                let bits = byte();
                [bits, bits, bits, bits >> 4].map(|channel| widen(channel, 4))
            }
            TexelFormat::Ia8 => from_ia8(halfword()),
            TexelFormat::Rgb565 => from_rgb565(halfword()),
            TexelFormat::Rgb5A3 => from_rgb5a3(halfword()),
            TexelFormat::Rgba8 => {
                let [alpha, red] = self.read(x, y, 0, 2 * n);
                let [green, blue] = self.read(x, y, 1, 2 * n);
                [red, green, blue, alpha]
            }
            TexelFormat::C4 => self.palette_entry(nibble()),
            TexelFormat::C8 => self.palette_entry(byte()),
            TexelFormat::C14X2 => self.palette_entry(halfword() & INDEX_14),
            TexelFormat::Cmpr => {
                let block = y / 4 % 2 * 2 + x / 4 % 2;
                from_block(self.read(x, y, 0, block * BLOCK_BYTES as u32), x % 4, y % 4)
            }
        }
    }
}
