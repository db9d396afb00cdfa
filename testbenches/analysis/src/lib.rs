//! What users ask of a run: where the clocks went, when something happens, and with what timing.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod mistake;
pub mod stats;
pub mod timing;

pub use mistake::{Mistake, parse_number};
