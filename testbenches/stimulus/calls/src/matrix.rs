//! Matrices and projections. Angles are in degrees, and every host gives the same bits.

use std::array::from_fn;
use std::ops::Mul;

type Vector = [f32; 3];

fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn cross(a: Vector, b: Vector) -> Vector {
    from_fn(|i| a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
}

pub(crate) fn unit(vector: Vector) -> Vector {
    let length = dot(vector, vector).sqrt();
    vector.map(|component| component / length)
}

/// Three rows of four, which take a column `(x, y, z, 1)`. So `a * b` applies `b` first.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "Mtx")]
pub struct Matrix(pub [[f32; 4]; 3]);

impl Matrix {
    /// Changes nothing.
    pub const IDENTITY: Self = Self::scale([1.0; 3]);

    /// Multiplies each axis.
    pub const fn scale([x, y, z]: [f32; 3]) -> Self {
        Self([[x, 0.0, 0.0, 0.0], [0.0, y, 0.0, 0.0], [0.0, 0.0, z, 0.0]])
    }

    /// Moves.
    pub const fn translation([x, y, z]: [f32; 3]) -> Self {
        Self([[1.0, 0.0, 0.0, x], [0.0, 1.0, 0.0, y], [0.0, 0.0, 1.0, z]])
    }

    /// Turns anticlockwise, as seen from the tip of `axis`.
    pub fn rotation(axis: [f32; 3], degrees: f32) -> Self {
        let ([x, y, z], (sin, cos)) = (unit(axis), libm::sincosf(degrees.to_radians()));
        let rest = 1.0 - cos;
        Self([
            [rest * x * x + cos, rest * x * y - sin * z, rest * x * z + sin * y, 0.0],
            [rest * x * y + sin * z, rest * y * y + cos, rest * y * z - sin * x, 0.0],
            [rest * x * z - sin * y, rest * y * z + sin * x, rest * z * z + cos, 0.0],
        ])
    }

    /// Takes the world to the space of an eye that looks along -z, with y up.
    pub fn look_at(eye: [f32; 3], target: [f32; 3], up: [f32; 3]) -> Self {
        let back = unit(from_fn(|i| eye[i] - target[i]));
        let right = unit(cross(up, back));
        Self([right, cross(back, right), back].map(|axis| [axis[0], axis[1], axis[2], -dot(axis, eye)]))
    }

    /// Where a point goes.
    pub fn transform(self, point: [f32; 3]) -> [f32; 3] {
        self.0.map(|[x, y, z, offset]| dot([x, y, z], point) + offset)
    }

    /// The matrix that keeps normals upright on a surface that this one moves: its inverse, transposed.
    #[must_use]
    pub fn for_normals(self) -> Self {
        let rows = self.0.map(|[x, y, z, _]| [x, y, z]);
        let cofactors: [Vector; 3] = from_fn(|i| cross(rows[(i + 1) % 3], rows[(i + 2) % 3]));
        let determinant = dot(rows[0], cofactors[0]);
        Self(cofactors.map(|[x, y, z]| [x, y, z, 0.0].map(|element| element / determinant)))
    }
}

impl Mul for Matrix {
    type Output = Self;

    fn mul(self, first: Self) -> Self {
        let column = |j: usize| first.0.map(|row| row[j]);
        Self(self.0.map(|[x, y, z, offset]| {
            from_fn(|j| dot([x, y, z], column(j)) + if j == 3 { offset } else { 0.0 })
        }))
    }
}

/// Takes eye space to clip space, whose z runs from -w at the near plane to 0 at the far one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(alias = "GXProjMtxType")]
pub struct Projection {
    pub(crate) elements: [f32; 6],
    pub(crate) orthographic: bool,
}

impl Projection {
    /// A view of this height in degrees, and this width over height.
    pub fn perspective(degrees: f32, aspect: f32, near: f32, far: f32) -> Self {
        let top = near * libm::tanf(degrees.to_radians() / 2.0);
        Self::frustum([-top * aspect, top * aspect], [-top, top], near, far)
    }

    /// A view through this part of the near plane.
    pub fn frustum([left, right]: [f32; 2], [bottom, top]: [f32; 2], near: f32, far: f32) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        let [a, b] = [2.0 * near / width, (right + left) / width];
        let [c, d] = [2.0 * near / height, (top + bottom) / height];
        Self::from_elements([a, b, c, d, -near / depth, -far * near / depth], false)
    }

    /// A view of this box, with no perspective.
    pub fn orthographic([left, right]: [f32; 2], [bottom, top]: [f32; 2], near: f32, far: f32) -> Self {
        let (width, height, depth) = (right - left, top - bottom, far - near);
        let [a, b] = [2.0 / width, -(right + left) / width];
        let [c, d] = [2.0 / height, -(top + bottom) / height];
        Self::from_elements([a, b, c, d, -1.0 / depth, -far / depth], true)
    }

    /// The chip's own six numbers, A to F. With perspective, clip space is
    /// `(Ax + Bz, Cy + Dz, Ez + F, -z)`, and without it `(Ax + B, Cy + D, Ez + F, 1)`.
    pub const fn from_elements(elements: [f32; 6], orthographic: bool) -> Self {
        Self { elements, orthographic }
    }
}
