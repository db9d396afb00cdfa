//! Tells the two formats apart.

use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use gxsim_files::Error;

use super::source::{Waveform, damaged};
use super::{fst, vcd};

impl Waveform {
    /// Reads the header. The format goes by the contents, not by the name.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let open = || {
            let mut input = BufReader::with_capacity(64 << 10, File::open(path)?);
            match input.fill_buf()? {
                [] => Err(damaged("it is empty")),
                [0x1F, 0x8B, ..] => Err(damaged("it is compressed with gzip; unpack it first")),
                [fst::HEADER | fst::WRAPPER, 0, ..] => fst::open(input),
                _ => vcd::open(input),
            }
        };
        let mut waveform = open().map_err(|cause| Error::reading(path, cause))?;
        waveform.header.path = path.to_owned();
        Ok(waveform)
    }
}
