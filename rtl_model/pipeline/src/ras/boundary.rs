//! One edge of a triangle, walked by addition: where it crosses each row of quads, and which side of it
//! each sample is on.

use super::samples::TWELFTHS;
use crate::lanes::{Lanes, splat};
use crate::su::Point;

/// A quad's side, in twelfths.
const QUAD: i64 = 2 * TWELFTHS as i64;
/// More quads than any row has.
const PAST_ROW: i64 = 1024;
/// No gain within a quad is near this, so a value that is limited to it keeps its sign at every sample.
const FAR: i64 = 1 << 30;

/// A whole number of quads and a part of one, over the edge's `period`.
#[derive(Clone, Copy, Default)]
struct Mixed {
    quads: i64,
    remainder: i64,
}

impl Mixed {
    /// The edge's divider, which is used twice when a triangle starts.
    #[inline(always)]
    fn new(value: i64, period: i64) -> Self {
        Self { quads: value.div_euclid(period), remainder: value.rem_euclid(period) }
    }
}

/// An edge's function, which is not negative at a covered sample.
#[derive(Clone, Copy, Default)]
pub struct Boundary {
    /// Its change for a quad to the right, and for one down.
    pub right: i64,
    pub down: i64,
    /// Its value at the top left corner of the row's quad 0, and of the quad at hand.
    row_value: i64,
    pub value: i64,
    /// What it gains from there to each pixel's sample.
    to_samples: [Lanes; 3],
    /// The size of `right`, or 1 for a level edge.
    period: i64,
    /// Its greatest value in the row's quad 0, over `period`: how many quads away it crosses the row.
    crossing: Mixed,
    /// That number's change for a row down.
    slope: Mixed,
}

impl Boundary {
    /// The edge on the row of quads at `y`. `samples` has x and y of each pixel's sample from the quad's corner.
    #[inline(always)]
    pub fn new(from: Point, to: Point, samples: &[[Lanes; 2]], y: i32) -> Self {
        let right = from.y.value() - to.y.value();
        let down = to.x.value() - from.x.value();
        let mut to_samples = [splat(0); 3];
        let mut most_gain = splat(i32::MIN);
        for (gain, [x, y]) in to_samples.iter_mut().zip(samples) {
            *gain = *x * splat(right) + *y * splat(down);
            most_gain = most_gain.max(*gain);
        }

        // A sample exactly on an edge belongs to the triangle on whose left or top that edge is.
        let owns = right > 0 || (right == 0 && down > 0);
        let [right, down] = [i64::from(right), i64::from(down)];
        let row_value = down * i64::from(TWELFTHS * y - from.y.value())
            - right * i64::from(from.x.value())
            - i64::from(!owns);
        let period = (QUAD * right).abs().max(1);
        Self {
            right: QUAD * right,
            down: QUAD * down,
            row_value,
            value: row_value,
            to_samples,
            period,
            crossing: Mixed::new(row_value + i64::from(most_gain.reduce_max()), period),
            slope: Mixed::new(QUAD * down, period),
        }
    }

    /// The first and the last quad of the row that it may let in.
    #[inline(always)]
    pub fn span(&self) -> [i32; 2] {
        let quads = self.crossing.quads.clamp(-PAST_ROW, PAST_ROW) as i32;
        match self.right {
            1.. => [-quads, i32::MAX],
            0 if quads >= 0 => [0, i32::MAX],
            _ => [0, quads],
        }
    }

    /// Goes to a quad of the row.
    #[inline(always)]
    pub fn enter(&mut self, quad: i32) {
        self.value = self.row_value + self.right * i64::from(quad);
    }

    #[inline(always)]
    pub fn next_quad(&mut self) {
        self.value += self.right;
    }

    #[inline(always)]
    pub fn next_row(&mut self) {
        self.row_value += self.down;
        let remainder = self.crossing.remainder + self.slope.remainder;
        let carry = remainder >= self.period;
        self.crossing.quads += self.slope.quads + i64::from(carry);
        self.crossing.remainder = if carry { remainder - self.period } else { remainder };
    }

    /// A number with the function's sign, at one sample of each pixel of the quad at hand. That is in the edge's
    /// [`span`](Self::span), so the value is not far below zero.
    #[inline(always)]
    pub fn at(&self, sample: usize) -> Lanes {
        splat(self.value.min(FAR) as i32) + self.to_samples[sample]
    }
}
