//! The register table for people and for other tools: look-up, decoding and exports. It also reads
//! register tables that come from elsewhere, for the fuzzer to check.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

pub mod export;
mod field;
mod lookup;
mod number;
mod show;
pub mod table;

pub use field::{Field, fields, instance_name, spell_address, spell_bits, word_bits};
pub use lookup::{Found, look_up};
pub use show::{describe, list};
