//! The opcode table, and the operands that follow each opcode.

use gxsim_programs::Stream;
use gxsim_spec::opcode::{IndexedLoad, Opcode};
use gxsim_spec::transactions::{Command, CommandKind};
use gxsim_spec::{cp, opcode};
use serde::Deserialize;

use super::own::{own_mask, own_rows};
use super::port::{Port, Seen};
use super::{Disagreement, TableReport};
use crate::random::Random;

/// The distance between the arrays, so that an address tells which was read.
const ARRAY_BYTES: u32 = 0x2_0000;

#[derive(Deserialize)]
struct OpcodeRow {
    opcode: String,
    command: String,
    model: String,
    bytes: usize,
}

#[derive(Deserialize)]
struct OperandRow {
    opcode: u8,
    bytes: usize,
    field: String,
    bits: String,
    model: String,
}

/// What the model makes of some bytes, after reset and with its arrays apart.
fn send(bytes: &[u8]) -> Seen {
    let mut arrays = Stream::new();
    for array in 12..16 {
        arrays.cp_at(array, cp::ArrayBase(ARRAY_BYTES * array as u32)).cp_at(array, cp::ArrayStride(1));
    }
    let mut port = Port::new();
    port.send(arrays.as_bytes());
    port.send(bytes)
}

/// Sends each of the 256 bytes with the operands that the table gives it, and then a marker.
pub(super) fn check_opcodes(text: &str) -> TableReport {
    const MARKER: [u8; 6] = [opcode::LOAD_CP, 0, 0, 0, 0, 0x5A];
    let (rows, mut report) = own_rows::<OpcodeRow>("opcodes.csv", text);
    for byte in 0..=255u8 {
        let fits = |(wanted, digit): (char, char)| wanted == 'x' || wanted == digit;
        let row =
            rows.iter().rfind(|(_, row)| row.opcode.chars().zip(format!("{byte:#010b}").chars()).all(fits));
        let mut bytes = vec![0; row.map_or(1, |(_, row)| row.bytes)];
        // If the model took fewer bytes than the table, this last one would show as a command.
        bytes.last_mut().into_iter().for_each(|last| *last = opcode::INVALIDATE_VERTICES);
        bytes[0] = byte;
        let seen = send(&[&bytes, &MARKER[..]].concat());
        let name = |command: &Command| match (command.kind, Opcode::decode(command.address as u8)) {
            (CommandKind::CpWrite, _) if command.value == 0x5A => "the next command".to_owned(),
            (CommandKind::Draw, Some(Opcode::Draw(primitive, _))) => format!("{primitive:?}"),
            (CommandKind::IndexedLoad, _) => {
                format!("Array{}", seen.reads.first().map_or(0, |at| at / ARRAY_BYTES))
            }
            (kind, _) => format!("{kind:?}"),
        };
        let found: Vec<_> = seen.commands.iter().map(name).collect();
        let expected = match row.map(|(_, row)| &*row.model) {
            None => vec!["Unknown"],
            Some("Nop") => vec!["the next command"],
            Some(model) => vec![model, "the next command"],
        };
        report.words += 1;
        if found != expected {
            report.disagreements.push(Disagreement {
                place: row.map_or("no row".into(), |(place, _)| place.clone()),
                subject: row.map_or("an unknown opcode".into(), |(_, row)| row.command.clone()),
                word: byte.into(),
                detail: format!(
                    "the table gives {}, and the model {}",
                    expected.join(" then "),
                    found.join(" then ")
                ),
            });
        }
    }
    report
}

/// Sends a one in each place of each command's operands, and random ones.
pub(super) fn check_operands(text: &str, seed: u64) -> TableReport {
    let (rows, mut report) = own_rows::<OperandRow>("operands.csv", text);
    let mut random = Random::new(&[seed]);
    for (place, row) in rows {
        let (bits, mask) = (8 * row.bytes as u32, own_mask(&row.bits) as u64);
        let noise = [random.seed(), random.seed()].map(|word| word >> (64 - bits));
        let shows = |word: u64| {
            report.words += 1;
            let seen = send(&[&[row.opcode], &word.to_be_bytes()[8 - row.bytes..], &[0; 64]].concat());
            let (expected, found) = ((word & mask) >> mask.trailing_zeros(), operand(&seen, &row.model));
            (found.map(u64::from) != Some(expected)).then(|| {
                let found = found.map_or("nothing".into(), |found| format!("{found:#x}"));
                let detail = format!("the table reads {expected:#x}, and the model {found}");
                Disagreement { place: place.clone(), subject: row.field.clone(), word, detail }
            })
        };
        let first = (0..bits).map(|bit| 1 << bit).chain(noise).find_map(shows);
        report.disagreements.extend(first);
    }
    report
}

/// The `address`, `count`, `index` or `value` of the first command, from what the model did with it.
fn operand(seen: &Seen, name: &str) -> Option<u32> {
    let first = seen.commands.first()?;
    match (first.kind, name) {
        (CommandKind::XfWrite, "count") => Some(seen.commands.len() as u32 - 1),
        (CommandKind::IndexedLoad, "count") => (seen.reads.len() as u32).checked_sub(1),
        (CommandKind::IndexedLoad, "index") => Some(seen.reads.first()? % ARRAY_BYTES),
        (CommandKind::IndexedLoad, _) => Some(IndexedLoad(first.value).address()),
        (CommandKind::Call, "count") => Some(first.value / 32),
        (CommandKind::Call, _) => Some(first.address / 32),
        (_, "address") => Some(first.address),
        _ => Some(first.value),
    }
}
