//! Tables as other tools write them. `scripts/check-tables` has the tools themselves.

use std::io::{Cursor, Write};

use gxsim_regs::export;
use gxsim_regs::table::{Reset, Table};

/// Each field as `space address field high:low`, or the error.
fn read(bytes: impl AsRef<[u8]>) -> String {
    let entries = |table: Table| {
        let lines = table
            .entries
            .iter()
            .map(|it| format!("{} {:x?} {} {}:{}", it.space.name(), it.addresses, it.field, it.high, it.low));
        lines.collect::<Vec<_>>().join("; ")
    };
    Table::parse("t", bytes.as_ref()).map_or_else(|error| error.to_string(), entries)
}

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, words: &str) {
    let error = Table::parse("t", bytes.as_ref()).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

const Z_MODE: &str = "bp [40] enable 0:0; bp [40] function 3:1";
const CSV: &str = "space,address,field,bits,notes\nbp,0x40,enable,0,FIRST\nbp,0x40,function,3:1,LAST\n";

#[test]
fn a_quote_may_span_lines_of_a_note_but_not_rows() {
    assert_eq!(read(CSV.replace("FIRST", "\"one, two\nthree, four\"")), Z_MODE);
    refused(CSV.replace("FIRST", "\"ask"), "cell E2: its quote is not closed");
    refused(CSV.replace("LAST", "\"ask"), "cell E3: its quote is not closed");
    refused(CSV.replace("FIRST", "\"ask").replace("LAST", "3.5\""), "cell E2: its quote is not closed");
}

#[test]
fn markdown_and_a_tables_own_version_are_read() {
    let markdown = "# Title\n\n| Space | Address | Field | Bits |\n|:--|--:|---|---|\n| bp | `0x40` | enable | 0 |\n| bp | 0x40 | function | 3:1 |\n";
    assert_eq!(read(markdown), Z_MODE);
    assert_eq!(read(CSV.replace("notes", "Version").replace("FIRST", "2").replace("LAST", "rev B")), Z_MODE);
    refused(
        export::json().replace("\"version\": 1", "\"version\": 2"),
        "not a version that this gxsim reads",
    );
}

#[test]
fn an_offset_beside_an_address_is_the_fields_low_bit() {
    let fields =
        r#"[{"name": "enable", "offset": 0, "width": 1}, {"name": "function", "offset": 1, "width": 3}]"#;
    for key in ["address", "offset"] {
        assert_eq!(read(format!(r#"[{{"space": "bp", "{key}": 64, "fields": {fields}}}]"#)), Z_MODE);
    }
    assert_eq!(read("space,address,field,offset,width\nbp,0x40,enable,0,1\n,,function,1,3"), Z_MODE);
    refused(
        format!(r#"{{"space": "bp", "address": 0, "registers": [{{"offset": 64, "fields": {fields}}}]}}"#),
        "give one address",
    );
    refused(
        r#"[{"space": "bp", "address": 64, "field": "enable", "lsb": 0, "shift": 1, "width": 1}]"#,
        "the same thing as `lsb`",
    );
}

#[test]
fn what_many_fields_inherit_is_limited() {
    let (values, fields) = ("0=Never ".repeat(8000), ["{}"; 5000].join(","));
    refused(format!(r#"[{{"address": 64, "values": "{values}", "fields": [{fields}]}}]"#), "pass 64 MiB");
}

#[test]
fn a_reset_value_is_a_fields_or_its_registers_and_the_rest_is_named() {
    let table = |first, last| {
        Table::parse(
            "t",
            CSV.replace("notes", "Reset,Owner").replace("FIRST", first).replace("LAST", last).as_bytes(),
        )
        .unwrap()
    };
    let resets = |first, last| table(first, last).entries.iter().map(|entry| entry.reset).collect::<Vec<_>>();
    assert_eq!(resets("1", "3'h7"), [Some(Reset::Field(1)), Some(Reset::Field(7))]);
    assert_eq!(resets("0xF", "0xF"), [Some(Reset::Either(15)); 2]);
    assert_eq!(table("0", "undefined").unread, ["the column `Owner`", "the reset value `undefined`"]);
}

fn ip_xact(block: &str, register: &str) -> String {
    let field = |name, low, width| {
        format!(
            "<s:field><s:name>{name}</s:name><s:bitOffset>{low}</s:bitOffset><s:bitWidth>{width}</s:bitWidth></s:field>"
        )
    };
    format!(
        "<?xml version='1.0'?><s:component xmlns:s='spirit'><s:memoryMaps><s:memoryMap><s:addressBlock>{block}\
         <s:register><s:name>z</s:name>{register}<s:size>32</s:size>{}{}</s:register>\
         </s:addressBlock></s:memoryMap></s:memoryMaps></s:component>",
        field("enable", 0, 1),
        field("function", 1, 3)
    )
}

#[test]
fn ip_xact_has_four_bytes_for_each_number_in_a_block_that_is_named_for_its_space() {
    let (bp, at) = ("<s:name>gx_BP_regs</s:name><s:baseAddress>0x7000</s:baseAddress>", |offset| {
        format!("<s:addressOffset>{offset}</s:addressOffset>")
    });
    for offset in ["256", "0x100", "'h100", "32'd256", "#100"] {
        assert_eq!(read(ip_xact(bp, &at(offset))), Z_MODE);
    }
    assert!(read(ip_xact(bp, &(at("256") + "<s:dim>2</s:dim>"))).starts_with("bp [40, 41] enable"));
    assert!(
        read(ip_xact("<s:baseAddress>0x0C001000</s:baseAddress>", &at("2")))
            .starts_with("mmio [c001002] enable")
    );
    let older = ip_xact(bp, &(at("256") + "<s:reset><s:value>0xF</s:value><s:mask>0xE</s:mask></s:reset>"));
    assert_eq!(
        Table::parse("t", older.as_bytes()).unwrap().entries.iter().map(|it| it.reset).collect::<Vec<_>>(),
        [None, Some(Reset::Field(7))]
    );
    refused(ip_xact(bp, &at("0x41")), "must be 4 times its number");
    refused(ip_xact(bp, &at("BASE + 4")), "`BASE + 4`, is not a plain number");
    refused(ip_xact("<s:name>gpu</s:name>", &at("0")), "after cp, xf, bp or mmio");
    refused("<a>".repeat(20_000), "nested 100 deep");
    refused("<html></html>", "not an IP-XACT component");
}

#[test]
fn our_ip_xact_says_what_our_csv_does_and_system_rdl_is_named() {
    let facts = |text: String| {
        let entries = Table::parse("t", text.as_bytes()).unwrap().entries.into_iter();
        let mut facts: Vec<_> =
            entries.map(|it| (it.space, it.addresses, it.high, it.low, it.values)).collect();
        facts.sort();
        facts
    };
    assert_eq!(facts(export::ip_xact()), facts(export::csv()));
    refused(export::system_rdl(), "peakrdl ip-xact");
}

fn zipped(files: &[(&str, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in files {
        archive.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn xlsx(last_row: &str) -> Vec<u8> {
    let row = |number: u32, texts: [&str; 3]| {
        let cells = "ABC".chars().zip(texts).map(|(column, text)| {
            format!("<c r='{column}{number}' t='inlineStr'><is><t>{text}</t></is></c>")
        });
        format!("<row r='{number}'>{}</row>", cells.collect::<String>())
    };
    let rows = row(3, ["Address", "Field", "Bits"])
        + &row(4, ["0x40", "enable", "0"])
        + &row(5, ["", "function", "3:1"])
        + last_row;
    zipped(&[
        (
            "xl/workbook.xml",
            "<workbook xmlns:r='r'><sheets><sheet name='BP' r:id='one'/></sheets></workbook>".into(),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='one' Target='worksheets/one.xml'/></Relationships>".into(),
        ),
        ("xl/worksheets/one.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

#[test]
fn a_workbooks_sheet_names_its_space_and_its_faults_their_cell() {
    assert_eq!(read(xlsx("")), Z_MODE);
    refused(
        xlsx("<row r='6'><c r='A6'><f>A4+1</f></c></row>"),
        "sheet BP, cell A6: its formula has no value",
    );
    refused(
        xlsx("<row r='6'><c r='B6'><v>1</v></c><c r='C6'><v>45000</v></c></row>"),
        "sheet BP, cell C6: `45000` is not a range of bits",
    );
    refused(xlsx("<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>"), "at most");
    // The library's arithmetic overflows on this column.
    refused(xlsx("<row r='6'><c r='ZZZZZZZZZZZ6'><v>1</v></c></row>"), "workbook");
    refused(&xlsx("")[..200], "not a whole .xlsx or .ods workbook");
}

#[test]
fn an_ods_that_repeats_a_value_without_end_is_refused() {
    let cell =
        "<table:table-cell table:number-columns-repeated='1000' office:value-type='float' office:value='1'/>";
    let content = format!(
        "<table:table><table:table-row table:number-rows-repeated='1000000'>{cell}</table:table-row></table:table>"
    );
    refused(zipped(&[("content.xml", content)]), "at most");
}

#[test]
fn an_ods_that_ends_inside_a_table_is_refused() {
    let files = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet".to_owned()),
        ("META-INF/manifest.xml", "<manifest/>".to_owned()),
        ("content.xml", "<office:spreadsheet><table:table table:name='bp'>".to_owned()),
    ];
    refused(zipped(&files), "content.xml ends inside an element");
}

#[test]
fn a_shared_formula_may_not_name_more_cells_than_a_workbook_may_have() {
    let shared = |index: u32, range: &str| {
        xlsx(&format!(
            "<row r='1'><c r='F1'><f t='shared' si='{index}' ref='{range}'>60+4</f><v>64</v></c></row>"
        ))
    };
    assert_eq!(read(shared(0, "F1:G9")), Z_MODE);
    refused(shared(0, "A1:XFD1048576"), "at most");
    refused(shared(4_000_000_000, "F1"), "at most");
    refused(shared(0, "A2:JACOLO3"), "a shared formula has no range of cells");
}
