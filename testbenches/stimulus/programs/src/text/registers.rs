//! Registers and XF's memories by name, in both directions. The names are the register table's.

use std::ops::Range;

use gxsim_spec::registers::{FieldInfo, Kind, RegisterInfo, Space};
use gxsim_spec::xf;

use super::line::{Line, Setting, Word};
use super::{Parsed, float_text, labelled};

/// The setting for the bits that are in no field.
const RESERVED: &str = "reserved";
/// The bits of a register that a field has taken since version 1 was released. Stored streams set them with `reserved=`.
const ONCE_RESERVED: [(&str, u32); 1] = [("gen_mode", 1 << 8)];

/// XF's memories, and the words in each of their rows.
const MEMORIES: [(&str, Range<u32>, u32); 4] = [
    ("matrix", xf::MATRICES, 4),
    ("normal_matrix", xf::NORMAL_MATRICES, 3),
    ("dual_matrix", xf::DUAL_MATRICES, 4),
    ("light", xf::LIGHTS, 16),
];

/// The greatest word that a command can write.
pub fn most_value(space: Space) -> u32 {
    if space == Space::Bp { 0xFF_FFFF } else { u32::MAX }
}

/// The register whose own address this is. An alias has no name, so that it is kept.
fn register_at(space: Space, address: u32) -> Option<(&'static RegisterInfo, usize)> {
    space.find(address).filter(|&(info, instance)| info.addresses[instance] == address)
}

/// A register's name and fields, if it has a name that can hold this word.
pub fn register_text(space: Space, address: u32, value: u32) -> Option<String> {
    let (info, instance) = register_at(space, address).filter(|_| value <= most_value(space))?;
    let mut text = info.name.to_owned();
    if info.addresses.len() > 1 {
        text += &format!("[{instance}]");
    }
    for field in info.fields {
        let values: Vec<_> = (0..field.count).map(|n| field_text(field, field.get(value, n))).collect();
        text += &format!(" {}={}", field.name, values.join(","));
    }
    if value & !info.mask() != 0 {
        text += &format!(" {RESERVED}={:#x}", value & !info.mask());
    }
    Some(text)
}

fn field_text(field: &FieldInfo, bits: u32) -> String {
    let spare = 32 - field.width;
    match field.kind {
        Kind::Unsigned if field.width > 16 => format!("{bits:#x}"),
        Kind::Flag | Kind::Unsigned => bits.to_string(),
        Kind::Signed => ((bits as i32) << spare >> spare).to_string(),
        Kind::Float => float_text(bits, field.width),
        Kind::Labels(_, labels) => labelled(labels, bits),
    }
}

/// An XF address as a row of a memory, or as a number. Also the words that suit a line from there.
pub fn xf_address_text(address: u32) -> (String, usize) {
    let Some((name, range, row)) = MEMORIES.into_iter().find(|memory| memory.1.contains(&address)) else {
        return (format!("{address:#06x}"), 4);
    };
    let text = match ((address - range.start) / row, (address - range.start) % row) {
        (index, 0) => format!("{name}[{index}]"),
        (index, word) => format!("{name}[{index}]+{word}"),
    };
    (text, row as usize)
}

fn holds_float(address: u32) -> bool {
    if xf::LIGHTS.contains(&address) {
        return address as usize % 16 > xf::light::COLOUR;
    }
    MEMORIES.iter().any(|memory| memory.1.contains(&address))
        || register_at(Space::Xf, address).is_some_and(|(info, _)| info.fields[0].kind == Kind::Float)
}

pub fn xf_word_text(address: u32, word: u32) -> String {
    if holds_float(address) { float_text(word, 32) } else { format!("{word:#010x}") }
}

/// A decimal is a float where XF keeps one, and a whole number elsewhere.
pub fn parse_xf_word(address: u32, word: Word) -> Parsed<u32> {
    if holds_float(address) { word.float(32) } else { word.unsigned(u32::MAX) }
}

/// What a write names.
pub enum Target {
    Register(&'static RegisterInfo, u32),
    Address(u32),
}

/// Reads `name`, `name[index]`, `memory[row]+word` or a number.
pub fn parse_target(space: Space, word: Word) -> Parsed<Target> {
    if word.is_number() {
        return Ok(Target::Address(word.unsigned(if space == Space::Xf { 0xFFFF } else { 0xFF })?));
    }
    let plus = word.text.find('+');
    let (name, subscript) = word.part(0, plus.unwrap_or(word.text.len())).subscripted()?;
    let offset = plus.map(|at| word.part(at + 1, word.text.len()));
    let memories = MEMORIES.iter().filter(|_| space == Space::Xf).map(|memory| (Err(memory), memory.0));
    let choices = space.registers().map(|info| (Ok(info), info.name)).chain(memories);
    let instance = |count: u32| match subscript {
        Some(subscript) => subscript.unsigned(count - 1),
        None if count == 1 => Ok(0),
        None => Err(name.error(format!("{name} needs an index, from [0] to [{}]", count - 1))),
    };
    match (name.choose(&format!("{} register", space.name().to_uppercase()), choices)?, offset) {
        (Ok(_), Some(offset)) => Err(offset.error("a register takes no offset")),
        (Ok(info), None) => {
            Ok(Target::Register(info, info.addresses[instance(info.addresses.len() as u32)? as usize]))
        }
        (Err((_, range, row)), _) => {
            let offset = offset.map_or(Ok(0), |offset| offset.unsigned(row - 1))?;
            Ok(Target::Address(range.start + row * instance(range.len() as u32 / row)? + offset))
        }
    }
}

/// Reads the rest of a line as a register's fields, or as its whole word. Fields left out are zero.
pub fn parse_fields(info: &RegisterInfo, line: &mut Line) -> Parsed<u32> {
    let most = most_value(info.space);
    if let Some(whole) = line.peek().filter(|word| word.is_number()) {
        line.next_word();
        return if info.space == Space::Xf {
            parse_xf_word(info.addresses[0], whole)
        } else {
            whole.unsigned(most)
        };
    }
    let fields = || info.fields.iter().map(|field| (Some(field), field.name)).chain([(None, RESERVED)]);
    let what = format!("{} field", info.name);
    if let Some(bare) = line.peek() {
        bare.subscripted()?.0.choose(&what, fields())?;
        return Err(bare.error(format!("{bare} needs `=` and a value")));
    }
    let (mut value, mut given) = (0, 0);
    for setting in std::mem::take(&mut line.settings) {
        let (name, subscript) = setting.key.subscripted()?;
        let (bits, mask) = match name.choose(&what, fields())? {
            Some(field) => parse_row(field, subscript, &setting)?,
            None => match setting.exactly(1)?[0].unsigned(most)? {
                bits if bits & info.mask() & !once_reserved(info) == 0 => (bits, bits | !info.mask()),
                _ => return Err(name.error(format!("the reserved bits are {:#x}", most & !info.mask()))),
            },
        };
        if given & mask != 0 {
            return Err(name.error(format!("{name} is given twice")));
        }
        (value, given) = (value | bits, given | mask);
    }
    Ok(value)
}

fn once_reserved(info: &RegisterInfo) -> u32 {
    ONCE_RESERVED.iter().find(|(name, _)| *name == info.name).map_or(0, |&(_, bits)| bits)
}

/// The bits that a setting gives, and their mask.
fn parse_row(field: &FieldInfo, subscript: Option<Word>, setting: &Setting) -> Parsed<(u32, u32)> {
    let (first, count) = match subscript {
        Some(subscript) => (subscript.unsigned(field.count - 1)?, 1),
        None => (0, field.count as usize),
    };
    let most = u32::MAX >> (32 - field.width);
    (first..).zip(setting.exactly(count)?).try_fold((0, 0), |(value, mask), (n, word)| {
        let bits = match field.kind {
            Kind::Flag => word.label("flag", &[(0, "false"), (1, "true")], most)?,
            Kind::Unsigned => word.unsigned(most)?,
            Kind::Signed => word.integer(-i64::from(most / 2) - 1, (most / 2).into())? as u32,
            Kind::Float => word.float(field.width)?,
            Kind::Labels(_, labels) => word.label(&format!("{} value", field.name), labels, most)?,
        };
        Ok((field.set(value, n, bits), mask | field.mask(n)))
    })
}
