//! The level of detail: how a quad is sampled, from how fast its coordinates change.
//!
//! ```text
//!   ddx, ddy ──▶ lod_step ──▶ lod_log ──▶ lod_biased ──▶ lod ──▶ level, level_blend
//! ```

use gxsim_hdl::{stages, two};
use gxsim_spec::bp::{TexLod, TexMode};
use gxsim_spec::enums::MipFilter;

use super::access::LEVEL_BITS;
use super::request::{FRACTION_BITS, Request};

/// From 1024 texels across down to one.
pub const LEVELS: usize = 11;
/// A level of detail is in sixteenths.
const LEVEL: i32 = 1 << LEVEL_BITS;

stages! {
    /// How a lookup's level of detail is found.
    pub struct Stages {
        /// The longest step between pixels, in texels over 128.
        0 => lod_step: i32,
        /// The logarithm of one sample's share of it, in levels over 16.
        1 => lod_log: i32,
        /// That plus the bias, after the bias clamp.
        2 => lod_biased: i32,
        /// That within the map's least and greatest.
        3 => lod: i32,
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

/// A map's registers for the level of detail, decoded.
#[derive(Clone, Copy, Default)]
pub struct Sampling {
    /// Whether it is sampled alike at every distance.
    is_fixed: bool,
    /// Whether it is bilinear when magnified, and when minified.
    is_linear: [bool; 2],
    mip: MipFilter,
    is_diagonal: bool,
    clamps_bias: bool,
    /// 1 if vertical steps count half.
    down_shift: u32,
    most_stretch: u32,
    bias: i32,
    least: i32,
    greatest: i32,
}

impl Sampling {
    pub fn new(mode: TexMode, limits: TexLod, half_lod: bool) -> Self {
        let may_stretch = mode.linear_minify() && mode.mip() == MipFilter::Linear && !mode.diagonal_lod();
        Self {
            is_fixed: mode.mip() == MipFilter::None && mode.linear_minify() == mode.linear_magnify(),
            is_linear: [mode.linear_magnify(), mode.linear_minify()],
            mip: mode.mip(),
            is_diagonal: mode.diagonal_lod(),
            clamps_bias: mode.bias_clamp(),
            down_shift: half_lod.into(),
            most_stretch: if may_stretch { mode.anisotropy() as u32 } else { 0 },
            bias: mode.lod_bias() >> 1,
            least: limits.least() as i32,
            greatest: limits.greatest() as i32,
        }
    }

    /// A map that is sampled alike at every distance has no stages.
    #[inline(always)]
    pub fn detail(&self, request: &Request) -> (Detail, Option<Stages>) {
        if self.is_fixed {
            return (Detail { bilinear: self.is_linear[0], ..Detail::default() }, None);
        }
        let [sx, tx] = two!(|axis| request.ddx[axis].value().abs());
        let [sy, ty] = two!(|axis| request.ddy[axis].value().abs() >> self.down_shift);
        let (across, down) = (sx.max(tx), sy.max(ty));
        let (long, short) = (across.max(down), across.min(down));

        let (mut stretch, mut along) = (0, [0; 2]);
        if self.most_stretch != 0 {
            let wanted = u32::from(long >= short << 1) + u32::from(long >= short << 2);
            stretch = wanted.min(self.most_stretch);
            along = two!(|axis| if across >= down { request.ddx[axis] } else { request.ddy[axis] }.value());
        }
        let step = if self.is_diagonal { (sx + sy).max(tx + ty) } else { long };
        let log = log2(step >> stretch);
        let mut biased = log + self.bias;
        if self.clamps_bias {
            std::hint::cold_path();
            biased = biased.max(log2(short));
        }

        let bilinear = self.is_linear[usize::from(biased > 0)];
        let lod = if biased > self.greatest { self.greatest } else { biased.max(self.least) };
        let lod = lod.min(LEVEL * (LEVELS as i32 - 1));
        let (level, blend) = match self.mip {
            MipFilter::None => (0, 0),
            MipFilter::Nearest => ((lod + LEVEL / 2) >> LEVEL_BITS, 0),
            MipFilter::Linear => (lod >> LEVEL_BITS, lod & (LEVEL - 1)),
        };
        let stages = Stages { lod_step: step, lod_log: log, lod_biased: biased, lod };
        (Detail { bilinear, level: level as usize, blend: blend as u8, stretch, along }, Some(stages))
    }
}

/// Of a step between pixels, in levels. The fraction is the bits below the top one.
#[inline(always)]
fn log2(step: i32) -> i32 {
    let step = step.max(1) as u32;
    let whole = step.ilog2() as i32 - FRACTION_BITS as i32;
    let fraction = (step << step.leading_zeros() >> (31 - LEVEL_BITS)) as i32 & (LEVEL - 1);
    LEVEL * whole + fraction
}
