//! The parsers. What is measured on a running model is tested through the `gxsim` command.

mod timing;
mod trigger;
