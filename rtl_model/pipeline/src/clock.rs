//! Runs a clock with the best instructions that the host has. Every choice gives the same bits.

use gxsim_hdl::Plain;

use crate::top::Gx;

/// The instructions that a clock is run with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instructions {
    /// Private, so that only [`Instructions::best`] can claim that the host has them.
    avx2: bool,
}

impl Instructions {
    /// Those that every host of this architecture has.
    pub const PLAIN: Self = Self { avx2: false };

    /// The widest that this host has.
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        let avx2 = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt");
        #[cfg(not(target_arch = "x86_64"))]
        let avx2 = false;
        Self { avx2 }
    }
}

impl Gx {
    /// Runs one clock.
    #[inline(never)]
    pub fn tick(&mut self, instructions: Instructions) {
        match instructions.avx2 {
            #[cfg(target_arch = "x86_64")]
            true => self.tick_awake(Avx2),
            _ => self.tick_awake(Plain),
        }
    }
}

/// Made only once the host has been seen to have these features.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
struct Avx2;

#[cfg(target_arch = "x86_64")]
impl gxsim_hdl::Runner for Avx2 {
    #[inline(always)]
    #[allow(unsafe_code, reason = "measured vector code: see docs/performance.md")]
    fn run(self, tick: impl FnOnce()) {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
        fn with_avx2(tick: impl FnOnce()) {
            tick();
        }
        // SAFETY: `self` shows that the host has the features.
        unsafe { with_avx2(tick) }
    }
}
