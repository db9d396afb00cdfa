//! Pixel engine (US 7,995,069): depth test and blending, each a read-modify-write of the frame buffer.
//!
//! ```text
//!   quads, before texturing ──▶ ┌────────┐ ──▶ visible quads
//!   shaded quads ─────────────▶ │ Z unit │     ┌─────────┐ ──▶ [ control ] ──▶ copy commands, interrupts
//!   copy reads, the CPU ──────▶ └────────┘ ──▶ │ blender │
//!                                   ▲▼         └─────────┘ ──▶ words for the copy
//!                               depth RAMs     ▲▼ colour RAMs
//! ```
//!
//! Whatever needs the frame buffer goes through both units in turn, and each does its own part.

pub mod blend;
mod colour;
pub mod control;
pub(crate) mod layout;
mod rmw;
pub mod z;
mod z16;

use arbitrary_int::u10;
pub use blend::Blender;
pub use control::{PeInterrupts, PixelControlUnit};
use gxsim_hdl::{payload, tagged};
use gxsim_spec::Register;
use gxsim_spec::mmio::PeCounters;
use gxsim_spec::transactions::{Coverage, Rgba};
pub use z::ZUnit;

use crate::copy::CopyWord;
use crate::pi::Access;
use crate::token::BpWrite;

payload! {
    /// A quad whose depth has been dealt with.
    pub struct VisibleQuad {
        /// The left column.
        x: u10,
        /// The top row.
        y: u10,
        /// The samples that are left: bit 3p + s is sample s of pixel p.
        mask: Coverage,
        /// Each pixel's colour.
        colour: [Rgba; 4],
    }
}

tagged! {
    /// What the Z unit passes to the blender.
    pub enum Work: 3 {
        /// A write of a BP register.
        Write(write as "write": BpWrite) = 0,
        /// A quad to blend.
        Quad(quad as "": VisibleQuad) = 1,
        /// The start of a draw.
        Draw = 2,
        /// An access by the CPU.
        Cpu(access as "cpu": Access) = 3,
        /// A read for a copy.
        Copy(word as "copy": CopyWord) = 4,
    }
}

/// Gives a load the half that it asks for, if that is of one of these counters, which start at `first`.
fn read_counters(access: &mut Access, first: usize, counters: &[u32]) {
    if let Some(half) = PeCounters::index_of(access.address)
        && let Some(counter) = (half / 2).checked_sub(first).and_then(|n| counters.get(n))
    {
        access.data = counter >> (16 * (half % 2)) & 0xFFFF;
    }
}
