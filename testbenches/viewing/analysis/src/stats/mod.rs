//! Where the clocks went. See `docs/statistics.md`.

mod jobs;
mod json;
mod span;
mod timeline;

pub use jobs::{Job, JobKind, Jobs};
pub use json::{VERSION, write_json};
pub use span::{BlockClocks, Span};
pub use timeline::{SHORTEST_STALL, Timeline};

/// A frame that counts.
#[derive(Clone, Debug)]
pub struct Frame {
    /// Its number in the input.
    pub number: usize,
    /// Its draw commands, empty ones included.
    pub draws: u64,
    /// Its clocks. The golden model has none.
    pub span: Option<Span>,
    /// Its draws and copies, if they were asked for.
    pub jobs: Option<Vec<Job>>,
}

/// A whole run.
#[derive(Clone, Debug, Default)]
pub struct Stats {
    /// Every clock that counts. The golden model has none.
    pub total: Option<Span>,
    /// The clocks for which the testbench held the parser, to store a memory update.
    pub update_clocks: u64,
    /// The frames.
    pub frames: Vec<Frame>,
}

impl Stats {
    /// The draw commands of all frames.
    pub fn draws(&self) -> u64 {
        self.frames.iter().map(|frame| frame.draws).sum()
    }
}
