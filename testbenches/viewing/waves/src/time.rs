//! Where each clock lies on a waveform's time axis, which counts picoseconds.
//!
//! ```text
//! clk    ____/‾‾‾‾\____/‾‾‾‾\
//! cycle  X    7    X    8    X
//! ```
//!
//! Values change on the falling edge, so a rising edge finds its own clock's values whether a tool
//! looks just before the edge or just after it.

use gxsim_hdl::Cycle;

/// The rate of `gx.clk`.
pub const CLOCK_HZ: u64 = 162_000_000;

const HALVES_A_MICROSECOND: u64 = 2 * CLOCK_HZ / 1_000_000;

/// The time at which a clock's values appear.
pub fn start_of(clock: Cycle) -> u64 {
    half_period(2 * clock)
}

/// The time of a clock's rising edge.
pub fn rising_edge(clock: Cycle) -> u64 {
    half_period(2 * clock + 1)
}

/// The period is not a whole number of picoseconds, so each edge is rounded alone and none drifts.
fn half_period(count: u64) -> u64 {
    let (microseconds, rest) = (count / HALVES_A_MICROSECOND, count % HALVES_A_MICROSECOND);
    microseconds * 1_000_000 + rest * 1_000_000 / HALVES_A_MICROSECOND
}
