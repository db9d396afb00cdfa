//! Pictures: what a copy leaves in memory, as something to look at, and PNG files.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod decode;
mod picture;

pub use decode::{decode, decode_packed};
pub use picture::{Picture, png_bytes};
