//! The arithmetic of one half of a TEV stage.

use std::array::from_fn;

use gxsim_spec::enums::{TevBias, TevScale};

/// One value at each pixel of a quad.
pub type Pixels = [i32; 4];

/// The inputs a, b, c and d of one channel. The first three have been cut to 8 bits.
pub type Inputs = [Pixels; 4];

pub struct Operation {
    /// What is compared, if this is a comparison.
    comparison: Option<TevScale>,
    subtract: bool,
    bias: i32,
    left_shift: u32,
    right_shift: u32,
    rounding: i32,
    least: i32,
    greatest: i32,
}

impl Operation {
    pub fn new(bias: TevBias, subtract: bool, scale: TevScale, clamp: bool) -> Self {
        let (left_shift, right_shift) = match scale {
            TevScale::One => (0, 0),
            TevScale::Two => (1, 0),
            TevScale::Four => (2, 0),
            TevScale::Half => (0, 1),
        };
        let (least, greatest) = if clamp { (0, 255) } else { (-1024, 1023) };
        Self {
            comparison: (bias == TevBias::Compare).then_some(scale),
            subtract,
            bias: match bias {
                TevBias::AddHalf => 128,
                TevBias::SubtractHalf => -128,
                TevBias::Zero | TevBias::Compare => 0,
            },
            left_shift,
            right_shift,
            rounding: if scale == TevScale::Half { 0 } else { 128 - i32::from(subtract) },
            least,
            greatest,
        }
    }

    /// The result for one channel, given the inputs of red, green, blue and alpha.
    #[inline(always)]
    pub fn result(&self, inputs: &[Inputs; 4], channel: usize) -> Pixels {
        let [a, b, c, d] = inputs[channel];
        let result: Pixels = match self.comparison {
            Some(comparison) => {
                let holds = self.holds(comparison, inputs, channel);
                from_fn(|p| if holds[p] { d[p] + c[p] } else { d[p] })
            }
            None => from_fn(|p| self.mix(a[p], b[p], c[p], d[p])),
        };
        result.map(|result| result.max(self.least).min(self.greatest))
    }

    #[inline(always)]
    fn mix(&self, a: i32, b: i32, c: i32, d: i32) -> i32 {
        let weight = c + (c >> 7);
        let mix = (((a * (256 - weight) + b * weight) << self.left_shift) + self.rounding) >> 8;
        (((d + self.bias) << self.left_shift) + if self.subtract { -mix } else { mix }) >> self.right_shift
    }

    fn holds(&self, comparison: TevScale, inputs: &[Inputs; 4], channel: usize) -> [bool; 4] {
        let [red, green, blue, _] = inputs;
        from_fn(|p| {
            let [a, b] = [0, 1].map(|n| match comparison {
                TevScale::One => red[n][p],
                TevScale::Two => green[n][p] << 8 | red[n][p],
                TevScale::Four => blue[n][p] << 16 | green[n][p] << 8 | red[n][p],
                TevScale::Half => inputs[channel][n][p],
            });
            if self.subtract { a == b } else { a > b }
        })
    }
}
