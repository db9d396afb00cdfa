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
    /// Whether the attenuator works out a light's weight.
    pub enum AttenuateOp: 1 { #[default] Idle = 0, Weigh = 1 }
    /// What the final adder adds up.
    pub enum FinalOp: 2 { #[default] Idle = 0, S = 1, T = 2, Light = 3 }
}

/// The clocks of the longest job, a light.
pub const JOB_CLOCKS: u32 = 25;
/// From a job's issue until every unit shows that it is idle again.
pub const CLOCKS_TO_IDLE: u32 = JOB_CLOCKS + 1;
/// More than can be in flight: a job issues in 4 at most.
pub const JOBS: usize = 8;
/// At least the clocks of a job.
const SPAN: usize = JOB_CLOCKS.next_power_of_two() as usize;

/// A unit's operation in one clock, and the job that it belongs to.
#[derive(Clone, Copy, Default)]
pub struct Order<Op> {
    pub op: Op,
    job: u8,
}

impl<Op> Order<Op> {
    #[inline(always)]
    pub fn job(&self) -> usize {
        usize::from(self.job) % JOBS
    }
}

/// What every unit does in one clock.
#[derive(Clone, Copy, Default)]
#[repr(align(16))]
pub struct ControlWord {
    pub dot1: Order<Dot1Op>,
    pub adder: Order<AdderOp>,
    pub dot2: Order<Dot2Op>,
    pub root: Order<RootOp>,
    pub multiplier: Order<MultiplyOp>,
    pub attenuator: Order<AttenuateOp>,
    pub final_adder: Order<FinalOp>,
}

/// The control words of this clock and those to come: a window that slides along, and now and then back.
#[derive(Clone, Default)]
pub struct Schedule {
    words: [[ControlWord; SPAN]; 3],
    now: usize,
}

/// Books each unit's operations for a job, given as `cycle => operation`. Cycle 1 is the present clock.
macro_rules! book {
    ($schedule:ident, $job:ident; $($unit:ident $type:ident: $($cycle:literal => $op:ident),+;)+) => {
        let words = &mut $schedule.words.as_flattened_mut()[$schedule.now % (2 * SPAN)..][..SPAN];
        $($(
            debug_assert!(words[$cycle - 1].$unit.op == $type::Idle, "two jobs want one unit");
            words[$cycle - 1].$unit = Order { op: $type::$op, job: $job as u8 };
        )+)+
    };
}

impl Schedule {
    #[inline(always)]
    pub fn book_bump(&mut self, job: usize) {
        book! { self, job;
            dot1 Dot1Op: 1 => LoadT, 2 => Tx, 3 => Ty, 4 => Tz, 5 => LoadB, 6 => Bx, 7 => By, 8 => Bz;
            adder AdderOp: 8 => Lx, 9 => Ly, 10 => Lz;
            dot2 Dot2Op: 14 => TDotL, 15 => LDotL, 18 => BDotL;
            root RootOp: 17 => LDotL;
            multiplier MultiplyOp: 20 => OffsetS, 21 => OffsetT;
            final_adder FinalOp: 22 => S, 23 => T;
        }
    }

    #[inline(always)]
    pub fn book_light(&mut self, job: usize) {
        book! { self, job;
            dot1 Dot1Op: 1 => LoadN, 2 => Nx, 3 => Ny, 4 => Nz;
            adder AdderOp: 8 => Lx, 9 => Ly, 10 => Lz;
            dot2 Dot2Op: 14 => NDotL, 15 => LDotL, 16 => DotDirection, 17 => NDotN;
            root RootOp: 17 => LDotL, 19 => NDotN;
            multiplier MultiplyOp: 20 => Incidence, 21 => Cosine, 22 => Angle, 23 => Distance;
            attenuator AttenuateOp: 24 => Weigh;
            final_adder FinalOp: 25 => Light;
        }
    }

    /// This clock's word.
    #[inline(always)]
    pub fn word(&self) -> &ControlWord {
        &self.words.as_flattened()[self.now % (2 * SPAN)]
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.now += 1;
        if self.now == 2 * SPAN {
            self.words[0] = self.words[2];
            self.now = 0;
            self.words[1..].as_flattened_mut().fill(ControlWord::default());
        }
    }
}
