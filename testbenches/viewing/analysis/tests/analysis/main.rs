//! The parser of triggers. What is measured on a running model is tested through the `gxsim` command.

mod trigger;
