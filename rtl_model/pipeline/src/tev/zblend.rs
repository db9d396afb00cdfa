//! Z blender: offsets or replaces a quad's depth with its Z texels (US 6,664,958, figure 8).
//!
//! ```text
//!   combined ──▶ [ + reference Z ] ──▶ [ + bias ] ──▶ blended        one quad a clock
//! ```

use gxsim_hdl::{Activity, Block, Moment, Rx, Tx};
use gxsim_spec::bank;
use gxsim_spec::bp::{ZBias, ZTexture};
use gxsim_spec::enums::{ZOp, ZTexel};
use gxsim_spec::transactions::ShadedQuad;

use super::combiner::CombinedQuad;
use crate::lanes::{splat, to_u24, unpack};
use crate::ras::samples::centre_depth;
use crate::token::{Route, Token};

bank! {
    pub(crate) struct Registers {
        mode: ZTexture,
        bias: ZBias,
    }
}

/// The Z blender.
#[derive(Default)]
pub struct ZBlender {
    pub(crate) regs: Registers,
    /// The mode register, decoded.
    op: ZOp,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads from the last TEV stage, in order with the writes between them.
    pub combined: Rx<'a, Token<CombinedQuad>, 8>,
    /// The same, with their final depth.
    pub blended: Tx<'a, Token<ShadedQuad>>,
}

impl Block for ZBlender {
    type Ports<'a> = Ports<'a>;
    type Probes = ();

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.combined.peek() else { return Activity::Starved };
        if !io.blended.ready() {
            return Activity::Blocked;
        }
        match token.route() {
            Route::Control(token) => {
                io.blended.put(token.latched(&mut self.regs));
                self.op = self.regs.mode.op();
            }
            Route::Data(quad) if self.op == ZOp::Off => io.blended.put(Token::Data(quad.shaded)),
            Route::Data(quad) => io.blended.put(Token::Data(self.blend(quad))),
        }
        io.combined.pop();
        Activity::Busy
    }

    fn probes(&self, _: Moment) {}

    fn is_idle(&self) -> bool {
        true
    }
}

impl ZBlender {
    /// The adders are 24 bits wide and do not clamp.
    #[inline(always)]
    fn blend(&self, combined: &CombinedQuad) -> ShadedQuad {
        let mut shaded = combined.shaded;
        let reference = if self.op == ZOp::Add { centre_depth(&shaded.quad) } else { 0 };
        let [red, green, blue, alpha] = unpack(combined.texel);
        let texel = match self.regs.mode.texel() {
            ZTexel::U8 => alpha,
            ZTexel::U16 => alpha << 8 | red,
            ZTexel::U24 => red << 16 | green << 8 | blue,
        };
        shaded.quad.depth = to_u24(texel + splat((reference + self.regs.bias.bias()) as i32));
        shaded.quad.slope = Default::default();
        shaded
    }
}
