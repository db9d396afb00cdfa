//! Observers that follow a model's commands and say what they mean. See `docs/warnings.md`.
//!
//! - [`Auditor`] reports what a stream does that is odd, for either model.
//! - [`Copies`] describes each copy as it finishes.
//! - [`InFlight`] says whether a change to memory must wait for the commands before it.
//! - [`Hazards`] says where the clocked model may rightly differ from the golden one.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod auditor;
mod checks;
mod copies;
mod hazards;
mod in_flight;
mod textures;
mod warning;

pub use auditor::Auditor;
pub use copies::{Copied, Copies};
pub use gxsim_shadow::Shadow;
pub use hazards::{Affects, Cause, Hazard, Hazards};
pub use in_flight::{InFlight, SavedInFlight};
pub use textures::{Extent, Lookup, Map, lookups, sampled_maps};
pub use warning::{Kind, Warning};
