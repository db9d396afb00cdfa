//! The arithmetic units, which are no blocks and need no program.

use gxsim_hdl::arithmetic::Long;
use gxsim_hdl::{Payload, payload};
use gxsim_pipeline::NetId;

use crate::Port;

payload! {
    /// The operands of a unit. One that needs only one ignores b.
    pub struct Operands {
        /// The first.
        a: f32,
        /// The second.
        b: f32,
    }

    /// A unit's result.
    pub struct Answer {
        /// Every NaN is 0x7fc00000, and there is no negative zero.
        value: f32,
    }
}

/// The names of their types in the packages.
pub const TYPES: [&str; 2] = ["unit_operands", "unit_result"];

/// A unit of long floats.
pub struct Unit {
    /// What `--block` calls it.
    pub name: &'static str,
    /// What it is.
    pub doc: &'static str,
    pub(crate) compute: fn(Long, Long) -> Long,
}

/// Every one that has vectors.
pub const UNITS: [Unit; 3] = [
    Unit { name: "float.multiplier", doc: "The multiplier of long floats.", compute: |a, b| a * b },
    Unit { name: "float.adder", doc: "Their adder.", compute: |a, b| a + b },
    Unit { name: "float.reciprocal", doc: "Their reciprocal.", compute: |a, _| a.reciprocal() },
];

impl Unit {
    /// The unit of this name, in any letter case.
    pub fn find(name: &str) -> Option<&'static Self> {
        UNITS.iter().find(|unit| unit.name.eq_ignore_ascii_case(name.trim()))
    }

    /// Its input and its output. They are on no net of the design.
    pub fn ports() -> [Port; 2] {
        let port = |name, input, fields, r#type: &str| Port {
            name,
            net: NetId::stop as usize,
            input,
            link: true,
            fields,
            r#type: r#type.into(),
        };
        [
            port("operands", true, Operands::fields(), TYPES[0]),
            port("result", false, Answer::fields(), TYPES[1]),
        ]
    }
}
