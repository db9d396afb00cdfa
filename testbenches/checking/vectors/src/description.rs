//! `vectors.json`, which says what each bit of each file is.

use std::collections::BTreeMap;

use gxsim_hdl::{Netlist, Radix};
use gxsim_pipeline::Gx;
use serde::Serialize;

use crate::Port;
use crate::ports::identifier;

pub const VERSION: u32 = 1;

/// What one line of a file stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum By {
    /// A transfer on a link.
    Transaction,
    /// A clock.
    Clock,
}

#[derive(Serialize)]
pub struct Description {
    pub format: &'static str,
    pub version: u32,
    pub block: &'static str,
    pub input: String,
    pub by: By,
    /// The run reached its end within the size limit.
    pub complete: bool,
    pub clocks: u64,
    /// The clock that `gxsim run` numbers 0.
    pub start: Option<u64>,
    pub ports: Vec<PortFile>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub memory: Option<MemoryFile>,
}

#[derive(Serialize)]
pub struct MemoryFile {
    pub file: &'static str,
    pub lines: u64,
}

#[derive(Serialize)]
pub struct PortFile {
    pub name: &'static str,
    pub input: bool,
    pub link: bool,
    pub signal: String,
    /// Its packed struct in `gxsim_pkg`.
    pub r#type: Option<String>,
    pub file: String,
    pub lines: u64,
    pub line_width: u32,
    /// The payload's, which is at the bottom of a line.
    pub width: u32,
    pub valid_bit: Option<u32>,
    pub ready_bit: Option<u32>,
    pub fields: Vec<FieldBits>,
}

#[derive(Serialize)]
pub struct FieldBits {
    pub name: String,
    pub low: u32,
    pub width: u32,
    /// Low in a line in which the field means nothing.
    pub known_bit: u32,
    pub radix: &'static str,
    pub meaning: String,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub values: BTreeMap<u32, &'static str>,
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
                radix,
                meaning: field.doc.split_whitespace().collect::<Vec<_>>().join(" "),
                values: labels.iter().copied().collect(),
            }
        });
        Self {
            name: port.name,
            input: port.input,
            link: port.link,
            signal: port.signal(),
            r#type: (width > 0).then(|| format!("{}_t", identifier(Gx::NETS[port.net].path))),
            file: format!("{}.hex", port.name),
            lines: 0,
            line_width,
            width,
            valid_bit: handshake.then_some(width + 1),
            ready_bit: handshake.then_some(width),
            fields: fields.collect(),
        }
    }
}
