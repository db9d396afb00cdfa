//! A workbook is refused, or its fields are within a word. The input is its sheet, as no change to an archive passes its checksum.
#![no_main]

use std::io::{Cursor, Write};

use gxsim_regs::table::Table;

const BOOK: &[u8] = b"<workbook xmlns:r='r'><sheets><sheet name='BP' r:id='one'/></sheets></workbook>";
const LINKS: &[u8] = b"<Relationships><Relationship Id='one' Target='worksheets/one.xml'/></Relationships>";

libfuzzer_sys::fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
    // The reader catches its library's panics, at which libFuzzer's own hook would abort.
    let files: [(&str, &[u8]); 3] = match bytes.starts_with(b"<work") {
        true => [("xl/workbook.xml", BOOK), ("xl/_rels/workbook.xml.rels", LINKS), ("xl/worksheets/one.xml", bytes)],
        false => [
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
            ("META-INF/manifest.xml", b"<manifest/>"),
            ("content.xml", bytes),
        ],
    };
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in files {
        archive.start_file(name, stored).expect("memory takes every byte");
        archive.write_all(contents).expect("memory takes every byte");
    }
    let workbook = archive.finish().expect("memory takes every byte").into_inner();
    for entry in Table::parse("table", &workbook).map_or(Vec::new(), |table| table.entries) {
        assert_eq!(entry.mask().count_ones(), entry.high - entry.low + 1);
    }
});
