//! JSON and CSV. `gxsim fuzz --spec` reads both.

use serde::Serialize;

use crate::field::{Field, all_registers, fields, instance_name, spell_address};

/// The version of both forms.
pub const VERSION: u32 = 1;

#[derive(Serialize)]
struct Table {
    version: u32,
    registers: Vec<Register>,
}

#[derive(Serialize)]
struct Register {
    space: &'static str,
    name: &'static str,
    addresses: &'static [u32],
    reset: u32,
    evidence: String,
    doc: &'static str,
    fields: Vec<JsonField>,
}

#[derive(Serialize)]
struct JsonField {
    name: String,
    msb: u32,
    lsb: u32,
    kind: &'static str,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    values: Vec<Label>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reserved_acts_as: Option<u32>,
    doc: &'static str,
}

#[derive(Serialize)]
struct Label {
    value: u32,
    name: &'static str,
}

/// An object for each row of like registers, with its fields inside it.
pub fn json() -> String {
    let field = |field: Field| JsonField {
        name: field.name(),
        msb: field.high(),
        lsb: field.low(),
        kind: field.kind(),
        values: field.labels().iter().map(|&(value, name)| Label { value, name }).collect(),
        reserved_acts_as: field.reserved_acts_as().map(|label| label.0),
        doc: field.info.doc,
    };
    let registers = all_registers().into_iter().map(|register| Register {
        space: register.space.name(),
        name: register.name,
        addresses: register.addresses,
        reset: register.reset,
        evidence: register.evidence.to_string(),
        doc: register.doc,
        fields: fields(register).into_iter().map(field).collect(),
    });
    let table = Table { version: VERSION, registers: registers.collect() };
    serde_json::to_string_pretty(&table).expect("the table has no map with odd keys") + "\n"
}

/// A row for each field at each address. Bits are in brackets, or a spreadsheet would make times of them.
pub fn csv() -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let mut write = |row: [&str; 12]| writer.write_record(row).expect("memory takes rows of one length");
    #[rustfmt::skip]
    write([
        "space", "address", "register", "field", "bits", "kind", "values", "reserved_acts_as", "reset",
        "evidence", "doc", "version",
    ]);
    for register in all_registers() {
        for (index, &address) in register.addresses.iter().enumerate() {
            for field in fields(register) {
                let values = field.labels().iter().map(|(value, name)| format!("{value}={name}"));
                write([
                    register.space.name(),
                    &spell_address(register.space, address),
                    &instance_name(register, index),
                    &field.name(),
                    &format!("[{}]", crate::spell_bits(field.high(), field.low())),
                    field.kind(),
                    &values.collect::<Vec<_>>().join(" "),
                    field.reserved_acts_as().map_or("", |label| label.1),
                    &format!("{:#x}", field.get(register.reset)),
                    &register.evidence.to_string(),
                    field.info.doc,
                    &VERSION.to_string(),
                ]);
            }
        }
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes every byte")).into_owned()
}
