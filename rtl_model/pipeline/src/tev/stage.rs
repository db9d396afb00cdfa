//! One TEV stage's arithmetic, on all four channels of a quad's four pixels.
//!
//! ```text
//!   a ──▶ ┌──────┐
//!   b ──▶ │ lerp │ ──▶ [ round, × scale ] ──▶ [ ± ] ──▶ ┌───┐
//!   c ──▶ └──────┘                                      │ + │ ──▶ [ ÷ 2 ] ──▶ [ clamp ] ──▶ register
//!   d ──▶ [ + bias ] ──▶ [ × scale ] ─────────────────▶ └───┘
//! ```
//!
//! A half that compares takes `d + c` or `d` to the clamp instead.

use gxsim_spec::bp::{TevAlpha, TevColour};
use gxsim_spec::enums::{TevBias, TevScale};

use super::operands::{ALPHA, Operands, Selects};
use crate::lanes::{
    Halves, LeftShift, Row, Shorts, clamp, concat, four, from_rows, lerp, low_byte, mux, negate, to_halves,
    to_rows,
};

/// One half, with 8 fraction bits.
const HALF: i16 = 128;
/// What a result is clamped to: a byte, or else a register's 11 signed bits.
const BYTE: [i16; 2] = [0, 255];
const REGISTER: [i16; 2] = [-1024, 1023];

/// What the colour half and the alpha half of a stage have in common.
#[derive(Clone, Copy, Default)]
struct Operation {
    bias: TevBias,
    subtract: bool,
    clamp: bool,
    scale: TevScale,
}

impl Operation {
    fn shift(self) -> u32 {
        if self.scale == TevScale::Half { 0 } else { self.scale as u32 }
    }

    /// What rounds the mix, moved ahead of its shift.
    fn round(self) -> i16 {
        if self.scale == TevScale::Half { 0 } else { (HALF - i16::from(self.subtract)) >> self.shift() }
    }

    fn offset(self) -> i16 {
        [0, HALF, -HALF, 0][self.bias as usize]
    }

    fn limits(self) -> [i16; 2] {
        if self.clamp { BYTE } else { REGISTER }
    }

    /// One channel's result when its half compares. The scale then says which channels of a and b make
    /// the numbers, and `subtract` asks for equal, not greater.
    fn compare(self, channel: usize, [a, b, c, d]: &[[Row; 4]; 4]) -> Row {
        let compared = if self.scale == TevScale::Half { channel..=channel } else { 0..=self.scale as usize };
        let number = |operand: &[Row; 4], p: usize| {
            compared
                .clone()
                .rev()
                .fold(0, |number, n| concat([(number, 16), (i32::from(operand[n][p] & 255), 8)]))
        };
        four!(|p| {
            let (a, b) = (number(a, p), number(b, p));
            let holds = if self.subtract { a == b } else { a > b };
            d[channel][p] + if holds { c[channel][p] & 255 } else { 0 }
        })
    }
}

/// A stage, decoded: its muxes, and the control lines of each lane.
#[derive(Clone, Copy, Default)]
pub struct Stage {
    pub selects: Selects,
    /// Each channel's.
    operations: [Operation; 4],
    compares: bool,
    /// Which of a, b, c and d are zero. Their part of the datapath is left out.
    zeros: [bool; 4],
    round: Halves,
    scale: LeftShift,
    bias: Shorts,
    subtract: Shorts,
    halve: Shorts,
    low: Shorts,
    high: Shorts,
}

/// What a stage reads and makes.
pub struct Results {
    /// a, b, c and d.
    pub inputs: [Shorts; 4],
    pub unclamped: Shorts,
    pub clamped: [Row; 4],
}

/// Each channel's value, in the lanes of its four pixels.
fn by_channel(operations: [Operation; 4], value: impl Fn(Operation) -> i16) -> Shorts {
    from_rows(four!(|channel| [value(operations[channel]); 4]))
}

impl Stage {
    pub fn new(colour: TevColour, alpha: TevAlpha, selects: Selects) -> Self {
        let mut operations = [Operation {
            bias: colour.bias(),
            subtract: colour.subtract(),
            clamp: colour.clamp(),
            scale: colour.scale(),
        }; 4];
        operations[ALPHA] = Operation {
            bias: alpha.bias(),
            subtract: alpha.subtract(),
            clamp: alpha.clamp(),
            scale: alpha.scale(),
        };
        let condition = |holds: bool| if holds { !0 } else { 0 };
        Self {
            selects,
            operations,
            compares: operations.iter().any(|op| op.bias == TevBias::Compare),
            zeros: selects.zeros(),
            round: to_halves(by_channel(operations, Operation::round)),
            scale: LeftShift::new(operations.map(Operation::shift)),
            bias: by_channel(operations, Operation::offset),
            subtract: by_channel(operations, |op| condition(op.subtract)),
            halve: by_channel(operations, |op| condition(op.scale == TevScale::Half)),
            low: by_channel(operations, |op| op.limits()[0]),
            high: by_channel(operations, |op| op.limits()[1]),
        }
    }

    /// Runs the stage on a quad, stores its results, and gives them.
    #[inline(always)]
    pub fn run(&self, operands: &mut Operands) -> Results {
        let mut unclamped = self.combine(operands);
        if self.compares {
            unclamped = from_rows(self.compare(operands, to_rows(unclamped)));
        }
        let clamped = to_rows(clamp(unclamped, self.low, self.high));
        let inputs = four!(|n| self.input(operands, n));
        operands.write(&self.selects.destination, clamped);
        Results { inputs, unclamped, clamped }
    }

    /// The output of the mux for a, b, c or d.
    #[inline(always)]
    fn input(&self, operands: &Operands, n: usize) -> Shorts {
        from_rows(operands.read(&self.selects.inputs[n]))
    }

    #[inline(always)]
    fn combine(&self, operands: &Operands) -> Shorts {
        let [no_a, _, no_c, no_d] = self.zeros;
        let mut sum = self.bias;
        if !no_d {
            sum += self.input(operands, 3);
        }
        sum = self.scale.of(sum);
        if !(no_a && no_c) {
            sum += negate(self.subtract, self.mix(operands));
        }
        mux(self.halve, sum >> 1, sum)
    }

    /// The lerp from a to b by c. It is at most 255 x 256, so it and its rounding fit 16 unsigned bits.
    #[inline(always)]
    fn mix(&self, operands: &Operands) -> Shorts {
        let (b, c) = (low_byte(self.input(operands, 1)), low_byte(self.input(operands, 2)));
        // A weight of 255 counts as 256.
        let weight = c + (c >> 7);
        let mix =
            if self.zeros[0] { b * weight } else { lerp(low_byte(self.input(operands, 0)), b, weight, 8) };
        self.scale.of_fraction(mix + self.round)
    }

    /// Replaces the sums of the channels that compare.
    #[cold]
    fn compare(&self, operands: &Operands, sums: [Row; 4]) -> [Row; 4] {
        let inputs = four!(|n| operands.read(&self.selects.inputs[n]));
        four!(|channel| {
            let operation = self.operations[channel];
            if operation.bias == TevBias::Compare {
                operation.compare(channel, &inputs)
            } else {
                sums[channel]
            }
        })
    }
}
