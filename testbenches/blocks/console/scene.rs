//! Runs a sketch, and reads what it drew.

use gxsim_audit::Cause;
pub use gxsim_scenes::sketch::*;

use crate::rig::{self, Run, Timing};

/// The pixels that [`PAINT`] and [`INK`] give.
pub const PAINTED: [u8; 3] = [210, 120, 30];
pub const INKED: [u8; 3] = [20, 60, 180];
pub const BLANK: [u8; 3] = [0; 3];

/// What [`Sketch::copy`] writes.
const TILE_BYTES: u32 = 64;

pub trait Runs {
    /// Runs on both models, which must agree.
    fn run(&self) -> Run;

    /// The golden model has no caches, so the two must agree only until this hazard is reported.
    fn run_stale(&self, cause: Cause) -> Run;
}

impl Runs for Sketch {
    #[track_caller]
    fn run(&self) -> Run {
        rig::run(&self.program())
    }

    #[track_caller]
    fn run_stale(&self, cause: Cause) -> Run {
        let run = rig::try_run(&self.program(), &Timing::DEFAULT, &mut ());
        let run = run.unwrap_or_else(|failure| panic!("{failure}"));
        assert_eq!(run.verdict.hazard.as_ref().map(|hazard| hazard.cause), Some(cause));
        run
    }
}

/// The colour of the nth cell.
pub fn cell(run: &Run, n: u32) -> [u8; 3] {
    run.pixel(4 * n + 1, 1)
}

/// The column and row of the chart's texel that has this colour.
#[track_caller]
pub fn texel(colour: [u8; 3]) -> [u8; 2] {
    assert_eq!(colour[0] & 0x88, 0x80, "{colour:?} is not in the chart");
    [colour[0] % 16, colour[0] / 16 - 8]
}

/// Red, green, blue and alpha of a pixel of the nth copy.
pub fn copied(run: &Run, n: u32, x: usize, y: usize) -> [u8; 4] {
    let tile = run.memory(COPIES + TILE_BYTES * n, TILE_BYTES as usize);
    [1, 32, 33, 0].map(|byte| tile[8 * y + 2 * x + byte])
}
