//! A texture map's registers, decoded: its level of detail, and where its texels are.

use gxsim_spec::bank;
use gxsim_spec::bp::{FieldMode, TexAddress, TexEven, TexLod, TexMode, TexOdd, TexPalette, TexSize};
use gxsim_spec::enums::{MipFilter, TexelFormat, Wrap};
use wide::{i16x8, i32x4};

use super::indirect::Request;
use super::tags::TMEM_LINES;
use crate::lanes::{four, splat};

const LEVELS: usize = 11;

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

/// One mip level on one side of TMEM. Its tile n is at line `region + (start + n) % size`.
#[derive(Clone, Copy, Default)]
pub struct Storage {
    pub region: i32,
    pub start: i32,
    pub size: i32,
    /// The memory line of tile 0.
    pub source: i32,
}

#[derive(Clone, Copy, Default)]
pub struct Level {
    /// The width and height, less one.
    last: [i32; 2],
    /// A texel's offset is the sum of these products.
    terms: [Term; 3],
    /// Where its texels are; in RGBA8, alpha and red and then green and blue.
    pub storage: [Storage; 2],
}

/// Some bits of s and of t, each times a weight. Both halves of a word have s below t.
#[derive(Clone, Copy, Default)]
struct Term {
    bits: i32,
    weights: i32,
}

impl Term {
    fn new([s, t]: [i32; 2], [across, down]: [i32; 2]) -> Self {
        Self { bits: s & 0xFFFF | t << 16, weights: across | down << 16 }
    }

    #[inline(always)]
    fn of(self, texel: i32x4) -> i32x4 {
        bytemuck::cast::<_, i16x8>(texel & splat(self.bits)).dot(bytemuck::cast(splat(self.weights)))
    }
}

/// How a quad is sampled.
#[derive(Clone, Copy, Default)]
pub struct Detail {
    pub bilinear: bool,
    pub level: usize,
    /// The next level's weight, in sixteenths.
    pub blend: u8,
    /// There are two to this power samples.
    pub stretch: u32,
    /// The step in s and t that they are spread along.
    pub along: [i32; 2],
}

/// The four texels under each pixel, in one level.
pub struct Corners {
    /// Top left, top right, bottom left, bottom right: the tile times 64, plus the nibble within it.
    pub offsets: [i32x4; 4],
    pub fractions: [i32x4; 2],
}

#[derive(Clone, Copy, Default)]
pub struct Map {
    mode: TexMode,
    lod: TexLod,
    half_lod: bool,
    pub format: TexelFormat,
    pub palette: TexPalette,
    pub cached: bool,
    pub levels: [Level; LEVELS],
}

impl Map {
    pub fn new(regs: &Registers, n: usize) -> Self {
        let (size, even, odd) = (regs.size[n], regs.even[n], regs.odd[n]);
        let tile = size.format().tile();
        let mut map = Self {
            mode: regs.mode[n],
            lod: regs.lod[n],
            half_lod: regs.field.half_lod(),
            format: size.format(),
            palette: regs.palette[n],
            cached: !even.preloaded(),
            levels: Default::default(),
        };
        let sides = [(even.line() as i32, even.cache_width()), (odd.line() as i32, odd.cache_width())];
        let (mut source, mut preloaded) = (regs.address[n].line() as i32, sides.map(|(line, _)| line));
        let used = if map.mode.mip() == MipFilter::None { 1 } else { LEVELS };
        for (number, level) in map.levels.iter_mut().enumerate().take(used) {
            let [width, height] = [size.last_s(), size.last_t()].map(|last| ((last + 1) >> number).max(1));
            let tiles = (width.div_ceil(tile.width) * height.div_ceil(tile.height)) as i32;
            level.last = [width as i32 - 1, height as i32 - 1];
            level.terms = terms(map.format, width.div_ceil(tile.width) as i32);
            for half in 0..tile.lines as usize {
                let (side, source) = ((number + half) % 2, source + half as i32);
                level.storage[half] = match map.cached {
                    true => cache(sides[side], side, source, tile.lines),
                    false => Storage { region: 0, start: preloaded[side], size: TMEM_LINES as i32, source },
                };
                preloaded[side] += tiles;
            }
            source += tiles * tile.lines as i32;
        }
        map
    }

    #[inline(always)]
    pub fn detail(&self, request: &Request) -> Detail {
        if self.mode.mip() == MipFilter::None && self.mode.linear_minify() == self.mode.linear_magnify() {
            return Detail { bilinear: self.mode.linear_magnify(), ..Detail::default() };
        }
        let (mode, signed) =
            (self.mode, |steps: [arbitrary_int::i25; 2]| [steps[0].value(), steps[1].value()]);
        let (ddx, ddy) = (signed(request.ddx), signed(request.ddy));
        let (sx, tx) = (ddx[0].abs(), ddx[1].abs());
        let (sy, ty) = (ddy[0].abs() >> u32::from(self.half_lod), ddy[1].abs() >> u32::from(self.half_lod));
        let (across, down) = (sx.max(tx), sy.max(ty));
        let (long, short) = (across.max(down), across.min(down));

        let may_stretch = mode.linear_minify() && mode.mip() == MipFilter::Linear && !mode.diagonal_lod();
        let wanted = u32::from(long >= short << 1) + u32::from(long >= short << 2);
        let stretch = if may_stretch { wanted.min(mode.anisotropy() as u32) } else { 0 };
        let step = if mode.diagonal_lod() { (sx + sy).max(tx + ty) } else { long };
        let biased = log2(step >> stretch) + (mode.lod_bias() >> 1);
        let lod = if mode.bias_clamp() { biased.max(log2(short)) } else { biased };

        let bilinear = if lod > 0 { mode.linear_minify() } else { mode.linear_magnify() };
        let (least, greatest) = (self.lod.least() as i32, self.lod.greatest() as i32);
        let lod = if lod > greatest { greatest } else { lod.max(least) }.min(160) as usize;
        let (level, blend) = match mode.mip() {
            MipFilter::None => (0, 0),
            MipFilter::Nearest => ((lod + 8) / 16, 0),
            MipFilter::Linear => (lod / 16, lod as u8 % 16),
        };
        Detail { bilinear, level, blend, stretch, along: if across >= down { ddx } else { ddy } }
    }

    /// A point sample is four of the same texel.
    #[inline(always)]
    pub fn corners(&self, number: usize, bilinear: bool, coordinates: [i32x4; 2]) -> Corners {
        let (level, step) = (&self.levels[number], i32::from(bilinear));
        let [s, t] = [coordinates[0] >> number as u32, coordinates[1] >> number as u32];
        let (s, t) = (s - splat(64 * step), t - splat(64 * step));
        let [left, right] = wrap(self.mode.wrap(0), [s >> 7, (s >> 7) + splat(step)], level.last[0]);
        let [top, bottom] = wrap(self.mode.wrap(1), [t >> 7, (t >> 7) + splat(step)], level.last[1]);
        let ([a, b, c], texels) = (level.terms, four!(|n| [left, right][n % 2] | [top, bottom][n / 2] << 16));
        let [first, second, _, last] = four!(|n| a.of(texels[n]) + b.of(texels[n]) + c.of(texels[n]));
        Corners {
            offsets: [first, second, first + last - second, last],
            fractions: [s & splat(127 * step), t & splat(127 * step)],
        }
    }
}

/// The tile, the block within it, and the texel within that. CMPR has four blocks, whose texels are
/// numbered as if each were a nibble. Any other tile is one block.
fn terms(format: TexelFormat, tiles_across: i32) -> [Term; 3] {
    let (width, height) = (format.tile().width as i32, format.tile().height as i32);
    let tile = Term::new([-width, -height], [64 / width, 64 / height * tiles_across]);
    match format {
        TexelFormat::Cmpr => [tile, Term::new([4, 4], [4, 8]), Term::new([3, 3], [1, 4])],
        _ => [tile, Term::default(), Term::new([width - 1, height - 1], [64 / width / height, 64 / height])],
    }
}

/// A direct-mapped region, which starts on a tag. The odd side is turned half way round, so that a
/// program that gives both sides one region does not have each RGBA8 tile evict its other half.
fn cache((line, size_code): (i32, u32), side: usize, source: i32, lines_per_tile: u32) -> Storage {
    let size = 1024 << if matches!(size_code, 4 | 5) { 2 * (size_code - 3) } else { 0 };
    Storage {
        region: line & !15,
        start: source / lines_per_tile as i32 + side as i32 * size / 2,
        size,
        source,
    }
}

/// In sixteenths, of a step with 7 fraction bits.
#[inline(always)]
fn log2(step: i32) -> i32 {
    let step = step.max(1) as u32;
    16 * (step.ilog2() as i32 - 7) + (step << step.leading_zeros() >> 27 & 15) as i32
}

#[inline(always)]
fn wrap(mode: Wrap, [first, second]: [i32x4; 2], last: i32) -> [i32x4; 2] {
    let (last, size, zero) = (splat(last), splat(last + 1), splat(0));
    match mode {
        Wrap::Clamp => [first.max(zero).min(last), second.max(zero).min(last)],
        Wrap::Repeat => [first & last, second & last],
        Wrap::Mirror => {
            [(first ^ !(first & size).simd_eq(zero)) & last, (second ^ !(second & size).simd_eq(zero)) & last]
        }
    }
}
