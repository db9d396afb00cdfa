//! One block without the others: its ports, a bench that runs it [`Alone`], a [`Recorder`] of its
//! traffic, and its payloads in SystemVerilog. `docs/cosim.md` is the manual.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod alone;
mod description;
mod ports;
mod record;
mod structs;
mod testbench;

pub use alone::Alone;
pub use description::By;
pub use ports::{Port, find_block, needs_clock};
pub use record::{DEFAULT_LIMIT, Recorder, Request, Summary};
pub use structs::sv_structs;
