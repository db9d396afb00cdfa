//! Copy pipeline (US 7,995,069): from the frame buffer to a texture or a display picture in memory,
//! four pixels a clock, in strips 32 pixels wide that each run from the top down.
//!
//! ```text
//!   [ read ] ──▶ pixel engine, clearing as it reads ──▶ [ filter, gamma, convert ] ──▶ [ tile buffers, format ] ──▶ memory
//! ```

mod convert;
pub mod filter;
mod lines;
pub mod read;
pub mod region;
mod registers;
mod scaler;
mod texels;
pub mod tile;
pub mod word;

pub use filter::CopyFilter;
pub use read::CopyReader;
pub use region::{Extent, Region};
pub use tile::TileWriter;
pub use word::{CopyRead, CopyWord};
