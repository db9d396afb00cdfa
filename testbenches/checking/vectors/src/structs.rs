//! Every net's payload as a SystemVerilog packed struct.

use std::collections::BTreeMap;

use gxsim_hdl::{Field, Netlist, Radix};
use gxsim_pipeline::Gx;

use crate::ports::{bare_design, identifier, named_fields};

/// The names of fields that SystemVerilog keeps for itself.
const KEYWORDS: [&str; 8] = ["edge", "end", "final", "function", "local", "logic", "table", "wait"];
/// `gxsim regs --export sv` has these.
const REGISTER_NAMES: &str = "BpRegister";

/// The items of a package: each enumeration's values, and a type for each net, named after its signals.
pub fn sv_structs() -> String {
    let (gx, mut enumerations, mut structs) = (bare_design(), BTreeMap::new(), String::new());
    for (net, info) in Gx::NETS.iter().enumerate() {
        let fields = named_fields(&gx, net);
        for field in &fields {
            if let Radix::Labels(name, labels) = field.radix {
                enumerations.insert(name, (field.width, labels));
            }
        }
        if !fields.is_empty() {
            let members: String = fields.iter().map(member).collect();
            let (doc, name) = (info.doc, identifier(info.path));
            structs += &format!("\n  // {doc}\n  typedef struct packed {{\n{members}  }} {name}_t;\n");
        }
    }
    enumerations.remove(REGISTER_NAMES);
    let mut text = String::new();
    for (name, (width, labels)) in enumerations {
        text.push('\n');
        for (value, label) in labels {
            let (high, name, label) = (width - 1, constant(name), constant(label));
            text += &format!("  localparam logic [{high}:0] GX_{name}_{label} = {width}'d{value};\n");
        }
    }
    text + &structs
}

fn member(Field { name, width, radix, doc }: &Field) -> String {
    let signed = if *radix == Radix::Signed { " signed" } else { "" };
    let range = if *width > 1 { format!(" [{}:0]", width - 1) } else { String::new() };
    let escape = if KEYWORDS.contains(&name.as_str()) { "_" } else { "" };
    let kind = match radix {
        Radix::Labels(name, _) if *name != REGISTER_NAMES => format!(" GX_{}_*", constant(name)),
        Radix::Float => " IEEE 754".to_owned(),
        _ => String::new(),
    };
    let comment = doc.split_whitespace().map(|word| format!(" {word}")).collect::<String>() + &kind;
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
