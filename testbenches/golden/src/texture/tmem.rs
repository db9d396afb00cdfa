//! The texture memory, as far as programs fill it themselves: preloaded textures and palettes.

use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::{Memory, TMEM_BYTES, bp};

pub const LINE: u32 = LINE_BYTES as u32;
/// Palettes are in the upper half, and their offsets count in these steps.
const PALETTES: u32 = 0x8_0000;
const PALETTE_STEP: u32 = 512;

/// The places that texels are read from.
#[derive(Clone, Copy)]
pub struct Storage<'a> {
    pub memory: &'a Memory,
    pub tmem: &'a Tmem,
}

/// The address of the palette at an offset.
pub fn palette_address(offset: u32) -> u32 {
    PALETTES + PALETTE_STEP * offset
}

pub struct Tmem(Vec<u8>);

impl Default for Tmem {
    fn default() -> Self {
        Self(vec![0; TMEM_BYTES])
    }
}

impl Tmem {
    /// With these bytes, which are all of it.
    pub fn holding(bytes: &[u8]) -> Self {
        Self(bytes.to_vec())
    }

    /// Bytes of one line.
    pub fn read<const N: usize>(&self, address: u32) -> [u8; N] {
        self.0[address as usize % TMEM_BYTES..].first_chunk().copied().unwrap_or([0; N])
    }

    fn load(&mut self, target_line: u32, source_line: u32, memory: &Memory) {
        let bytes = memory.read_line((source_line * LINE) & ADDRESS_MASK);
        self.0[(target_line * LINE) as usize % TMEM_BYTES..][..LINE_BYTES].copy_from_slice(&bytes);
    }

    pub fn preload(&mut self, bp: &bp::All, command: bp::Preload, memory: &Memory) {
        let sides = if command.split() { 2 } else { 1 };
        for n in 0..command.tiles() * sides {
            let target = bp.preload_target[(n % sides) as usize].line() + n / sides;
            self.load(target, bp.preload_source.line() + n, memory);
        }
    }

    pub fn load_palette(&mut self, bp: &bp::All, command: bp::PaletteLoad, memory: &Memory) {
        for n in 0..command.lines() {
            self.load(palette_address(command.offset()) / LINE + n, bp.palette_source.line() + n, memory);
        }
    }
}
