//! From vertices to covered quads (`docs/arithmetic/raster.md`).

mod assembly;
mod clip;
mod coverage;
mod depth;
mod grid;
mod perspective;
mod plane;
mod setup;
mod triangle;

pub use assembly::Assembler;
pub use clip::clip;
pub use coverage::{Outline, ScreenQuad};
pub use grid::sample_depth;
pub use setup::Setup;
pub use triangle::Triangle;
