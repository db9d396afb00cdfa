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
use super::detail::{LEVELS, Sampling};
use super::request::FRACTION_BITS;
use super::tags::{TAG_LINES, TMEM_LINES};
use crate::lanes::{Lanes, clamp, equal, multiply_short, mux, splat, two};

const LINE_NIBBLES: i32 = 1 << NIBBLE_BITS;
/// The side of a block of CMPR.
const BLOCK: i32 = 4;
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
    pub region: Lanes,
    pub start: Lanes,
    pub last: Lanes,
    /// The memory line of tile 0.
    pub source: Lanes,
}

impl Storage {
    /// The first three are in lines.
    fn new(region: i32, start: i32, size: i32, source: i32) -> Self {
        let nibbles = |lines: i32| splat(lines << NIBBLE_BITS);
        Self {
            region: nibbles(region),
            start: nibbles(start),
            last: nibbles(size) - splat(1),
            source: splat(source),
        }
    }
}

/// The top bits of a texel's column or row, and the further nibbles that each unit of them is worth.
#[derive(Clone, Copy, Default)]
struct Term {
    bits: Lanes,
    weight: Lanes,
}

impl Term {
    /// For groups of `size` texels that are `stride` nibbles apart, and not `within` for each texel.
    fn new(size: i32, stride: i32, within: i32) -> Self {
        Self { bits: splat(-size), weight: splat(stride / size - within) }
    }

    #[inline(always)]
    fn of(&self, texel: Lanes) -> Lanes {
        multiply_short(texel & self.bits, self.weight)
    }
}

/// Where a sample's two texels are along an axis, and which bits weigh them. A point sample is the same texel twice.
struct Reach {
    centre: Lanes,
    step: Lanes,
    fraction: Lanes,
}

impl Reach {
    /// Of a point sample, and of a bilinear one.
    const BOTH: [Self; 2] = two!(|step| Self {
        centre: Lanes::splat(step as i32 * TEXEL / 2),
        step: Lanes::splat(step as i32),
        fraction: Lanes::splat(step as i32 * (TEXEL - 1)),
    });
}

/// A level's columns, or its rows. A texel's offset is its column's plus its row's.
#[derive(Clone, Copy, Default)]
struct Axis {
    /// The size, less one.
    last: Lanes,
    /// The nibbles from one texel to the next, within a block.
    stride: Lanes,
    block: Term,
    tile: Term,
}

impl Axis {
    /// CMPR has four blocks of 4x4, whose texels are numbered as if each were a nibble. Any other tile
    /// is one block.
    fn both(format: TexelFormat, [width, height]: [u32; 2]) -> [Self; 2] {
        let tile = format.tile();
        let (columns, rows) = (tile.width as i32, tile.height as i32);
        let tile_strides = [LINE_NIBBLES, LINE_NIBBLES * width.div_ceil(tile.width) as i32];
        let (strides, block_strides) = match format {
            TexelFormat::Cmpr => ([1, BLOCK], [BLOCK * BLOCK, 2 * BLOCK * BLOCK]),
            _ => {
                let strides = [LINE_NIBBLES / columns / rows, LINE_NIBBLES / rows];
                (strides, two!(|n| BLOCK * strides[n]))
            }
        };
        two!(|n| Self {
            last: splat([width, height][n] as i32 - 1),
            stride: splat(strides[n]),
            block: Term::new(BLOCK, block_strides[n], strides[n]),
            tile: Term::new([columns, rows][n], tile_strides[n], block_strides[n] / BLOCK),
        })
    }

    /// The offsets of the texel at each coordinate and of the next, and the weight of the next.
    #[inline(always)]
    fn sample(&self, mode: Wrap, has_blocks: bool, reach: &Reach, coordinate: Lanes) -> ([Lanes; 2], Lanes) {
        let from_centre = coordinate - reach.centre;
        let texel = from_centre >> FRACTION_BITS;
        let texels = self.wrap(mode, [texel, texel + reach.step]);
        let mut offsets = two!(|n| multiply_short(texels[n], self.stride) + self.tile.of(texels[n]));
        if has_blocks {
            offsets = two!(|n| offsets[n] + self.block.of(texels[n]));
        }
        (offsets, from_centre & reach.fraction)
    }

    #[inline(always)]
    fn wrap(&self, mode: Wrap, texels: [Lanes; 2]) -> [Lanes; 2] {
        let (last, size) = (self.last, self.last + splat(1));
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
    wrap: [Wrap; 2],
    pub sampling: Sampling,
    pub format: TexelFormat,
    pub palette: u10,
    pub palette_format: PaletteFormat,
    pub cached: bool,
    pub levels: [Level; LEVELS],
}

impl Map {
    /// Decodes map `n`. The levels that it cannot use are left as they were.
    pub fn decode(&mut self, regs: &Registers, n: usize) {
        let size = regs.size[n];
        let even = regs.even[n];
        let odd = regs.odd[n];
        let tile = size.format().tile();
        self.wrap = [0, 1].map(|axis| regs.mode[n].wrap(axis));
        self.sampling = Sampling::new(regs.mode[n], regs.lod[n], regs.field.half_lod());
        self.format = size.format();
        self.palette = u10::masked_new(regs.palette[n].offset());
        self.palette_format = regs.palette[n].format();
        self.cached = !even.preloaded();
        let sides = [(even.line() as i32, even.cache_width()), (odd.line() as i32, odd.cache_width())];
        let mut source = regs.address[n].line() as i32;
        let mut preloaded = sides.map(|(line, _)| line);
        let used = if regs.mode[n].mip() == MipFilter::None { 1 } else { LEVELS };
        for (number, level) in self.levels.iter_mut().enumerate().take(used) {
            let [width, height] = [size.last_s(), size.last_t()].map(|last| ((last + 1) >> number).max(1));
            let tiles = (width.div_ceil(tile.width) * height.div_ceil(tile.height)) as i32;
            level.axes = Axis::both(self.format, [width, height]);
            for half in 0..tile.lines as usize {
                let side = (number + half) % 2;
                let source = source + half as i32;
                level.storage[half] = match self.cached {
                    true => cache(sides[side], side, source, tile.lines),
                    false => Storage::new(0, preloaded[side], TMEM_LINES as i32, source),
                };
                preloaded[side] += tiles;
            }
            source += tiles * tile.lines as i32;
        }
    }

    #[inline(always)]
    pub fn corners(&self, level: usize, bilinear: bool, [s, t]: [Lanes; 2]) -> Corners {
        let [columns, rows] = &self.levels[level].axes;
        let (has_blocks, reach) = (self.format == TexelFormat::Cmpr, &Reach::BOTH[usize::from(bilinear)]);
        let ([left, right], across) = columns.sample(self.wrap[0], has_blocks, reach, s >> level as u32);
        let ([top, bottom], down) = rows.sample(self.wrap[1], has_blocks, reach, t >> level as u32);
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
