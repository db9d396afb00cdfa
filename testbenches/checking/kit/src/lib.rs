//! Kits: tests that any implementation of the whole chip can run, through its command port and main memory.
//! `docs/kit.md` is the manual.
//!
//! ```text
//!   Source ──▶ make ──▶ Test ──▶ KIT/NAME/ ──▶ the user's driver ──▶ RESULTS/NAME.bin ──▶ Scorecard
//! ```
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod blame;
mod copy;
mod every_draw;
mod folder;
mod judge;
mod make;
mod outcome;
mod page;
mod pictures;
mod plan;
mod play;
mod scorecard;
mod source;
mod steps;
mod test;

pub use copy::SavedCopy;
pub use folder::write_index;
pub use judge::{Grade, Judgement, Tolerance};
pub use make::{Options, Rounds, in_rounds, make};
pub use outcome::{JudgedCopy, Outcome};
pub use pictures::PicturePair;
pub use play::{Spectator, play};
pub use scorecard::Scorecard;
pub use source::Source;
pub use steps::Step;
pub use test::{Description, Test};
