//! XF's registers, matrices and lights (US 6,639,595).

use std::array::from_fn;

use gxsim_spec::{Bank, xf};

use crate::colour::Colour;
use crate::float::{Float, Long, Short, Vector, dot};

/// The rows in a matrix memory and the words in a row, and the same for normal matrices.
const ROWS: u32 = 64;
const ROW_WORDS: u32 = 4;
const NORMAL_ROWS: u32 = 32;
const NORMAL_ROW_WORDS: u32 = 3;
const LIGHT_WORDS: u32 = 16;

pub struct Light {
    pub colour: Colour,
    /// The weights of the attenuation by angle, and of that by distance.
    pub angle: Vector<Short>,
    pub distance: Vector<Short>,
    pub position: Vector<Short>,
    pub direction: Vector<Short>,
}

impl Light {
    /// The vector from the light to a point, and one over its length.
    pub fn ray_to(&self, point: Vector<Long>) -> (Vector<Short>, Short) {
        let ray = from_fn(|n| point[n].resized() - self.position[n]);
        (ray, dot(ray, ray).rsqrt())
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
        // A word between two memories is stored too, and never read.
        if let Some(word) = self.words.get_mut(address as usize) {
            *word = value;
        } else {
            self.registers.latch(address, value);
        }
    }

    fn floats<const P: u32, const N: usize>(&self, address: u32) -> [Float<P>; N] {
        let words = &self.words[address as usize..][..N];
        from_fn(|n| Float::from_bits(words[n]))
    }

    /// Three rows of four times a point. `memory` is where the rows start.
    pub fn times_matrix(&self, memory: u32, first_row: u32, point: Vector<Long>) -> Vector<Long> {
        from_fn(|n| {
            let [x, y, z, w] = self.floats(memory + (first_row + n as u32) % ROWS * ROW_WORDS);
            dot([x, y, z], point) + w
        })
    }

    /// A direction times the normal matrix that goes with a position's.
    pub fn times_normal_matrix(&self, first_row: u32, direction: [f32; 3]) -> Vector<Short> {
        from_fn(|n| {
            let row = (first_row + n as u32) % NORMAL_ROWS;
            dot(self.floats(xf::NORMAL_MATRICES.start + row * NORMAL_ROW_WORDS), direction.map(Short::new))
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
