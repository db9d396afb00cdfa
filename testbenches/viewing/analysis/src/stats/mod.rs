//! Where the clocks went. See `docs/statistics.md`.

mod jobs;
mod json;
mod limits;
mod span;
mod timeline;
mod waits;

pub use jobs::{Job, JobKind, Jobs};
pub use json::{VERSION, write_json};
pub use limits::{LATENCY, Limits, WINDOW};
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
    /// What limited them.
    pub limits: Limits,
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
    /// What limited all frames.
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        self.frames.iter().for_each(|frame| limits.merge(&frame.limits));
        limits
    }

    /// The draw commands of all frames.
    pub fn draws(&self) -> u64 {
        self.frames.iter().map(|frame| frame.draws).sum()
    }
}
