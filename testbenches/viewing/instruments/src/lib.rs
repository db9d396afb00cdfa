//! The [instruments](gxsim_driver::Instrument) that any caller can attach to a [run](gxsim_driver::Run). Each has a
//! file, and a new one needs no more than that.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod folder;
mod pictures;
mod statistics;
mod timeline;
mod trace;

pub use folder::PngFolder;
pub use pictures::{Album, PictureKind, Pictures};
pub use statistics::Statistics;
pub use timeline::TimelineFile;
pub use trace::{Awaited, Trace, TraceRequest, TraceStart, Traced, catalogue};
