//! Reads FST, a block at a time.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, ReadSignalsError,
};

use super::source::{Body, Header, Listener, Var, Waveform, damaged, real_digits};

/// The kind of the block that starts a file.
pub const HEADER: u8 = 0;
/// The kind of the one block of a file that is compressed as a whole.
pub const WRAPPER: u8 = 254;
const CHANGES: [u8; 3] = [1, 5, 8];
const GEOMETRY: u8 = 3;
const HIERARCHY: [u8; 3] = [4, 6, 7];
/// Deflate, the strongest of the format's compressors, expands by 1032 times at most.
const MAX_EXPANSION: u64 = 1032;

struct Changes {
    reader: FstReader<BufReader<File>>,
    codes: Vec<usize>,
}

pub fn open(mut input: BufReader<File>) -> io::Result<Waveform> {
    check_blocks(&mut input)?;
    guarded(|| {
        let mut reader = FstReader::open(input).map_err(unreadable)?;
        let (mut scopes, mut vars) = (Vec::new(), Vec::new());
        let declare = |entry| match entry {
            FstHierarchyEntry::Scope { name, .. } => scopes.push(name),
            FstHierarchyEntry::UpScope => drop(scopes.pop()),
            FstHierarchyEntry::Var { tpe, name, length, handle, .. } if length > 0 => {
                let width = if tpe.is_real() { 64 } else { length as usize };
                vars.push(Var::new(&scopes, &name, width, handle.get_index()));
            }
            _ => {}
        };
        reader.read_hierarchy(declare).map_err(unreadable)?;
        let vars = vars.into_iter().collect::<io::Result<Vec<_>>>()?;
        let codes = vars.iter().map(|var| var.code).collect();
        let timescale = Some(reader.get_header().timescale_exponent.into());
        let header = Header { vars, timescale, ..Header::default() };
        Ok(Waveform { header, body: Box::new(Changes { reader, codes }) })
    })
}

impl Body for Changes {
    fn stream(mut self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()> {
        let wanted = self.codes.iter().filter(|&&code| listener.wants(code));
        let filter =
            FstFilter::filter_signals(wanted.map(|&code| FstSignalHandle::from_index(code)).collect());
        let deliver = |time, handle: FstSignalHandle, value: FstSignalValue| {
            listener.advance(time).continue_value().ok_or(())?;
            match value {
                FstSignalValue::String(digits) => listener.change(handle.get_index(), digits),
                FstSignalValue::Real(value) => listener.change(handle.get_index(), &real_digits(value)),
            }
            Ok(())
        };
        guarded(|| match self.reader.read_signals(&filter, deliver) {
            Ok(()) | Err(ReadSignalsError::CallbackError(())) => Ok(()),
            Err(ReadSignalsError::ReadError(cause)) => Err(unreadable(cause)),
        })
    }
}

/// Checks the sizes that the library would seek by and allocate from on trust.
fn check_blocks(input: &mut BufReader<File>) -> io::Result<()> {
    let size = input.seek(SeekFrom::End(0))?;
    let mut number_at = |offset: u64, bytes: usize| {
        let mut number = [0; 8];
        input.seek(SeekFrom::Start(offset))?;
        input.read_exact(&mut number[8 - bytes..]).map(|()| u64::from_be_bytes(number))
    };
    let (mut start, mut declared, mut blocks) = (0, 0, 0);
    while start < size {
        let truncated = || damaged(format!("the file is truncated in the block at byte {start}"));
        let (kind, length) = (number_at(start, 1)? as u8, number_at(start + 1, 8).map_err(|_| truncated())?);
        if length < 8 || length >= size - start {
            return Err(truncated());
        }
        let end = start + 1 + length;
        let claims = match kind {
            // The time table's size and entries close the block.
            _ if CHANGES.contains(&kind) => [24, 16, 8].map(|back| end.saturating_sub(back)).to_vec(),
            GEOMETRY => vec![start + 9, start + 17],
            _ if kind == WRAPPER || HIERARCHY.contains(&kind) => vec![start + 9],
            _ => vec![],
        };
        for offset in claims {
            if number_at(offset, 8).map_err(|_| truncated())? / MAX_EXPANSION > length {
                return Err(damaged(format!("the size at byte {offset} is more than its block can hold")));
            }
        }
        if kind == HEADER {
            // The header's eighth number counts the blocks of changes.
            declared = number_at(start + 9 + 7 * 8, 8).map_err(|_| truncated())?;
        }
        blocks += u64::from(CHANGES.contains(&kind));
        start = end;
    }
    if blocks < declared {
        return Err(damaged(format!(
            "the file is truncated after {blocks} of its {declared} blocks of changes"
        )));
    }
    input.rewind()
}

fn unreadable(cause: fst_reader::ReaderError) -> io::Error {
    damaged(format!("the FST file is truncated or damaged: {cause}"))
}

/// The library indexes by what it reads, and so panics on some damage. This makes that an error.
fn guarded<T>(read: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
    thread_local!(static READING: Cell<bool> = const { Cell::new(false) });
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let report = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !READING.get() {
                report(info);
            }
        }));
    });
    READING.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    READING.set(false);
    outcome.unwrap_or_else(|_| Err(damaged("the FST file is damaged")))
}
