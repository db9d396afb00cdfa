//! What users ask of a run: where the clocks went, when something happens, and with what timing.
//!
//! Everything here reads the clocked model between clocks, and changes nothing in it.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod maps;
mod mistake;
pub mod stats;
pub mod taps;
pub mod timing;
pub mod trigger;

pub use mistake::{Mistake, parse_number};
