//! Dolphin's FIFO log. Its own numbers are little-endian, and what it records is big-endian.

mod read;
mod recorder;
mod write;

pub(crate) use read::check_memory_size;
pub use read::read;
pub use write::{to_bytes, write};

/// The first four bytes of a log.
pub const MAGIC: [u8; 4] = 0x0D01_F1F0_u32.to_le_bytes();
/// The newest version that is understood. It adds only the game's id to the one before.
pub const VERSION: u32 = 6;

const HEADER_BYTES: usize = 128;
const FRAME_BYTES: usize = 64;
const UPDATE_BYTES: usize = 24;
const WII_FLAG: u32 = 1;
/// Ends the header of a log written here, whose updates and palettes are not to be corrected again.
const SIGNATURE: &[u8] = b"gxsim\0\0\0";

/// Offsets in the header. A table is a 64-bit offset and then a 32-bit count.
mod header {
    pub const VERSION: usize = 4;
    pub const OLDEST_READER: usize = 8;
    pub const BP: usize = 12;
    pub const CP: usize = 24;
    pub const XF_MEMORY: usize = 36;
    pub const XF_REGISTERS: usize = 48;
    pub const FRAMES: usize = 60;
    pub const FLAGS: usize = 72;
    pub const TMEM: usize = 76;
    pub const MEMORY_SIZES: usize = 88;
    pub const GAME_ID: usize = 96;
    pub const SIGNATURE: usize = 120;
}

/// Offsets in a frame's entry.
mod frame {
    pub const STREAM: usize = 0;
    pub const FIFO_START: usize = 12;
    pub const FIFO_END: usize = 16;
    pub const UPDATES: usize = 20;
}

/// Offsets in an update's entry.
mod update {
    pub const POSITION: usize = 0;
    pub const ADDRESS: usize = 4;
    pub const DATA: usize = 8;
    pub const KIND: usize = 20;
}
