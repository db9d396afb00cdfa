//! The untimed reference model: one vertex and one pixel at a time, with no clock and no cache.
//!
//! It follows `docs/arithmetic`, a module to a page, and shares no arithmetic with the clocked model.
//!
//! ```text
//! bytes ─▶ commands ─▶ vertex ─▶ raster ─▶ texture ─▶ tev ─▶ pixel ─▶ copy ─▶ memory
//! ```
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

mod backend;
mod colour;
mod commands;
mod compare;
mod copy;
mod float;
mod pixel;
mod quad;
mod raster;
mod tev;
mod texture;
mod vertex;

pub use texture::view::{palette_entries, texture_level};

use gxsim_spec::transactions::Word;
use gxsim_spec::{Memory, Observer, cp};

use backend::Backend;
use commands::WriteMask;
use vertex::{Kept, XfState};

/// The whole pipeline.
#[derive(Default)]
pub struct Golden {
    /// Bytes that have been fed and not yet run.
    held: Vec<u8>,
    /// The count of the FIFO's bytes that have been run.
    offset: u64,
    stopped: bool,
    write_mask: WriteMask,
    cp: cp::All,
    kept: Kept,
    xf: Box<XfState>,
    backend: Box<Backend>,
}

impl Golden {
    /// The chip after reset.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs every whole command, and keeps an unfinished one for the next call.
    ///
    /// If the observer halts, the draw or list under way is abandoned and later commands are kept.
    pub fn feed(&mut self, bytes: &[u8], memory: &mut Memory, observer: &mut impl Observer) {
        let mut held = std::mem::take(&mut self.held);
        held.extend_from_slice(bytes);
        let used = self.run_fifo(&held, memory, observer);
        held.drain(..if self.stopped { held.len() } else { used });
        self.held = held;
    }

    /// The bytes of an unfinished command that are held.
    pub fn pending(&self) -> usize {
        self.held.len()
    }

    /// Whether an unknown opcode has stopped the parser for good.
    pub fn stopped(&self) -> bool {
        self.stopped
    }

    /// The CPU's read of a pixel, a pixel engine register or the interrupts; `None` for any other address.
    pub fn read(&self, address: u32) -> Option<u32> {
        self.backend.engine.cpu_read(&self.backend.bp, address)
    }

    /// The CPU's write to one of those, and whether the address is one. A read-only register ignores it.
    pub fn write(&mut self, address: u32, value: u32) -> bool {
        self.backend.engine.cpu_write(&self.backend.bp, address, value)
    }

    /// The frame buffer's RAMs by word index: depth A, depth B, colour A and colour B.
    pub fn efb(&self) -> [&[Word]; 4] {
        let engine = &self.backend.engine;
        [
            engine.depth.words(false),
            engine.depth.words(true),
            engine.colour.words(false),
            engine.colour.words(true),
        ]
    }
}
