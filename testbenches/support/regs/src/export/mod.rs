//! The register table in forms for other tools.

mod code;
mod data;
mod maps;
mod pages;
pub mod vhdl;

pub use code::{c_header, sv_package};
pub use data::{VERSION, csv, json};
pub(crate) use maps::{MMIO_BASE, REGISTER_BYTES};
pub use maps::{ip_xact, system_rdl};
pub use pages::pages;

use crate::field::{Field, all_registers, fields};

/// A field of each enumeration that the table uses, by the enumeration's name.
fn enumerations() -> Vec<Field> {
    let all = all_registers().into_iter().flat_map(fields);
    let mut enumerated: Vec<_> = all.filter(|field| !field.labels().is_empty()).collect();
    enumerated.sort_by_key(|field| field.kind());
    enumerated.dedup_by_key(|field| field.kind());
    enumerated
}
