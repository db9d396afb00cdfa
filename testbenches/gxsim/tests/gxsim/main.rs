//! The command line and the library, as a user meets them.

mod bad_input;
mod chip;
mod commands;
mod counters;
mod demos;
mod desk;
mod exploring;
#[cfg(target_os = "linux")]
mod faults;
mod fuzzing;
mod generated;
mod kits;
mod library;
mod other_tools;
mod public_items;
mod running;
mod samples;
mod statistics;
mod vectors;
mod waveforms;
