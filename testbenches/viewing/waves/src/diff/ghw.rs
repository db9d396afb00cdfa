//! Reads GHW, the format of GHDL and NVC that has every type of VHDL, through wellen.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::io::{self, Cursor, Read};

use wellen::{Hierarchy, Item, ItemRef, SignalRef, SignalValueRef, VarType, simple};

use super::declarations::{Declarations, VALUE_WIDTH};
use super::header::{Kind, Labels, Stream, with_indices};
use super::source::{Body, Listener, Value, Waveform, damaged, guarded};

pub const MAGIC: &[u8] = b"GHDLwave\n";
/// The format cannot be streamed.
const MAX_BYTES: u64 = 512 << 20;
/// The sections that start with counts, and how many.
const COUNTED: [(&[u8], usize); 4] =
    [(b"STR\0\0\0\0\0", 2), (b"TYP\0\0\0\0\0", 1), (b"HIE\0\0\0\0\0", 3), (b"DIR\0\0\0\0\0", 1)];
const DAMAGED: &str =
    "the GHW file is damaged, or has a type that cannot be read, such as an array of two indices";

struct Changes {
    waveform: simple::Waveform,
    signals: Vec<SignalRef>,
}

pub fn open(input: impl Read) -> io::Result<Waveform> {
    let mut bytes = Vec::new();
    input.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    check_sections(&bytes)?;
    guarded(DAMAGED, || {
        let waveform = simple::read_from_reader(Cursor::new(bytes))
            .map_err(|cause| damaged(format!("the GHW file is damaged: {cause}")))?;
        let hierarchy = waveform.hierarchy();
        let mut walk = Walk { hierarchy, declarations: Declarations::default(), labels: HashMap::new() };
        hierarchy.items().try_for_each(|item| walk.declare(item, ""))?;
        let timescale = hierarchy.timescale().and_then(|scale| scale.unit.to_exponent());
        let header = walk.declarations.finish(timescale.map(i32::from));
        let mut signals: Vec<_> = hierarchy.all_vars().map(|var| hierarchy[var].signal_ref()).collect();
        signals.sort_unstable_by_key(SignalRef::index);
        signals.dedup();
        Ok(Waveform { header, body: Box::new(Changes { waveform, signals }) })
    })
}

/// Checks the counts that the library would allocate from on trust. Each thing counted takes a byte or more.
fn check_sections(bytes: &[u8]) -> io::Result<()> {
    if bytes.len() as u64 > MAX_BYTES {
        return Err(damaged(format!("a GHW file may be {} MiB at most; dump FST", MAX_BYTES >> 20)));
    }
    if bytes.last_chunk::<12>().is_none_or(|tail| !tail.starts_with(b"TAI\0")) {
        return Err(damaged("the file is truncated"));
    }
    let decode = if bytes[12] == 2 { u32::from_be_bytes } else { u32::from_le_bytes };
    for (mark, counts) in COUNTED {
        let Some(start) = bytes.windows(mark.len()).position(|window| window == mark) else { continue };
        let (words, _) = bytes[start + mark.len()..].as_chunks();
        // Strings are stored without the letters that they share.
        if words.iter().take(counts).any(|&word| decode(word) as usize / 16 > bytes.len()) {
            return Err(damaged(format!("the section at byte {start} counts more than the file can hold")));
        }
    }
    Ok(())
}

/// A type's name, and the code and the name of each value.
type Enumeration<'a> = (&'a str, Vec<(&'a str, &'a str)>);

struct Walk<'a> {
    hierarchy: &'a Hierarchy,
    declarations: Declarations,
    /// The variables of a type share them.
    labels: HashMap<Enumeration<'a>, Labels>,
}

impl Walk<'_> {
    /// The library makes a scope of an array, with the items `[0]` and so on. Other formats name those
    /// `array[0]`, so `array` is carried down as `stem`.
    fn declare(&mut self, item: ItemRef, stem: &str) -> io::Result<()> {
        let hierarchy = self.hierarchy;
        let name = [stem, item.name(hierarchy)].concat();
        match item.deref(hierarchy) {
            Item::Scope(scope) if scope.is_array() => {
                scope.items(hierarchy).try_for_each(|item| self.declare(item, &name))
            }
            Item::Scope(scope) => {
                self.declarations.enter(&name)?;
                scope.items(hierarchy).try_for_each(|item| self.declare(item, ""))?;
                self.declarations.leave();
                Ok(())
            }
            Item::Var(var) => {
                let bits = var.length(hierarchy).unwrap_or(0) as usize;
                let (kind, width) = match var.enum_type(hierarchy).filter(|_| var.var_type() == VarType::Enum)
                {
                    _ if var.is_real(hierarchy) => (Kind::Real, VALUE_WIDTH),
                    _ if var.is_string(hierarchy) => (Kind::Text, VALUE_WIDTH),
                    Some(enumeration) => {
                        let labels = self.labels.entry(enumeration).or_insert_with_key(|(_, values)| {
                            Labels::new(
                                values.iter().map(|&(digits, name)| (digits.into(), name.into())).collect(),
                            )
                        });
                        (Kind::Enumeration(labels.clone()), bits)
                    }
                    None => (Kind::Bits, bits),
                };
                let range = var.index().map(|index| (index.msb(), index.lsb())).filter(|_| width > 1);
                let reference = range.map_or_else(|| name.clone(), |range| with_indices(&name, range));
                self.declarations.declare(&reference, kind, Stream { code: var.signal_ref().index(), width })
            }
        }
    }
}

impl Body for Changes {
    fn stream(self: Box<Self>, listener: &mut dyn Listener) -> io::Result<()> {
        let Self { mut waveform, mut signals } = *self;
        signals.retain(|signal| listener.wants(signal.index()));
        guarded(DAMAGED, || {
            waveform.load_signals(&signals);
            let loaded =
                signals.iter().map(|&signal| waveform.get_signal(signal).ok_or_else(|| damaged(DAMAGED)));
            let loaded = loaded.collect::<io::Result<Vec<_>>>()?;
            let mut changes: Vec<_> = loaded.iter().map(|signal| signal.iter_changes().peekable()).collect();
            // Each signal has its own list of changes, and these are merged by time.
            let first =
                changes.iter_mut().enumerate().filter_map(|(n, list)| Some(Reverse((list.peek()?.0, n))));
            let mut due: BinaryHeap<_> = first.collect();
            while let Some(Reverse((step, n))) = due.pop() {
                if listener.advance(waveform.time_table()[step as usize]).is_break() {
                    break;
                }
                let code = signals[n].index();
                match changes[n].next().map(|(_, value)| value) {
                    Some(SignalValueRef::BitVec(bits)) => {
                        listener.change(code, Value::Digits(bits.bit_string().as_bytes()));
                    }
                    Some(SignalValueRef::String(text)) => listener.change(code, Value::Text(text.as_bytes())),
                    Some(SignalValueRef::Real(number)) => listener.change(code, Value::Real(number)),
                    Some(SignalValueRef::Event) | None => {}
                }
                due.extend(changes[n].peek().map(|&(step, _)| Reverse((step, n))));
            }
            Ok(())
        })
    }
}
