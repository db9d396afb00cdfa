//! From a vertex's bytes to a transformed, lit vertex (`docs/arithmetic/vertex.md`).

mod fetch;
mod lighting;
mod texgen;
mod transform;

pub use fetch::{VertexFormat, element_address};
pub use transform::Transform;

type Vector = [f32; 3];

fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn rsqrt(x: f32) -> f32 {
    1.0 / x.sqrt()
}
