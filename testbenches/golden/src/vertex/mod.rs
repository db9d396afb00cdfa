//! From a vertex's bytes to a transformed, lit vertex (`docs/arithmetic/vertex.md`).

mod fetch;
mod kept;
mod lighting;
mod state;
mod texgen;
mod transform;

pub use fetch::{VertexFormat, element_address};
pub use kept::Kept;
pub use state::XfState;
pub use transform::transform;
