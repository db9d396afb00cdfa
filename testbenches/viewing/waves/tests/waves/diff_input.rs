//! What a comparison makes of awkward and bad input.

use std::fs;

use gxsim_waves::diff::{DiffOptions, Mode, diff};

use crate::diff::{Bench, MAP, pair, sample};

#[track_caller]
fn assert_refused(options: &DiffOptions, expected: &str) {
    let message = diff(options).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn map_may_be_utf16_with_crlf_tabs_and_capitals() {
    let text = format!("\u{FEFF}{}", MAP.to_uppercase().replace(' ', " \t").replace('\n', " \r\n"));
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let verdict = diff(&Bench::new().by_transaction("icarus.vcd", bytes)).unwrap();
    assert_eq!((verdict.is_match(), verdict.values.known), (true, 18));
}

#[test]
fn mistakes_in_a_map_are_named_with_their_line() {
    let bench = Bench::new();
    for (right, wrong, expected) in [
        ("gxsim-map 1", "", "names.map:2: a name map starts with the line `gxsim-map 1`"),
        ("gxsim-map 1", "gxsim-map 2", "names.map:1: this is a version 2 map"),
        ("scope", "scpoe", "names.map:2: `scpoe` is not a rule; did you mean `scope`?"),
        (" = tb.dut.out ", " tb.dut.out ", "names.map:2: expected `scope A_PREFIX = B_PREFIX`"),
        ("scope gx.front", "scope gx.frnt", "has no scope or link `gx.frnt.source.item`"),
        ("out_data", "out_dat", "has no signal `tb.dut.out_dat`; did you mean `tb.dut.out_data`"),
        ("out_data", "count", "names.map:3: widths differ: tb.dut.count has 32 bits and the fields have 12"),
        ("out_data", "count[32:21]", "is not a part of tb.dut.count[31:0]"),
        (" *_wide", "", "names.map:2: gx.front.source.item_wide is unmapped"),
        (" *_wide", " *_wide *_ready", "map both gx.front.source.item_valid and gx.front.source.item_ready"),
        (" *_wide", " *", "nothing was compared"),
        ("ignore", "signal gx.sink.took = tb.clocks\nignore", "gx.sink.took has 10 bits and tb.clocks has 8"),
        ("ignore", "clock gx.clk = tb.clocks\nignore", "tb.clocks cannot be a clock"),
        ("ignore", "clock gx.clk = tb.rst\nignore", "its clock tb.rst never rises"),
    ] {
        assert_refused(&bench.by_transaction("icarus.vcd", MAP.replace(right, wrong)), expected);
    }
}

#[test]
fn waveforms_with_nothing_in_common_do_not_match() {
    let bench = Bench::new();
    let (early, late) = (bench.toy("a.vcd", 5, 1, 0..4), bench.toy("b.vcd", 5, 1, 50..60));
    assert_refused(&pair(&early, &late), "no clock in common");
    assert_refused(&DiffOptions { offset: i64::MAX, ..pair(&early, &early) }, "no clock in common");
    assert_refused(
        &DiffOptions { mode: Mode::ByTransaction, ..pair(&early, &early) },
        "no link had a transfer",
    );
    assert_refused(&pair(&early, &sample("icarus.vcd")), "gx.front.source.count is unmapped");
}

#[test]
fn foreign_and_damaged_files_are_named_with_the_place_and_cause() {
    let bench = Bench::new();
    let header = "$var wire 1 ! clk $end $var wire 2 # v $end $enddefinitions $end\n";
    let good = bench.file("good", format!("{header}#0 0! b1 #\n#1 1!\n"));
    for (text, expected) in [
        (String::new(), "bad: it is empty"),
        ("PNG\n".to_owned(), "bad: line 1: `PNG` is not the start of a VCD, FST or GHW file"),
        (header.replace(" 2 ", " 99999999999 "), "v claims to be 99999999999 bits wide"),
        (format!("{header}#0 1?\n"), "line 2: `1?` is not a change of a declared variable"),
        (format!("{header}#0\nb101 #\n"), "line 3: 3 digits do not fit 2 bits"),
        (format!("{header}#0 b12 #\n"), "`b12` is not a value change"),
        (format!("{header}#5\n#4\n"), "line 3: time goes back from 5 to 4"),
        (format!("{header}#0 $dumpvars 0!\n"), "line 2: the file is truncated"),
    ] {
        assert_refused(&pair(&good, &bench.file("bad", text)), expected);
    }
}

#[test]
fn vcd_cut_inside_any_word_is_truncated() {
    let bench = Bench::new();
    let whole = fs::read(sample("verilator.vcd")).unwrap();
    let inside_words =
        (1..whole.len()).filter(|&end| !whole[end - 1..=end].iter().any(u8::is_ascii_whitespace));
    for end in inside_words.step_by(5) {
        assert_refused(&pair(&sample("verilator.vcd"), &bench.file("cut", &whole[..end])), "truncated");
    }
}

#[test]
fn fst_cut_anywhere_is_truncated() {
    let bench = Bench::new();
    for path in [bench.toy("whole.fst", 1, 1, 0..8), sample("vcd2fst.fst")] {
        let whole = fs::read(&path).unwrap();
        for end in 2..whole.len() {
            assert_refused(&pair(&bench.file("cut", &whole[..end]), &path), "truncated");
        }
    }
}

#[test]
fn fst_with_any_byte_damaged_gives_a_verdict_or_an_error() {
    let bench = Bench::new();
    let path = bench.toy("whole.fst", 1, 1, 0..8);
    let whole = fs::read(&path).unwrap();
    let noticed = (0..whole.len()).filter(|&place| {
        let mut bytes = whole.clone();
        bytes[place] ^= 0xA5;
        !diff(&pair(&path, &bench.file("damaged", bytes))).is_ok_and(|verdict| verdict.is_match())
    });
    // The format has no checksum, and its header is mostly text that nothing reads.
    assert!(noticed.count() > whole.len() / 3);
}
