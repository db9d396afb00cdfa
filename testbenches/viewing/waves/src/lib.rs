//! Waveforms of any [`Netlist`](gxsim_hdl::Netlist): the signal catalogue, VCD and FST traces with
//! their layouts, a watcher for triggers, and the comparison of two waveforms.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod catalogue;
pub mod diff;
mod layout;
mod pattern;
mod recording;
mod time;
mod trace;
mod watch;

pub use catalogue::{CLOCK, CYCLE, Catalogue, Selection, Signal, Source, TOP};
pub use layout::Focus;
pub use recording::Recording;
pub use time::{CLOCK_HZ, rising_edge, start_of};
pub use trace::{DEFAULT_LIMIT, TraceOptions, TraceSummary, Tracer, parse_limit};
pub use watch::Watcher;
