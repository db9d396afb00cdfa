//! The command line and the library, as a user meets them.

mod bad_input;
mod commands;
mod desk;
#[cfg(target_os = "linux")]
mod faults;
mod fuzzing;
mod library;
mod running;
mod samples;
mod statistics;
mod surface;
mod vectors;
mod waveforms;
