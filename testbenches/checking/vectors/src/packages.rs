//! Every payload as a SystemVerilog packed struct, and as a VHDL record.

use std::collections::BTreeMap;

use gxsim_hdl::{Field, Netlist, Payload, Radix};
use gxsim_pipeline::Gx;
use gxsim_regs::export::vhdl::{Member, Package};

use crate::face::{ACCESS_TYPE, Access};
use crate::ports::{bare_design, identifier, named_fields};
use crate::units::{self, Answer, Operands};

/// The names of fields that SystemVerilog keeps for itself.
const KEYWORDS: [&str; 8] = ["edge", "end", "final", "function", "local", "logic", "table", "wait"];
/// `gxsim regs --export` has these.
const REGISTER_NAMES: &str = "BpRegister";

/// Each type's name without its `_t`, what it carries, and its fields. A net's is named after its signals.
fn types() -> Vec<(String, &'static str, Vec<Field>)> {
    let gx = bare_design();
    let nets = Gx::NETS
        .iter()
        .enumerate()
        .map(|(net, info)| (identifier(info.path), info.doc, named_fields(&gx, net)));
    let others = [
        (
            ACCESS_TYPE.into(),
            "A group's read or write of the frame buffer, which the bench serves.",
            Access::fields(),
        ),
        (units::TYPES[0].into(), "The operands of a float unit.", Operands::fields()),
        (units::TYPES[1].into(), "Its result.", Answer::fields()),
    ];
    nets.chain(others).filter(|(.., fields)| !fields.is_empty()).collect()
}

/// Constants, with their values.
type Constants = Vec<(String, u32)>;

/// Each enumeration's width and constants.
fn enumerations() -> BTreeMap<&'static str, (u32, Constants)> {
    let enumeration = |field: Field| match field.radix {
        Radix::Labels(name, labels) if name != REGISTER_NAMES => {
            let named =
                |&(value, label): &(u32, &str)| (format!("GX_{}_{}", constant(name), constant(label)), value);
            Some((name, (field.width, labels.iter().map(named).collect())))
        }
        _ => None,
    };
    types().into_iter().flat_map(|(.., fields)| fields).filter_map(enumeration).collect()
}

/// The items of a SystemVerilog package: each enumeration's values, and the types.
pub fn sv_structs() -> String {
    let mut text = String::new();
    for (width, constants) in enumerations().into_values() {
        text.push('\n');
        for (name, value) in constants {
            text += &format!("  localparam logic [{}:0] {name} = {width}'d{value};\n", width - 1);
        }
    }
    for (name, doc, fields) in types() {
        let members: String = fields.iter().map(member).collect();
        text += &format!("\n  // {doc}\n  typedef struct packed {{\n{members}  }} {name}_t;\n");
    }
    text
}

/// What follows that package. Yosys 0.23 has no `import`, and loses the members of a type that is only renamed.
pub fn sv_for_yosys() -> String {
    let uncommented =
        |line: &str| line.split("//").next().map(str::trim).filter(|code| !code.is_empty()).map(String::from);
    let items = sv_structs().lines().filter_map(uncommented).collect::<Vec<_>>().join(" ");
    let lines = items.replace("; localparam", ";\nlocalparam").replace("; typedef", ";\ntypedef");
    format!(
        "\n// Yosys has no `import`, so it is given the same again outside the package.\n`ifdef YOSYS\n{lines}\n`endif\n"
    )
}

/// `gxsim_pkg` without the C ABI, so that it needs no library.
pub fn sv_package() -> String {
    format!(
        "// The payloads of gxsim's blocks as packed structs. Written by `gxsim vectors`; MIT OR Apache-2.0.
// The installed package has the C ABI too. Whichever is compiled first stands.
`ifndef GXSIM_PKG
`define GXSIM_PKG
/* verilator lint_off UNUSEDPARAM */
/* verilator lint_off SYMRSVDWORD */
package gxsim_pkg;
{}
endpackage
/* verilator lint_on UNUSEDPARAM */
/* verilator lint_on SYMRSVDWORD */
{}`endif
",
        sv_structs(),
        sv_for_yosys()
    )
}

/// `gxsim_pkg` for VHDL: the same constants, and a record for each struct.
pub fn vhdl_package() -> String {
    let mut package = Package::default();
    for (name, (width, constants)) in enumerations() {
        package.comment(name);
        constants.iter().for_each(|(name, value)| package.constant(name, width, *value));
    }
    for (name, doc, fields) in types() {
        let width = fields.iter().map(|field| field.width).sum();
        let members = fields.iter().scan(width, |low, field| {
            *low -= field.width;
            let (name, signed) = (field.name.clone(), field.radix == Radix::Signed);
            Some(Member {
                name,
                low: *low,
                width: field.width,
                signed,
                comment: comment(field).trim().into(),
            })
        });
        package.comment(doc);
        package.record(&name, width, &members.collect::<Vec<_>>());
    }
    package.finish(
        "gxsim_pkg",
        "The payloads of gxsim's blocks as records. Written by gxsim; MIT OR Apache-2.0.",
    )
}

/// What a field means, with a space before each word.
fn comment(Field { radix, doc, .. }: &Field) -> String {
    let kind = match radix {
        Radix::Labels(name, _) if *name != REGISTER_NAMES => format!(" GX_{}_*", constant(name)),
        Radix::Float => " IEEE 754".to_owned(),
        _ => String::new(),
    };
    doc.split_whitespace().map(|word| format!(" {word}")).collect::<String>() + &kind
}

fn member(field @ Field { name, width, radix, .. }: &Field) -> String {
    let signed = if *radix == Radix::Signed { " signed" } else { "" };
    let range = if *width > 1 { format!(" [{}:0]", width - 1) } else { String::new() };
    let escape = if KEYWORDS.contains(&name.as_str()) { "_" } else { "" };
    let comment = comment(field);
    let slashes = if comment.is_empty() { "" } else { "  //" };
    format!("    logic{signed}{range} {name}{escape};{slashes}{comment}\n")
}

/// `BUS_CYCLE` of `BusCycle`.
fn constant(name: &str) -> String {
    let letters = name.char_indices().flat_map(|(n, letter)| {
        (n > 0 && letter.is_uppercase()).then_some('_').into_iter().chain([letter.to_ascii_uppercase()])
    });
    letters.collect()
}
