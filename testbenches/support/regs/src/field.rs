//! The register table with its rows of like fields unrolled, and how its parts are spelled.

use gxsim_spec::registers::{FieldInfo, Kind, RegisterInfo, Space};

/// One field of a register, or one of a row of like fields.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// Its row of the table.
    pub info: &'static FieldInfo,
    /// Which of the row it is.
    pub index: u32,
}

impl Field {
    /// `name`, or `name[index]` in a row.
    pub fn name(self) -> String {
        match self.info.count {
            1 => self.info.name.to_owned(),
            _ => format!("{}[{}]", self.info.name, self.index),
        }
    }

    /// Its lowest bit.
    pub fn low(self) -> u32 {
        self.mask().trailing_zeros()
    }

    /// Its highest bit.
    pub fn high(self) -> u32 {
        self.low() + self.info.width - 1
    }

    /// Its bits, in place.
    pub fn mask(self) -> u32 {
        self.info.mask(self.index)
    }

    /// Its value in a word.
    pub fn get(self, word: u32) -> u32 {
        self.info.get(word, self.index)
    }

    /// The word with its value replaced.
    pub fn set(self, word: u32, value: u32) -> u32 {
        self.info.set(word, self.index, value)
    }

    /// The defined values of an enumeration; nothing for any other kind.
    pub fn labels(self) -> &'static [(u32, &'static str)] {
        match self.info.kind {
            Kind::Labels(_, labels) => labels,
            _ => &[],
        }
    }

    /// The name of a defined value.
    pub fn label(self, value: u32) -> Option<&'static str> {
        self.labels().iter().find(|label| label.0 == value).map(|label| label.1)
    }

    /// The defined value that reserved ones act as, if the field has any.
    pub fn reserved_acts_as(self) -> Option<(u32, &'static str)> {
        let values = if self.labels().is_empty() { 0 } else { 1 << self.info.width };
        let value = (self.info.acts_as)((0..values).find(|&value| self.label(value).is_none())?);
        Some((value, self.label(value)?))
    }

    /// `flag`, `unsigned`, `signed`, `float` or the name of its enumeration.
    pub fn kind(self) -> &'static str {
        match self.info.kind {
            Kind::Flag => "flag",
            Kind::Unsigned => "unsigned",
            Kind::Signed => "signed",
            Kind::Float => "float",
            Kind::Labels(name, _) => name,
        }
    }

    /// What a value means.
    pub fn spell(self, value: u32) -> String {
        let spare = 32 - self.info.width;
        match self.info.kind {
            Kind::Unsigned if value > 9 => format!("{value} ({value:#x})"),
            Kind::Flag | Kind::Unsigned => value.to_string(),
            Kind::Signed => ((value << spare) as i32 >> spare).to_string(),
            Kind::Float => format!("{:?}", f32::from_bits(value << spare)),
            Kind::Labels(..) => match (self.label(value), self.reserved_acts_as()) {
                (Some(label), _) => format!("{value} {label}"),
                (None, Some((_, label))) => format!("{value} reserved, acts as {label}"),
                (None, None) => value.to_string(),
            },
        }
    }
}

/// A register's fields, from its lowest bit up.
pub fn fields(register: &RegisterInfo) -> Vec<Field> {
    let row = |info: &'static FieldInfo| (0..info.count).map(move |index| Field { info, index });
    let mut fields: Vec<_> = register.fields.iter().flat_map(row).collect();
    fields.sort_by_key(|field| field.low());
    fields
}

/// `name`, or `name[index]` in a row of like registers.
pub fn instance_name(register: &RegisterInfo, index: usize) -> String {
    match register.addresses.len() {
        1 => register.name.to_owned(),
        _ => format!("{}[{index}]", register.name),
    }
}

/// The most bits that a register of a space can have.
pub fn word_bits(space: Space) -> u32 {
    if space == Space::Bp { 24 } else { 32 }
}

/// An address with as many digits as its space has.
pub fn spell_address(space: Space, address: u32) -> String {
    let digits = match space {
        Space::Cp | Space::Bp => 2,
        Space::Xf => 4,
        Space::Mmio => 8,
    };
    format!("0x{address:0digits$X}")
}

/// `7:4`, or `7` for one bit.
pub fn spell_bits(high: u32, low: u32) -> String {
    if high == low { low.to_string() } else { format!("{high}:{low}") }
}

/// All of a register's addresses, with even runs shortened.
pub(crate) fn spell_addresses(register: &RegisterInfo) -> String {
    let spell = |address| spell_address(register.space, address);
    let mut parts = Vec::new();
    let mut rest = register.addresses;
    while let [first, others @ ..] = rest {
        let step = others.first().map_or(1, |second| second - first);
        let run = 1 + rest.windows(2).take_while(|pair| pair[1] - pair[0] == step).count();
        let taken = if run < 3 { 1 } else { run };
        parts.push(match (taken, step) {
            (1, _) => spell(*first),
            (_, 1) => format!("{}..{}", spell(*first), spell(rest[run - 1])),
            _ => format!("{}..{} by {step}", spell(*first), spell(rest[run - 1])),
        });
        rest = &rest[taken..];
    }
    parts.join(", ")
}

/// Every register, by space and then by address.
pub(crate) fn all_registers() -> Vec<&'static RegisterInfo> {
    let mut registers: Vec<_> = Space::ALL.into_iter().flat_map(Space::registers).collect();
    registers.sort_by_key(|register| (register.space, register.addresses[0]));
    registers
}
