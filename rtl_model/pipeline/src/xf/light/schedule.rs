//! What each unit does in each cycle of a light or a bump coordinate.
//!
//! A bump's cycles 1 to 19 are the table of US 6,980,218. Its later cycles, and all of a light's, are
//! assumed: a light keeps the same skeleton, so that jobs of both kinds can overlap.

use gxsim_hdl::enumeration;

enumeration! {
    /// What dot unit 1 starts: it loads a vector, then multiplies it by a row of the normal matrix a clock.
    pub enum Dot1Op: 4 {
        #[default] Idle = 0, LoadT = 1, Tx = 2, Ty = 3, Tz = 4, LoadB = 5, Bx = 6, By = 7, Bz = 8,
        LoadN = 9, Nx = 10, Ny = 11, Nz = 12,
    }
    /// The component of L that the vector adder makes.
    pub enum AdderOp: 2 { #[default] Idle = 0, Lx = 1, Ly = 2, Lz = 3 }
    /// The operands that dot unit 2 loads. Their product comes out in the next clock.
    pub enum Dot2Op: 3 {
        #[default] Idle = 0, TDotL = 1, LDotL = 2, BDotL = 3, NDotL = 4,
        /// The light's direction, with L for a spot and with N for a specular light.
        DotDirection = 5,
        NDotN = 6,
    }
    /// What the inverse square root is taken of.
    pub enum RootOp: 2 { #[default] Idle = 0, LDotL = 1, NDotN = 2 }
    /// What the multiplier makes.
    pub enum MultiplyOp: 3 {
        #[default] Idle = 0, OffsetS = 1, OffsetT = 2,
        /// N·L over the length of L.
        Incidence = 3,
        /// That over the length of N.
        Cosine = 4,
        /// The cosine that a spot's or a specular light's polynomial is of.
        Angle = 5,
        Distance = 6,
    }
    /// What the final adder adds up.
    pub enum FinalOp: 2 { #[default] Idle = 0, S = 1, T = 2, Light = 3 }
}

/// An operation, and the job that it belongs to.
#[derive(Clone, Copy, Default)]
pub struct Tagged<Op> {
    pub op: Op,
    pub job: u8,
}

/// What every unit does in one clock.
#[derive(Clone, Copy, Default)]
pub struct ControlWord {
    pub dot1: Tagged<Dot1Op>,
    pub adder: Tagged<AdderOp>,
    pub dot2: Tagged<Dot2Op>,
    pub root: Tagged<RootOp>,
    pub multiplier: Tagged<MultiplyOp>,
    pub attenuator: Tagged<bool>,
    pub final_adder: Tagged<FinalOp>,
}

/// The control words of this clock and those to come.
#[derive(Default)]
pub struct Schedule {
    words: [ControlWord; 32],
    now: usize,
}

/// Books each unit's operations, given as `cycle => operation`, with cycle 1 the present clock.
macro_rules! book {
    ($schedule:ident, $job:ident; $($unit:ident: $($cycle:literal => $op:expr),+;)+) => {$($(
        let slot = &mut $schedule.words[($schedule.now + $cycle - 1) % 32].$unit;
        debug_assert!(slot.op as u8 == 0, "two jobs want one unit");
        *slot = Tagged { op: $op, job: $job };
    )+)+};
}

impl Schedule {
    #[inline(always)]
    pub fn book_bump(&mut self, job: u8) {
        use Dot1Op::*;
        book! { self, job;
            dot1: 1 => LoadT, 2 => Tx, 3 => Ty, 4 => Tz, 5 => LoadB, 6 => Bx, 7 => By, 8 => Bz;
            adder: 8 => AdderOp::Lx, 9 => AdderOp::Ly, 10 => AdderOp::Lz;
            dot2: 14 => Dot2Op::TDotL, 15 => Dot2Op::LDotL, 18 => Dot2Op::BDotL;
            root: 17 => RootOp::LDotL;
            multiplier: 20 => MultiplyOp::OffsetS, 21 => MultiplyOp::OffsetT;
            final_adder: 22 => FinalOp::S, 23 => FinalOp::T;
        }
    }

    #[inline(always)]
    pub fn book_light(&mut self, job: u8) {
        use Dot1Op::*;
        use MultiplyOp::*;
        book! { self, job;
            dot1: 1 => LoadN, 2 => Nx, 3 => Ny, 4 => Nz;
            adder: 8 => AdderOp::Lx, 9 => AdderOp::Ly, 10 => AdderOp::Lz;
            dot2: 14 => Dot2Op::NDotL, 15 => Dot2Op::LDotL, 16 => Dot2Op::DotDirection, 17 => Dot2Op::NDotN;
            root: 17 => RootOp::LDotL, 19 => RootOp::NDotN;
            multiplier: 20 => Incidence, 21 => Cosine, 22 => Angle, 23 => Distance;
            attenuator: 24 => true;
            final_adder: 25 => FinalOp::Light;
        }
    }

    /// This clock's word.
    #[inline(always)]
    pub fn advance(&mut self) -> ControlWord {
        let word = std::mem::take(&mut self.words[self.now % 32]);
        self.now = (self.now + 1) % 32;
        word
    }
}
