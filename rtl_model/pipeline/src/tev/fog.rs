//! Fog (US 6,580,430, figure 9): one density for a quad, a quad a clock.
//!
//! ```text
//!   quad ──▶ [ pick a depth ] ──▶ [ to eye space ] ──▶ [ × range ] ──▶ [ - c, clamp ] ──▶ [ curve ] ──▶ [ blend ] ──▶ shaded
//!              u24                  s11e8                s11e8           u0.11              u0.8
//! ```

use gxsim_hdl::arithmetic::Short;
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

/// The fraction bits of depth, of the range table, of the distance into the fog and of the fog's value.
const DEPTH_BITS: i32 = 24;
const RANGE_FRACTION: i32 = 8;
const DISTANCE_BITS: i32 = 11;
const FOG_BITS: i32 = 8;
/// What stands for 1 in the last two.
const FAR: u32 = (1 << DISTANCE_BITS) - 1;
const FULL: u32 = (1 << FOG_BITS) - 1;

payload! {
    /// What the fog unit found for the last quad that it fogged.
    pub struct Probes {
        /// The depth that stood for the quad.
        depth: u32,
        /// How far it is from the fog's start to its end.
        distance: Short,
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
        let fog = curve(self.regs.c.function(), distance);
        let density = (fog + (fog >> 7)) as i32;
        self.last = Probes { depth, distance: Short::from_fixed(distance.into(), DISTANCE_BITS), density };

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
    fn distance(&self, depth: u32, x: u32) -> u32 {
        let Registers { b, shift, range, .. } = self.regs;
        let a = Short::new(self.regs.a.a());
        let c = Short::new(self.regs.c.c());
        if !a.is_finite() && !c.is_finite() {
            let both_positive = a.single().is_sign_positive() && c.single().is_sign_positive();
            return if both_positive { FAR } else { 0 };
        }
        let mut eye = if self.regs.c.orthographic() {
            a * Short::from_fixed(depth.into(), DEPTH_BITS)
        } else {
            let difference = i64::from(b.b()) - i64::from(depth >> shift.shift());
            a * Short::from_fixed(difference, DEPTH_BITS).reciprocal()
        };
        if range.enable() {
            let factor = self.range_factor((x + 1 + SCREEN_ORIGIN).abs_diff(range.centre()));
            eye = eye * Short::from_fixed(factor.into(), RANGE_FRACTION);
        }
        (eye - c).fix(DISTANCE_BITS, 24).clamp(0, FAR.into()) as u32
    }

    fn range_factor(&self, columns: u32) -> u32 {
        let point = |n: u32| {
            (n as usize).min(10).checked_sub(1).map_or(256, |n| self.regs.table[n / 2].factor(n % 2))
        };
        let (n, past) = (columns / 32, columns % 32);
        (point(n) * (32 - past) + point(n + 1) * past) >> 5
    }
}

/// The figure's four stages, each used or bypassed.
#[inline(always)]
fn curve(function: FogFunction, distance: u32) -> u32 {
    use FogFunction::{Exp, Exp2, Linear, Off, ReverseExp, ReverseExp2};
    let x = if matches!(function, ReverseExp | ReverseExp2) { FAR - distance } else { distance };
    let x = if matches!(function, Exp2 | ReverseExp2) { (x * x) >> DISTANCE_BITS } else { x };
    let x = if matches!(function, Off | Linear) { x >> (DISTANCE_BITS - FOG_BITS) } else { decay(x) };
    if matches!(function, Exp | Exp2) { FULL - x } else { x }
}

/// 2^(-8x), from u0.11 to u0.8. The top three bits of x are whole halvings.
#[inline(always)]
fn decay(x: u32) -> u32 {
    let (halvings, rest) = (x / 256, x % 256);
    (EXP2[rest as usize] >> FOG_BITS >> halvings).min(FULL)
}
