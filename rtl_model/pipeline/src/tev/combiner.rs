//! The combiner: one stage of one quad a clock, recirculating through four registers.

use arbitrary_int::traits::Integer;
use arbitrary_int::{i11, u4};
use gxsim_hdl::{Activity, Block, Rx, Tx, payload};
use gxsim_spec::bank;
use gxsim_spec::bp::{TevAlpha, TevBlueGreen, TevColour, TevRedAlpha, TevSelect};
use gxsim_spec::transactions::{Rgba, ShadedQuad, Texels};
use wide::{i16x8, i32x8, u8x16};

use super::stage::{Row, Rows, Stage, fixed_rows, row};
use crate::lanes::{four, unpack};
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

    /// One pixel of a register.
    pub struct Channels {
        /// Red.
        r: i11,
        /// Green.
        g: i11,
        /// Blue.
        b: i11,
        /// Alpha.
        a: i11,
    }

    /// The combiner's registers, as this clock's stage left them.
    pub struct Probes {
        /// The stage that ran; x if none did.
        stage: Option<u4>,
        /// The previous-result register of each pixel.
        prev: [Channels; 4],
        /// Registers 0 to 2 of each pixel.
        reg: [[Channels; 4]; 3],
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
pub struct Combiner {
    pub(crate) regs: Registers,
    stages: [Stage; 16],
    /// A bit for each stage that takes texels.
    slots: u16,
    stale: bool,
    /// The registers as the program wrote them, which each quad starts from.
    initial: [Row; 16],
    rows: Rows,
    stage: usize,
    ran: Option<u4>,
}

impl Default for Combiner {
    fn default() -> Self {
        Self {
            regs: Registers::default(),
            stages: Default::default(),
            slots: 0,
            stale: true,
            initial: Default::default(),
            rows: fixed_rows(),
            stage: 0,
            ran: None,
        }
    }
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
                if self.stale {
                    self.decode();
                }
                let takes_texels = self.slots >> self.stage & 1 == 1;
                if takes_texels && !io.texels.valid() {
                    return Activity::Starved;
                }
                let texels = if takes_texels { io.texels.take() } else { None };
                let Some(combined) = self.step(quad, texels.as_ref()) else { return Activity::Busy };
                io.combined.put(Token::Data(combined));
            }
        }
        io.coloured.pop();
        Activity::Busy
    }

    fn probes(&self) -> Probes {
        let register = |n: usize| {
            four!(|pixel| {
                let [r, g, b, a] =
                    four!(|channel| i11::masked_new(self.rows[row::REGISTERS + 4 * n + channel][pixel]));
                Channels { r, g, b, a }
            })
        };
        Probes { stage: self.ran, prev: register(0), reg: [1, 2, 3].map(register) }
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
            self.stale |= !self.write_colour(write);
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
                true => self.rows[row::CONSTANTS + 4 * n + channel] = [value as i16 & 255; 4],
                false => self.initial[4 * n + channel] = [value as i16; 4],
            }
        }
        true
    }

    fn decode(&mut self) {
        let Registers { stages, colour, alpha, select, .. } = &self.regs;
        for n in 0..=stages.mode.last_stage() as usize {
            self.stages[n] = Stage::new(n, colour[n], alpha[n], stages.order[n / 2].raster(n % 2), select);
        }
        self.slots = stages.slots();
        self.stale = false;
    }

    /// Runs one stage, and gives the quad if it was the last.
    #[inline(always)]
    fn step(&mut self, quad: &ColouredQuad, texels: Option<&Texels>) -> Option<CombinedQuad> {
        let number = self.stage % 16;
        if number == 0 {
            self.rows[row::REGISTERS..][..16].copy_from_slice(&self.initial);
            self.rows[row::TEXEL..][..4].fill([0; 4]);
            self.load(row::RASTER, quad.colour[0]);
            self.load(row::RASTER + 4, quad.colour[1]);
        }
        if self.stages[number].uses_bump {
            let bump = texels.map_or([0; 4], |texels| texels.bump_alpha);
            self.rows[row::BUMP] = four!(|p| bump[p].into());
            self.rows[row::BUMP_NORMALISED] = four!(|p| (bump[p] | bump[p] >> 5).into());
        }
        if let Some(texels) = texels
            && self.regs.stages.order[number / 2].textured(number % 2)
        {
            self.load(row::TEXEL, texels.texel);
        }
        let stage = &self.stages[number];
        let results = stage.run(&mut self.rows);
        self.ran = Some(u4::masked_new(number as u8));
        if number < self.regs.stages.mode.last_stage() as usize {
            self.stage += 1;
            return None;
        }
        self.stage = 0;
        let texel = low_bytes(four!(|channel| self.rows[usize::from(stage.texel[channel])]));
        Some(CombinedQuad { shaded: ShadedQuad { quad: quad.quad, colour: low_bytes(results) }, texel })
    }

    #[inline(always)]
    fn load(&mut self, first: usize, colours: [Rgba; 4]) {
        let [red_green, blue_alpha]: [i32x8; 2] = bytemuck::cast(unpack(colours));
        let rows: [Row; 4] =
            bytemuck::cast([i16x8::from_i32x8_saturate(red_green), i16x8::from_i32x8_saturate(blue_alpha)]);
        self.rows[first..][..4].copy_from_slice(&rows);
    }
}

#[inline(always)]
fn low_bytes(rows: [Row; 4]) -> [Rgba; 4] {
    let [red_green, blue_alpha] = bytemuck::cast::<_, [i16x8; 2]>(rows).map(|pair| pair & i16x8::splat(255));
    let (low, high) =
        (u8x16::narrow_i16x8(red_green, red_green), u8x16::narrow_i16x8(blue_alpha, blue_alpha));
    // Two interleavings transpose the bytes, which leaves red lowest.
    let red_blue_green_alpha = u8x16::interleave_low(low, high);
    let [first, second]: [u64; 2] = bytemuck::cast(red_blue_green_alpha);
    let pixels: [u32; 4] =
        bytemuck::cast(u8x16::interleave_low(bytemuck::cast([first; 2]), bytemuck::cast([second; 2])));
    four!(|p| Rgba(u32::from_be(pixels[p])))
}
