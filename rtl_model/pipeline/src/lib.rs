//! The clocked model: a folder for each block, and [`top`], which wires them.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.
//!
//! A block's datapath is inlined into its `tick`, so that all of it is compiled a second time for
//! hosts with wider vector instructions: see [`Instructions`].

pub mod copy;
pub mod cp;
pub mod efb;
pub mod mem;
pub mod pe;
pub mod perf;
pub mod pi;
pub mod ras;
pub mod su;
pub mod tev;
pub mod token;
pub mod top;
pub mod tx;
pub mod vcache;
pub mod vi;
pub mod xf;

mod banks;
mod clock;
mod inspect;
mod lanes;
mod saved;

pub use clock::{Burst, Instructions};
pub use inspect::{Counters, Entered};
pub use lanes::PerPixel;
pub use saved::{Contents, SavedGx};
pub use top::{BlockId, Gx, NetId};
