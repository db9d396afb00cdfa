//! A texture map's registers, decoded: where each level is, and which of its texels are under a quad.
//!
//! ```text
//!   s ──▶ [ >> level ] ──▶ [ − ½ ] ──▶ [ this texel and the next ] ──▶ [ wrap ] ──▶ [ tile ] ──▶ ┌───┐
//!                                 └──▶ fraction                                                  │ + │ ──▶ corners
//!   t ──▶ the same ────────────────────────────────────────────────────────────────────────────▶ └───┘
//! ```

use arbitrary_int::traits::Integer;
use arbitrary_int::u10;
use gxsim_spec::bank;
use gxsim_spec::bp::{FieldMode, TexAddress, TexEven, TexLod, TexMode, TexOdd, TexPalette, TexSize};
use gxsim_spec::enums::{MipFilter, PaletteFormat, TexelFormat, Wrap};
use gxsim_spec::memory::LINE_BYTES;

use super::access::NIBBLE_BITS;
use super::detail::{self, Detail, LEVELS};
use super::request::{FRACTION_BITS, Request};
use super::tags::{TAG_LINES, TMEM_LINES};
use crate::lanes::{Lanes, clamp, equal, multiply_short, mux, splat, two};

const LINE_NIBBLES: i32 = 1 << NIBBLE_BITS;
/// One texel, as a coordinate.
const TEXEL: i32 = 1 << FRACTION_BITS;

bank! {
    pub(crate) struct Registers {
        mode: [TexMode; 8],
        lod: [TexLod; 8],
        size: [TexSize; 8],
        even: [TexEven; 8],
        odd: [TexOdd; 8],
        address: [TexAddress; 8],
        palette: [TexPalette; 8],
        field: FieldMode,
    }
}

/// One mip level on one side of TMEM. Its nibble n is at `region + ((start + n) & last)`.
#[derive(Clone, Copy, Default)]
pub struct Storage {
    pub region: i32,
    pub start: i32,
    pub last: i32,
    /// The memory line of tile 0.
    pub source: i32,
}

impl Storage {
    /// The first three are in lines.
    fn new(region: i32, start: i32, size: i32, source: i32) -> Self {
        let last = (size << NIBBLE_BITS) - 1;
        Self { region: region << NIBBLE_BITS, start: start << NIBBLE_BITS, last, source }
    }
}

/// Some bits of a texel's column or row, and the nibbles that each unit of them is worth.
#[derive(Clone, Copy, Default)]
struct Term {
    bits: i32,
    weight: i32,
}

impl Term {
    #[inline(always)]
    fn of(self, texel: Lanes) -> Lanes {
        multiply_short(texel & splat(self.bits), splat(self.weight))
    }
}

/// A level's columns, or its rows. A texel's offset is its column's plus its row's.
#[derive(Clone, Copy, Default)]
struct Axis {
    /// The size, less one.
    last: i32,
    /// The tile, the block within it, and the texel within that.
    terms: [Term; 3],
}

impl Axis {
    /// CMPR has four blocks of 4x4, whose texels are numbered as if each were a nibble. Any other tile
    /// is one block.
    fn both(format: TexelFormat, [width, height]: [u32; 2]) -> [Self; 2] {
        let tile = format.tile();
        let tiles_across = width.div_ceil(tile.width) as i32;
        let (columns, rows) = (tile.width as i32, tile.height as i32);
        let term = |bits, weight| Term { bits, weight };
        let tiles = [term(-columns, LINE_NIBBLES / columns), term(-rows, LINE_NIBBLES / rows * tiles_across)];
        let (blocks, texels) = match format {
            TexelFormat::Cmpr => ([term(4, 4), term(4, 8)], [term(3, 1), term(3, 4)]),
            _ => (
                Default::default(),
                [term(columns - 1, LINE_NIBBLES / columns / rows), term(rows - 1, LINE_NIBBLES / rows)],
            ),
        };
        two!(|n| Self { last: [width, height][n] as i32 - 1, terms: [tiles[n], blocks[n], texels[n]] })
    }

    /// The offsets of the texel at each coordinate and of the next, and the weight of the next. A point
    /// sample is the same texel twice.
    #[inline(always)]
    fn sample(&self, mode: Wrap, bilinear: bool, coordinate: Lanes) -> ([Lanes; 2], Lanes) {
        let step = i32::from(bilinear);
        let from_centre = coordinate - splat(step * TEXEL / 2);
        let texel = from_centre >> FRACTION_BITS;
        let texels = self.wrap(mode, [texel, texel + splat(step)]);
        let [tile, block, within] = self.terms;
        let mut offsets = two!(|n| tile.of(texels[n]) + within.of(texels[n]));
        if block.bits != 0 {
            offsets = two!(|n| offsets[n] + block.of(texels[n]));
        }
        (offsets, from_centre & splat(step * (TEXEL - 1)))
    }

    #[inline(always)]
    fn wrap(&self, mode: Wrap, texels: [Lanes; 2]) -> [Lanes; 2] {
        let (last, size) = (splat(self.last), splat(self.last + 1));
        match mode {
            Wrap::Clamp => two!(|n| clamp(texels[n], 0, last)),
            Wrap::Repeat => two!(|n| texels[n] & last),
            Wrap::Mirror => two!(|n| mux(equal(texels[n] & size, splat(0)), texels[n], !texels[n]) & last),
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Level {
    axes: [Axis; 2],
    /// Where its texels are; in RGBA8, alpha and red and then green and blue.
    pub storage: [Storage; 2],
}

/// The four texels under each pixel, in one level.
pub struct Corners {
    /// Top left, top right, bottom left, bottom right: in nibbles from the level's first tile.
    pub offsets: [Lanes; 4],
    pub fractions: [Lanes; 2],
}

#[derive(Clone, Copy, Default)]
pub struct Map {
    mode: TexMode,
    wrap: [Wrap; 2],
    lod: TexLod,
    half_lod: bool,
    pub format: TexelFormat,
    pub palette: u10,
    pub palette_format: PaletteFormat,
    pub cached: bool,
    pub levels: [Level; LEVELS],
}

impl Map {
    pub fn new(regs: &Registers, n: usize) -> Self {
        let size = regs.size[n];
        let even = regs.even[n];
        let odd = regs.odd[n];
        let tile = size.format().tile();
        let mut map = Self {
            mode: regs.mode[n],
            wrap: [0, 1].map(|axis| regs.mode[n].wrap(axis)),
            lod: regs.lod[n],
            half_lod: regs.field.half_lod(),
            format: size.format(),
            palette: u10::masked_new(regs.palette[n].offset()),
            palette_format: regs.palette[n].format(),
            cached: !even.preloaded(),
            levels: Default::default(),
        };
        let sides = [(even.line() as i32, even.cache_width()), (odd.line() as i32, odd.cache_width())];
        let mut source = regs.address[n].line() as i32;
        let mut preloaded = sides.map(|(line, _)| line);
        let used = if map.mode.mip() == MipFilter::None { 1 } else { LEVELS };
        for (number, level) in map.levels.iter_mut().enumerate().take(used) {
            let [width, height] = [size.last_s(), size.last_t()].map(|last| ((last + 1) >> number).max(1));
            let tiles = (width.div_ceil(tile.width) * height.div_ceil(tile.height)) as i32;
            level.axes = Axis::both(map.format, [width, height]);
            for half in 0..tile.lines as usize {
                let side = (number + half) % 2;
                let source = source + half as i32;
                level.storage[half] = match map.cached {
                    true => cache(sides[side], side, source, tile.lines),
                    false => Storage::new(0, preloaded[side], TMEM_LINES as i32, source),
                };
                preloaded[side] += tiles;
            }
            source += tiles * tile.lines as i32;
        }
        map
    }

    #[inline(always)]
    pub fn detail(&self, request: &Request) -> (Detail, Option<detail::Stages>) {
        Detail::new(self.mode, self.lod, self.half_lod, request)
    }

    #[inline(always)]
    pub fn corners(&self, level: usize, bilinear: bool, [s, t]: [Lanes; 2]) -> Corners {
        let [columns, rows] = &self.levels[level].axes;
        let ([left, right], across) = columns.sample(self.wrap[0], bilinear, s >> level as u32);
        let ([top, bottom], down) = rows.sample(self.wrap[1], bilinear, t >> level as u32);
        Corners {
            offsets: [top + left, top + right, bottom + left, bottom + right],
            fractions: [across, down],
        }
    }
}

/// A direct-mapped region, which starts on a tag. The odd side is turned half way round, so that a
/// program that gives both sides one region does not have each RGBA8 tile evict its other half.
fn cache((line, width_code): (i32, u32), side: usize, source: i32, lines_per_tile: u32) -> Storage {
    const KIB: i32 = 1024 / LINE_BYTES as i32;
    let size = match width_code {
        4 => 128 * KIB,
        5 => 512 * KIB,
        _ => 32 * KIB,
    };
    let start = source / lines_per_tile as i32 + side as i32 * size / 2;
    Storage::new(line & !(TAG_LINES as i32 - 1), start, size, source)
}
