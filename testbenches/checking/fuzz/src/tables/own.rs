//! Reads the project's own tables of opcodes, operands and pins.

use super::TableReport;

/// The rows of one of our own files, with a report that counts them. The last column is the erratum.
pub(super) fn own_rows<R: serde::de::DeserializeOwned>(
    name: &str,
    text: &str,
) -> (Vec<(String, R)>, TableReport) {
    let (mut rows, mut report) =
        (Vec::new(), TableReport { name: name.to_owned(), ..TableReport::default() });
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let headings = reader.headers().cloned().ok();
    for (number, record) in (2..).zip(reader.records()) {
        let record = record.expect("the patents' tables are well formed");
        report.fields += 1;
        report.errata += usize::from(record.iter().next_back() != Some(""));
        let row = record.deserialize(headings.as_ref()).expect("the patents' tables are well formed");
        rows.push((format!("row {number}"), row));
    }
    (rows, report)
}

/// The mask of `high:low` in one of our own files.
pub(super) fn own_mask(bits: &str) -> u128 {
    let ends: Vec<u32> = bits.split(':').flat_map(str::parse).collect();
    u128::MAX >> (127 - ends[0]) & u128::MAX << ends[1]
}
