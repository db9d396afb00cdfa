//! Texture environment (US 6,664,958): from texels and raster colours to a quad's colour and depth.
//!
//! ```text
//!   texels ──▶ ┌──────────┐
//!              │ combiner │ ──▶ [ Z blender ] ──▶ [ alpha test ] ──▶ [ fog ] ──▶ shaded quads
//!   quads ───▶ └─▲──────┬─┘
//!                └──────┘ a stage a clock
//! ```

pub mod alpha;
pub mod combiner;
pub mod fog;
mod operands;
pub(crate) mod probes;
mod stage;
pub mod zblend;

pub use alpha::AlphaTester;
pub use combiner::Combiner;
pub use fog::Fog;
pub use zblend::ZBlender;
