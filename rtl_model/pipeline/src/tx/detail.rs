//! The level of detail: how a quad is sampled, from how fast its coordinates change.
//!
//! ```text
//!   ddx, ddy ──▶ lod_step ──▶ lod_log ──▶ lod_biased ──▶ lod ──▶ level, level_blend
//! ```

use arbitrary_int::i25;
use gxsim_hdl::stages;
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

impl Detail {
    /// With `half_lod`, vertical steps count half. A map that is sampled alike at every distance has no stages.
    #[inline(always)]
    pub fn new(mode: TexMode, limits: TexLod, half_lod: bool, request: &Request) -> (Self, Option<Stages>) {
        if mode.mip() == MipFilter::None && mode.linear_minify() == mode.linear_magnify() {
            return (Self { bilinear: mode.linear_magnify(), ..Self::default() }, None);
        }
        let signed = |[s, t]: [i25; 2]| [s.value(), t.value()];
        let (ddx, ddy) = (signed(request.ddx), signed(request.ddy));
        let (sx, tx) = (ddx[0].abs(), ddx[1].abs());
        let (sy, ty) = (ddy[0].abs() >> u32::from(half_lod), ddy[1].abs() >> u32::from(half_lod));
        let (across, down) = (sx.max(tx), sy.max(ty));
        let (long, short) = (across.max(down), across.min(down));

        let may_stretch = mode.linear_minify() && mode.mip() == MipFilter::Linear && !mode.diagonal_lod();
        let wanted = u32::from(long >= short << 1) + u32::from(long >= short << 2);
        let stretch = if may_stretch { wanted.min(mode.anisotropy() as u32) } else { 0 };
        let step = if mode.diagonal_lod() { (sx + sy).max(tx + ty) } else { long };
        let log = log2(step >> stretch);
        let biased = log + (mode.lod_bias() >> 1);
        let biased = if mode.bias_clamp() { biased.max(log2(short)) } else { biased };

        let bilinear = if biased > 0 { mode.linear_minify() } else { mode.linear_magnify() };
        let (least, greatest) = (limits.least() as i32, limits.greatest() as i32);
        let lod = if biased > greatest { greatest } else { biased.max(least) };
        let lod = lod.min(LEVEL * (LEVELS as i32 - 1));
        let (level, blend) = match mode.mip() {
            MipFilter::None => (0, 0),
            MipFilter::Nearest => ((lod + LEVEL / 2) >> LEVEL_BITS, 0),
            MipFilter::Linear => (lod >> LEVEL_BITS, lod & (LEVEL - 1)),
        };
        let along = if across >= down { ddx } else { ddy };
        let stages = Stages { lod_step: step, lod_log: log, lod_biased: biased, lod };
        (Self { bilinear, level: level as usize, blend: blend as u8, stretch, along }, Some(stages))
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
