//! One field of a table.

use gxsim_spec::registers::Space;

/// A value after reset.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reset {
    /// The field's own.
    Field(u32),
    /// The whole register's.
    Register(u32),
    /// One that every row of its register gives, which may be either.
    Either(u32),
}

/// What a table says of one field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// Where the table says it: `row 7`, or a path into the JSON.
    pub place: String,
    /// The register's space.
    pub space: Space,
    /// The address of each instance of the register.
    pub addresses: Vec<u32>,
    /// The address bits that the table says are ignored.
    pub ignored_address_bits: u32,
    /// The register's name, if it has one.
    pub register: String,
    /// The field's name.
    pub field: String,
    /// The field's highest bit.
    pub high: u32,
    /// Its lowest.
    pub low: u32,
    /// The name of the model's field, if the table gives one, and the bit of it at which this one starts.
    pub model: Option<(String, Option<u32>)>,
    /// The defined values, with their names.
    pub values: Vec<(u32, String)>,
    /// Its value after reset, if the table gives one.
    pub reset: Option<Reset>,
    /// What the source says instead, if it is known to be wrong.
    pub erratum: String,
}

impl Entry {
    /// The field's bits, in place.
    pub fn mask(&self) -> u32 {
        u32::MAX >> (31 - self.high) & u32::MAX << self.low
    }

    /// Whether it says that its bits are no field.
    pub fn is_reserved(&self) -> bool {
        let name = crate::number::plain(&self.field);
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        ["reserved", "rsvd", "res", "unused", "notused", "pad", "padding"].contains(&stem)
            || self.field == "-"
    }
}
