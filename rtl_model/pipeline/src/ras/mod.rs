//! The three rasterisers (US 6,999,100), each a quad a clock.
//!
//! ```text
//!   triangles ──▶ [ RAS0: edges, Z ] ──▶ early Z ──▶ [ RAS1: coordinates ] ──▶ lookups, to the texture unit
//!                                                        └─▶ quad buffer ──▶ [ RAS2: colours ] ──▶ TEV
//! ```

mod boundary;
pub mod colour;
pub mod coordinate;
mod depth;
pub mod edge;
mod gouraud;
mod perspective;
mod plane;
pub(crate) mod samples;
mod walk;

pub use colour::ColourRasteriser;
pub use coordinate::CoordinateRasteriser;
pub use edge::EdgeRasteriser;
