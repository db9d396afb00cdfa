//! A clocked, port-level model of the GameCube's GX graphics pipeline.
//!
//! Write a scene with the [`builder`], or load a FIFO log as an [`Input`], and [`run`] it:
//!
//! ```
//! use gxsim::builder::{Builder, Rect};
//! use gxsim::{Options, run};
//!
//! let mut gx = Builder::pixel_exact();
//! gx.rectangle(Rect::new(8, 8, 32, 16), [255, 255, 255, 255]).copy_display(false);
//! let report = run(gx.finish()?, &Options::new().check(true))?;
//!
//! assert_eq!(report.pictures[0].pixel(16, 16), Some([255, 255, 255, 255]));
//! assert!(report.cycles.unwrap() > 640 * 480 / 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Options`] also asks for a [`Waveform`] or for statistics. The `cli` feature builds the `gxsim` command, and a
//! crate that only uses the library can turn that off with `default-features = false`.

mod block;
pub mod builder;
mod chip;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod error;
mod input;
mod options;
mod report;
mod run;
mod waveform;

pub use block::{Block, Port, SavedBlock};
pub use chip::{Buffer, Chip, Copied, Interrupts, SavedChip};
pub use error::{Error, ErrorKind};
#[doc(inline)]
pub use gxsim_pictures::Picture;
pub use input::Input;
pub use options::{Console, Model, Options, Timing};
pub use report::{Check, FrameReport, Report, Warning};
pub use run::run;
#[doc(hidden)]
pub use run::run_until;
pub use waveform::Waveform;
