//! Transform unit (US 6,639,595): from a vertex in the model's space to clipped primitives on the screen.
//!
//! ```text
//!   vertices ──▶ [ transform ] ──▶ [ light, bump ] ──▶ [ assemble, clip, viewport ] ──▶ corners
//! ```

pub mod clip;
pub mod light;
mod polygon;
pub mod transform;

pub use clip::Clipper;
pub use light::LightSection;
pub use transform::TransformSection;

type Vector = [f32; 3];

#[inline(always)]
fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[inline(always)]
fn inverse_sqrt(x: f32) -> f32 {
    1.0 / x.sqrt()
}
