//! Fog (US 6,580,430, figure 9): one density for a quad, a quad a clock.
//!
//! ```text
//!   kept ──▶ quad_z ──▶ eye_z ──▶ ranged_z ──▶ fraction ──▶ fog ──▶ fogged ──▶ out
//!            u24        s11e8     s11e8        u0.11        u0.8
//! ```

use arbitrary_int::traits::Integer;
use arbitrary_int::{u11, u12, u24};
use gxsim_hdl::arithmetic::Short;
use gxsim_hdl::{Activity, Block, Moment, Row, Rx, Staged, Tx, payload, stages};
use gxsim_spec::bp::{FogA, FogB, FogC, FogColour, FogRange, FogShift, FogTable, ZTexture};
use gxsim_spec::enums::{FogFunction, ZOp};
use gxsim_spec::tables::EXP2;
use gxsim_spec::transactions::{CoveredQuad, Rgba, ShadedQuad};
use gxsim_spec::{SCREEN_ORIGIN, bank};

use crate::lanes::{
    Halves, Samples, from_colours, lerp, mux_bits, narrow_bytes, splat, to_colours, widen_bytes,
};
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
/// The bits of a colour that are alpha.
const ALPHA: i32 = 0xFF;

stages! {
    /// What each stage makes of a quad.
    pub struct Stages {
        /// The depth that stands for the quad.
        0 => quad_z: u24,
        /// Its depth in eye space, times the register a.
        1 => eye_z: Short,
        /// The range table's factor for its column, over 256: x if the correction is off.
        1 => range: Option<u12>,
        /// The product of the two.
        2 => ranged_z: Short,
        /// That less the register c, clamped: how far it is into the fog, over 2048.
        3 => fraction: u11,
        /// The curve's input: the fraction, or 1 less it for a reversed curve.
        3 => reversed: u11,
        /// That, squared for a squared curve.
        4 => squared: u11,
        /// 2 to the power of -8 times that, or for linear fog just its top bits, over 256.
        4 => decayed: u8,
        /// The fog's value: that, or 1 less it for an exponential curve that is not reversed.
        4 => fog: u8,
        /// The pixel's colour, blended with the fog's.
        5 => fogged: [Rgba; 4],
    }
}

payload! {
    /// What the fog unit found for the last quad that it fogged.
    pub struct Last {
        /// The depth that stood for the quad.
        depth: u32,
        /// How far it is from the fog's start to its end.
        distance: Short,
        /// The fog colour's weight, over 256.
        density: i32,
    }

    /// What the fog unit shows.
    pub struct Probes {
        /// The quads that are in it.
        stages as "": Staged<Stages>,
        /// The last that entered.
        last as "": Last,
    }
}

/// The fog unit.
#[derive(Clone, Default)]
pub struct Fog {
    pub(crate) regs: Registers,
    decoded: Decoded,
    pub(crate) row: Row<Stages>,
    /// The depth, the fraction and the fog's value of the last quad that was fogged.
    last: (u24, u11, u8),
}

/// The registers, decoded.
#[derive(Clone, Copy, Default)]
struct Decoded {
    function: FogFunction,
    a: Short,
    c: Short,
    /// The fraction, if neither of those is finite.
    fixed_fraction: Option<u32>,
    /// For each pixel.
    colour: Halves,
}

impl Decoded {
    fn of(regs: &Registers) -> Self {
        let (a, c) = (Short::new(regs.a.a()), Short::new(regs.c.c()));
        let both_positive = a.single().is_sign_positive() && c.single().is_sign_positive();
        let colour =
            Rgba::new([regs.colour.red() as u8, regs.colour.green() as u8, regs.colour.blue() as u8, 0]);
        Self {
            function: regs.c.function(),
            a,
            c,
            fixed_fraction: (!a.is_finite() && !c.is_finite()).then_some(if both_positive { FAR } else { 0 }),
            colour: widen_bytes(from_colours([colour; 4])),
        }
    }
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
            Token::Data(shaded) if self.decoded.function != FogFunction::Off => {
                let stages = self.stages(shaded);
                self.row.enter(&io.shaded, || stages);
                self.last = (stages.quad_z, stages.fraction, stages.fog);
                io.shaded.put(Token::Data(ShadedQuad { colour: stages.fogged, ..*shaded }));
            }
            Token::Data(_) => io.shaded.put(*token),
            _ => io.shaded.put(self.latch(token)),
        }
        io.kept.pop();
        Activity::Busy
    }

    fn probes(&self, now: Moment) -> Probes {
        let (depth, fraction, fog) = self.last;
        let distance = Short::from_fixed(fraction.value().into(), DISTANCE_BITS);
        Probes {
            stages: self.row.at(now),
            last: Last { depth: depth.value(), distance, density: density(fog).into() },
        }
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl Fog {
    #[inline(never)]
    fn latch(&mut self, token: &Token<ShadedQuad>) -> Token<ShadedQuad> {
        if let Token::Write(write) = token
            && write.latch(&mut self.regs)
        {
            self.decoded = Decoded::of(&self.regs);
        }
        *token
    }

    #[inline(always)]
    fn stages(&self, shaded: &ShadedQuad) -> Stages {
        let quad_z = self.pick_depth(&shaded.quad);
        let eye_z = self.eye_depth(quad_z);
        let range = self.regs.range.enable().then(|| self.range_factor(shaded.quad.x.value().into()));
        let ranged_z = range.map_or(eye_z, |factor| eye_z * Short::from_fixed(factor.into(), RANGE_FRACTION));
        let fraction = self.fraction(ranged_z);
        let [reversed, squared, decayed, fog] = curve(self.decoded.function, fraction);
        Stages {
            quad_z: u24::masked_new(quad_z),
            eye_z,
            range: range.map(u12::masked_new),
            ranged_z,
            fraction: u11::masked_new(fraction),
            reversed: u11::masked_new(reversed),
            squared: u11::masked_new(squared),
            decayed: decayed as u8,
            fog: fog as u8,
            fogged: self.blend(shaded.colour, density(fog as u8)),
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
    fn eye_depth(&self, depth: u32) -> Short {
        let a = self.decoded.a;
        if self.regs.c.orthographic() {
            return a * Short::from_fixed(depth.into(), DEPTH_BITS);
        }
        let difference = i64::from(self.regs.b.b()) - i64::from(depth >> self.regs.shift.shift());
        a * Short::from_fixed(difference, DEPTH_BITS).reciprocal()
    }

    fn range_factor(&self, x: u32) -> u32 {
        let point = |n: u32| {
            (n as usize).min(10).checked_sub(1).map_or(256, |n| self.regs.table[n / 2].factor(n % 2))
        };
        let columns = (x + 1 + SCREEN_ORIGIN).abs_diff(self.regs.range.centre());
        let (n, past) = (columns / 32, columns % 32);
        (point(n) * (32 - past) + point(n + 1) * past) >> 5
    }

    #[inline(always)]
    fn fraction(&self, ranged_z: Short) -> u32 {
        match self.decoded.fixed_fraction {
            Some(fraction) => fraction,
            None => (ranged_z - self.decoded.c).fix(DISTANCE_BITS, 24).clamp(0, FAR.into()) as u32,
        }
    }

    /// Alpha is not fogged.
    #[inline(always)]
    fn blend(&self, colour: [Rgba; 4], density: u16) -> [Rgba; 4] {
        let own = from_colours(colour);
        let mixed = lerp(widen_bytes(own), self.decoded.colour, Halves::splat(density), 8) >> 8;
        to_colours(mux_bits(splat(ALPHA), own, narrow_bytes(mixed)))
    }
}

/// The results of the curve's four units, each used or bypassed.
#[inline(always)]
fn curve(function: FogFunction, x: u32) -> [u32; 4] {
    use FogFunction::{Exp, Exp2, Linear, Off, ReverseExp, ReverseExp2};
    let reversed = if matches!(function, ReverseExp | ReverseExp2) { FAR - x } else { x };
    let square = (reversed * reversed) >> DISTANCE_BITS;
    let squared = if matches!(function, Exp2 | ReverseExp2) { square } else { reversed };
    let top_bits = squared >> (DISTANCE_BITS - FOG_BITS);
    let decayed = if matches!(function, Off | Linear) { top_bits } else { decay(squared) };
    let fog = if matches!(function, Exp | Exp2) { FULL - decayed } else { decayed };
    [reversed, squared, decayed, fog]
}

/// The fog colour's weight, over 256.
#[inline(always)]
fn density(fog: u8) -> u16 {
    u16::from(fog) + u16::from(fog >> 7)
}

/// 2^(-8x), from u0.11 to u0.8. The top three bits of x are whole halvings.
#[inline(always)]
fn decay(x: u32) -> u32 {
    let (halvings, rest) = (x / 256, x % 256);
    (EXP2[rest as usize] >> FOG_BITS >> halvings).min(FULL)
}
