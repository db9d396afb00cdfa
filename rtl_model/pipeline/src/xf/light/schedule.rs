//! What each unit does in each cycle of a light or a bump coordinate.
//!
//! A bump's cycles 1 to 19 are the table of US 6,980,218. Its later cycles, and all of a light's, are
//! assumed: a light keeps the same skeleton, so that jobs of both kinds can overlap.

use gxsim_hdl::{Enumeration, enumeration};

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
    /// Whether the attenuator works out a light's weight.
    pub enum AttenuateOp: 1 { #[default] Idle = 0, Weigh = 1 }
    /// What the final adder adds up.
    pub enum FinalOp: 2 { #[default] Idle = 0, S = 1, T = 2, Light = 3 }
}

/// The units that the schedule drives.
#[derive(Clone, Copy)]
pub enum Unit {
    Dot1,
    Adder,
    Dot2,
    Root,
    Multiplier,
    Attenuator,
    FinalAdder,
}

/// What every unit does in one clock: a byte each, with the job above the operation.
#[derive(Clone, Copy, Default)]
pub struct ControlWord(u64);

impl ControlWord {
    /// A unit's operation, and the job that it belongs to.
    #[inline(always)]
    pub fn of<Op: Enumeration>(self, unit: Unit) -> (Op, usize) {
        let byte = self.0.to_le_bytes()[unit as usize];
        (Op::from_bits(u32::from(byte & 15)), usize::from(byte >> 4) % JOBS)
    }
}

/// More than can be in flight: a job lasts 25 clocks, and one issues in 4 at most.
pub const JOBS: usize = 8;
/// At least the clocks of a job.
const SPAN: usize = 28;

/// One job's control words, and the bits of each that take its number.
pub struct Table {
    operations: [u64; SPAN],
    numbers: [u64; SPAN],
}

/// Each unit's operations, given as `cycle => operation`.
macro_rules! table {
    ($($unit:ident: $($cycle:literal => $op:expr),+;)+) => {{
        let mut table = Table { operations: [0; SPAN], numbers: [0; SPAN] };
        $($(
            table.operations[$cycle - 1] |= ($op as u64) << (8 * Unit::$unit as u32);
            table.numbers[$cycle - 1] |= 0xF0 << (8 * Unit::$unit as u32);
        )+)+
        table
    }};
}

pub const BUMP: Table = {
    use Dot1Op::*;
    table! {
        Dot1: 1 => LoadT, 2 => Tx, 3 => Ty, 4 => Tz, 5 => LoadB, 6 => Bx, 7 => By, 8 => Bz;
        Adder: 8 => AdderOp::Lx, 9 => AdderOp::Ly, 10 => AdderOp::Lz;
        Dot2: 14 => Dot2Op::TDotL, 15 => Dot2Op::LDotL, 18 => Dot2Op::BDotL;
        Root: 17 => RootOp::LDotL;
        Multiplier: 20 => MultiplyOp::OffsetS, 21 => MultiplyOp::OffsetT;
        FinalAdder: 22 => FinalOp::S, 23 => FinalOp::T;
    }
};

pub const LIGHT: Table = {
    use Dot1Op::*;
    use MultiplyOp::*;
    table! {
        Dot1: 1 => LoadN, 2 => Nx, 3 => Ny, 4 => Nz;
        Adder: 8 => AdderOp::Lx, 9 => AdderOp::Ly, 10 => AdderOp::Lz;
        Dot2: 14 => Dot2Op::NDotL, 15 => Dot2Op::LDotL, 16 => Dot2Op::DotDirection, 17 => Dot2Op::NDotN;
        Root: 17 => RootOp::LDotL, 19 => RootOp::NDotN;
        Multiplier: 20 => Incidence, 21 => Cosine, 22 => Angle, 23 => Distance;
        Attenuator: 24 => AttenuateOp::Weigh;
        FinalAdder: 25 => FinalOp::Light;
    }
};

/// The control words of this clock and those to come: a window that slides along, and now and then back.
#[derive(Default)]
pub struct Schedule {
    words: [[u64; 32]; 3],
    now: usize,
}

impl Schedule {
    /// Books a job whose cycle 1 is the present clock.
    #[inline(always)]
    pub fn book(&mut self, table: &Table, job: usize) {
        let number = u64::from_le_bytes([(job as u8) << 4; 8]);
        for (cycle, word) in self.words.as_flattened_mut()[self.now % 64..][..SPAN].iter_mut().enumerate() {
            debug_assert!(*word & table.numbers[cycle] >> 4 == 0, "two jobs want one unit");
            *word |= table.operations[cycle] | number & table.numbers[cycle];
        }
    }

    /// This clock's word.
    #[inline(always)]
    pub fn advance(&mut self) -> ControlWord {
        let word = ControlWord(self.words.as_flattened()[self.now % 64]);
        self.now += 1;
        if self.now == 64 {
            (self.words, self.now) = ([self.words[2], [0; 32], [0; 32]], 0);
        }
        word
    }
}
