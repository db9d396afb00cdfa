//! What the models are given to run: a [`Program`], which a [`Stream`] writes, and which is kept as a
//! FIFO log, as text or as raw commands.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod archive;
pub mod dff;
mod file;
mod program;
mod prologue;
mod stream;
pub mod text;
mod thin;
pub mod vertex;
pub mod walk;

pub use bytes::Bytes;
pub use file::{extension_of, is_raw, load, save};
pub use program::{Frame, InitialState, MOST_BYTES, Program, Update, UpdateKind};
pub use stream::Stream;
