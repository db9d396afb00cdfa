//! Waveforms of a toy design.

mod catalogue;
mod layout;
mod toy;
mod trace;
mod watch;
