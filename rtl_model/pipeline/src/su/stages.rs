//! Setup's stages. A triangle's row starts with its last corner, and its attributes' rows a clock or more later.

use arbitrary_int::u3;
use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::stages;

use super::gradient::Slopes;

stages! {
    /// What each stage makes of a triangle.
    pub struct TriangleStages {
        /// x and y of the sides from its first corner to the other two, in twelfths of a pixel.
        0 => side: [[i32; 2]; 2],
        /// The change in depth along each; x under Z freeze.
        0 => depth_difference: Option<[Long; 2]>,
        /// The sides' cross product: twice its area, in square twelfths.
        1 => signed_area: i64,
        /// The depth's differences crossed with the sides, for x and for y.
        1 => depth_cross: Option<[Long; 2]>,
        /// 12 over that area; x if it has none.
        2 => reciprocal: Option<Long>,
        /// The crosses times the reciprocal's top 16 bits: ddx and ddy.
        3 => depth_slope: Option<[Long; 2]>,
        /// It has an area, is not culled, and reaches into the scissor.
        3 => kept: bool,
    }

    /// What each stage makes of a colour's red, green, blue and alpha. It is x with flat shading.
    pub struct ColourStages {
        /// The change along each side.
        0 => difference: [[Long; 4]; 2],
        /// Those crossed with the sides, for x and for y.
        1 => cross: [[Long; 4]; 2],
        /// Those times the reciprocal: ddx and ddy.
        2 => slope: [[Long; 4]; 2],
    }

    /// What each stage makes of a texture coordinate's s, t and q.
    pub struct CoordinateStages {
        /// Which coordinate it is.
        0 => number: u3,
        /// Its value at each corner, in texels and over w.
        0 => corner: [[Long; 3]; 3],
        /// The change along each side.
        0 => difference: [[Long; 3]; 2],
        /// Those crossed with the sides, for x and for y.
        1 => cross: [[Long; 3]; 2],
        /// Those times the reciprocal: ddx and ddy.
        2 => slope: [[Long; 3]; 2],
    }
}

impl ColourStages {
    pub fn new(slopes: Slopes<Longs>) -> Self {
        let four = |pair: [Longs; 2]| pair.map(|Floats(channels)| channels);
        Self { difference: four(slopes.difference), cross: four(slopes.cross), slope: four(slopes.slope) }
    }
}

impl CoordinateStages {
    pub fn new(number: usize, corners: [Longs; 3], slopes: Slopes<Longs>) -> Self {
        let stq = |Floats([s, t, q, _]): Longs| [s, t, q];
        Self {
            number: u3::new(number as u8),
            corner: corners.map(stq),
            difference: slopes.difference.map(stq),
            cross: slopes.cross.map(stq),
            slope: slopes.slope.map(stq),
        }
    }
}
