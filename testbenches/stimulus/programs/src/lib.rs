//! What the models are given to run: a [`Program`], which a [`Stream`] writes, and which is kept as a
//! FIFO log, as text or as raw commands.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod archive;
pub mod dff;
mod error;
mod file;
mod program;
mod prologue;
mod stream;
pub mod text;
pub mod vertex;
pub mod walk;

pub use bytes::Bytes;
pub use error::{BadInput, Place};
pub use file::{LoadError, MOST_BYTES, is_raw, load, save};
pub use program::{Frame, InitialState, Program, Update, UpdateKind};
pub use stream::Stream;
