//! Alpha test: takes the coverage from pixels whose alpha fails, a quad a clock.

use gxsim_hdl::{Activity, Block, Moment, Row, Rx, Staged, Tx, stages};
use gxsim_spec::bp::AlphaTest;
use gxsim_spec::enums::{AlphaLogic, Compare};
use gxsim_spec::transactions::ShadedQuad;

use crate::lanes::{Samples, compare, four, splat, two, unpack};
use crate::token::{Route, Token};

stages! {
    /// What the alpha test makes of a quad, in one clock.
    pub struct Stages {
        /// Whether comparison 0 or 1 holds for the pixel.
        0 => comparison: [[bool; 4]; 2],
        /// The two, joined: the pixel keeps its coverage.
        0 => passes: [bool; 4],
    }
}

/// The alpha test.
#[derive(Clone, Default)]
pub struct AlphaTester {
    pub(crate) regs: AlphaTest,
    /// The register, decoded: both tests always hold, and so does their result.
    keeps_all: bool,
    pub(crate) row: Row<Stages, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads and writes.
    pub blended: Rx<'a, Token<ShadedQuad>>,
    /// The quads that have coverage left, and writes.
    pub kept: Tx<'a, Token<ShadedQuad>>,
}

impl Block for AlphaTester {
    type Ports<'a> = Ports<'a>;
    type Probes = Staged<Stages>;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.blended.peek() else { return Activity::Starved };
        if !io.kept.ready() {
            return Activity::Blocked;
        }
        match token.route() {
            Route::Control(token) => {
                io.kept.put(token.latched(&mut self.regs));
                let always = |n| self.regs.function(n) == Compare::Always;
                self.keeps_all = always(0) && always(1) && self.regs.logic() != AlphaLogic::Xor;
            }
            Route::Data(_) if self.keeps_all && io.kept.watched().is_none() => io.kept.put(*token),
            Route::Data(shaded) => {
                let mut shaded = *shaded;
                let comparisons = self.comparisons(&shaded);
                let passes = self.join(comparisons);
                self.row.enter(&io.kept, || Stages {
                    comparison: comparisons.map(each_pixel),
                    passes: each_pixel(passes),
                });
                shaded.quad.mask = shaded.quad.mask.keep(passes);
                if self.keeps_all || !shaded.quad.mask.is_empty() {
                    io.kept.put(Token::Data(shaded));
                }
            }
        }
        io.blended.pop();
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Staged<Stages> {
        self.row.at(now)
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl AlphaTester {
    /// For each comparison, a bit for each pixel for which it holds.
    #[inline(always)]
    fn comparisons(&self, shaded: &ShadedQuad) -> [u32; 2] {
        let [.., alpha] = unpack(shaded.colour);
        two!(|n| compare(self.regs.function(n), alpha, splat(self.regs.reference(n) as i32)))
    }

    #[inline(always)]
    fn join(&self, [first, second]: [u32; 2]) -> u32 {
        match self.regs.logic() {
            AlphaLogic::And => first & second,
            AlphaLogic::Or => first | second,
            AlphaLogic::Xor => first ^ second,
            AlphaLogic::Xnor => first ^ second ^ 0b1111,
        }
    }
}

fn each_pixel(bits: u32) -> [bool; 4] {
    four!(|pixel| bits >> pixel & 1 == 1)
}
