//! The fuzzer, at its three levels. `docs/fuzzing.md` is its manual.
//!
//! 1. [`tables`] holds the clocked model to the patents' tables, or to a user's.
//! 2. A [`Campaign`] runs random programs on both models, and measures [`coverage`].
//! 3. A failing case is shrunk into [`Evidence`], and a [`Stuck`] bit shows that the checks can fail.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod campaign;
mod case;
pub mod coverage;
mod emit;
mod evidence;
mod generate;
mod inject;
mod lockstep;
mod points;
mod random;
mod recipe;
#[cfg(test)]
mod recorded;
mod shrink;
mod stimulus;
pub mod tables;

pub use campaign::{Campaign, Outcome, Shard};
pub use case::Case;
pub use evidence::Evidence;
pub use inject::{HARMLESS, Hunt, Stuck};
pub use lockstep::Finding;
pub use stimulus::programs_as_frames;
