//! A map's texels, for a testbench to look at.

use gxsim_spec::{Memory, bp};

use super::image::Level;
use super::tmem::{Storage, Tmem};

/// The width and height of a level of a map, and its red, green, blue and alpha row by row.
pub fn texture_level(
    bp: &bp::All,
    map: usize,
    level: u32,
    memory: &Memory,
    tmem: &[u8],
) -> ([u32; 2], Vec<u8>) {
    let tmem = Tmem::holding(tmem);
    let level = Level::new(bp, map, level, Storage { memory, tmem: &tmem });
    let texels = (0..level.width * level.height).flat_map(|n| level.texel(n % level.width, n / level.width));
    ([level.width, level.height], texels.collect())
}

/// The same of the first entries of a map's palette.
pub fn palette_entries(bp: &bp::All, map: usize, entries: u32, memory: &Memory, tmem: &[u8]) -> Vec<u8> {
    let tmem = Tmem::holding(tmem);
    let level = Level::new(bp, map, 0, Storage { memory, tmem: &tmem });
    (0..entries).flat_map(|index| level.palette_entry(index)).collect()
}
