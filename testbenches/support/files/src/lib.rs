//! What everything that meets a user needs: output files that appear whole or not at all, text in any
//! encoding, numbers, suggestions for mistyped names, and the [`Error`] that says what is wrong and where.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod error;
mod guard;
mod number;
mod output;
mod place;
mod suggest;
mod text;

pub use error::Error;
pub use guard::unless_it_panics;
pub use number::{parse_digits, parse_number, parse_signed, split_radix};
pub use output::{OutputFile, write_file};
pub use place::Place;
pub use suggest::{did_you_mean, nearest};
pub use text::{MAX_TEXT_BYTES, decode_in_place, decode_text, read_settings, read_text};
