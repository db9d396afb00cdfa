//! Answers "why does this pixel look like that, and what did it cost?" `docs/exploring.md` is the manual.
//!
//! [`history`] follows one pixel through a run, and a [`Snapshot`] holds the model as one draw or copy leaves it. A
//! [`Session`] has run an input once and saved the model between its frames, so it gives either from there.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod history;
mod index;
mod ledger;
mod session;
mod snapshot;
mod state;
mod words;

pub use history::{Event, Fate, Fragment, History, Pixel, Step, history};
pub use index::{FrameIndex, JobSummary};
pub use ledger::Job;
pub use session::{Overview, Session};
pub use snapshot::Snapshot;
pub use state::State;
