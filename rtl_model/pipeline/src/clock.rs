//! Runs clocks with the best instructions that the host has. Every choice gives the same bits.

use gxsim_hdl::{Block, Cycle, Netlist, Plain, Runner};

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
        let avx2 = [
            is_x86_feature_detected!("avx2"),
            is_x86_feature_detected!("bmi1"),
            is_x86_feature_detected!("bmi2"),
            is_x86_feature_detected!("lzcnt"),
        ] == [true; 4];
        #[cfg(not(target_arch = "x86_64"))]
        let avx2 = false;
        Self { avx2 }
    }
}

/// How far the chip may run in one call, for a testbench that does not look at every clock.
///
/// It always stops after a clock in which the CPU may have to act, the parser sent something or reached its stop,
/// the clipper took a packet, or a copy reached memory.
#[derive(Clone, Copy, Debug)]
pub struct Burst {
    /// It stops once this many clocks have run in all.
    pub until: Cycle,
    /// It stops too if the pipeline [may be drained](Gx::may_be_drained).
    pub draining: bool,
}

impl Burst {
    /// No further than the clock that it must run.
    pub const ONE_CLOCK: Self = Self { until: 0, draining: false };
}

impl Gx {
    /// Runs one clock.
    #[inline]
    pub fn tick(&mut self, instructions: Instructions) {
        self.run(instructions, Burst::ONE_CLOCK);
    }

    /// Runs one clock, and perhaps more as far as `burst` allows. A watched clock has plain instructions, so that
    /// the quick ticks need keep no stage's result.
    #[inline(never)]
    pub fn run(&mut self, instructions: Instructions, burst: Burst) {
        match instructions.avx2 && !self.is_watched() {
            #[cfg(target_arch = "x86_64")]
            true => self.run_burst(Avx2, burst),
            _ => self.tick_awake(Plain),
        }
    }

    /// Only the AVX2 ticks run in bursts, so no other kind of host calls this.
    #[inline(always)]
    #[cfg_attr(not(target_arch = "x86_64"), allow(dead_code))]
    fn run_burst(&mut self, runner: impl Runner, Burst { until, draining }: Burst) {
        self.run_awake(
            runner,
            until,
            #[inline(always)]
            move |gx| gx.has_news() || (draining && gx.may_be_drained()),
        );
    }

    /// A quick test, which fails in most clocks of a drain.
    #[inline(always)]
    pub fn may_be_drained(&self) -> bool {
        let blocks = &self.blocks;
        blocks.z.is_idle()
            && blocks.light.is_idle()
            && blocks.control.is_idle()
            && blocks.edge.is_idle()
            && blocks.vcache.is_idle()
    }

    /// Whether the clock that has just run ends any burst.
    #[inline(always)]
    fn has_news(&self) -> bool {
        use crate::top::BlockId::{clip, dram, parser, pi};
        let (nets, last) = (&self.nets, self.now() - 1);
        self.ticked([pi, parser, clip, dram])
            && (self.ticked([pi])
                || nets.parsed.sent(last).is_some()
                || nets.lit.taken(last).is_some()
                || nets.flushed.sent(last).is_some()
                || (self.ticked([parser]) && self.blocks.parser.has_stopped_at(*nets.stop.rx(last))))
    }
}

/// Made only once the host has been seen to have these features.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
struct Avx2;

#[cfg(target_arch = "x86_64")]
impl Runner for Avx2 {
    const IS_QUICK: bool = true;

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
