//! The level of detail and the filters.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{MipFilter, Wrap};

use super::image::{Image, LEVELS};
use super::{Coordinates, Storage};
use crate::colour::Colour;

/// One map and the way that it is filtered.
pub struct Sampler {
    image: Image,
    mode: bp::TexMode,
    wrap: [Wrap; 2],
    limits: bp::TexLod,
    half_lod: bool,
}

/// How all the pixels of one quad are filtered.
struct Filter {
    bilinear: bool,
    level: usize,
    /// The sixteenths that come from the next level.
    fraction: u32,
    /// There are two to this power samples.
    anisotropy: u32,
    /// The step in s and t along which they lie.
    axis: [i32; 2],
}

/// The logarithm of a step in texels, with 4 fraction bits.
fn log(step: i32) -> i32 {
    let step = step.max(1);
    let exponent = step.ilog2() as i32;
    16 * (exponent - 7) + ((step << 4 >> exponent) & 15)
}

#[inline(always)]
fn wrap(mode: Wrap, texel: i32, size: i32) -> u32 {
    (match mode {
        Wrap::Clamp => texel.max(0).min(size - 1),
        Wrap::Mirror if texel & size != 0 => !texel & (size - 1),
        Wrap::Repeat | Wrap::Mirror => texel & (size - 1),
    }) as u32
}

impl Sampler {
    pub fn new(bp: &bp::All, map: usize) -> Self {
        let mode = bp.tex_mode[map];
        Self {
            image: Image::new(bp, map),
            mode,
            wrap: [mode.wrap(0), mode.wrap(1)],
            limits: bp.tex_lod[map],
            half_lod: bp.field_mode.half_lod(),
        }
    }

    fn filter(&self, coordinates: &Coordinates) -> Filter {
        let mode = self.mode;
        let [across, down] = [1, 2].map(|p| [0, 1].map(|axis| coordinates[p][axis] - coordinates[0][axis]));
        let [sx, tx] = across.map(i32::abs);
        let [sy, ty] = down.map(|step| step.abs() >> u32::from(self.half_lod));
        let (x, y) = (sx.max(tx), sy.max(ty));
        let (longer, shorter) = (x.max(y), x.min(y));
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

        let (least, greatest) = (self.limits.least() as i32, self.limits.greatest() as i32);
        let lod = if lod > greatest { greatest } else { lod.max(least) }.min(16 * (LEVELS as i32 - 1)) as u32;
        let (level, fraction) = match mode.mip() {
            MipFilter::None => (0, 0),
            MipFilter::Nearest => ((lod + 8) >> 4, 0),
            MipFilter::Linear => (lod >> 4, lod & 15),
        };
        Filter {
            bilinear,
            level: level as usize,
            fraction,
            anisotropy,
            axis: if x >= y { across } else { down },
        }
    }

    /// The texel at each of `coordinates`, with the level of detail of `for_lod`.
    pub fn sample(&self, coordinates: &Coordinates, for_lod: &Coordinates, storage: Storage) -> [Colour; 4] {
        let filter = self.filter(for_lod);
        coordinates.map(|place| {
            let n = filter.anisotropy;
            if n == 0 {
                return self.between_levels(place, &filter, storage);
            }
            let mut sum = [0; 4];
            for i in 0..1 << n {
                let moved =
                    from_fn(|axis| place[axis] + ((filter.axis[axis] * (2 * i + 1 - (1 << n))) >> (n + 1)));
                let texel = self.between_levels(moved, &filter, storage);
                sum = from_fn(|channel| sum[channel] + u32::from(texel[channel]));
            }
            sum.map(|sum| (sum >> n) as u8)
        })
    }

    #[inline]
    fn between_levels(&self, place: [i32; 2], filter: &Filter, storage: Storage) -> Colour {
        let first = self.in_level(place, filter.level, filter.bilinear, storage);
        let f = filter.fraction;
        if f == 0 {
            return first;
        }
        let second = self.in_level(place, filter.level + 1, filter.bilinear, storage);
        from_fn(|n| ((u32::from(first[n]) * (16 - f) + u32::from(second[n]) * f) >> 4) as u8)
    }

    fn in_level(&self, place: [i32; 2], level: usize, bilinear: bool, storage: Storage) -> Colour {
        let (s, t) = (place[0] >> level, place[1] >> level);
        let level = &self.image.levels[level];
        let column = |x| wrap(self.wrap[0], x, level.size[0]);
        let row = |y| wrap(self.wrap[1], y, level.size[1]);
        if !bilinear {
            return self.image.texel(level, column(s >> 7), row(t >> 7), storage);
        }
        let (s, t) = (s - 64, t - 64);
        let columns = [(column(s >> 7), 128 - (s & 127)), (column((s >> 7) + 1), s & 127)];
        let rows = [(row(t >> 7), 128 - (t & 127)), (row((t >> 7) + 1), t & 127)];
        let mut sum = [0; 4];
        for (y, t_weight) in rows {
            for (x, s_weight) in columns {
                let texel = self.image.texel(level, x, y, storage);
                sum = from_fn(|n| sum[n] + i32::from(texel[n]) * (s_weight * t_weight));
            }
        }
        sum.map(|sum| (sum >> 14) as u8)
    }
}
