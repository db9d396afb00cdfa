//! Some blocks without the others: their ports, a bench that runs them [`Alone`], vectors of their traffic, and
//! the HDL that checks a design against those. `docs/cosim.md` is the manual.
//!
//! ```text
//!   a run ──▶ record ──▶ PORT.hex, rounds.txt, vectors.json ──▶ testbench.sv, testbench.vhd
//!                           └──▶ Player, on the subject alone ──▶ causes and registers
//! ```
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod alone;
mod bench;
mod causes;
mod description;
mod face;
mod freedom;
mod packages;
mod player;
mod ports;
mod record;
mod rounds;
mod served;
mod show;
mod subject;
mod units;
mod vectors;

pub use alone::{Alone, SavedAlone};
pub use description::{By, Description};
pub use face::Role;
pub use freedom::{Freedom, Tolerance};
pub use packages::{sv_for_yosys, sv_structs, vhdl_package};
pub use player::{Event, Player};
pub use ports::{Port, bare_design};
pub use record::{DEFAULT_LIMIT, Recorder, Request, record};
pub use rounds::Order;
pub use served::Served;
pub use show::show;
pub use subject::{GROUPS, Subject};
pub use units::{UNITS, Unit};
pub use vectors::Vectors;
