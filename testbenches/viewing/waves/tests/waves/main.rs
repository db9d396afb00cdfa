//! Waveforms of a toy design.

mod catalogue;
mod dialects;
mod diff;
mod diff_input;
mod far_apart;
mod layout;
mod toy;
mod trace;
mod watch;
