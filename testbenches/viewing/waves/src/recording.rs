//! A small VCD held in memory, for tests to ask questions of.

use std::collections::HashMap;
use std::io::{self, BufRead, BufReader};
use std::ops::Range;
use std::path::Path;

use gxsim_files::{Error, did_you_mean};
use gxsim_hdl::{Cycle, Sample};
use vcd::{Command, IdCode, ScopeItem, Value};

use crate::{CYCLE, rising_edge};

/// A trace that a [`Tracer`](crate::Tracer) wrote, read back by the `vcd` crate's parser.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Recording {
    signals: Vec<(String, IdCode)>,
    by_name: HashMap<String, IdCode>,
    changes: HashMap<IdCode, Vec<(u64, Sample)>>,
}

impl Recording {
    /// Reads a VCD file.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let recording = std::fs::File::open(&path).and_then(|file| Self::parse(BufReader::new(file)));
        recording.map_err(|cause| Error::reading(path.as_ref(), cause))
    }

    /// Reads VCD text.
    pub fn parse(text: impl BufRead) -> io::Result<Self> {
        let mut parser = vcd::Parser::new(text);
        let mut recording = Self::default();
        recording.declare("", &parser.parse_header()?.items);
        recording.by_name = recording.signals.iter().cloned().collect();
        let mut time = 0;
        for command in parser {
            let (code, value) = match command? {
                Command::ChangeScalar(code, bit) => (code, number([bit])),
                Command::ChangeVector(code, bits) => (code, number(&bits)),
                Command::Timestamp(next) => {
                    time = next;
                    continue;
                }
                _ => continue,
            };
            recording.changes.entry(code).or_default().push((time, value));
        }
        if !recording.by_name.contains_key(CYCLE) {
            return Err(io::Error::new(io::ErrorKind::InvalidData, format!("it has no {CYCLE}")));
        }
        Ok(recording)
    }

    fn declare(&mut self, scope: &str, items: &[ScopeItem]) {
        for item in items {
            match item {
                ScopeItem::Scope(inner) => {
                    self.declare(&format!("{scope}{}.", inner.identifier), &inner.items)
                }
                ScopeItem::Var(var) => self.signals.push((format!("{scope}{}", var.reference), var.code)),
                _ => {}
            }
        }
    }

    /// The full names of its signals.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.signals.iter().map(|(name, _)| name.as_str())
    }

    /// From the first traced clock to the last.
    pub fn clocks(&self) -> Range<Cycle> {
        let mut numbers = self.history(CYCLE).iter().filter_map(|&(_, number)| Some(number? as Cycle));
        numbers.next().map_or(0..0, |first| first..numbers.next_back().unwrap_or(first) + 1)
    }

    /// A signal's value at a clock's rising edge. `None` is x, or a clock that was not traced.
    ///
    /// # Panics
    /// If there is no such signal, so that a misspelt name cannot pass for x.
    #[track_caller]
    pub fn value(&self, name: &str, clock: Cycle) -> Sample {
        let history = self.history(name);
        if !self.clocks().contains(&clock) {
            return None;
        }
        history[..history.partition_point(|&(time, _)| time <= rising_edge(clock))].last()?.1
    }

    /// The clocks in which a link, such as `gx.cp.parser.command`, was both valid and ready.
    ///
    /// # Panics
    /// If its `valid` or `ready` was not traced.
    #[track_caller]
    pub fn transfers(&self, link: &str) -> Vec<Cycle> {
        let controls = [format!("{link}_valid"), format!("{link}_ready")];
        self.clocks()
            .filter(|&clock| controls.iter().all(|name| self.value(name, clock) == Some(1)))
            .collect()
    }

    #[track_caller]
    fn history(&self, name: &str) -> &[(u64, Sample)] {
        let Some(code) = self.by_name.get(name) else {
            panic!("the recording has no signal `{name}`{}", did_you_mean(name, self.names()));
        };
        self.changes.get(code).map_or(&[], Vec::as_slice)
    }
}

fn number(bits: impl IntoIterator<Item = Value>) -> Sample {
    bits.into_iter().try_fold(0, |high: u128, bit| match bit {
        Value::V0 => Some(high << 1),
        Value::V1 => Some(high << 1 | 1),
        Value::X | Value::Z => None,
    })
}
