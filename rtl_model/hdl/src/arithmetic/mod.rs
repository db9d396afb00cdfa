//! Arithmetic units that a chip can afford: floats that truncate, and a divider for fixed point.
//!
//! `docs/arithmetic/units.md` defines each in integers, and the tests hold it to that. Here the host's own
//! floats stand in for those integers, only where they give the same bits.

mod chain;
mod divider;
mod float;
mod floats;

pub use divider::{Reciprocals, Shift, WideLanes};
pub use float::{Float, Long, Short};
pub use floats::{Floats, Longs};
