//! What users ask of a run: where the clocks went, and when something happens.
//!
//! Everything here reads the clocked model between clocks, and changes nothing in it.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod maps;
pub mod stats;
pub mod taps;
pub mod trigger;
