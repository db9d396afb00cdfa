//! The vector arithmetic of the transform unit.

pub type Vector = [f32; 3];

pub fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn rsqrt(x: f32) -> f32 {
    1.0 / x.sqrt()
}
