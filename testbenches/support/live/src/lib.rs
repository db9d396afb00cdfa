//! When each field of the register table is live: when the work at hand is of a kind that reads it.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

#![allow(missing_docs, reason = "a moment's questions are named for what they ask")]

mod moment;
mod rules;

pub use moment::{Moment, Work};
pub use rules::{Rule, rule};
