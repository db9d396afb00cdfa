//! The observers, fed by the golden model.

mod bench;
mod hazards;
mod reserved;
mod warnings;
