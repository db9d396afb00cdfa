//! `gxsim.Memory`.

use gxsim::{Input, Report};
use pyo3::prelude::*;
use pyo3::types::{PyTuple, PyType};

use crate::convert::{InputError, UsageError};

/// MEM1 starts at 0, and a Wii's MEM2 here.
const BANK_SPAN: u32 = 0x1000_0000;
/// Most of memory is zero, so a pickle holds only the pages that are not.
const PAGE_BYTES: usize = 4096;

/// One memory's size, and its pages with their offsets.
type PickledBank = (usize, Vec<(usize, Vec<u8>)>);

/// Main memory as a run left it.
#[pyclass(frozen, module = "gxsim")]
pub struct Memory {
    /// The bits of an address that the console keeps.
    mask: u32,
    contents: Contents,
}

enum Contents {
    Run(Box<Report>),
    Unpickled(Vec<Vec<u8>>),
}

impl Memory {
    pub fn new(input: &Input, report: Report) -> Self {
        let mask = (1 << input.program().console.address_bits()) - 1;
        Self { mask, contents: Contents::Run(report.into()) }
    }

    fn get(&self, address: u32, length: usize) -> Option<&[u8]> {
        match &self.contents {
            Contents::Run(report) => report.memory(address, length),
            Contents::Unpickled(banks) => {
                let address = address & self.mask;
                let bank = banks.get((address / BANK_SPAN) as usize)?;
                bank.get((address % BANK_SPAN) as usize..)?.get(..length)
            }
        }
    }

    /// All of the memory that starts here. A report does not tell its size, so that is found a bit at a time.
    fn bank(&self, start: u32) -> &[u8] {
        let mut bank: &[u8] = &[];
        for bit in (0..BANK_SPAN.ilog2()).rev() {
            bank = self.get(start, bank.len() | 1 << bit).unwrap_or(bank);
        }
        bank
    }
}

fn pickle(bank: &[u8]) -> PickledBank {
    let pages = bank.chunks(PAGE_BYTES).enumerate();
    let used = pages.filter(|(_, page)| ![0; PAGE_BYTES].starts_with(page));
    (bank.len(), used.map(|(number, page)| (number * PAGE_BYTES, page.to_vec())).collect())
}

fn unpickle((size, pages): PickledBank) -> Option<Vec<u8>> {
    if size > BANK_SPAN as usize {
        return None;
    }
    let mut bank = vec![0; size];
    for (offset, page) in pages {
        bank.get_mut(offset..)?.get_mut(..page.len())?.copy_from_slice(&page);
    }
    Some(bank)
}

#[pymethods]
impl Memory {
    /// Some of its bytes.
    fn read(&self, address: u32, length: usize) -> PyResult<&[u8]> {
        let outside =
            || UsageError::new_err(format!("{length} bytes at {address:#010x} are not all in main memory"));
        self.get(address, length).ok_or_else(outside)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let starts = (0..=self.mask).step_by(BANK_SPAN as usize);
        let banks: Vec<_> = starts.map(|start| pickle(self.bank(start))).collect();
        let restore = py.get_type::<Self>().getattr("_unpickle")?;
        (restore, (self.mask, banks)).into_pyobject(py)
    }

    #[classmethod]
    fn _unpickle(_class: &Bound<PyType>, mask: u32, banks: Vec<PickledBank>) -> PyResult<Self> {
        let banks: Option<Vec<_>> = banks.into_iter().map(unpickle).collect();
        let banks = banks.ok_or_else(|| InputError::new_err("the pickle of a memory is damaged"))?;
        Ok(Self { mask, contents: Contents::Unpickled(banks) })
    }
}
