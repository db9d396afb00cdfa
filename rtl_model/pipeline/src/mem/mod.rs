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
pub mod dram;

pub use arbiter::Arbiter;
pub use dram::Dram;
use gxsim_hdl::{enumeration, payload, tagged};
use gxsim_spec::transactions::MemoryWrite;

/// The most lines that a data link holds.
pub const IN_FLIGHT: usize = 64;

enumeration! {
    /// A reader of memory.
    pub enum Client: 3 { #[default] Ring = 0, Call = 1, Vertex = 2, Texture = 3, Video = 4 }
}

payload! {
    /// A request for a line.
    pub struct Read {
        /// Its byte address.
        address: u32,
    }

    /// A granted request.
    pub struct Grant {
        /// Who asked.
        client: Client,
        /// The line's byte address.
        address: u32,
    }
}

tagged! {
    /// What the copy pipeline sends.
    pub enum Store: 1 {
        /// The end of a copy, to be acknowledged once all before it is in memory.
        Flush = 0,
        /// A line.
        Line(line as "": MemoryWrite) = 1,
    }
}

tagged! {
    /// One use of the memory bus.
    pub enum BusCycle: 2 {
        /// A read.
        Read(read as "read": Grant) = 0,
        /// A write.
        Write(write as "write": MemoryWrite) = 1,
        /// The end of a copy's writes.
        Flush = 2,
    }
}
