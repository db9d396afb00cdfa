//! A register table is refused, or its fields are within a word.
#![no_main]

use gxsim_regs::table::Table;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for entry in Table::parse("table", bytes).map_or(Vec::new(), |table| table.entries) {
        assert_eq!(entry.mask().count_ones(), entry.high - entry.low + 1);
        assert!(!entry.addresses.is_empty());
    }
    // The same notations are read in a query and its value.
    if let Some((query, value)) =
        str::from_utf8(bytes).ok().filter(|text| text.len() < 40).and_then(|t| t.split_once(','))
    {
        _ = gxsim_regs::describe(query, Some(value));
    }
});
