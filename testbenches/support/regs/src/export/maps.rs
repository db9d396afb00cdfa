//! SystemRDL and IP-XACT, from which other tools make register blocks and UVM models.
//!
//! Both want byte addresses, which only the memory-mapped registers have. So each other space is a block of its own,
//! in which a register is at 4 times its number.

use std::fmt::Write;

use gxsim_spec::registers::{RegisterInfo, Space};
use quick_xml::escape::escape;

use crate::field::{Field, fields};

pub const REGISTER_BYTES: u32 = 4;
pub const MMIO_BASE: u32 = 0x0C00_0000;
const NOTE: &str =
    "The GX's registers, from gxsim. In cp, xf and bp a register's byte offset is 4 times its number.";

/// A space's first byte, and its length.
fn block(space: Space) -> (u32, u32) {
    match space {
        Space::Cp => (0x0000, 0x400),
        Space::Bp => (0x1000, 0x400),
        Space::Xf => (0x8000, 0x8000),
        Space::Mmio => (MMIO_BASE, 0x8000),
    }
}

/// One register of a row.
struct Instance {
    info: &'static RegisterInfo,
    name: String,
    offset: u32,
    bits: u32,
}

impl Instance {
    fn all_in(space: Space) -> Vec<Self> {
        let instance = |info: &'static RegisterInfo, (index, &address): (usize, &u32)| Self {
            info,
            name: if info.addresses.len() == 1 { info.name.into() } else { format!("{}_{index}", info.name) },
            offset: if space == Space::Mmio { address - MMIO_BASE } else { REGISTER_BYTES * address },
            // Of the memory-mapped ones, only the processor interface's are whole words.
            bits: if space == Space::Mmio && !info.name.starts_with("pi_") { 16 } else { 32 },
        };
        let rows = space
            .registers()
            .flat_map(|info| info.addresses.iter().enumerate().map(move |place| instance(info, place)));
        let mut all: Vec<_> = rows.collect();
        all.sort_by_key(|instance| instance.offset);
        all
    }

    /// What software may do, as SystemRDL and as IP-XACT say it. No command reads a register.
    fn access(&self) -> [&'static str; 2] {
        match self.info.space {
            Space::Mmio if self.info.doc.contains("Read only") => ["sw = r; hw = w;", "read-only"],
            Space::Mmio if !self.info.doc.contains("Write only") => ["sw = rw; hw = r;", "read-write"],
            _ => ["sw = w; hw = r;", "write-only"],
        }
    }
}

fn identifier(field: Field) -> String {
    field.name().replace('[', "_").replace(']', "")
}

fn one_line(doc: &str) -> String {
    doc.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// SystemRDL 2.0. Every name is escaped, as some are its keywords.
pub fn system_rdl() -> String {
    let quoted = |doc: &str| format!("\"{}\"", one_line(doc).replace('"', "\\\""));
    let mut text = format!("// {NOTE} MIT OR Apache-2.0.\n\naddrmap gx {{\n");
    for space in Space::ALL {
        text += "    addrmap {\n";
        for register in Instance::all_in(space) {
            _ = writeln!(
                text,
                "        reg {{\n            regwidth = {};\n            desc = {};",
                register.bits,
                quoted(register.info.doc)
            );
            for field in fields(register.info) {
                let (name, mut properties) = (
                    identifier(field),
                    format!("{} desc = {};", register.access()[0], quoted(field.info.doc)),
                );
                if !field.labels().is_empty() {
                    let labels: String = field
                        .labels()
                        .iter()
                        .map(|(value, label)| format!(" \\{label} = {value};"))
                        .collect();
                    _ = writeln!(text, "            enum {name}_e {{{labels} }};");
                    properties += &format!(" encode = {name}_e;");
                }
                let (high, low, reset) = (field.high(), field.low(), field.get(register.info.reset));
                _ = writeln!(
                    text,
                    "            field {{ {properties} }} \\{name}[{high}:{low}] = {reset:#x};"
                );
            }
            _ = writeln!(text, "        }} \\{} @ {:#x};", register.name, register.offset);
        }
        _ = writeln!(text, "    }} {} @ {:#x};", space.name(), block(space).0);
    }
    text + "};\n"
}

fn element(name: &str, content: impl std::fmt::Display) -> String {
    format!("<ipxact:{name}>{content}</ipxact:{name}>")
}

fn group(name: &str, lines: impl IntoIterator<Item = String>) -> String {
    element(
        name,
        lines.into_iter().map(|line| format!("\n  {}", line.replace('\n', "\n  "))).collect::<String>()
            + "\n",
    )
}

/// IEEE 1685-2014.
pub fn ip_xact() -> String {
    let hex = |name: &str, number: u32| element(name, format!("'h{number:x}"));
    let described =
        |name: &str, doc: &str| [element("name", name), element("description", escape(one_line(doc)))];
    let field = |register: &Instance, field: Field| {
        let label = |(value, name): &(u32, &str)| {
            element("enumeratedValue", element("name", name) + &element("value", value))
        };
        let facts = [
            element("bitOffset", field.low()),
            element("resets", element("reset", hex("value", field.get(register.info.reset)))),
            element("bitWidth", field.info.width),
            element("access", register.access()[1]),
        ];
        let labels =
            (!field.labels().is_empty()).then(|| group("enumeratedValues", field.labels().iter().map(label)));
        group("field", described(&identifier(field), field.info.doc).into_iter().chain(facts).chain(labels))
    };
    let register = |register: Instance| {
        let facts = [hex("addressOffset", register.offset), element("size", register.bits)];
        let fields = fields(register.info).into_iter().map(|each| field(&register, each));
        group("register", described(&register.name, register.info.doc).into_iter().chain(facts).chain(fields))
    };
    let address_block = |space: Space| {
        let (base, range) = block(space);
        let facts = [
            element("name", space.name()),
            hex("baseAddress", base),
            hex("range", range),
            element("width", 32),
        ];
        group("addressBlock", facts.into_iter().chain(Instance::all_in(space).into_iter().map(register)))
    };
    let map = group("memoryMap", described("gx", NOTE).into_iter().chain(Space::ALL.map(address_block)));
    let names = [("vendor", "gxsim"), ("library", "gxsim"), ("name", "gx"), ("version", "1")]
        .map(|(name, text)| element(name, text));
    let component = group("component", names.into_iter().chain([group("memoryMaps", [map])]));
    let namespace = "<ipxact:component xmlns:ipxact=\"http://www.accellera.org/XMLSchema/IPXACT/1685-2014\">";
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{}\n",
        component.replacen("<ipxact:component>", namespace, 1)
    )
}
