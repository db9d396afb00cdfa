//! Register tables, opcodes, formats and transaction types: what the clocked and the golden model
//! share. It holds no behaviour of the chip and none of its arithmetic.
//!
//! Internal to gxsim: use the `gxsim` crate, as anything here may change in any release.

#[macro_use]
pub mod registers;

pub mod enums;
mod evidence;
pub mod memory;
pub mod metrics;
mod observer;
pub mod opcode;
mod stretch;
pub mod tables;
pub mod timing;
pub mod transactions;

pub use evidence::Evidence;
pub use memory::{Console, Memory};
pub use observer::Observer;
pub use registers::{Bank, Register, bp, cp, mmio, xf};
pub use timing::Timing;

/// The chip's clock.
pub const CLOCK_HZ: u64 = 162_000_000;
/// The frame buffer's width in pixels.
pub const EFB_WIDTH: u32 = 640;
/// The frame buffer's height in pixels. Anti-aliasing halves it.
pub const EFB_HEIGHT: u32 = 528;
/// The words in each of the frame buffer's four RAMs: 10 columns, 128 rows, 33 banks.
pub const EFB_WORDS: usize = 10 * 128 * 33;
/// The size of the texture memory.
pub const TMEM_BYTES: usize = 1 << 20;
/// What programs add to screen coordinates, so that the guard band is positive.
pub const SCREEN_ORIGIN: u32 = 342;
