//! Fog (US 6,580,430): one density for a quad, a quad a clock.
//!
//! ```text
//!   quad ──▶ [ pick a depth ] ──▶ [ to eye space ] ──▶ [ × range ] ──▶ [ curve ] ──▶ [ blend ] ──▶ shaded
//! ```

use gxsim_hdl::{Activity, Block, Rx, Tx, payload};
use gxsim_spec::bp::{FogA, FogB, FogC, FogColour, FogRange, FogShift, FogTable, ZTexture};
use gxsim_spec::enums::{FogFunction, ZOp};
use gxsim_spec::tables::EXP2;
use gxsim_spec::transactions::{CoveredQuad, ShadedQuad};
use gxsim_spec::{SCREEN_ORIGIN, bank};

use crate::lanes::{Lanes, Samples, pack, splat, unpack};
use crate::ras::samples::{SampleGrid, centre_depth};
use crate::token::Token;

bank! {
    pub(crate) struct Registers {
        grid: SampleGrid,
        z_texture: ZTexture,
        range: FogRange,
        table: [FogTable; 5],
        a: FogA,
        b: FogB,
        shift: FogShift,
        c: FogC,
        colour: FogColour,
    }
}

payload! {
    /// What the fog unit found for the last quad that it fogged.
    pub struct Probes {
        /// The depth that stood for the quad.
        depth: u32,
        /// How far it is from the fog's start to its end.
        distance: f32,
        /// The fog colour's weight, over 256.
        density: i32,
    }
}

/// The fog unit.
#[derive(Default)]
pub struct Fog {
    pub(crate) regs: Registers,
    last: Probes,
}

/// Its ports.
pub struct Ports<'a> {
    /// Quads and writes.
    pub kept: Rx<'a, Token<ShadedQuad>>,
    /// The same, fogged.
    pub shaded: Tx<'a, Token<ShadedQuad>, 8>,
}

impl Block for Fog {
    type Ports<'a> = Ports<'a>;
    type Probes = Probes;

    #[inline(always)]
    fn tick(&mut self, mut io: Ports) -> Activity {
        let Some(token) = io.kept.peek() else { return Activity::Starved };
        if !io.shaded.ready() {
            return Activity::Blocked;
        }
        match token {
            Token::Data(shaded) if self.regs.c.function() != FogFunction::Off => {
                io.shaded.put(Token::Data(self.fog(shaded)))
            }
            Token::Data(_) => io.shaded.put(*token),
            _ => io.shaded.put(self.latch(token)),
        }
        io.kept.pop();
        Activity::Busy
    }

    fn probes(&self) -> Probes {
        self.last
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl Fog {
    #[inline(never)]
    fn latch(&mut self, token: &Token<ShadedQuad>) -> Token<ShadedQuad> {
        token.latched(&mut self.regs)
    }

    #[inline(always)]
    fn fog(&mut self, shaded: &ShadedQuad) -> ShadedQuad {
        let depth = self.pick_depth(&shaded.quad);
        let distance = self.distance(depth, shaded.quad.x.value().into());
        let density = density(self.regs.c.function(), distance);
        self.last = Probes { depth, distance, density };

        let ([red, green, blue, alpha], fog) = (unpack(shaded.colour), self.regs.colour);
        let mix = |own: Lanes, fog: u32| (own * splat(256 - density) + splat(fog as i32 * density)) >> 8;
        ShadedQuad {
            colour: pack([mix(red, fog.red()), mix(green, fog.green()), mix(blue, fog.blue()), alpha]),
            ..*shaded
        }
    }

    #[inline(always)]
    fn pick_depth(&self, quad: &CoveredQuad) -> u32 {
        if self.regs.z_texture.op() != ZOp::Off {
            return quad.depth.iter().fold(u32::MAX, |least, depth| least.min(depth.value()));
        }
        // By the covered pixels: the first, or of three the one opposite the gap.
        const PIXEL: [usize; 15] = [0, 0, 1, 0, 2, 0, 1, 0, 3, 0, 1, 1, 2, 2, 3];
        let Some(&pixel) = PIXEL.get(quad.mask.pixels() as usize) else { return centre_depth(quad) };
        let sample = (quad.mask.samples() >> (3 * pixel) | 4).trailing_zeros() as usize;
        self.regs.grid.depth(quad, pixel, sample)
    }

    #[inline(always)]
    fn distance(&self, depth: u32, x: u32) -> f32 {
        const FULL_DEPTH: f32 = 16_777_216.0;
        let Registers { a, b, shift, c, range, .. } = self.regs;
        let mut eye = match c.orthographic() {
            true => a.a() * depth as f32 / FULL_DEPTH,
            false => a.a() * FULL_DEPTH / (b.b() as i32 - (depth >> shift.shift()) as i32) as f32,
        };
        if range.enable() {
            eye *= self.range_factor((x + 1 + SCREEN_ORIGIN).abs_diff(range.centre())) as f32 / 256.0;
        }
        let past_start = eye - c.c();
        if past_start > 0.0 { past_start.min(1.0) } else { 0.0 }
    }

    fn range_factor(&self, columns: u32) -> u32 {
        let point = |n: u32| {
            (n as usize).min(10).checked_sub(1).map_or(256, |n| self.regs.table[n / 2].factor(n % 2))
        };
        let (n, past) = (columns / 32, columns % 32);
        (point(n) * (32 - past) + point(n + 1) * past) >> 5
    }
}

#[inline(always)]
fn density(function: FogFunction, distance: f32) -> i32 {
    let clear = |x: f32| {
        let power = (x * 2048.0) as usize;
        (EXP2[power % 256] >> (power / 256)) as i32
    };
    let left = 1.0 - distance;
    match function {
        FogFunction::Off | FogFunction::Linear => (distance * 256.0) as i32,
        FogFunction::Exp => (65_536 - clear(distance)) >> 8,
        FogFunction::Exp2 => (65_536 - clear(distance * distance)) >> 8,
        FogFunction::ReverseExp => clear(left) >> 8,
        FogFunction::ReverseExp2 => clear(left * left) >> 8,
    }
}
