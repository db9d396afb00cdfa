//! A testbench for each block, and the design's rules. `GXSIM_TRACE=1` writes each one's waveform.
//!
//! Internal to gxsim: it holds only tests.

mod rig;

mod console;
mod copy;
mod cp;
mod docs;
mod efb;
mod mem;
mod pe;
mod pi;
mod ras;
mod registers;
mod rules;
mod saving;
mod scoreboard;
mod shortcuts;
mod su;
mod tev;
mod tx;
mod vcache;
mod vi;
mod xf;
