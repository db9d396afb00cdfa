//! Tells the formats apart.

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;
use gxsim_files::Error;

use super::source::{Waveform, damaged};
use super::{fst, ghw, vcd};

const BUFFER_BYTES: usize = 64 << 10;

/// Other formats, by extension, and the tool that makes VCD of each.
const OTHER_FORMATS: [(&str, &str); 5] =
    [("fsdb", "fsdb2vcd"), ("wlf", "wlf2vcd"), ("vpd", "vpd2vcd"), ("lxt2", "lxt2vcd"), ("vzt", "vzt2vcd")];

impl Waveform {
    /// Reads the header. The format goes by the contents, not by the name.
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut waveform = open(path).map_err(|cause| Error::reading(path, cause))?;
        waveform.header.path = path.to_owned();
        Ok(waveform)
    }
}

fn open(path: &Path) -> io::Result<Waveform> {
    let mut input = BufReader::with_capacity(BUFFER_BYTES, File::open(path)?);
    let start = input.fill_buf()?;
    let extension = path.extension().unwrap_or_default();
    let other = OTHER_FORMATS.iter().find(|(name, _)| extension.eq_ignore_ascii_case(name));
    match (start, other) {
        ([], _) => Err(damaged("it is empty")),
        ([0x1F, 0x8B, ..], _) => {
            vcd::open(Box::new(BufReader::with_capacity(BUFFER_BYTES, MultiGzDecoder::new(input))))
        }
        ([fst::HEADER | fst::WRAPPER, 0, ..], None) => fst::open(input),
        _ if start.starts_with(ghw::MAGIC) => ghw::open(input),
        (_, Some((format, tool))) if !start.trim_ascii_start().starts_with(b"$") => {
            Err(damaged(format!("gxsim reads VCD, FST and GHW; {tool} makes VCD of a .{format} file")))
        }
        _ => vcd::open(Box::new(input)),
    }
}
