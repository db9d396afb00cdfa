//! What a finished trace holds, and sizes as people write them.

use std::fmt;
use std::ops::Range;
use std::path::PathBuf;

use gxsim_files::{Error, error};
use gxsim_hdl::Cycle;

const UNITS: [(&str, u64); 4] = [("TiB", 1 << 40), ("GiB", 1 << 30), ("MiB", 1 << 20), ("KiB", 1 << 10)];

/// A finished trace. It displays as one line for the user.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceSummary {
    /// The trace's file.
    pub path: PathBuf,
    /// Its GTKWave layout, if one was written.
    pub layout: Option<PathBuf>,
    /// From the first clock recorded to the last. If it is empty, nothing was written.
    pub clocks: Range<Cycle>,
    /// The value changes.
    pub changes: u64,
    /// The file's size.
    pub bytes: u64,
    /// The size limit, if clocks were left out because of it.
    pub cut_at: Option<u64>,
}

impl TraceSummary {
    /// What to tell the user if the size limit cut the trace short.
    pub fn limit_warning(&self) -> Option<String> {
        self.cut_at.map(|limit| {
            format!(
                "{} reached its limit of {} and ends after clock {}. Narrow it with --signals, --from or \
                 --cycles, or lift the limit with --trace-limit SIZE or --trace-limit none",
                self.path.display(),
                size(limit),
                self.clocks.end - 1
            )
        })
    }
}

impl fmt::Display for TraceSummary {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (path, Range { start, end }) = (self.path.display(), &self.clocks);
        if self.clocks.is_empty() {
            return write!(f, "no clock was traced, so {path} was not written");
        }
        write!(
            f,
            "{path}: clocks {start} to {}, {} value changes, {}",
            end - 1,
            self.changes,
            size(self.bytes)
        )
    }
}

/// Reads a size limit: bytes, a number with K, M, G or T (powers of 1024), or `none`.
///
/// `4G` and `4GB` are promised to mean 4 GiB, where the `bytesize` crate would read powers of 1000.
pub fn parse_limit(text: &str) -> Result<Option<u64>, Error> {
    let plain = text.trim().to_ascii_uppercase();
    if plain == "NONE" {
        return Ok(None);
    }
    let (number, unit) = plain.split_at(plain.find(char::is_alphabetic).unwrap_or(plain.len()));
    let scale = match unit.split_at_checked(1) {
        _ if matches!(unit, "" | "B") => Some(1),
        Some((letter, "" | "B" | "IB")) => {
            UNITS.iter().find(|(name, _)| name.starts_with(letter)).map(|&(_, scale)| scale)
        }
        _ => None,
    };
    let bytes = number.trim().parse::<f64>().ok().zip(scale).map(|(number, scale)| number * scale as f64);
    bytes
        .filter(|&bytes| bytes >= 1.0)
        .map(|bytes| Some(bytes as u64))
        .ok_or_else(|| error!("`{text}` is not a size limit; write one such as 500M or 4G, or `none`"))
}

fn size(bytes: u64) -> String {
    match UNITS.iter().find(|&&(_, scale)| bytes >= scale) {
        Some(&(unit, scale)) if bytes.is_multiple_of(scale) => format!("{} {unit}", bytes / scale),
        Some(&(unit, scale)) => format!("{:.1} {unit}", bytes as f64 / scale as f64),
        None => format!("{bytes} bytes"),
    }
}
