//! The level of detail, which a quad shares, and the filters, which work on one pixel.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{MipFilter, Wrap};

use super::image::{LAST_LEVEL, Level};
use super::tmem::Storage;
use crate::colour::Colour;
use crate::quad::{Coordinates, PIXELS, TEXEL, TEXEL_FRACTION_BITS};

/// The fraction bits of a level of detail, and a whole level in those units.
const LOD_FRACTION_BITS: u32 = 4;
const LEVEL: u32 = 1 << LOD_FRACTION_BITS;

/// How all the pixels of one quad are filtered.
struct Filter<'a> {
    wrap: [Wrap; 2],
    bilinear: bool,
    level: Level<'a>,
    /// The next level and the sixteenths that come from it, if any do.
    next: Option<(Level<'a>, u32)>,
    /// There are two to this power samples.
    anisotropy: u32,
    /// The step in s and t along which they lie.
    axis: [i32; 2],
}

/// A map's texel at each of `coordinates`, with the level of detail of `for_lod`.
pub fn sample(
    bp: &bp::All,
    map: usize,
    coordinates: &Coordinates,
    for_lod: &Coordinates,
    storage: Storage,
) -> [Colour; PIXELS] {
    let filter = Filter::new(bp, map, for_lod, storage);
    coordinates.map(|place| filter.along_axis(place))
}

/// The logarithm of a step in texels, as a level of detail.
fn log(step: i32) -> i32 {
    let step = step.max(1);
    let exponent = step.ilog2() as i32;
    let fraction = (step << LOD_FRACTION_BITS >> exponent) % LEVEL as i32;
    LEVEL as i32 * (exponent - TEXEL_FRACTION_BITS as i32) + fraction
}

fn wrap(mode: Wrap, texel: i32, size: u32) -> u32 {
    let size = size as i32;
    let wrapped = match mode {
        Wrap::Clamp => texel.clamp(0, size - 1),
        Wrap::Mirror if texel & size != 0 => !texel & (size - 1),
        Wrap::Repeat | Wrap::Mirror => texel & (size - 1),
    };
    wrapped as u32
}

impl<'a> Filter<'a> {
    fn new(bp: &bp::All, map: usize, coordinates: &Coordinates, storage: Storage<'a>) -> Self {
        let mode = bp.tex_mode[map];
        let step_to = |p: usize| [0, 1].map(|axis| coordinates[p][axis] - coordinates[0][axis]);
        let across = step_to(1);
        let down = step_to(2);
        let [sx, tx] = across.map(i32::abs);
        let [sy, ty] = down.map(|step| step.abs() >> u32::from(bp.field_mode.half_lod()));
        let x = sx.max(tx);
        let y = sy.max(ty);
        let longer = x.max(y);
        let shorter = x.min(y);
        let step = if mode.diagonal_lod() { (sx + sy).max(tx + ty) } else { longer };

        let mut anisotropy = 0;
        if mode.linear_minify() && mode.mip() == MipFilter::Linear && !mode.diagonal_lod() {
            while anisotropy < mode.anisotropy() as u32 && longer >= shorter << (anisotropy + 1) {
                anisotropy += 1;
            }
        }
        let mut lod = log(step >> anisotropy) + (mode.lod_bias() >> 1);
        if mode.bias_clamp() {
            lod = lod.max(log(shorter));
        }
        let bilinear = if lod > 0 { mode.linear_minify() } else { mode.linear_magnify() };

        let least = bp.tex_lod[map].least() as i32;
        let greatest = bp.tex_lod[map].greatest() as i32;
        let limited = if lod > greatest { greatest } else { lod.max(least) };
        let lod = (limited as u32).min(LAST_LEVEL * LEVEL);
        let level = match mode.mip() {
            MipFilter::None => 0,
            MipFilter::Nearest => (lod + LEVEL / 2) / LEVEL,
            MipFilter::Linear => lod / LEVEL,
        };
        let fraction = if mode.mip() == MipFilter::Linear { lod % LEVEL } else { 0 };
        Self {
            wrap: [mode.wrap(0), mode.wrap(1)],
            bilinear,
            level: Level::new(bp, map, level, storage),
            next: (fraction != 0).then(|| (Level::new(bp, map, level + 1, storage), fraction)),
            anisotropy,
            axis: if x >= y { across } else { down },
        }
    }

    /// The mean of the anisotropic samples about a place. If there is only one, it is at that place.
    fn along_axis(&self, place: [i32; 2]) -> Colour {
        let n = self.anisotropy;
        let mut sum = [0; 4];
        for i in 0..1 << n {
            let moved = from_fn(|axis| place[axis] + ((self.axis[axis] * (2 * i + 1 - (1 << n))) >> (n + 1)));
            let texel = self.between_levels(moved);
            sum = from_fn(|channel| sum[channel] + u32::from(texel[channel]));
        }
        sum.map(|sum| (sum >> n) as u8)
    }

    fn between_levels(&self, place: [i32; 2]) -> Colour {
        let first = self.in_level(&self.level, place);
        let Some((next, f)) = &self.next else { return first };
        let second = self.in_level(next, place);
        from_fn(|n| ((u32::from(first[n]) * (LEVEL - f) + u32::from(second[n]) * f) / LEVEL) as u8)
    }

    fn in_level(&self, level: &Level, place: [i32; 2]) -> Colour {
        let texel =
            |x, y| level.texel(wrap(self.wrap[0], x, level.width), wrap(self.wrap[1], y, level.height));
        let [s, t] = place.map(|coordinate| coordinate >> level.number);
        if !self.bilinear {
            return texel(s >> TEXEL_FRACTION_BITS, t >> TEXEL_FRACTION_BITS);
        }
        let mut sum = [0; 4];
        for (y, t_weight) in neighbours(t) {
            for (x, s_weight) in neighbours(s) {
                let texel = texel(x, y);
                sum = from_fn(|n| sum[n] + i32::from(texel[n]) * (s_weight * t_weight));
            }
        }
        sum.map(|sum| (sum >> (2 * TEXEL_FRACTION_BITS)) as u8)
    }
}

/// The two texels whose centres lie either side of a coordinate, each with its weight.
fn neighbours(coordinate: i32) -> [(i32, i32); 2] {
    let from_centre = coordinate - TEXEL / 2;
    let first = from_centre >> TEXEL_FRACTION_BITS;
    let fraction = from_centre & (TEXEL - 1);
    [(first, TEXEL - fraction), (first + 1, fraction)]
}
