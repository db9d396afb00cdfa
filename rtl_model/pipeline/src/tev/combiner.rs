//! The combiner: one stage of one quad a clock, recirculating through four registers.

use arbitrary_int::traits::Integer;
use arbitrary_int::u4;
use gxsim_hdl::{Activity, Block, Moment, Row, Rx, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::{TevAlpha, TevBlueGreen, TevColour, TevRedAlpha, TevSelect};
use gxsim_spec::transactions::{Rgba, ShadedQuad, Texels};

use super::operands::{Operands, Selects};
use super::probes::{Datapath, Probes};
use super::stage::Stage;
use crate::lanes::pack_rows;
use crate::ras::colour::ColouredQuad;
use crate::token::{BpWrite, Route, Token};
use crate::tx::stages::Stages;

payload! {
    /// A quad after its last stage.
    pub struct CombinedQuad {
        /// Its place, coverage, depth and colour.
        shaded as "": ShadedQuad,
        /// The last stage's texture input, for the Z blender.
        texel: [Rgba; 4],
    }
}

bank! {
    pub(crate) struct Registers {
        stages: Stages,
        colour: [TevColour; 16],
        alpha: [TevAlpha; 16],
        select: [TevSelect; 8],
        red_alpha: [TevRedAlpha; 4],
        blue_green: [TevBlueGreen; 4],
    }
}

/// The combiner.
#[derive(Clone, Default)]
pub struct Combiner {
    pub(crate) regs: Registers,
    stages: [Stage; 16],
    /// A bit for each stage that takes texels.
    slots: u32,
    /// A bit for each stage that is textured.
    textured: u32,
    /// Those three are up to date.
    decoded: bool,
    operands: Operands,
    stage: usize,
    ran: Option<u4>,
    pub(crate) row: Row<Datapath, 1>,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads and writes. A quad stays on the link until its last stage.
    pub coloured: Rx<'a, Token<ColouredQuad>>,
    /// The texels of each stage that takes a texture slot.
    pub texels: Rx<'a, Texels, 8>,
    /// Quads and writes.
    pub combined: Tx<'a, Token<CombinedQuad>, 8>,
}

impl Block for Combiner {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        self.ran = None;
        let Some(token) = io.coloured.peek() else { return Activity::Starved };
        if !io.combined.ready() {
            return Activity::Blocked;
        }
        match token.route() {
            Route::Control(token) => io.combined.put(self.latch(token)),
            Route::Data(quad) => {
                if !self.decoded {
                    self.decode();
                }
                let takes_texels = self.slots >> self.stage & 1 == 1;
                if takes_texels && !io.texels.valid() {
                    return Activity::Starved;
                }
                let texels = io.texels.peek().filter(|_| takes_texels);
                let combined = self.step(quad, texels, io.combined.watched());
                if takes_texels {
                    io.texels.pop();
                }
                let Some(combined) = combined else { return Activity::Busy };
                io.combined.put(Token::Data(combined));
            }
        }
        io.coloured.pop();
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Probes {
        Probes::of(self.ran, self.row.at(now), &self.operands)
    }

    fn is_idle(&self) -> bool {
        self.stage == 0
    }
}

impl Combiner {
    #[inline(always)]
    fn latch(&mut self, token: Token<CombinedQuad>) -> Token<CombinedQuad> {
        if let Token::Write(write) = token
            && write.latch(&mut self.regs)
        {
            self.decoded &= self.write_colour(write);
        }
        token
    }

    /// Says whether the write was to a register's or a constant's colour.
    fn write_colour(&mut self, write: BpWrite) -> bool {
        let (n, constant, channels) = match (write.indexed::<TevRedAlpha>(), write.indexed::<TevBlueGreen>())
        {
            (Some((n, half)), _) => (n, half.constant(), [(0, half.red()), (3, half.alpha())]),
            (_, Some((n, half))) => (n, half.constant(), [(2, half.blue()), (1, half.green())]),
            _ => return false,
        };
        for (channel, value) in channels {
            match constant {
                true => self.operands.set_constant(n, channel, value as u8),
                false => self.operands.set_register(n, channel, value as i16),
            }
        }
        true
    }

    #[cold]
    fn decode(&mut self) {
        let Registers { stages, colour, alpha, select, .. } = &self.regs;
        for n in 0..=stages.mode.last_stage() as usize {
            let selects = Selects::new(n, colour[n], alpha[n], stages.order[n / 2].raster(n % 2), select);
            self.stages[n] = Stage::new(colour[n], alpha[n], selects);
        }
        self.slots = stages.slots().into();
        self.textured = (0..16).map(|n| u32::from(stages.order[n / 2].textured(n % 2)) << n).sum();
        self.decoded = true;
    }

    /// Runs one stage, and gives the quad if it was the last.
    #[inline(always)]
    fn step(
        &mut self,
        quad: &ColouredQuad,
        texels: Option<&Texels>,
        watched: Option<Moment>,
    ) -> Option<CombinedQuad> {
        let number = self.stage % 16;
        if number == 0 {
            self.operands.start_quad(&quad.colour);
        }
        if self.stages[number].selects.uses_bump {
            self.operands.load_bump_alpha(texels.map_or([0; 4], |texels| texels.bump_alpha));
        }
        if let Some(texels) = texels
            && self.textured >> number & 1 == 1
        {
            self.operands.load_texel(texels.texel);
        }
        let stage = &self.stages[number];
        let results = stage.run(&mut self.operands);
        self.row.enter_for(1, watched, || Datapath::of(&results));
        self.ran = Some(u4::masked_new(number as u8));
        if number < self.regs.stages.mode.last_stage() as usize {
            self.stage += 1;
            return None;
        }
        self.stage = 0;
        let texel = pack_rows(self.operands.texel());
        Some(CombinedQuad {
            shaded: ShadedQuad { quad: quad.quad, colour: pack_rows(results.clamped) },
            texel,
        })
    }
}
