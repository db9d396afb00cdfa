//! The stimulus crate, from outside. The golden model shows what a program draws.

mod builder;
mod demos;
mod files;
mod logs;
mod programs;
mod prologue;
mod run;
mod text;
mod textures;
