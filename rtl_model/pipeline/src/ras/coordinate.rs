//! RAS1: one perspective-correct texture coordinate of one quad a clock. A quad's indirect stages
//! come first, then each TEV stage that takes a texture slot.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u3, u4};
use gxsim_hdl::{Activity, Block, Moment, Row, Rx, Staged, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::IndirectOrder;
use gxsim_spec::transactions::CoveredQuad;

use super::perspective::{self, Perspective};
use crate::lanes::PerPixel;
use crate::su::CoordinatePlanes;
use crate::token::Token;
use crate::tx::stages::Stages;

payload! {
    /// One quad's coordinates for one stage.
    pub struct Lookup {
        /// It is for an indirect stage, not a TEV stage.
        indirect: bool,
        /// It is the quad's first for a TEV stage.
        first: bool,
        /// The stage.
        stage: u4,
        /// Each pixel's s, in texels with 7 fraction bits.
        s: PerPixel<24, true>,
        /// Each pixel's t.
        t: PerPixel<24, true>,
    }
}

bank! {
    pub(crate) struct Registers {
        stages: Stages,
        indirect: IndirectOrder,
    }
}

/// Four indirect stages and sixteen TEV stages.
const MOST_STEPS: usize = 4 + 16;

#[derive(Clone, Copy, Default)]
struct Step {
    indirect: bool,
    first: bool,
    stage: u4,
    coordinate: u8,
}

/// The coordinate rasteriser.
#[derive(Clone, Default)]
pub struct CoordinateRasteriser {
    pub(crate) regs: Registers,
    stale: bool,
    steps: [Step; MOST_STEPS],
    len: usize,
    step: usize,
    coordinates: [Perspective; 8],
    /// Which of those have been loaded for the triangle at hand.
    loaded: [bool; 8],
    row: Row<perspective::Stages>,
}

/// Its ports.
pub struct Ports<'a> {
    /// The quads that early Z left. One stays on the link until its last lookup.
    pub visible: Rx<'a, Token<CoveredQuad>, 4>,
    /// Each triangle's planes, which stay on the link until its end mark.
    pub planes: Rx<'a, CoordinatePlanes, 32>,
    /// Lookups and writes.
    pub lookups: Tx<'a, Token<Lookup>, 8>,
    /// The buffer in which quads wait for their texels. A quad enters with its first lookup.
    pub quads: Tx<'a, Token<CoveredQuad>, 64>,
}

impl Block for CoordinateRasteriser {
    type Ports<'a> = Ports<'a>;
    type Probes = Staged<perspective::Stages>;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.visible.peek() else { return Activity::Starved };
        if !io.lookups.ready() || (self.step == 0 && !io.quads.ready()) {
            return Activity::Blocked;
        }
        match token {
            Token::Data(_) | Token::End if !io.planes.valid() => return Activity::Starved,
            Token::Data(quad) => {
                if self.stale {
                    self.list_steps();
                }
                if self.step < self.len
                    && let Some(planes) = io.planes.peek()
                {
                    let lookup = self.look_up(quad, planes, &io.lookups);
                    io.lookups.put(Token::Data(lookup));
                }
            }
            Token::End => {
                io.planes.pop();
                self.loaded = [false; 8];
            }
            Token::Write(write) => {
                self.stale |= write.latch(&mut self.regs);
                io.lookups.put(Token::Write(*write));
            }
            Token::Draw => {}
        }
        if self.step == 0 {
            io.quads.put(*token);
        }
        self.step += 1;
        if self.step >= self.len || !matches!(token, Token::Data(_)) {
            self.step = 0;
            io.visible.pop();
        }
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Self::Probes {
        self.row.at(now)
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl CoordinateRasteriser {
    fn list_steps(&mut self) {
        let Registers { stages, indirect } = &self.regs;
        let slots = stages.slots();
        let in_use = |coordinate: u32| if coordinate < stages.mode.texgens() { coordinate as u8 } else { 0 };
        let indirect_steps = (0..stages.indirect_count()).filter(|_| slots != 0).map(|stage| Step {
            indirect: true,
            first: false,
            stage: u4::masked_new(stage as u8),
            coordinate: in_use(indirect.coordinate(stage)),
        });
        let direct_steps = (0..16).filter(|stage| slots >> stage & 1 == 1).map(|stage| Step {
            indirect: false,
            first: stage == slots.trailing_zeros() as usize,
            stage: u4::masked_new(stage as u8),
            coordinate: in_use(stages.order[stage / 2].coordinate(stage % 2)),
        });
        self.len = 0;
        self.stale = false;
        for step in indirect_steps.chain(direct_steps) {
            self.steps[self.len] = step;
            self.len += 1;
        }
    }

    #[inline(always)]
    fn look_up(
        &mut self,
        quad: &CoveredQuad,
        planes: &CoordinatePlanes,
        output: &Tx<Token<Lookup>, 8>,
    ) -> Lookup {
        let Step { indirect, first, stage, coordinate } = self.steps[self.step];
        let n = usize::from(coordinate) % 8;
        if !self.loaded[n] {
            self.coordinates[n].load(&planes.coordinate[n], planes.origin);
            self.loaded[n] = true;
        }
        let divide = self.coordinates[n].texels(quad);
        self.row.enter(output, || self.coordinates[n].stages(u3::masked_new(coordinate), divide));
        let [s, t] = divide.rounded;
        Lookup { indirect, first, stage, s: PerPixel::new(s), t: PerPixel::new(t) }
    }
}
