//! Where a quad's twelve samples are, and the depth at each.

use gxsim_spec::bank;
use gxsim_spec::bp::{GenMode, SamplePositions};
use gxsim_spec::transactions::CoveredQuad;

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
            [given.x(sample).min(11) as i32, given.y(sample).min(11) as i32]
        } else {
            [6, 6]
        }
    }

    #[inline(always)]
    pub fn depth(&self, quad: &CoveredQuad, pixel: usize, sample: usize) -> u32 {
        let [x, y] = self.position(pixel, sample);
        let change = quad.slope[0].value() * (x - 6) + quad.slope[1].value() * (y - 6);
        (quad.depth[pixel % 4].value() as i32 + change).clamp(0, 0xFF_FFFF) as u32
    }
}

/// The depth at a quad's centre.
#[inline(always)]
pub(crate) fn centre_depth(quad: &CoveredQuad) -> u32 {
    quad.depth.iter().map(|depth| depth.value()).sum::<u32>() >> 2
}
