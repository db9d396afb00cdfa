//! Registers as `gxsim regs` prints them.

use gxsim_files::{Error, error};
use gxsim_spec::registers::{Kind, RegisterInfo, Space};

use crate::field::{all_registers, fields, instance_name, spell_address, spell_addresses, spell_bits};
use crate::lookup::{Found, look_up};
use crate::number::{self, number};
use crate::word_bits;

/// A line for each register of a space, or of all.
pub fn list(space: Option<Space>) -> String {
    let registers = all_registers().into_iter().filter(|r| space.is_none_or(|space| space == r.space));
    let row = |register: &RegisterInfo| {
        let count = if let n @ 2.. = register.addresses.len() { format!("[{n}]") } else { String::new() };
        let summary = [". ", ": "].iter().fold(register.doc, |doc, end| doc.split(end).next().unwrap_or(doc));
        vec![
            format!("{}.{}{count}", register.space.name(), register.name),
            spell_address(register.space, register.addresses[0]),
            summary.trim_end_matches('.').to_owned(),
        ]
    };
    columns("", registers.map(row).collect())
}

/// The fields of what a query finds, or with a value, what that value says. A space's name lists it.
pub fn describe(query: &str, value: Option<&str>) -> Result<String, Error> {
    if let (Some(space), None) = (number::space(query), value) {
        return Ok(list(Some(space)));
    }
    let parse = |text: &str| {
        let float = || text.parse::<f32>().ok().filter(|_| text.contains('.')).map(f32::to_bits);
        float()
            .or_else(|| number(text))
            .ok_or_else(|| error!("`{text}` is not a 32-bit value: write it as 0x1F, 0b11111, 31 or 1.5"))
    };
    let value = value.map(parse).transpose()?;
    let page = |found: Found| -> Result<String, Error> {
        match (found, value) {
            (Found::Register(register, index), None) => Ok(heading(register, index) + &layout(register)),
            (Found::Register(register, index), Some(value)) => {
                Ok(heading(register, index) + &decode(register, fitted(register, value)?))
            }
            (Found::XfWord(address, what), value) => {
                let value =
                    value.map(|bits| format!("  {bits:#010x} = {:?} as a float\n", f32::from_bits(bits)));
                Ok(format!("xf {}: {what}\n{}", spell_address(Space::Xf, address), value.unwrap_or_default()))
            }
        }
    };
    // A value that is too wide for some of the registers found chooses the others.
    let (pages, misfits): (Vec<_>, Vec<_>) = look_up(query)?.into_iter().map(page).partition(Result::is_ok);
    let pages = if pages.is_empty() { misfits } else { pages };
    Ok(pages.into_iter().collect::<Result<Vec<_>, _>>()?.join("\n"))
}

/// A BP word is often quoted with its address on top.
fn fitted(register: &RegisterInfo, value: u32) -> Result<u32, Error> {
    let bits = word_bits(register.space);
    match value.checked_shr(bits).unwrap_or(0) {
        0 => Ok(value),
        top if register.addresses.contains(&top) => Ok(value ^ top << bits),
        _ => Err(error!("{value:#x} is wider than the {bits} bits of `{}`", register.name)),
    }
}

fn heading(register: &RegisterInfo, index: Option<usize>) -> String {
    let (name, at) = match index {
        Some(n) => (instance_name(register, n), spell_address(register.space, register.addresses[n])),
        None => (register.name.to_owned(), spell_addresses(register)),
    };
    let RegisterInfo { space, reset, evidence, doc, .. } = register;
    format!("{}.{name} at {at}, reset {reset:#x} [{evidence}]\n{doc}\n\n", space.name())
}

fn layout(register: &RegisterInfo) -> String {
    let fields = fields(register);
    let row = |field: &crate::Field| {
        vec![spell_bits(field.high(), field.low()), field.name(), field.kind().into(), field.info.doc.into()]
    };
    let mut text = columns("  ", fields.iter().map(row).collect());
    let mut shown = Vec::new();
    for field in fields {
        if matches!(field.info.kind, Kind::Labels(..)) && !shown.contains(&field.kind()) {
            shown.push(field.kind());
            text += &format!("\n  {}: {}\n", field.kind(), spell_values(field));
        }
    }
    text
}

/// An enumeration's values in order, and what the rest act as.
pub(crate) fn spell_values(field: crate::Field) -> String {
    let mut labels = field.labels().to_vec();
    labels.sort_unstable();
    let labels: Vec<_> = labels.iter().map(|(value, name)| format!("{value} {name}")).collect();
    let reserved = field.reserved_acts_as().map(|(_, name)| format!("; a reserved value acts as {name}"));
    labels.join(", ") + &reserved.unwrap_or_default()
}

fn decode(register: &RegisterInfo, word: u32) -> String {
    let row = |field: crate::Field| {
        let value = field.spell(field.get(word));
        vec![spell_bits(field.high(), field.low()), field.name(), format!("= {value}"), field.info.doc.into()]
    };
    let text = columns("  ", fields(register).into_iter().map(row).collect());
    match word & !register.mask() {
        0 => text,
        stray => format!("{text}  reserved bits {stray:#x} are set, and ignored\n"),
    }
}

fn columns(indent: &str, rows: Vec<Vec<String>>) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let line = |row: &Vec<String>| {
        let cells: Vec<_> = row.iter().enumerate().map(|(n, cell)| format!("{cell:0$}", width(n))).collect();
        format!("{indent}{}\n", cells.join("  ").trim_end())
    };
    rows.iter().map(line).collect()
}
