//! Transform unit (US 6,639,595): from a vertex in the model's space to clipped primitives on the screen.
//!
//! ```text
//!   vertices ──▶ [ transform ] ──▶ [ light, bump ] ──▶ [ assemble, clip, viewport ] ──▶ corners
//! ```

mod assembly;
pub mod clip;
mod interpolator;
pub mod light;
mod polygon;
pub mod transform;
mod vector;
mod viewport;

pub use clip::Clipper;
pub use light::LightSection;
pub use transform::TransformSection;
