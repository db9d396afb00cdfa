//! The Z unit's counters.

use gxsim_spec::transactions::Coverage;

use crate::lanes::Samples;

/// Quads into and out of one place of the test.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub totals: [u64; 2],
    cleared_at: [u64; 2],
}

impl Counts {
    /// Says whether a quad with this coverage goes on.
    #[inline(always)]
    pub fn count(&mut self, counted: bool, mask: Coverage) -> bool {
        self.totals[0] += u64::from(counted);
        if mask.is_empty() {
            return false;
        }
        self.totals[1] += u64::from(counted);
        true
    }

    pub fn clear(&mut self) {
        self.cleared_at = self.totals;
    }

    pub fn registers(self) -> [u32; 2] {
        [0, 1].map(|n| (self.totals[n] - self.cleared_at[n]) as u32)
    }
}
