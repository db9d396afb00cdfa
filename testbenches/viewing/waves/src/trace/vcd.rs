//! The VCD writer. The `vcd` crate writes the header. Values are formatted here from tables, as its
//! bit-by-bit formatter would take most of a traced run's time.

use std::io::{self, Write};

use vcd::{IdCode, ReferenceIndex, TimescaleUnit, VarType};

use super::sink::{Change, Declaration, Sink, WRITER, declarations, push_digits};
use crate::Signal;

const BUFFER_BYTES: usize = 64 << 10;

/// What follows a value: a space if it is a vector, the signal's code and a newline.
#[derive(Clone, Copy, Default)]
struct Ending {
    /// Padded, as a copy of fixed length is a single store.
    text: [u8; 8],
    length: u8,
    is_vector: bool,
}

pub struct VcdSink<W> {
    out: W,
    text: Vec<u8>,
    written: u64,
    endings: Vec<Ending>,
    started: bool,
}

impl<W: Write> VcdSink<W> {
    pub fn new(out: W, signals: &[Signal]) -> io::Result<Self> {
        let mut text = Vec::with_capacity(2 * BUFFER_BYTES);
        let mut endings = vec![Ending::default(); signals.len()];
        let mut header = vcd::Writer::new(&mut text);
        header.version(WRITER)?;
        header.timescale(1, TimescaleUnit::PS)?;
        for declaration in declarations(signals) {
            match declaration {
                Declaration::Enter(scope) => header.add_module(scope)?,
                Declaration::Leave => header.upscope()?,
                Declaration::Signal(slot, signal) => {
                    let is_vector = signal.width > 1;
                    let range = is_vector.then(|| ReferenceIndex::Range(signal.width as i32 - 1, 0));
                    let code =
                        header.add_var(VarType::Wire, signal.width, signal.scope_and_leaf().1, range)?;
                    endings[slot] = Ending::new(code, is_vector);
                }
            }
        }
        header.enddefinitions()?;
        Ok(Self { out, text, written: 0, endings, started: false })
    }

    fn drain(&mut self) -> io::Result<()> {
        self.out.write_all(&self.text)?;
        self.written += self.text.len() as u64;
        self.text.clear();
        Ok(())
    }
}

impl Ending {
    fn new(code: IdCode, is_vector: bool) -> Self {
        let ending = format!("{}{code}\n", if is_vector { " " } else { "" });
        let mut text = [0; 8];
        text[..ending.len()].copy_from_slice(ending.as_bytes());
        Self { text, length: ending.len() as u8, is_vector }
    }
}

impl<W: Write> Sink for VcdSink<W> {
    fn step(&mut self, time: u64, changes: &[Change]) -> io::Result<()> {
        let text = &mut self.text;
        writeln!(text, "#{time}")?;
        if !self.started {
            text.extend_from_slice(b"$dumpvars\n");
        }
        for &(slot, value) in changes {
            let ending = &self.endings[slot];
            if ending.is_vector {
                text.push(b'b');
            }
            match value {
                Some(bit @ 0..=1) => text.push(b'0' + bit as u8),
                Some(value) => push_digits(text, value, value.ilog2() + 1),
                None => text.push(b'x'),
            }
            let end = text.len() + usize::from(ending.length);
            text.extend_from_slice(&ending.text);
            text.truncate(end);
        }
        if !std::mem::replace(&mut self.started, true) {
            text.extend_from_slice(b"$end\n");
        }
        if text.len() >= BUFFER_BYTES { self.drain() } else { Ok(()) }
    }

    fn size(&self) -> u64 {
        self.written + self.text.len() as u64
    }

    fn finish(mut self: Box<Self>) -> io::Result<u64> {
        self.drain()?;
        self.out.flush()?;
        Ok(self.written)
    }
}
