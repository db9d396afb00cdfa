//! XF's registers, matrices and lights (US 6,639,595).

use std::array::from_fn;

use gxsim_spec::{Bank, xf};

use super::vector::{Vector, dot, rsqrt};
use crate::colour::Colour;

/// The rows in a matrix memory and the words in a row, and the same for normal matrices.
const ROWS: u32 = 64;
const ROW_WORDS: u32 = 4;
const NORMAL_ROWS: u32 = 32;
const NORMAL_ROW_WORDS: u32 = 3;
const LIGHT_WORDS: u32 = 16;

pub struct Light {
    pub colour: Colour,
    /// The weights of the attenuation by angle, and of that by distance.
    pub angle: Vector,
    pub distance: Vector,
    pub position: Vector,
    pub direction: Vector,
}

impl Light {
    /// The vector from the light to a point, and one over its length.
    pub fn ray_to(&self, point: Vector) -> (Vector, f32) {
        let ray = from_fn(|n| point[n] - self.position[n]);
        (ray, rsqrt(dot(ray, ray)))
    }
}

/// The registers and the four memories.
pub struct XfState {
    pub registers: xf::All,
    words: [u32; xf::LIGHTS.end as usize],
}

impl Default for XfState {
    fn default() -> Self {
        Self { registers: xf::All::default(), words: [0; _] }
    }
}

impl XfState {
    pub fn write(&mut self, address: u32, value: u32) {
        let light = xf::LIGHTS.contains(&address);
        let light_colour = light && (address % LIGHT_WORDS) as usize == xf::light::COLOUR;
        if light_colour || xf::MATRICES.contains(&address) || xf::DUAL_MATRICES.contains(&address) {
            self.words[address as usize] = value;
        } else if light || xf::NORMAL_MATRICES.contains(&address) {
            self.words[address as usize] = value & xf::SHORT_FLOAT;
        } else {
            self.registers.latch(address, value);
        }
    }

    fn floats<const N: usize>(&self, address: u32) -> [f32; N] {
        let words = &self.words[address as usize..][..N];
        from_fn(|n| f32::from_bits(words[n]))
    }

    /// Three rows of four times a point. `memory` is where the rows start.
    pub fn times_matrix(&self, memory: u32, first_row: u32, point: Vector) -> Vector {
        from_fn(|n| {
            let [x, y, z, w] = self.floats(memory + (first_row + n as u32) % ROWS * ROW_WORDS);
            dot([x, y, z], point) + w
        })
    }

    /// A direction times the normal matrix that goes with a position's.
    pub fn times_normal_matrix(&self, first_row: u32, direction: Vector) -> Vector {
        from_fn(|n| {
            let row = (first_row + n as u32) % NORMAL_ROWS;
            dot(self.floats(xf::NORMAL_MATRICES.start + row * NORMAL_ROW_WORDS), direction)
        })
    }

    pub fn light(&self, n: u32) -> Light {
        let address = |part: usize| xf::LIGHTS.start + LIGHT_WORDS * n + part as u32;
        Light {
            colour: self.words[address(xf::light::COLOUR) as usize].to_be_bytes(),
            angle: self.floats(address(xf::light::ANGLE)),
            distance: self.floats(address(xf::light::DISTANCE)),
            position: self.floats(address(xf::light::POSITION)),
            direction: self.floats(address(xf::light::DIRECTION)),
        }
    }
}
