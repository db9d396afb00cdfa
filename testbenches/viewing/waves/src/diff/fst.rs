//! Reads FST, a block at a time.

use std::collections::{HashSet, VecDeque};
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType, ReadSignalsError,
};

use super::declarations::{Declarations, VALUE_WIDTH};
use super::header::{Kind, Stream};
use super::source::{Body, Listener, Value, Waveform, damaged, guarded};

/// The kind of the block that starts a file.
pub const HEADER: u8 = 0;
/// The kind of the one block of a file that is compressed as a whole.
pub const WRAPPER: u8 = 254;
const CHANGES: [u8; 3] = [1, 5, 8];
const BLACKOUTS: u8 = 2;
const GEOMETRY: u8 = 3;
const HIERARCHY: [u8; 3] = [4, 6, 7];
/// Deflate, the strongest of the format's compressors, expands by 1032 times at most.
const MAX_EXPANSION: u64 = 1032;
/// The most that the declarations, or a file that is compressed as a whole, may unpack to.
const MAX_UNPACKED_BYTES: u64 = 512 << 20;
const DAMAGED: &str = "the FST file is damaged";

/// The time of each `$dumpoff` and `$dumpon`, and whether it is the latter.
type Blackouts = VecDeque<(u64, bool)>;

struct Changes {
    reader: FstReader<BufReader<File>>,
    codes: Vec<usize>,
    /// The codes of the strings.
    texts: HashSet<usize>,
    blackouts: Blackouts,
}

pub fn open(mut input: BufReader<File>) -> io::Result<Waveform> {
    let blackouts = match check_blocks(&mut input)? {
        Some(start) => read_blackouts(&mut input, start)?,
        None => Blackouts::new(),
    };
    input.rewind()?;
    guarded(DAMAGED, || {
        let mut reader = FstReader::open(input).map_err(unreadable)?;
        let (mut declarations, mut outcome) = (Declarations::default(), Ok(()));
        let (mut codes, mut texts) = (Vec::new(), HashSet::new());
        let declare = |entry| match entry {
            _ if outcome.is_err() => {}
            FstHierarchyEntry::Scope { name, .. } => outcome = declarations.enter(&name),
            FstHierarchyEntry::UpScope => declarations.leave(),
            FstHierarchyEntry::Var { tpe, name, length, handle, .. } => {
                let (kind, width) = match tpe {
                    FstVarType::GenericString => (Kind::Text, VALUE_WIDTH),
                    _ if tpe.is_real() => (Kind::Real, VALUE_WIDTH),
                    _ => (Kind::Bits, length as usize),
                };
                let code = handle.get_index();
                codes.push(code);
                texts.extend((kind == Kind::Text).then_some(code));
                outcome = declarations.declare(&name, kind, Stream { code, width });
            }
            _ => {}
        };
        reader.read_hierarchy(declare).map_err(unreadable)?;
        outcome?;
        let header = declarations.finish(Some(reader.get_header().timescale_exponent.into()));
        Ok(Waveform { header, body: Box::new(Changes { reader, codes, texts, blackouts }) })
    })
}

impl Body for Changes {
    fn stream(self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()> {
        let Self { mut reader, codes, texts, mut blackouts } = *self;
        let wanted = codes.into_iter().filter(|&code| listener.wants(code));
        let filter = FstFilter::filter_signals(wanted.map(FstSignalHandle::from_index).collect());
        let mut advance = |listener: &mut dyn Listener, time: u64| {
            while let Some((at, on)) = blackouts.pop_front_if(|(at, _)| *at <= time) {
                listener.advance(at)?;
                listener.set_dumping(on);
            }
            listener.advance(time)
        };
        let deliver = |time, handle: FstSignalHandle, value: FstSignalValue| {
            advance(listener, time).continue_value().ok_or(())?;
            let code = handle.get_index();
            let value = match value {
                FstSignalValue::String(text) if texts.contains(&code) => Value::Text(text),
                FstSignalValue::String(digits) => Value::Digits(digits),
                FstSignalValue::Real(number) => Value::Real(number),
            };
            listener.change(code, value);
            Ok(())
        };
        guarded(DAMAGED, || match reader.read_signals(&filter, deliver) {
            Ok(()) | Err(ReadSignalsError::CallbackError(())) => Ok(()),
            Err(ReadSignalsError::ReadError(cause)) => Err(unreadable(cause)),
        })?;
        // A last `$dumpoff` need not change any value.
        let _ = advance(listener, u64::MAX);
        Ok(())
    }
}

/// The library reads this block, but keeps it to itself.
fn read_blackouts(input: &mut BufReader<File>, start: u64) -> io::Result<Blackouts> {
    input.seek(SeekFrom::Start(start + 9))?;
    let mut bytes = input.bytes();
    let mut number = || {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = bytes.next().ok_or_else(|| damaged(DAMAGED))??;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(damaged(DAMAGED))
    };
    let (mut blackouts, mut time) = (Blackouts::new(), 0_u64);
    for _ in 0..number()? {
        let on = number()? != 0;
        time = time.saturating_add(number()?);
        blackouts.push_back((time, on));
    }
    Ok(blackouts)
}

/// Checks the sizes that the library would seek by and allocate from on trust. Gives where the blackouts are.
fn check_blocks(input: &mut BufReader<File>) -> io::Result<Option<u64>> {
    let size = input.seek(SeekFrom::End(0))?;
    let mut number_at = |offset: u64, bytes: usize| {
        let mut number = [0; 8];
        input.seek(SeekFrom::Start(offset))?;
        input.read_exact(&mut number[8 - bytes..]).map(|()| u64::from_be_bytes(number))
    };
    let (mut start, mut declared, mut blocks, mut blackouts) = (0, 0, 0, None);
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
            let claim = number_at(offset, 8).map_err(|_| truncated())?;
            if claim / MAX_EXPANSION > length {
                return Err(damaged(format!("the size at byte {offset} is more than its block can hold")));
            }
            if claim > MAX_UNPACKED_BYTES {
                let most = MAX_UNPACKED_BYTES >> 20;
                return Err(damaged(format!("the block at byte {start} unpacks to more than {most} MiB")));
            }
        }
        if kind == BLACKOUTS {
            blackouts = Some(start);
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
    Ok(blackouts)
}

fn unreadable(cause: fst_reader::ReaderError) -> io::Error {
    damaged(format!("the FST file is truncated or damaged: {cause}"))
}
