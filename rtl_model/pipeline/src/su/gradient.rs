//! Setup's float datapath: from an attribute at three corners to its change for a pixel in x and in y.
//!
//! ```text
//!   area ──▶ [ × 1/12 ] ──▶ [ reciprocal ] ─────────────────────────┐
//!   f0, f1, f2 ──▶ [ differences ] ──▶ [ cross with the sides ] ──▶ [ × ] ──▶ ddx, ddy
//! ```

use gxsim_hdl::arithmetic::{Floats, Long, Longs};

use crate::lanes::{Lanes, four};

/// The greatest float below 1/12. Sides are in twelfths of a pixel, and slopes are for a whole one.
const TWELFTH: Long = Long::new(f32::from_bits(0x3DAA_AAAA));
/// The bits of the area's reciprocal that depth's slopes use (console).
const DEPTH_RECIPROCAL_BITS: u32 = 16;

/// A triangle's two sides from its first corner, and the reciprocal of its area.
#[derive(Clone, Copy, Default)]
pub struct Gradient {
    /// x1, y1, x2, y2.
    sides: Longs,
    pub reciprocal: Long,
}

/// An attribute's slopes, and the steps on the way.
#[derive(Clone, Copy, Default)]
pub struct Slopes<T> {
    /// From the first corner to the second, and to the third.
    pub difference: [T; 2],
    /// Those crossed with the sides: ddx and ddy, each times the area.
    pub cross: [T; 2],
    /// ddx and ddy.
    pub slope: [T; 2],
}

impl Gradient {
    #[inline(always)]
    pub fn new(sides: [i32; 4], area: i64) -> Self {
        let sides = Longs::from_integers(Lanes::from_array(sides));
        Self { sides, reciprocal: (Long::from_integer(area) * TWELFTH).reciprocal() }
    }

    /// ddx and ddy of four attributes at once.
    #[inline(always)]
    pub fn slopes(self, [f0, f1, f2]: [Longs; 3]) -> Slopes<Longs> {
        let [x1, y1, x2, y2] = four!(|n| Floats::splat(self.sides.0[n]));
        let d1 = f1 - f0;
        let d2 = f2 - f0;
        let cross = [cross([d1, d2], [y2, y1]), cross([d2, d1], [x1, x2])];
        Slopes {
            difference: [d1, d2],
            cross,
            slope: [cross[0] * self.reciprocal, cross[1] * self.reciprocal],
        }
    }

    /// The same of depth, which has a shorter reciprocal.
    #[inline(always)]
    pub fn depth_slopes(self, [z0, z1, z2]: [Long; 3]) -> Slopes<Long> {
        let Floats([x1, y1, x2, y2]) = self.sides;
        let differences = Floats([z1, z2, z1, z2]) - z0;
        let Floats([d1, d2, ..]) = differences;
        let sides = [Floats([y2, x1, y2, x1]), Floats([y1, x2, y1, x2])];
        let crosses = cross([differences, Floats([d2, d1, d2, d1])], sides);
        let slopes = crosses * self.reciprocal.cut_to(DEPTH_RECIPROCAL_BITS);
        let two = |Floats([x, y, ..]): Longs| [x, y];
        Slopes { difference: [d1, d2], cross: two(crosses), slope: two(slopes) }
    }
}

/// The first difference times its side, less the second times its own.
#[inline(always)]
fn cross(differences: [Longs; 2], [first, second]: [Longs; 2]) -> Longs {
    Floats::dots(differences, [first, -second])
}
