//! Waveforms of a toy design.

mod catalogue;
mod dialects;
mod diff;
mod diff_input;
mod layout;
mod toy;
mod trace;
mod watch;
