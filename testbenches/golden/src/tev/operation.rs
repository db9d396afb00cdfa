//! The arithmetic of one half of a TEV stage, at one pixel.

use gxsim_spec::bp;
use gxsim_spec::enums::{TevBias, TevScale};

/// The range of a register's 11 signed bits.
const LEAST: i32 = -1024;
const GREATEST: i32 = 1023;

#[derive(Clone, Copy)]
pub struct Inputs {
    a: i32,
    b: i32,
    c: i32,
    d: i32,
}

impl Inputs {
    /// a, b and c are cut to 8 bits, and d keeps its 11.
    pub fn new(a: i32, b: i32, c: i32, d: i32) -> Self {
        Self { a: a & 0xFF, b: b & 0xFF, c: c & 0xFF, d }
    }
}

/// The fields that the colour half and the alpha half both have.
pub struct Operation {
    bias: TevBias,
    /// In a comparison, it asks for equality.
    subtract: bool,
    /// In a comparison, it says what is compared.
    scale: TevScale,
    clamp: bool,
}

impl Operation {
    pub fn of_colour(half: bp::TevColour) -> Self {
        Self { bias: half.bias(), subtract: half.subtract(), scale: half.scale(), clamp: half.clamp() }
    }

    pub fn of_alpha(half: bp::TevAlpha) -> Self {
        Self { bias: half.bias(), subtract: half.subtract(), scale: half.scale(), clamp: half.clamp() }
    }

    /// The results for some channels, given the inputs of red, green, blue and alpha.
    pub fn results<const N: usize>(&self, inputs: &[Inputs; 4], channels: [usize; N]) -> [i32; N] {
        let (least, greatest) = if self.clamp { (0, 255) } else { (LEAST, GREATEST) };
        let mut results = [0; N];
        for (result, channel) in results.iter_mut().zip(channels) {
            let own = inputs[channel];
            let unclamped = match self.bias {
                TevBias::Compare if self.holds(inputs, own) => own.d + own.c,
                TevBias::Compare => own.d,
                _ => self.mix(own),
            };
            *result = unclamped.clamp(least, greatest);
        }
        results
    }

    fn mix(&self, Inputs { a, b, c, d }: Inputs) -> i32 {
        let bias = match self.bias {
            TevBias::AddHalf => 128,
            TevBias::SubtractHalf => -128,
            TevBias::Zero | TevBias::Compare => 0,
        };
        let halving = self.scale == TevScale::Half;
        let shift = match self.scale {
            TevScale::One | TevScale::Half => 0,
            TevScale::Two => 1,
            TevScale::Four => 2,
        };
        let rounding = match (halving, self.subtract) {
            (true, _) => 0,
            (false, true) => 127,
            (false, false) => 128,
        };
        let weight = c + (c >> 7);
        let mix = (((a * (256 - weight) + b * weight) << shift) + rounding) >> 8;
        let base = (d + bias) << shift;
        let sum = if self.subtract { base - mix } else { base + mix };
        if halving { sum >> 1 } else { sum }
    }

    fn holds(&self, [red, green, blue, _]: &[Inputs; 4], own: Inputs) -> bool {
        let compared = |input: fn(&Inputs) -> i32| match self.scale {
            TevScale::One => input(red),
            TevScale::Two => input(green) << 8 | input(red),
            TevScale::Four => input(blue) << 16 | input(green) << 8 | input(red),
            TevScale::Half => input(&own),
        };
        let a = compared(|inputs| inputs.a);
        let b = compared(|inputs| inputs.b);
        if self.subtract { a == b } else { a > b }
    }
}
