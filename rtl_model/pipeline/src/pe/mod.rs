//! Pixel engine (US 7,995,069): depth test and blending, each a read-modify-write of the frame buffer.
//!
//! ```text
//!   quads, before texturing ──▶ ┌────────┐ ──▶ visible quads
//!   shaded quads ─────────────▶ │ Z unit │     ┌─────────┐ ──▶ [ control ] ──▶ copy commands, interrupts
//!   copy reads, the CPU ──────▶ └────────┘ ──▶ │ blender │
//!                                   ▲▼         └─────────┘ ──▶ words for the copy
//!                               depth RAMs     ▲▼ colour RAMs
//! ```
//!
//! Whatever needs the frame buffer goes through both units in turn, and each does its own part.

pub mod blend;
pub mod control;
mod counters;
pub(crate) mod layout;
mod pixel;
mod rmw;
pub mod work;
pub mod z;
pub(crate) mod z16;

pub use blend::Blender;
pub use control::{PeInterrupts, PixelControlUnit};
pub use pixel::Pixel;
pub use work::{VisibleQuad, Work};
pub use z::ZUnit;
