//! The observers, fed by the golden model.

mod bench;
mod copies;
mod hazards;
mod reserved;
mod warnings;
