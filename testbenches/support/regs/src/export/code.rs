//! A C header and a SystemVerilog package.

use gxsim_spec::registers::{Kind, RegisterInfo};

use super::enumerations;
use crate::field::{Field, all_registers, fields, instance_name, spell_address};
use crate::word_bits;

pub(super) const NOTICE: &str =
    "The registers of the GX graphics pipeline. Written by `gxsim regs`; MIT OR Apache-2.0.";

/// `TEX_MODE_3` of `tex_mode[3]`, and `LESS_EQUAL` of `LessEqual`.
pub(super) fn constant(name: &str) -> String {
    let (name, mut constant) = (name.replace('[', "_").replace(']', ""), String::new());
    for (n, letter) in name.char_indices() {
        let beside_lower =
            name[..n].ends_with(char::is_lowercase) || name[n + 1..].starts_with(char::is_lowercase);
        if n > 0 && letter.is_uppercase() && beside_lower {
            constant.push('_');
        }
        constant.push(letter.to_ascii_uppercase());
    }
    constant
}

/// The space's name keeps CP's and XF's matrix indices apart.
pub(super) fn qualified(register: &RegisterInfo, name: &str) -> String {
    constant(&format!("{}_{name}", register.space.name()))
}

pub(super) fn enumeration_comment(field: Field) -> String {
    let reserved = field.reserved_acts_as().map(|(_, name)| format!(": a reserved value acts as {name}"));
    format!("{}{}", field.kind(), reserved.unwrap_or_default())
}

/// Macros for C89 and C++. Their prefix keeps them apart from libogc's `GX_` names.
pub fn c_header() -> String {
    let mut lines = vec![
        format!("/* {NOTICE} */\n#ifndef GXSIM_REGS_H\n#define GXSIM_REGS_H\n"),
        "/* GXR_GET(word, GXR_BP_Z_MODE_FUNCTION) reads a field, and GXR_SET gives the word with it replaced. */".into(),
        "#define GXR_GET(word, field) (((word) & field##_MASK) >> field##_SHIFT)".into(),
        "#define GXR_SET(word, field, value) \\".into(),
        "    (((word) & ~field##_MASK) | (((unsigned)(value) << field##_SHIFT) & field##_MASK))".into(),
    ];
    for field in enumerations() {
        lines.push(format!("\n/* {} */", enumeration_comment(field)));
        for (value, name) in field.labels() {
            lines.push(format!("#define GXR_{}_{} {value}u", constant(field.kind()), constant(name)));
        }
    }
    for register in all_registers() {
        let stem = format!("GXR_{}", qualified(register, register.name));
        lines.push(format!("\n/* {} [{}] */", register.doc, register.evidence));
        for (index, &address) in register.addresses.iter().enumerate() {
            let name = qualified(register, &instance_name(register, index));
            lines.push(format!("#define GXR_{name}_ADDR {}u", spell_address(register.space, address)));
        }
        lines.push(format!("#define {stem}_RESET {:#X}u", register.reset));
        for field in fields(register) {
            let name = format!("{stem}_{}", constant(&field.name()));
            lines.push(format!("#define {name}_SHIFT {} /* {} */", field.low(), field.info.doc));
            lines.push(format!("#define {name}_WIDTH {}", field.info.width));
            lines.push(format!("#define {name}_MASK {:#X}u", field.mask()));
        }
    }
    lines.join("\n") + "\n\n#endif\n"
}

/// The package `gxsim_regs_pkg`: an enum for each enumeration, and a packed struct for each register.
pub fn sv_package() -> String {
    let mut lines = vec![format!(
        "// {NOTICE}\n/* verilator lint_off UNUSEDPARAM */\n/* verilator lint_off SYMRSVDWORD */\npackage gxsim_regs_pkg;"
    )];
    for field in enumerations() {
        let (name, width) = (constant(field.kind()), field.info.width);
        let label =
            |(value, label): &(u32, &str)| format!("    {name}_{} = {width}'d{value}", constant(label));
        lines.push(format!(
            "\n  // {}\n  typedef enum logic [{}:0] {{",
            enumeration_comment(field),
            width - 1
        ));
        lines.push(field.labels().iter().map(label).collect::<Vec<_>>().join(",\n"));
        lines.push(format!("  }} {}_e;", name.to_lowercase()));
    }
    for register in all_registers() {
        let (stem, bits) = (qualified(register, register.name), word_bits(register.space));
        lines.push(format!("\n  // {} [{}]", register.doc, register.evidence));
        for (index, &address) in register.addresses.iter().enumerate() {
            let name = qualified(register, &instance_name(register, index));
            let digits = spell_address(register.space, address).split_off(2);
            let width = 4 * digits.len();
            lines.push(format!("  localparam logic [{}:0] {name}_ADDR = {width}'h{digits};", width - 1));
        }
        lines.push(format!(
            "  localparam logic [{}:0] {stem}_RESET = {bits}'h{:X};",
            bits - 1,
            register.reset
        ));
        lines.push("  typedef struct packed {".into());
        lines.extend(members(register));
        lines.push(format!("  }} {}_t;", stem.to_lowercase()));
    }
    lines.join("\n")
        + "\n\nendpackage\n/* verilator lint_on UNUSEDPARAM */\n/* verilator lint_on SYMRSVDWORD */\n"
}

/// The names of fields that SystemVerilog keeps for itself.
const KEYWORDS: [&str; 3] = ["edge", "function", "logic"];

/// A struct's members, from the top bit down.
fn members(register: &RegisterInfo) -> Vec<String> {
    let gap = |above: u32, low: u32| {
        (above > low).then(|| format!("    logic [{}:0] reserved_{low};", above - low - 1))
    };
    let (mut members, mut above) = (Vec::new(), word_bits(register.space));
    for field in fields(register).into_iter().rev() {
        members.extend(gap(above, field.high() + 1));
        let kind = match field.info.kind {
            Kind::Flag => "logic".to_owned(),
            Kind::Signed => format!("logic signed [{}:0]", field.info.width - 1),
            Kind::Unsigned | Kind::Float => format!("logic [{}:0]", field.info.width - 1),
            Kind::Labels(name, _) => format!("{}_e", constant(name).to_lowercase()),
        };
        let name = constant(&field.name()).to_lowercase();
        let escape = if KEYWORDS.contains(&&*name) { "_" } else { "" };
        members.push(format!("    {kind} {name}{escape};  // {}", field.info.doc));
        above = field.low();
    }
    members.extend(gap(above, 0));
    members
}
