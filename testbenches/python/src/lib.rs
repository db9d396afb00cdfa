//! `gxsim._native`, the compiled part of the Python package. `docs/python.md` is the manual, and `_native.pyi` has the
//! types.

mod block;
mod chip;
mod convert;
mod input;
mod memory;
mod run;

use pyo3::prelude::*;

#[pymodule(name = "_native")]
mod native {
    #[pymodule_export]
    use super::block::{Block, Port, SavedBlock};
    #[pymodule_export]
    use super::chip::{Chip, Copied, Interrupts, SavedChip};
    #[pymodule_export]
    use super::convert::did_you_mean;
    #[pymodule_export]
    use super::input::text_for_name;
    #[pymodule_export]
    use super::memory::Memory;
    #[pymodule_export]
    use super::run::{main, pixel, registers, run};
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
