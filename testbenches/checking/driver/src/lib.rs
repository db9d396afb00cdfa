//! The testbench round the two models: the CPU driver, monitors, replay of a program, and the scoreboard.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.
//!
//! ```text
//!   Program ──▶ Script ──▶ Replay ──▶ Bench: CPU driver ──▶ Gx ──▶ monitors ──▶ Hook
//!                  └─────▶ run_golden ──────────▶ Golden ─────────────────────▶ Hook
//! ```
//!
//! [`check`] runs both and compares them.

mod bench;
mod cpu;
mod disturb;
mod hook;
mod monitor;
mod replay;
mod scoreboard;
mod script;

pub use bench::Bench;
pub use disturb::{Inject, RandomStalls, ShuffledTicks};
pub use hook::Hook;
pub use monitor::{Violation, check_pins};
pub use replay::{Replay, run_golden};
pub use scoreboard::{Difference, Mismatch, Threads, Verdict, check, check_observed};
pub use script::Script;

/// Why a run ended early.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    /// The command stream is damaged.
    #[error(transparent)]
    Input(#[from] gxsim_files::Error),
    /// Nothing moves.
    #[error(transparent)]
    Stall(#[from] Box<gxsim_hdl::Stall>),
    /// The frame buffer's pins broke their protocol.
    #[error(transparent)]
    Protocol(#[from] Violation),
    /// The two models differ.
    #[error(transparent)]
    Mismatch(#[from] Box<Mismatch>),
    /// A hook asked for it.
    #[error("the run was stopped")]
    Halted,
}
