//! `vectors.json`, which says what each bit of each file is.
//!
//! The testbenches read it a word at a time, so a key's place matters: a port's `file` comes before what they want
//! of the port, and a field's `name` and `low` before the rest of it.

use std::collections::BTreeMap;

use gxsim_hdl::{Field, Radix, Sample, pack};
use serde::{Deserialize, Serialize};

use crate::Port;

pub const FORMAT: &str = "gxsim-vectors";
pub const VERSION: u32 = 1;

/// What one line of a file stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum By {
    /// A transfer on a link.
    Transaction,
    /// A clock.
    Clock,
}

/// A set of vectors.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Description {
    pub(crate) format: String,
    pub(crate) version: u32,
    /// The subject's name.
    pub block: String,
    pub(crate) input: String,
    /// What a line stands for.
    pub by: By,
    /// The run reached its end within the size limit.
    pub complete: bool,
    /// The clocks since reset.
    pub clocks: u64,
    /// The clock that `gxsim run` numbers 0.
    pub(crate) start: Option<u64>,
    /// The bits of an address that main memory decodes, if there is a `rounds.txt`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub address_mask: Option<u32>,
    /// The lines of that file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub orders: Option<u64>,
    /// There are files that say what caused each output.
    #[serde(default)]
    pub(crate) causes: bool,
    /// The ports that are recorded.
    pub ports: Vec<PortFile>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) memory: Option<MemoryFile>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct MemoryFile {
    pub file: String,
    pub lines: u64,
}

/// A port's file.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PortFile {
    pub name: String,
    pub input: bool,
    pub link: bool,
    pub signal: String,
    /// Its packed struct in `gxsim_pkg`.
    pub r#type: Option<String>,
    pub file: String,
    pub lines: u64,
    /// What the model took. By transaction there is a line more if a payload was left on offer.
    pub transfers: Option<u64>,
    /// The transfers that set the initial state, which `gxsim run` does not trace.
    #[serde(default)]
    pub before_start: u64,
    /// The transfers before each frame.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub frame_starts: Vec<u64>,
    /// The quads between two other tokens may come in any order.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub any_order: bool,
    pub line_width: u32,
    /// The payload's, which is at the bottom of a line.
    pub width: u32,
    pub valid_bit: Option<u32>,
    pub ready_bit: Option<u32>,
    pub fields: Vec<FieldBits>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FieldBits {
    pub name: String,
    pub low: u32,
    pub width: u32,
    /// Low in a line in which the field means nothing.
    pub known_bit: u32,
    pub radix: String,
    /// How far it may be out, in steps or in a 32-bit float's last places.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<u32>,
    /// It is a colour, and the tolerance is for each of its bytes.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub by_channel: bool,
    pub meaning: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub values: BTreeMap<u32, String>,
}

impl Description {
    pub(crate) fn new(block: &str, input: &str, by: By, ports: Vec<PortFile>) -> Self {
        Self {
            format: FORMAT.into(),
            version: VERSION,
            block: block.into(),
            input: input.into(),
            by,
            complete: true,
            clocks: 0,
            start: None,
            address_mask: None,
            orders: None,
            causes: false,
            ports,
            memory: None,
        }
    }
}

impl PortFile {
    /// A line is, from the top: a bit for each field that is known, a link's `valid` and `ready` if it
    /// is by clock, and the payload.
    pub fn new(port: &Port, by: By) -> Self {
        let (width, handshake) = (port.width(), port.link && by == By::Clock);
        let line_width = (port.fields.len() as u32 + 2 * u32::from(handshake) + width).max(1);
        let fields = port.placed().zip(1..).map(|((field, low), place)| {
            let (radix, labels) = match field.radix {
                Radix::Hex | Radix::Unsigned => ("unsigned", &[][..]),
                Radix::Signed => ("signed", &[][..]),
                Radix::Float => ("float", &[][..]),
                Radix::Labels(_, labels) => ("enumeration", labels),
            };
            FieldBits {
                name: field.name.clone(),
                low,
                width: field.width,
                known_bit: line_width - place,
                radix: radix.into(),
                tolerance: None,
                by_channel: false,
                meaning: field.doc.split_whitespace().collect::<Vec<_>>().join(" "),
                values: labels.iter().map(|&(value, label)| (value, label.into())).collect(),
            }
        });
        Self {
            name: port.name.into(),
            input: port.input,
            link: port.link,
            signal: port.signal(),
            r#type: (width > 0).then(|| format!("{}_t", port.r#type)),
            file: format!("{}.hex", port.name),
            lines: 0,
            transfers: None,
            before_start: 0,
            frame_starts: Vec::new(),
            any_order: false,
            line_width,
            width,
            valid_bit: handshake.then_some(width + 1),
            ready_bit: handshake.then_some(width),
            fields: fields.collect(),
        }
    }

    /// The place of a field.
    pub fn field(&self, name: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.name == name)
    }

    /// Whether it carries quads among other tokens.
    pub fn has_quads(&self) -> bool {
        ["kind", "write_address", "x", "y"].iter().all(|name| self.field(name).is_some())
    }
}

/// Writes the lines of a port's file.
pub struct LineWriter {
    /// A line's leaves: the flags, and then the payload's.
    layout: Vec<Field>,
    samples: Vec<Sample>,
}

impl LineWriter {
    pub fn new(port: &Port, file: &PortFile) -> Self {
        let flag = Field { name: String::new(), width: 1, radix: Radix::Unsigned, doc: "" };
        let mut layout = vec![flag; (file.line_width - file.width) as usize];
        layout.extend_from_slice(&port.fields);
        Self { samples: vec![None; layout.len()], layout }
    }

    /// Every line of a file is as long, which VHDL's `hread` needs. `control` is `valid` and `ready`, by clock.
    pub fn line(&mut self, payload: &[Sample], control: &[bool]) -> Vec<u8> {
        let (flags, leaves) = self.samples.split_at_mut(self.layout.len() - payload.len());
        leaves.copy_from_slice(payload);
        let levels = payload.iter().map(Option::is_some).chain(control.iter().copied());
        flags.iter_mut().zip(levels).for_each(|(flag, level)| *flag = Some(level.into()));
        let bits = pack(&self.layout, &self.samples);
        let nibble = |n: usize| bits.as_raw_slice()[n / 8] as usize >> (4 * (n % 8)) & 15;
        (0..bits.len().div_ceil(4)).rev().map(|n| b"0123456789abcdef"[nibble(n)]).chain([b'\n']).collect()
    }
}
