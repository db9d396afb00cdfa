//! Texture unit: one quad's lookup a clock, direct and indirect ones taking turns (US 7,002,591).
//!
//! ```text
//!   lookups ──▶ [ indirect ] ──▶ [ LOD, address, tags ] ──▶ queue ──▶ [ TMEM, decode, filter ] ──▶ texels
//!                    ▲                    └──▶ misses ··· memory ··· fills ──▲        │
//!                    └──────────────────────── offsets ◀──────────────────────────────┘
//! ```
//!
//! The tags run ahead of TMEM by the length of the queue, which hides the latency of misses.

pub mod access;
pub mod address;
pub(crate) mod blend;
mod decode;
pub(crate) mod detail;
pub mod filter;
pub mod indirect;
mod map;
pub(crate) mod offset;
mod passes;
pub mod request;
pub(crate) mod stages;
mod sweep;
mod tags;
pub mod tmem;

pub use address::AddressUnit;
pub use filter::TextureFilter;

pub use indirect::IndirectUnit;
