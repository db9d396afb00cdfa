//! The memory controller (US 8,098,255): the arbiter, and the DRAM behind it.
//!
//! ```text
//!   read queues:  ring, call, vertex, texture, video ──▶ ┌─────────┐       ┌──────┐ ──▶ data, a link
//!   write queues: CPU, copy ──▶ [ write buffer ] ──────▶ │ arbiter │ ────▶ │ DRAM │     for each client
//!                                                        └─────────┘       └──────┘ ──▶ flushed
//! ```
//!
//! A client asks only for what its data link has room for, so one client never holds up another.

pub mod arbiter;
pub mod bus;
pub mod dram;
mod registers;

pub use arbiter::Arbiter;
pub use bus::{BusCycle, Client, Grant, IN_FLIGHT, Read, Store};
pub use dram::Dram;
