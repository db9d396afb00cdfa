//! The pages under `docs/registers`.

use gxsim_spec::registers::{RegisterInfo, Space};
use gxsim_spec::xf;

use super::enumerations;
use crate::field::{all_registers, fields, spell_address, spell_addresses, spell_bits};
use crate::lookup::LIGHT_WORDS;
use crate::show::spell_values;

const NOTICE: &str = "<!-- Written by `gxsim regs --export docs -o docs/registers`. Do not edit. -->";

/// Each page's file name and text.
pub fn pages() -> Vec<(String, String)> {
    let page =
        |name: &str, lines: Vec<String>| (format!("{name}.md"), format!("{NOTICE}\n{}\n", lines.join("\n")));
    let mut pages = vec![page("README", vec![include_str!("index.md").trim_end().to_owned()])];
    pages.extend(Space::ALL.map(|space| page(space.name(), space_page(space))));
    pages.push(page("values", values_page()));
    pages
}

fn space_page(space: Space) -> Vec<String> {
    let introduction = match space {
        Space::Cp => {
            "# CP registers\n\nOpcode `0x08` writes 32 bits to the command processor. Below `0x70` an address's \
             low four bits are ignored,\nand from `0x70` to `0x9F` its bit 3 is."
        }
        Space::Xf => "# XF registers\n\nOpcode `0x10` writes 1 to 16 words of 32 bits to the transform unit.",
        Space::Bp => "# BP registers\n\nOpcode `0x61` writes 24 bits to the blocks after the transform unit.",
        Space::Mmio => {
            "# Memory-mapped registers\n\nThe CPU reaches these by physical address. They have 16 bits, or 32 in \
             the processor interface."
        }
    };
    let registers: Vec<_> = all_registers().into_iter().filter(|register| register.space == space).collect();
    let mut lines = vec![format!("{introduction}\n\n| Address | Register |\n|---|---|")];
    lines.extend(registers.iter().map(|r| format!("| {} | [{1}](#{1}) |", spell_addresses(r), r.name)));
    if space == Space::Xf {
        lines.extend(xf_memories());
    }
    lines.extend(registers.into_iter().flat_map(section));
    lines
}

fn xf_memories() -> Vec<String> {
    let memories = [
        (xf::MATRICES, "Position and texture matrices: 64 rows of four floats"),
        (xf::NORMAL_MATRICES, "Normal matrices: 32 rows of three floats, which keep their top 20 bits"),
        (xf::DUAL_MATRICES, "The dual transform's matrices: 64 rows of four floats"),
        (xf::LIGHTS, "Eight lights of 16 words, whose floats keep their top 20 bits"),
    ];
    let mut lines = vec!["\n## Memories\n\n| Address | Contents |\n|---|---|".to_owned()];
    for (range, what) in memories {
        let [first, last] = [range.start, range.end - 1].map(|address| spell_address(Space::Xf, address));
        lines.push(format!("| {first}..{last} | {what} |"));
    }
    lines.push("\n| First word of a light's | Contents |\n|---|---|".into());
    lines.extend(LIGHT_WORDS.map(|(word, name)| format!("| {word} | {name} |")));
    lines
}

fn section(register: &RegisterInfo) -> Vec<String> {
    let RegisterInfo { name, reset, evidence, doc, .. } = register;
    let mut lines = vec![
        format!("\n## {name}\n\n{doc}\n\nAt {}. Reset {reset:#x}. [{evidence}]\n", spell_addresses(register)),
        "| Bits | Field | Kind | Meaning |\n|---|---|---|---|".into(),
    ];
    for field in fields(register) {
        let kind = match field.labels() {
            [] => field.kind().to_owned(),
            _ => format!("[{}](values.md#{})", field.kind(), field.kind().to_lowercase()),
        };
        let bits = spell_bits(field.high(), field.low());
        lines.push(format!("| {bits} | `{}` | {kind} | {} |", field.name(), field.info.doc));
    }
    lines
}

fn values_page() -> Vec<String> {
    let sections = enumerations().into_iter().map(|f| format!("\n## {}\n\n{}.", f.kind(), spell_values(f)));
    let title =
        "# Enumerations\n\nWhat a reserved value acts as is the model's choice, and not known of the chip.";
    [title.to_owned()].into_iter().chain(sections).collect()
}
