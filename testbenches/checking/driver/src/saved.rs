//! What a save holds. Each is made and resumed beside the thing that it saves.

use gxsim_audit::SavedInFlight;
use gxsim_hdl::{Cycle, Watchdog};
use gxsim_pipeline::{Instructions, SavedGx};

use crate::cpu::Cpu;
use crate::monitor::OpcodeMonitor;

/// A [`Bench`](crate::Bench) between two clocks. Saves of one bench share the pages of memory that are the same.
#[derive(Clone)]
pub struct SavedBench {
    /// The design.
    pub gx: SavedGx,
    pub(crate) instructions: Instructions,
    pub(crate) cpu: Cpu,
    pub(crate) opcodes: OpcodeMonitor,
    pub(crate) watchdog: Watchdog,
}

/// A [`Replay`](crate::Replay) between two clocks.
#[derive(Clone)]
pub struct SavedReplay {
    /// The model.
    pub bench: SavedBench,
    pub(crate) update_clocks: Cycle,
    pub(crate) in_flight: SavedInFlight,
    pub(crate) at: Position,
}

/// How far a script has got.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    /// The part at hand, and its next update.
    pub part: usize,
    pub update: usize,
    pub stop: u64,
    /// The next update must wait for the pipeline to empty.
    pub draining: bool,
    /// The part at hand has been read, and ends once the pipeline is empty.
    pub ending: bool,
}
