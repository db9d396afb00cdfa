//! The C ABI of gxsim: a thin layer on [`gxsim::Chip`] and [`gxsim::Block`]. `include/gxsim.h` declares
//! it for C, `sv/gxsim_pkg.sv` for SystemVerilog, and `docs/c-api.md` is its manual.
//!
//! # Safety
//! Every function has the same terms. A pointer is null, which is an error, or valid for what its
//! type and length say. A string ends in a zero. A handle came from a `create` and has not been
//! destroyed, and one thread uses it at a time.

#![allow(unsafe_code, reason = "the C ABI takes raw pointers")]
#![allow(clippy::missing_safety_doc, reason = "the crate's documentation gives the terms of all")]

mod block;
mod boundary;
mod chip;
mod playing;
mod status;

pub use block::*;
pub use boundary::{GXSIM_CONSOLE_GAMECUBE, GXSIM_CONSOLE_WII};
pub use chip::*;
pub use playing::*;
pub use status::*;

/// The library's version, such as "0.2.0".
#[unsafe(no_mangle)]
pub extern "C" fn gxsim_version() -> *const std::ffi::c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
