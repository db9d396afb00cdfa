//! The FST writer.

use std::fs::File;
use std::io::{self, BufWriter, Seek, SeekFrom, Write};

use fst_writer::{
    FstBodyWriter, FstFileType, FstHeaderWriter, FstInfo, FstScopeType, FstSignalId, FstSignalType,
    FstVarDirection, FstVarType, FstWriteError,
};

use super::sink::{Change, Declaration, Sink, WRITER, declarations, push_digits};
use crate::Signal;

/// The changes held in memory before they are compressed into a block of the file.
const BLOCK_BYTES: u64 = 4 << 20;
const SMALLEST_BLOCK_BYTES: u64 = 16 << 10;
/// A block starts with its kind and length. In the header and in a block of changes, its start time
/// comes next.
const START_TIME_OFFSET: u64 = 9;

pub struct FstSink {
    body: FstBodyWriter<BufWriter<File>>,
    /// A second handle, for the size.
    file: File,
    first_block: u64,
    start_time: Option<u64>,
    written: u64,
    limit: u64,
    /// Each slot's handle and width.
    signals: Vec<(FstSignalId, u32)>,
    digits: Vec<u8>,
}

impl FstSink {
    pub fn new(file: File, signals: &[Signal], limit: Option<u64>) -> io::Result<Self> {
        let info = FstInfo {
            start_time: 0,
            timescale_exponent: -12,
            version: WRITER.to_owned(),
            date: String::new(),
            file_type: FstFileType::Verilog,
        };
        let mut header = FstHeaderWriter::new(BufWriter::new(file.try_clone()?), &info).map_err(cause)?;
        let mut handles = Vec::new();
        for declaration in declarations(signals) {
            match declaration {
                Declaration::Enter(scope) => header.scope(scope, "", FstScopeType::Module).map_err(cause)?,
                Declaration::Leave => header.up_scope().map_err(cause)?,
                Declaration::Signal(slot, signal) => {
                    let (leaf, width) = (signal.scope_and_leaf().1, signal.width);
                    let name = if width > 1 { format!("{leaf} [{}:0]", width - 1) } else { leaf.to_owned() };
                    let bits = FstSignalType::bit_vec(width);
                    let handle = header.var(name, bits, FstVarType::Wire, FstVarDirection::Implicit, None);
                    handles.push((slot, handle.map_err(cause)?, width));
                }
            }
        }
        handles.sort_unstable();
        let mut body = header.finish().map_err(cause)?;
        body.set_deduplicate(false);
        // The header's last act is a seek, which empties the buffer into the file.
        let written = file.metadata()?.len();
        Ok(Self {
            body,
            file,
            first_block: written,
            start_time: None,
            written,
            limit: limit.unwrap_or(u64::MAX),
            signals: handles.into_iter().map(|(_, handle, width)| (handle, width)).collect(),
            digits: Vec::with_capacity(128),
        })
    }
}

impl Sink for FstSink {
    fn step(&mut self, time: u64, changes: &[Change]) -> io::Result<()> {
        // A block's size is known only once it is compressed, so blocks shrink as the limit nears. The
        // library can end one only just before a new time.
        let room = self.limit.saturating_sub(self.written).clamp(SMALLEST_BLOCK_BYTES, BLOCK_BYTES);
        if self.body.size() as u64 >= room + 4 * self.signals.len() as u64 {
            self.body.flush().map_err(cause)?;
            self.written = self.file.metadata()?.len();
        }
        self.start_time.get_or_insert(time);
        self.body.time_change(time).map_err(cause)?;
        for &(slot, value) in changes {
            let (handle, width) = self.signals[slot];
            self.digits.clear();
            match value {
                Some(value) => push_digits(&mut self.digits, value, width),
                None => self.digits.resize(width as usize, b'x'),
            }
            self.body.signal_change(handle, &self.digits).map_err(cause)?;
        }
        Ok(())
    }

    fn size(&self) -> u64 {
        self.written
    }

    fn finish(self: Box<Self>) -> io::Result<u64> {
        let mut out = self.body.finish().map_err(cause)?;
        // The library starts every file at time zero, which would put a late window at the far end of
        // an empty waveform.
        for block in [0, self.first_block] {
            out.seek(SeekFrom::Start(block + START_TIME_OFFSET))?;
            out.write_all(&self.start_time.unwrap_or(0).to_be_bytes())?;
        }
        out.flush()?;
        Ok(self.file.metadata()?.len())
    }
}

fn cause(error: FstWriteError) -> io::Error {
    match error {
        FstWriteError::Io(cause) => cause,
        other => io::Error::other(other),
    }
}
