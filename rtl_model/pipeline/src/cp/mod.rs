//! Command processor (US 6,489,963 and 7,196,710): from bytes in memory to commands and vertices.
//!
//! ```text
//!   ring ──▶ [ fifo ] ──▶ ┌────────┐ ──▶ attributes ──▶ vertex cache ──▶ [ format ] ──▶ vertices
//!   list ──▶ [ call ] ──▶ │ parser │
//!               ▲──────── └────────┘
//! ```

pub mod attribute;
pub mod call;
pub mod fifo;
pub mod format;
mod kept;
mod layout;
pub mod parser;
mod window;

pub use attribute::{Attribute, Slot};
pub use call::CallFifo;
pub use fifo::CommandFifo;
pub use format::Formatter;

pub use parser::Parser;
