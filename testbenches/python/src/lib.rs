//! `gxsim._native`, the compiled part of the Python package. `docs/python.md` is the manual, and `_native.pyi` has the
//! types.

mod block;
mod chip;
mod convert;
mod run;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::block::{Block, Port, SavedBlock};
    #[pymodule_export]
    use super::chip::{Chip, Copied, Interrupts, SavedChip};
    #[pymodule_export]
    use super::run::{Memory, main, pixel, registers, run};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
