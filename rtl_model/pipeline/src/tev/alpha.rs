//! Alpha test: takes the coverage from pixels whose alpha fails, a quad a clock.

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx};
use gxsim_spec::bp::AlphaTest;
use gxsim_spec::enums::{AlphaLogic, Compare};
use gxsim_spec::transactions::ShadedQuad;

use crate::lanes::{Samples, compare, splat, unpack};
use crate::token::{Route, Token};

/// The alpha test.
#[derive(Default)]
pub struct AlphaTester {
    pub(crate) regs: AlphaTest,
    /// The register, decoded: both tests always hold, and so does their result.
    keeps_all: bool,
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
    type Probes = ();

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
            Route::Data(_) if self.keeps_all => io.kept.put(*token),
            Route::Data(shaded) => {
                let mut shaded = *shaded;
                shaded.quad.mask = shaded.quad.mask.keep(self.survivors(&shaded));
                if !shaded.quad.mask.is_empty() {
                    io.kept.put(Token::Data(shaded));
                }
            }
        }
        io.blended.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) {}

    fn is_idle(&self) -> bool {
        true
    }
}

impl AlphaTester {
    /// A bit for each pixel that the test keeps.
    #[inline(always)]
    fn survivors(&self, shaded: &ShadedQuad) -> u32 {
        let [.., alpha] = unpack(shaded.colour);
        let test = |n: usize| compare(self.regs.function(n), alpha, splat(self.regs.reference(n) as i32));
        match self.regs.logic() {
            AlphaLogic::And => test(0) & test(1),
            AlphaLogic::Or => test(0) | test(1),
            AlphaLogic::Xor => test(0) ^ test(1),
            AlphaLogic::Xnor => test(0) ^ test(1) ^ 0b1111,
        }
    }
}
