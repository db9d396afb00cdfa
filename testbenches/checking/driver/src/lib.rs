//! The run driver, and the testbench round each model: the CPU, monitors and the scoreboard.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.
//!
//! ```text
//!                      ┌─▶ Replay ──▶ Bench: CPU ──▶ Gx ──▶ monitors ─┐
//!   Script ──▶ Run ────┤                                   scoreboard ├──▶ Rack ──▶ each Instrument
//!                      └─▶ GoldenBench ──▶ Golden ────────────────────┘
//! ```
//!
//! A [`Run`] takes a [`Script`] to its end on either model or on both, with any [`Instrument`]s attached. A caller
//! that is the CPU itself gives a [`Rack`] of instruments to a [`Bench`] or a [`GoldenBench`].
//!
//! The rack is one [`Hook`]. Tests and the fuzzer have others, which see every transaction and may disturb the
//! model, and they call [`Replay`] and [`check`] themselves.
//!
//! A bench, a replay and a run can each be saved between two clocks and resumed: see [`SavedBench`], [`SavedReplay`]
//! and [`SavedRun`].

mod bench;
mod cpu;
mod disturb;
mod failure;
mod golden;
mod hook;
mod instrument;
mod monitor;
mod rack;
mod replay;
mod run;
mod saved;
mod scoreboard;
mod script;
mod seeded;
mod tmem_monitor;

pub use bench::Bench;
pub use disturb::{Inject, RandomStalls, ShuffledTicks};
pub use failure::Failure;
pub use golden::{GoldenBench, run_golden};
pub use hook::Hook;
pub use instrument::{FrameEnd, Instrument, Start, Wake};
pub use monitor::{UnknownOpcode, Violation, check_pins};
pub use rack::{Books, Rack, SavedRun};
pub use replay::{Playback, Replay};
pub use run::{Ending, Finished, Mode, Run};
pub use saved::{SavedBench, SavedReplay};
pub use scoreboard::{Difference, Mismatch, Threads, Verdict, check, check_observed};
pub use script::Script;
pub use seeded::Seeded;
pub use tmem_monitor::TmemMonitor;
