//! The arithmetic of one half of a TEV stage.

use gxsim_spec::enums::{TevBias, TevScale};

/// The inputs a, b, c and d of one channel. The first three have been cut to 8 bits.
pub type Inputs = [i32; 4];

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
    pub fn result(&self, inputs: &[Inputs; 4], channel: usize) -> i32 {
        let [a, b, c, d] = inputs[channel];
        let result = if let Some(comparison) = self.comparison {
            if self.holds(comparison, inputs, channel) { d + c } else { d }
        } else {
            let weight = c + (c >> 7);
            let mix = (((a * (256 - weight) + b * weight) << self.left_shift) + self.rounding) >> 8;
            (((d + self.bias) << self.left_shift) + if self.subtract { -mix } else { mix })
                >> self.right_shift
        };
        result.max(self.least).min(self.greatest)
    }

    fn holds(&self, comparison: TevScale, inputs: &[Inputs; 4], channel: usize) -> bool {
        let [red, green, blue, _] = inputs;
        let [a, b] = [0, 1].map(|n| match comparison {
            TevScale::One => red[n],
            TevScale::Two => green[n] << 8 | red[n],
            TevScale::Four => blue[n] << 16 | green[n] << 8 | red[n],
            TevScale::Half => inputs[channel][n],
        });
        if self.subtract { a == b } else { a > b }
    }
}
