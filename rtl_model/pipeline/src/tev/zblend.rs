//! Z blender: offsets or replaces a quad's depth with its Z texels (US 6,664,958, figure 8).
//!
//! ```text
//!   combined ──▶ texel_z ──▶ [ + reference_z ] ──▶ offset_z ──▶ [ + bias ] ──▶ biased_z ──▶ out        one quad a clock
//! ```

use arbitrary_int::traits::Integer;
use arbitrary_int::u24;
use gxsim_hdl::{Activity, Block, Moment, Row, Rx, Staged, Tx, stages};
use gxsim_spec::bank;
use gxsim_spec::bp::{ZBias, ZTexture};
use gxsim_spec::enums::{ZOp, ZTexel};
use gxsim_spec::transactions::ShadedQuad;

use super::combiner::CombinedQuad;
use crate::lanes::{PerPixel, concat, splat, to_u24, unpack};
use crate::ras::samples::centre_depth;
use crate::token::{Route, Token};

bank! {
    pub(crate) struct Registers {
        mode: ZTexture,
        bias: ZBias,
    }
}

stages! {
    /// What the Z blender makes of a quad, in one clock.
    pub struct Stages {
        /// The pixel's texel, read as a depth.
        0 => texel_z: PerPixel<24>,
        /// The depth of the quad's centre, or 0 if the texel replaces it.
        0 => reference_z: u24,
        /// The first adder's sum of the two.
        0 => offset_z: PerPixel<24>,
        /// The second adder's sum of that and the bias.
        0 => biased_z: PerPixel<24>,
    }
}

/// The Z blender.
#[derive(Clone, Default)]
pub struct ZBlender {
    pub(crate) regs: Registers,
    /// The mode register, decoded.
    op: ZOp,
    pub(crate) row: Row<Stages, 1>,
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
    type Probes = Staged<Stages>;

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
            Route::Data(quad) => {
                let stages = self.stages(quad);
                self.row.enter(&io.blended, || stages);
                let mut shaded = quad.shaded;
                shaded.quad.depth = to_u24(stages.biased_z.lanes());
                shaded.quad.slope = Default::default();
                io.blended.put(Token::Data(shaded));
            }
        }
        io.combined.pop();
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Staged<Stages> {
        self.row.at(now)
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl ZBlender {
    /// The adders are 24 bits wide and do not clamp.
    #[inline(always)]
    fn stages(&self, combined: &CombinedQuad) -> Stages {
        let reference = if self.op == ZOp::Add { centre_depth(&combined.shaded.quad) } else { 0 };
        let [red, green, blue, alpha] = unpack(combined.texel);
        let texel = match self.regs.mode.texel() {
            ZTexel::U8 => alpha,
            ZTexel::U16 => concat([(alpha, 8), (red, 8)]),
            ZTexel::U24 => concat([(red, 8), (green, 8), (blue, 8)]),
        };
        let offset_z = PerPixel::masked_new(texel + splat(reference as i32));
        let biased_z = PerPixel::masked_new(offset_z.lanes() + splat(self.regs.bias.bias() as i32));
        Stages {
            texel_z: PerPixel::masked_new(texel),
            reference_z: u24::masked_new(reference),
            offset_z,
            biased_z,
        }
    }
}
