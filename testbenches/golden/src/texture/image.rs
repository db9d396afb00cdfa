//! Where a map's texels are, and what their bits mean.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{PaletteFormat, TexelFormat};

use super::Storage;
use super::tmem::palette_address;
use crate::colour::{Colour, from_rgb565, widen};

/// A width of 1,024 halves ten times.
pub const LEVELS: usize = 11;

/// One mip level.
#[derive(Clone, Copy)]
pub struct Level {
    /// Its width and height.
    pub size: [i32; 2],
    tiles_across: u32,
    /// The address of the first tile, and for RGBA8 that of its green and blue.
    start: [u32; 2],
}

pub struct Image {
    pub levels: [Level; LEVELS],
    format: TexelFormat,
    preloaded: bool,
    /// The bytes from a tile to the next.
    pitch: u32,
    palette: bp::TexPalette,
}

fn from_ia8(bits: u32) -> Colour {
    let [.., alpha, intensity] = bits.to_be_bytes();
    [intensity, intensity, intensity, alpha]
}

fn from_rgb5a3(bits: u32) -> Colour {
    if bits & 0x8000 != 0 {
        [widen(bits >> 10, 5), widen(bits >> 5, 5), widen(bits, 5), 255]
    } else {
        [widen(bits >> 8, 4), widen(bits >> 4, 4), widen(bits, 4), widen(bits >> 12, 3)]
    }
}

/// Texel (x, y) of a CMPR block.
fn from_block(block: [u8; 8], x: u32, y: u32) -> Colour {
    let [first, second] = [0, 2].map(|n| u32::from(u16::from_be_bytes([block[n], block[n + 1]])));
    let (c0, c1) = (from_rgb565(first), from_rgb565(second));
    let mix = |eighths: u32| -> Colour {
        from_fn(|n| ((eighths * u32::from(c0[n]) + (8 - eighths) * u32::from(c1[n])) >> 3) as u8)
    };
    match (block[4 + y as usize] >> (6 - 2 * x) & 3, first > second) {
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

impl Image {
    pub fn new(bp: &bp::All, map: usize) -> Self {
        let (shape, preloaded) = (bp.tex_size[map], bp.tex_even[map].preloaded());
        let tile = shape.format().tile();
        let pitch = if preloaded { 32 } else { 32 * tile.lines };
        let mut in_memory = 32 * bp.tex_address[map].line();
        let mut in_tmem = [32 * bp.tex_even[map].line(), 32 * bp.tex_odd[map].line()];
        let levels = from_fn(|level| {
            let [width, height] = [shape.last_s(), shape.last_t()].map(|last| ((last + 1) >> level).max(1));
            let tiles_across = width.div_ceil(tile.width);
            let bytes = tiles_across * height.div_ceil(tile.height) * pitch;
            let (own, other) = (level % 2, 1 - level % 2);
            let start = if preloaded { [in_tmem[own], in_tmem[other]] } else { [in_memory, in_memory + 32] };
            in_memory += bytes;
            in_tmem[own] += bytes;
            if tile.lines == 2 {
                in_tmem[other] += bytes;
            }
            Level { size: [width as i32, height as i32], tiles_across, start }
        });
        Self { levels, format: shape.format(), preloaded, pitch, palette: bp.tex_palette[map] }
    }

    /// Bytes of one line.
    #[inline(always)]
    fn read<const N: usize>(&self, address: u32, storage: Storage) -> [u8; N] {
        if self.preloaded {
            return storage.tmem.read(address);
        }
        storage.memory.get(address, N).and_then(<[u8]>::first_chunk).copied().unwrap_or([0; N])
    }

    fn palette_entry(&self, index: u32, storage: Storage) -> Colour {
        let bits =
            u16::from_be_bytes(storage.tmem.read(palette_address(self.palette.offset()) + 2 * index)).into();
        match self.palette.format() {
            PaletteFormat::Ia8 => from_ia8(bits),
            PaletteFormat::Rgb565 => from_rgb565(bits),
            PaletteFormat::Rgb5A3 => from_rgb5a3(bits),
        }
    }

    #[inline(always)]
    pub fn texel(&self, level: &Level, x: u32, y: u32, storage: Storage) -> Colour {
        // The bytes before this texel's tile, and its number there, for tiles of this size.
        let locate = |width: u32, height: u32| {
            ((y / height * level.tiles_across + x / width) * self.pitch, y % height * width + x % width)
        };
        let nibble = || {
            let (tile, n) = locate(8, 8);
            let [byte] = self.read(level.start[0] + tile + n / 2, storage);
            u32::from(if n % 2 == 0 { byte >> 4 } else { byte & 15 })
        };
        let byte = || {
            let (tile, n) = locate(8, 4);
            u32::from(self.read::<1>(level.start[0] + tile + n, storage)[0])
        };
        let pair = |side: usize| {
            let (tile, n) = locate(4, 4);
            self.read::<2>(level.start[side] + tile + 2 * n, storage)
        };
        let halfword = || u32::from(u16::from_be_bytes(pair(0)));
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
                let ([alpha, red], [green, blue]) = (pair(0), pair(1));
                [red, green, blue, alpha]
            }
            TexelFormat::C4 => self.palette_entry(nibble(), storage),
            TexelFormat::C8 => self.palette_entry(byte(), storage),
            TexelFormat::C14X2 => self.palette_entry(halfword() & 0x3FFF, storage),
            TexelFormat::Cmpr => {
                let block = y / 4 % 2 * 2 + x / 4 % 2;
                from_block(self.read(level.start[0] + locate(8, 8).0 + 8 * block, storage), x % 4, y % 4)
            }
        }
    }
}
