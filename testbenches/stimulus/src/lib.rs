//! What the models are given to run: FIFO logs, the text format, the GX calls and demo scenes. Each
//! becomes a [`Program`].
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod archive;
pub mod bench;
pub mod builder;
pub mod demos;
pub mod dff;
mod error;
mod file;
mod image;
mod program;
mod prologue;
mod stream;
pub mod text;
pub mod vertex;
pub mod walk;

pub use bytes::Bytes;
pub use error::{BadInput, Place};
pub use file::{LoadError, MOST_BYTES, load, save};
pub use program::{Frame, InitialState, Program, Update, UpdateKind};
pub use stream::Stream;
