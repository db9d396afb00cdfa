//! A memory of 64 matrix rows, any three of which in turn are a matrix. They wrap.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::four;

use crate::xf::vector::in_every_lane;

const ROWS: usize = 64;
const IDENTITY: [[f32; 4]; 3] = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]];

/// The matrix that starts at some row, decoded.
#[derive(Clone, Copy, Default)]
struct Matrix {
    /// A lane for each row.
    columns: [Longs; 4],
    is_identity: bool,
}

#[derive(Clone)]
pub struct Matrices {
    rows: [[f32; 4]; ROWS],
    /// By their first rows.
    matrices: Box<[Option<Matrix>; ROWS]>,
}

impl Default for Matrices {
    fn default() -> Self {
        Self { rows: [[0.0; 4]; ROWS], matrices: Box::new([None; ROWS]) }
    }
}

impl Matrices {
    pub fn word(&self, address: u32) -> u32 {
        self.rows[address as usize / 4 % ROWS][address as usize % 4].to_bits()
    }

    pub fn write(&mut self, address: u32, value: u32) {
        let row = address as usize / 4 % ROWS;
        self.rows[row][address as usize % 4] = f32::from_bits(value);
        for above in 0..3 {
            self.matrices[(row + ROWS - above) % ROWS] = None;
        }
    }

    /// Each row of the matrix that starts at `first`, times a point.
    #[inline(always)]
    pub fn transform(&mut self, first: usize, point: [Long; 3]) -> [Long; 3] {
        let matrix = self.matrices[first % ROWS].get_or_insert_with(|| Matrix::new(&self.rows, first));
        // Most coordinates go through two of these, and the units would change no bit.
        if matrix.is_identity {
            return point;
        }
        let [x, y, z] = in_every_lane(point);
        let Floats([x, y, z, _]) = Floats::dots(matrix.columns, [x, y, z, Floats::splat(Long::ONE)]);
        [x, y, z]
    }
}

impl Matrix {
    #[cold]
    fn new(rows: &[[f32; 4]; ROWS], first: usize) -> Self {
        let [a, b, c] = [0, 1, 2].map(|n| rows[(first + n) % ROWS]);
        Self { columns: four!(|n| Longs::new([a[n], b[n], c[n], 0.0])), is_identity: [a, b, c] == IDENTITY }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_identity_is_known_until_any_word_of_it_changes() {
        let point = [2.0, 3.0, 5.0].map(Long::new);
        for word in 0..12 {
            let mut matrices = Matrices::default();
            // It wraps round the end of the memory.
            let address = |word: usize| (4 * (ROWS - 2) + word) as u32;
            for (n, element) in IDENTITY.as_flattened().iter().enumerate() {
                matrices.write(address(n), element.to_bits());
            }
            assert_eq!(matrices.transform(ROWS - 2, point), point);
            assert!(matrices.matrices[ROWS - 2].is_some_and(|matrix| matrix.is_identity));

            matrices.write(address(word), (IDENTITY.as_flattened()[word] + 1.0).to_bits());
            let mut expected = [2.0, 3.0, 5.0];
            expected[word / 4] += [2.0, 3.0, 5.0, 1.0][word % 4];
            assert_eq!(matrices.transform(ROWS - 2, point), expected.map(Long::new), "word {word}");
        }
    }
}
