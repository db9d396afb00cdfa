//! Where a quad's twelve samples are, and the depth at each.

use gxsim_spec::bank;
use gxsim_spec::bp::{GenMode, SamplePositions};
use gxsim_spec::transactions::CoveredQuad;

/// A pixel's side, in the units of positions.
pub const TWELFTHS: i32 = 12;
/// Where a pixel's one sample is when it is not anti-aliased.
pub const CENTRE: i32 = TWELFTHS / 2;

bank! {
    pub(crate) struct SampleGrid {
        mode: GenMode,
        positions: [SamplePositions; 4],
    }
}

impl SampleGrid {
    /// Twelfths right of and below the pixel's corner.
    #[inline(always)]
    pub fn position(&self, pixel: usize, sample: usize) -> [i32; 2] {
        let given = self.positions[pixel % 4];
        if self.mode.multisample() {
            [(given.x(sample) as i32).min(TWELFTHS - 1), (given.y(sample) as i32).min(TWELFTHS - 1)]
        } else {
            [CENTRE; 2]
        }
    }

    #[inline(always)]
    pub fn depth(&self, quad: &CoveredQuad, pixel: usize, sample: usize) -> u32 {
        let [x, y] = self.position(pixel, sample);
        let change = quad.slope[0].value() * (x - CENTRE) + quad.slope[1].value() * (y - CENTRE);
        (quad.depth[pixel % 4].value() as i32 + change).clamp(0, 0xFF_FFFF) as u32
    }
}

/// The depth at a quad's centre.
#[inline(always)]
pub(crate) fn centre_depth(quad: &CoveredQuad) -> u32 {
    quad.depth.iter().map(|depth| depth.value()).sum::<u32>() >> 2
}
