//! VHDL packages of records.

use std::collections::HashSet;
use std::sync::LazyLock;

use gxsim_spec::registers::Kind;

use super::code::{NOTICE, constant, enumeration_comment, qualified};
use super::enumerations;
use crate::field::{all_registers, fields, instance_name, spell_address};
use crate::word_bits;

const RESERVED: &str = "abs access after alias all and architecture array assert assume attribute begin block body \
    buffer bus case component configuration constant context cover default disconnect downto else elsif end entity \
    exit fairness file for force function generate generic group guarded if impure in inertial inout is label library \
    linkage literal loop map mod nand new next nor not null of on open or others out package parameter port postponed \
    procedure process property protected pure range record register reject release rem report restrict return rol ror \
    select sequence severity shared signal signed sla sll sra srl strong subtype then to transport type unaffected \
    units unsigned until use variable vmode vprop vunit wait when while with xnor xor";

/// An element of a record, and its bits in the record's word.
pub struct Member {
    /// A reserved word gains `_field`.
    pub name: String,
    /// Its lowest bit.
    pub low: u32,
    /// One bit is a `std_logic`.
    pub width: u32,
    /// It is `signed`, not `unsigned`.
    pub signed: bool,
    /// What it means.
    pub comment: String,
}

impl Member {
    fn identifier(&self) -> String {
        static WORDS: LazyLock<HashSet<&str>> = LazyLock::new(|| RESERVED.split_whitespace().collect());
        let is_reserved = WORDS.contains(self.name.as_str());
        format!("{}{}", self.name, if is_reserved { "_field" } else { "" })
    }

    fn kind(&self) -> &'static str {
        if self.signed { "signed" } else { "unsigned" }
    }

    fn declaration(&self) -> String {
        let kind = if self.width == 1 {
            "std_logic".into()
        } else {
            format!("{}({} downto 0)", self.kind(), self.width - 1)
        };
        let comment = if self.comment.is_empty() { String::new() } else { format!("  -- {}", self.comment) };
        format!("    {} : {kind};{comment}\n", self.identifier())
    }

    /// The statements that take it from a word, and that put it in one.
    fn conversions(&self) -> [String; 2] {
        let (name, low, high) = (self.identifier(), self.low, self.low + self.width - 1);
        match self.width {
            1 => [
                format!("    fields.{name} := word({low});\n"),
                format!("    word({low}) := fields.{name};\n"),
            ],
            _ => [
                format!("    fields.{name} := {}(word({high} downto {low}));\n", self.kind()),
                format!("    word({high} downto {low}) := std_logic_vector(fields.{name});\n"),
            ],
        }
    }
}

/// A package being written. It is VHDL-93, which later versions take too.
#[derive(Default)]
pub struct Package {
    declarations: String,
    body: String,
}

impl Package {
    /// Starts a paragraph.
    pub fn comment(&mut self, text: &str) {
        self.declarations += &format!("\n  -- {text}\n");
    }

    /// A constant of the type that a member of this width has.
    pub fn constant(&mut self, name: &str, width: u32, value: u32) {
        self.declarations += &match width {
            1 => format!("  constant {name} : std_logic := '{value}';\n"),
            _ if width.is_multiple_of(4) => {
                format!(
                    "  constant {name} : unsigned({} downto 0) := x\"{value:01$X}\";\n",
                    width - 1,
                    width as usize / 4
                )
            }
            _ => format!(
                "  constant {name} : unsigned({} downto 0) := \"{value:01$b}\";\n",
                width - 1,
                width as usize
            ),
        };
    }

    /// The record `NAME_t`, and the functions `to_NAME` and `to_bits` between it and a word of this width.
    pub fn record(&mut self, name: &str, width: u32, members: &[Member]) {
        let declarations: String = members.iter().map(Member::declaration).collect();
        let [takes, puts] = [0, 1]
            .map(|way| members.iter().map(|member| member.conversions()[way].clone()).collect::<String>());
        let word = format!("std_logic_vector({} downto 0)", width - 1);
        let from = format!("function to_{name}(word : {word}) return {name}_t");
        let to = format!("function to_bits(fields : {name}_t) return std_logic_vector");
        self.declarations +=
            &format!("  type {name}_t is record\n{declarations}  end record;\n  {from};\n  {to};\n");
        self.body += &format!(
            "\n  {from} is\n    variable fields : {name}_t;\n  begin\n{takes}    return fields;\n  end function;\n"
        );
        self.body += &format!(
            "\n  {to} is\n    variable word : {word} := (others => '0');\n  begin\n{puts}    return word;\n  end function;\n"
        );
    }

    /// Its text, under a comment.
    pub fn finish(self, name: &str, notice: &str) -> String {
        let Self { declarations, body } = self;
        let libraries = "library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n";
        format!(
            "-- {notice}\n{libraries}\npackage {name} is\n{declarations}\nend package;\n\npackage body {name} is\n{body}\nend package body;\n"
        )
    }
}

/// The package `gxsim_regs_pkg`: constants for each enumeration, and a record for each register.
pub fn package() -> String {
    let mut package = Package::default();
    for field in enumerations() {
        package.comment(&enumeration_comment(field));
        for (value, label) in field.labels() {
            package.constant(
                &format!("{}_{}", constant(field.kind()), constant(label)),
                field.info.width,
                *value,
            );
        }
    }
    for register in all_registers() {
        let (stem, bits) = (qualified(register, register.name), word_bits(register.space));
        package.comment(&format!("{} [{}]", register.doc, register.evidence));
        for (index, &address) in register.addresses.iter().enumerate() {
            let digits = spell_address(register.space, address).len() as u32 - 2;
            package.constant(
                &format!("{}_ADDR", qualified(register, &instance_name(register, index))),
                4 * digits,
                address,
            );
        }
        package.constant(&format!("{stem}_RESET"), bits, register.reset);
        let member = |field: crate::Field| Member {
            name: constant(&field.name()).to_lowercase(),
            low: field.low(),
            width: field.info.width,
            signed: matches!(field.info.kind, Kind::Signed),
            comment: field.info.doc.into(),
        };
        package.record(
            &stem.to_lowercase(),
            bits,
            &fields(register).into_iter().map(member).collect::<Vec<_>>(),
        );
    }
    package.finish("gxsim_regs_pkg", NOTICE)
}
