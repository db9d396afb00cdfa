//! Prints transfers by field.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;
use std::path::Path;

use gxsim_files::{Error, error};
use gxsim_hdl::{Field, Radix};

use crate::description::{By, Description, FieldBits, PortFile};
use crate::vectors::Lines;

/// A field's value, as one would say it.
pub fn spell(field: &Field, value: u128) -> String {
    match field.radix {
        Radix::Labels(_, labels) => spell_as("enumeration", field.width, value, labels.iter().copied()),
        Radix::Unsigned => value.to_string(),
        Radix::Signed => spell_as("signed", field.width, value, []),
        Radix::Float => spell_as("float", field.width, value, []),
        Radix::Hex => format!("{value:#x}"),
    }
}

fn spell_as<'a>(
    radix: &str,
    width: u32,
    value: u128,
    labels: impl IntoIterator<Item = (u32, &'a str)>,
) -> String {
    match (radix, width) {
        ("signed", _) => (((value << (128 - width)) as i128) >> (128 - width)).to_string(),
        ("float", 32) => format!("{:?}", f32::from_bits(value as u32)),
        ("float", _) => format!("{:?}", f64::from_bits(value as u64)),
        _ => labels
            .into_iter()
            .find(|label| u128::from(label.0) == value)
            .map_or_else(|| value.to_string(), |label| label.1.into()),
    }
}

fn field_line(field: &FieldBits, value: u128) -> String {
    let digits = format!("{value:00$x}", field.width.div_ceil(4) as usize);
    let labels = field.values.iter().map(|(&value, label)| (value, label.as_str()));
    // A wide word is a colour, an address or a line of memory, and means no more in decimal.
    let is_word = field.radix == "unsigned" && field.width > 24;
    let words = if is_word { String::new() } else { spell_as(&field.radix, field.width, value, labels) };
    format!("  {:<22} {digits:>8}  {words}", field.name).trim_end().to_owned() + "\n"
}

fn known_fields(port: &PortFile, lines: &Lines, line: usize) -> String {
    let known = port.fields.iter().zip(lines.samples(line, port));
    known.filter_map(|(field, sample)| Some(field_line(field, sample?))).collect()
}

/// Some lines of a port's file, each with its cause if the vectors have that.
pub fn show(file: &Path, wanted: Range<usize>) -> Result<String, Error> {
    let folder = file.parent().unwrap_or(Path::new(""));
    let description = Description::load(folder)?;
    let port = description
        .ports
        .iter()
        .find(|port| file.file_name().is_some_and(|name| *name == *port.file || *name == *port.name));
    let port = port.ok_or_else(|| {
        let files: Vec<_> = description.ports.iter().map(|port| port.file.as_str()).collect();
        error!("these vectors have no such port; their files are {}", files.join(", ")).in_file(file)
    })?;
    let noun = if description.by == By::Clock { "clock" } else { "transfer" };
    if wanted.start as u64 >= port.lines {
        return Err(error!("there is no {noun} {}, as it has {}, counted from 0", wanted.start, port.lines)
            .in_file(file));
    }
    let lines = Lines::read(&folder.join(&port.file), port)?;
    let explained = description.causes && !port.input && wanted.len() == 1;
    let mut text = String::new();
    for line in wanted.start..wanted.end.min(port.lines as usize) {
        let levels = [("valid", port.valid_bit), ("ready", port.ready_bit)].into_iter();
        let levels = levels
            .filter_map(|(name, bit)| Some(format!(", {name} {}", lines.bits(line, bit?.min(1 << 16), 1))));
        _ = write!(
            text,
            "{noun} {line} of {}{}\n{}",
            port.name,
            levels.collect::<String>(),
            known_fields(port, &lines, line)
        );
    }
    if explained {
        text += &explain(folder, &description, port, wanted.start)?;
    }
    Ok(text)
}

fn read(path: &Path) -> Result<String, Error> {
    std::fs::read_to_string(path).map_err(|cause| Error::reading(path, cause))
}

fn explain(
    folder: &Path,
    description: &Description,
    output: &PortFile,
    transfer: usize,
) -> Result<String, Error> {
    let path = folder.join(format!("{}.causes", output.name));
    let causes = read(&path)?;
    let Some(line) = causes.lines().nth(transfer) else { return Ok(String::new()) };
    let parsed = || {
        let [frame, draw, input, number] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return None;
        };
        let input = description.ports.iter().find(|port| port.name == input)?;
        Some((frame, draw, input, number.parse::<u64>().ok().filter(|&number| number < input.lines)?))
    };
    let damaged = || error!("expected a frame, a draw, an input and one of its transfers");
    let (frame, draw, input, number) =
        parsed().ok_or_else(|| damaged().at(gxsim_files::Place::Line(transfer + 1)).in_file(&path))?;
    let place: String = [("frame", frame), ("draw", draw)]
        .iter()
        .filter(|part| part.1 != "-1")
        .map(|(name, value)| format!(", {name} {value}"))
        .collect();
    let fields = known_fields(input, &Lines::read(&folder.join(&input.file), input)?, number as usize);
    let mut text = format!("caused by transfer {number} of {}{place}\n{fields}", input.name);

    let changes = read(&folder.join(format!("{}.registers", input.name)))?;
    let change = |line| -> Option<(u64, u32, &str)> {
        let mut words = str::splitn(line, 3, ' ');
        Some((words.next()?.parse().ok()?, words.next()?.parse().ok()?, words.next()?))
    };
    let earlier = changes.lines().filter_map(change).take_while(|&(from, ..)| from <= number);
    let in_force: BTreeMap<_, _> = earlier.map(|(_, slot, fields)| (slot, fields)).collect();
    text += "the registers in force, but for those that were never set:\n";
    in_force.values().for_each(|fields| _ = writeln!(text, "  {fields}"));
    Ok(text)
}
