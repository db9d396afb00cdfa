//! The fuzzer's three levels, each shown to pass and to be able to fail.

mod campaign;
mod failures;
mod tables;
