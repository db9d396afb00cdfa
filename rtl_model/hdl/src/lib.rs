//! The simulation kernel: links, wires, storage and the netlist that joins blocks. It knows nothing
//! of graphics.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.
//!
//! A [`Block`] is registers plus ports. Blocks meet only through a [`Link`] (valid/ready) or a
//! [`Wire`] (a registered level). Both stamp what is driven with the clock and hide it until a later
//! one, so there is no commit phase and the order in which blocks tick cannot matter.
//!
//! Probes cost nothing while ticking: a testbench that wants a waveform reads each [`Net`] and each
//! block's [`Block::probes`] after the clock.

pub mod arithmetic;
pub mod lanes;

mod block;
mod declare;
mod elaborate;
mod link;
mod net;
mod netlist;
mod pages;
mod payload;
mod scheduler;
mod stages;
mod storage;
mod tagged;
mod watchdog;
mod wire;

pub use block::{Activity, Block, Cycle, Moment, Usage};
pub use link::{Link, Rx, Tx};
pub use net::{Fault, Handshake, Net};
pub use netlist::{
    BankField, BankInfo, BlockInfo, Direction, LONGEST_ROW, NetInfo, Netlist, PortInfo, Snapshot,
};
pub use pages::{PAGE_BYTES, Pages};
pub use payload::{Bits, Enumeration, Field, Payload, Radix, Sample, join_name, pack, unpack};
pub use scheduler::{Events, Plain, Runner, Scheduler, Waker, blocks_on};
pub use stages::{Row, Staged, Stages};
pub use storage::{Delay, Fifo, Ram};
pub use watchdog::{Stall, Wait, Watchdog};
pub use wire::{In, Out, Wire};
