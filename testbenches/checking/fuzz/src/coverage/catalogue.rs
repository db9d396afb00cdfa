//! What there is to cover: every field of every instance of every register.

use std::sync::LazyLock;

use gxsim_live::Rule;
use gxsim_regs::{Field, fields, instance_name};
use gxsim_spec::registers::{RegisterInfo, Space};

/// The widest number that has a bin for each value. A wider one has two for each bit.
const WIDEST_COUNTED: u32 = 4;

pub struct Item {
    /// Such as `bp.tex_mode[3].wrap[0]`.
    pub name: String,
    pub register: &'static RegisterInfo,
    pub instance: usize,
    pub field: Field,
    pub rule: Rule,
}

pub static ITEMS: LazyLock<Vec<Item>> = LazyLock::new(|| {
    let mut items = Vec::new();
    for register in Space::ALL.into_iter().flat_map(Space::registers) {
        for instance in 0..register.addresses.len() {
            let stem = format!("{}.{}", register.space.name(), instance_name(register, instance));
            items.extend(fields(register).into_iter().map(|field| Item {
                name: format!("{stem}.{}", field.name()),
                register,
                instance,
                field,
                rule: gxsim_live::rule(register, field.info.name, instance),
            }));
        }
    }
    items
});

impl Item {
    pub fn address(&self) -> u32 {
        self.register.addresses[self.instance]
    }

    /// Whether each value has a bin.
    pub fn is_enumerated(&self) -> bool {
        self.field.info.width <= WIDEST_COUNTED || !self.field.labels().is_empty()
    }

    /// The bins that a value falls in, a bit each.
    pub fn bins(&self, value: u32) -> u64 {
        let ones = u32::MAX >> (32 - self.field.info.width);
        if self.is_enumerated() { 1 << value } else { u64::from(value) << 32 | u64::from(!value & ones) }
    }

    /// The values of an enumerated field that are in none of `hit`. Reserved ones count as one.
    pub fn missing_values(&self, hit: u64) -> Vec<String> {
        let values = 0..if self.is_enumerated() { 1 << self.field.info.width } else { 0 };
        let is_reserved = |&value: &u32| !self.field.labels().is_empty() && self.field.label(value).is_none();
        let (reserved, defined): (Vec<u32>, Vec<u32>) = values.partition(is_reserved);
        let missed = |value: &u32| hit >> value & 1 == 0;
        let name = |value| self.field.label(value).map_or(value.to_string(), str::to_owned);
        let mut missing: Vec<_> = defined.into_iter().filter(missed).map(name).collect();
        if !reserved.is_empty() && reserved.iter().all(missed) {
            missing.push("reserved".into());
        }
        missing
    }

    /// How many values [`missing_values`](Self::missing_values) can name.
    pub fn value_count(&self) -> usize {
        self.missing_values(0).len()
    }

    /// The bits of a wide field that have not been seen as both 0 and 1.
    pub fn untoggled_bits(&self, hit: u64) -> Vec<u32> {
        let bits = 0..if self.is_enumerated() { 0 } else { self.field.info.width };
        bits.filter(|bit| hit >> bit & hit >> (32 + bit) & 1 == 0).collect()
    }
}
