//! From a vertex's bytes to a transformed, lit vertex (`docs/arithmetic/vertex.md`).

mod fetch;
mod lighting;
mod state;
mod texgen;
mod transform;
mod vector;

pub use fetch::{VertexFormat, element_address};
pub use state::XfState;
pub use transform::transform;
