use gxsim_regs::export;
use gxsim_regs::table::Table;
use gxsim_spec::registers::Space;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Each field at each address: space, address, name, high bit and low bit.
fn read(text: impl AsRef<[u8]>) -> Vec<(Space, u32, String, u32, u32)> {
    let table = Table::parse("t", text.as_ref()).unwrap_or_else(|error| panic!("{error}"));
    let entries = table.entries.iter();
    entries
        .flat_map(|e| e.addresses.iter().map(|&at| (e.space, at, e.field.clone(), e.high, e.low)))
        .collect()
}

fn error(text: &str) -> String {
    Table::parse("t.csv", text.as_bytes()).unwrap_err().to_string()
}

fn expected() -> Vec<(Space, u32, String, u32, u32)> {
    vec![(Space::Bp, 0x43, "zcmode".into(), 5, 3), (Space::Bp, 0x43, "ztop".into(), 6, 6)]
}

#[test]
fn csv_is_read_as_spreadsheets_save_it() {
    for text in [
        "space,address,field,bits\nbp,0x43,zcmode,5:3\nbp,0x43,ztop,6\n",
        "\u{FEFF}sep=;\r\nOur registers;;;\r\n;;;\r\nSPACE;Address;Field Name;Bits\r\nBP;67;zcmode;[5:3]\r\n\r\n;;ztop;[6]",
        "Register\tAddr (hex)\tName\tRange\tNotes\nPixelControl\t43\t\t\t\n\t\tzcmode\t3..5\t\"a\nb\"\n\t\tztop\t6..6\n",
        "address,field,bits\nbp:43h,zcmode,05:03:00\nbp.8'h43,ztop,=\"6\"\n",
        "unit,offset,field,msb,lsb\nPixel engine\nbp,0X43,zcmode,5.0,3\nbp,0b1000011,ztop,6,6\n",
        "space, address, field, lsb, width\nbp, $43, \"zcmode\", 3, 3\nbp, $43, ztop, 6, 1\n",
    ] {
        assert_eq!(read(text), expected(), "{text}");
        assert_eq!(read(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()), expected());
    }
    assert_eq!(
        read(b"space,address,field,bits,doc\nbp,0x43,zcmode,5:3,caf\xE9\nbp,0x43,ztop,6,\n"),
        expected()
    );
}

#[test]
fn json_may_be_nested_or_flat() {
    for text in [
        r#"{"registers": [{"name": "pixel_control", "address": 67, "width": 24, "fields":
            [{"name": "zcmode", "msb": 5, "lsb": 3}, {"Name": "ztop", "bits": 6}]}]}"#,
        r#"[{"space": "bp", "address": "0x43", "field": "zcmode", "bits": [5, 3]},
            {"space": "bp", "address": "0x43", "field": "ztop", "bits": "6:6", "values": {"0": "late"}}]"#,
    ] {
        assert_eq!(read(text), expected(), "{text}");
    }
}

#[test]
fn an_address_may_be_a_list_a_range_or_a_pattern() {
    let entry = |address: &str| {
        let text = format!("space;address;field;bits\ncp;{address};f;0");
        let entry = Table::parse("t", text.as_bytes()).unwrap().entries.remove(0);
        (entry.addresses, entry.ignored_address_bits)
    };
    assert_eq!(entry("0x30, 0x40..0x44 by 2"), (vec![0x30, 0x40, 0x42, 0x44], 0));
    assert_eq!(entry("0b0111x0nn"), (vec![0x70, 0x71, 0x72, 0x73], 8));
    assert_eq!(entry("B0"), (vec![0xB0], 0));
}

#[test]
fn what_is_ambiguous_or_wrong_is_refused_by_its_cell() {
    let head = "A title\n\nspace,register,address,field,bits,values\n";
    for (row, message) in [
        ("bp,z_mode,40,enable,0", "t.csv: cell C4: `40` could be hexadecimal or decimal"),
        ("bp,z_mode,0x40,function,1:3", "cell E4: `1:3` could count from the top bit"),
        ("bp,z_mode,0x40,function,3-Jan", "cell E4: `3-Jan` is not a range of bits"),
        ("\n\n,control,0x40,enable,0", "cell C6: `0x40` could be in more than one space"),
        ("pb,z_mode,0x40,enable,0", "cell A4: `pb` is not cp, xf, bp or mmio"),
        ("bp,z_mode,0x140,enable,0", "cell C4: `0x140` is past the last bp address"),
        (
            "bp,z_mode,0x40,function,3:1,00=never 01=less",
            "cell F4: `00=never 01=less` has values that could be binary",
        ),
        ("bp,z_mode,0x40,function,", "row 4: the bits of `function` are not given"),
        ("bp,z_mode,0x40,enable,0\nbp,blend_mode,,blend,0", "row 5: there is no address"),
        ("bp,z_mode,0x40,function,32:1", "row 4: `function` ends at bit 32"),
        ("", "the table has no fields"),
    ] {
        let error = error(&format!("{head}{row}\n"));
        assert!(error.contains(message), "{error}");
    }
    assert!(error("address,field\n0x40,a\n").contains("row 1: no column is headed `bits`"));
    assert!(
        error("address,field,bits,width\nbp.0x40,a,3:1,2\n").contains("cell D2: `2` does not fit bits 3:1")
    );
    let ours = r#"{"version": 2, "fields": [{"name": "a", "evidence": "patent"}]}"#;
    assert!(error(ours).contains("version: `2` is not a version"));
    assert!(error(r#"[{"address": true}]"#).contains("[0].address: this is not a number"));
}

#[test]
fn both_exports_read_back_as_the_same_table() {
    let (mut csv, mut json) = (read(export::csv()), read(export::json()));
    csv.sort();
    json.sort();
    assert_eq!(csv, json);
    assert!(csv.contains(&(Space::Cp, 0x30, "tex[2]".into(), 23, 18)));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn every_notation_gives_the_same_bits(a in 0..32u32, b in 0..32u32, address in 0x1000..0x2000u32, form in 0..5usize) {
        let (high, low) = (a.max(b), a.min(b));
        let bits = [
            format!("{high}:{low}"), format!("[{high}:{low}]"), format!("{low}..{high}"),
            format!("{high:02}:{low:02}:00"), format!("{high} downto {low}"),
        ];
        let read = read(format!("address,field,bits\n{address:#x},f,{}\n", bits[form]));
        prop_assert_eq!(read, [(Space::Xf, address, "f".to_owned(), high, low)]);
    }
}
