//! The toy design against samples/counter.sv, which moves item `n` at its edge `2n + 3`.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use gxsim_waves::TraceOptions;
use gxsim_waves::diff::{Cause, DiffOptions, Mode, Side, Verdict, diff};
use tempfile::TempDir;

use crate::toy::Toy;

pub const MAP: &str = "gxsim-map 1
scope gx.front.source.item = tb.dut.out   # valid and ready
packed gx.front.source.item_index, gx.front.source.item_kind = tb.dut.out_data
ignore *_half *_minus *_wide
";

pub fn sample(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/waves/samples").join(name)
}

pub struct Bench(TempDir);

impl Bench {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn file(&self, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
        let path = self.0.path().join(name);
        fs::write(&path, contents).unwrap();
        path
    }

    pub fn toy(&self, name: &str, latency: u32, period: u64, clocks: Range<u64>) -> PathBuf {
        let options = TraceOptions { layout: false, ..TraceOptions::default() };
        Toy::new(latency, period).trace_to(&self.0.path().join(name), clocks, options).path
    }

    /// The toy's first nine items, one every third clock, against a sample.
    pub fn by_transaction(&self, b: &str, map: impl AsRef<[u8]>) -> DiffOptions {
        let (a, map) = (self.toy("ours.fst", 2, 3, 0..28), Some(self.file("names.map", map)));
        DiffOptions { a, b: sample(b), map, mode: Mode::ByTransaction, ..DiffOptions::default() }
    }
}

pub fn pair(a: &Path, b: &Path) -> DiffOptions {
    DiffOptions { a: a.to_owned(), b: b.to_owned(), ..DiffOptions::default() }
}

fn matched(options: &DiffOptions) -> Verdict {
    let verdict = diff(options).unwrap();
    assert!(verdict.is_match(), "{verdict}");
    verdict
}

#[test]
fn every_simulators_waveform_matches_by_transaction_and_by_clock() {
    let bench = Bench::new();
    for name in ["icarus.vcd", "verilator.vcd", "fst2vcd.vcd", "vcd2fst.fst"] {
        let map = if name == "icarus.vcd" { MAP.to_owned() } else { MAP.replace("tb.", "TOP.tb.") };
        let options = bench.by_transaction(name, map);
        assert!(matched(&options).to_string().starts_with("match: 9 transfers of 1 link\n  not compared: "));

        let a = bench.toy("ours.vcd", 2, 2, 0..19);
        let verdict = matched(&DiffOptions { a, mode: Mode::ByClock, offset: 1, ..options });
        assert_eq!((verdict.compared, verdict.watched, verdict.unmatched), (19, 4, [0, 1]), "{name}");
    }
}

#[test]
fn planted_bug_is_reported_at_its_transfer_with_field_clocks_and_times() {
    let bench = Bench::new();
    let options = bench.by_transaction("icarus-bug.vcd", MAP);
    let expected = format!(
        "first divergence at transfer 5 of gx.front.source.item
  A: {} at clock 18, time 114197 ps
  B: {} at clock 13, time 135000 ps
  gx.front.source.item_kind differs in bit 1
    A: 2'h2
    B: 2'h0 (tb.dut.out_data[1:0])",
        options.a.display(),
        options.b.display()
    );
    assert_eq!(diff(&options).unwrap().to_string().split("\n  not compared: ").next().unwrap(), expected);
}

#[test]
fn planted_bug_is_reported_in_the_clock_that_first_shows_it() {
    let bench = Bench::new();
    let options = bench.by_transaction("icarus-bug.vcd", MAP);
    let options =
        DiffOptions { a: bench.toy("ours.vcd", 2, 2, 0..19), mode: Mode::ByClock, offset: 1, ..options };
    assert_eq!(diff(&options).unwrap().divergence.unwrap().moments.map(|moment| moment.clock), [11, 12]);
}

#[test]
fn slices_and_single_signals_can_be_mapped() {
    let map = "gxsim-map 1
        clock gx.clk = tb.dut.clk
        signal gx.front.source.item_valid = tb.out_valid
        signal gx.front.source.item_ready = tb.clocks[0]
        signal gx.front.source.item_index[3:0] = tb.count[3:0]";
    assert_eq!(matched(&Bench::new().by_transaction("icarus-bug.vcd", map)).values.known, 9);
}

#[test]
fn whole_link_is_compared_with_one_packed_vector() {
    let bench = Bench::new();
    let payload = |n: u32| {
        let wide = u128::from(n) << 120 | 1;
        format!(
            "{n:010b}{:02b}{:032b}{:032b}{wide:0128b}",
            n % 3,
            (n as f32 / 2.0).to_bits(),
            n.wrapping_neg()
        )
    };
    let mut text =
        "$var wire 1 ! clk $end $var wire 204 # all [0:203] $end $enddefinitions $end\n".to_owned();
    text.extend((0..9).map(|n| format!("#{} 0! b{} # #{} 1!\n", 2 * n, payload(n), 2 * n + 1)));
    let map = "gxsim-map 1
        signal gx.front.source.item_valid = 1
        signal gx.front.source.item_ready = 1
        packed gx.front.source.item = all";
    let options = DiffOptions { b: bench.file("packed.vcd", text), ..bench.by_transaction("", map) };
    assert_eq!(matched(&options).values.known, 9 * 5);
}

#[test]
fn latency_matters_by_clock_and_not_by_transaction() {
    let bench = Bench::new();
    let options = pair(&bench.toy("a.vcd", 1, 1, 0..9000), &bench.toy("b.fst", 5, 1, 0..9004));
    let by_link = DiffOptions { signals: vec!["*item_valid".into()], ..options.clone() };
    assert_eq!(diff(&by_link).unwrap().divergence.unwrap().moments[0].clock, 1);
    assert_eq!(matched(&DiffOptions { offset: 4, ..by_link }).compared, 9000);
    let options = DiffOptions { mode: Mode::ByTransaction, signals: vec!["*_wide".into()], ..options };
    assert_eq!(matched(&options).compared, 8999);
}

#[test]
fn window_lines_up_with_a_whole_trace_by_its_clock_numbers() {
    let bench = Bench::new();
    let (window, whole) = (bench.toy("a.fst", 2, 3, 40..60), bench.toy("b.vcd", 2, 3, 0..100));
    let verdict = matched(&pair(&window, &whole));
    assert_eq!((verdict.compared, verdict.unmatched), (20, [0, 80]));
    assert_eq!(diff(&pair(&whole, &window)).unwrap().divergence.unwrap().cause, Cause::Ended(Side::B));
    assert_eq!(matched(&DiffOptions { overlap: true, ..pair(&whole, &window) }).unmatched, [80, 0]);
}

#[test]
fn missing_or_extra_transfer_is_a_divergence_unless_only_the_overlap_counts() {
    let bench = Bench::new();
    for (clocks, ended, both_have) in [(0..31, Side::B, 9), (0..22, Side::A, 7)] {
        let options =
            DiffOptions { a: bench.toy("a.vcd", 2, 3, clocks), ..bench.by_transaction("icarus.vcd", MAP) };
        let divergence = diff(&options).unwrap().divergence.unwrap();
        assert_eq!((divergence.cause, divergence.transfer.unwrap().index), (Cause::Ended(ended), both_have));
        assert_eq!(matched(&DiffOptions { overlap: true, ..options }).compared, both_have);
    }
}

#[test]
fn x_is_dont_care_bit_by_bit() {
    let bench = Bench::new();
    let wave = |name, digits| {
        let header = "$var wire 1 ! clk $end $var wire 4 # v $end $enddefinitions $end";
        bench.file(name, format!("{header} #0 0! b{digits} # #1 1!\n"))
    };
    let compare = |a, b, strict_x| diff(&DiffOptions { strict_x, ..pair(&wave("a", a), &wave("b", b)) });
    assert!(compare("x01", "1101", true).unwrap().is_match());
    assert!(compare("1", "LLLH", true).unwrap().is_match());
    assert!(compare("1x01", "1100", false).unwrap().to_string().ends_with("A: 4'b1x01\n    B: 4'hc"));
    assert!(compare("1101", "1z01", false).unwrap().to_string().contains("x in 1 value of"));
    assert!(!compare("1101", "1z01", true).unwrap().is_match());
    assert!(compare("1101", "x", false).unwrap_err().to_string().starts_with("nothing was compared"));
}

#[test]
fn earliest_divergence_on_the_references_clock_wins_whichever_is_found_first() {
    let bench = Bench::new();
    let header = "$var wire 1 ! clk $end $var wire 1 p p_valid $end $var wire 1 p p_ready $end
        $var wire 1 q q_valid $end $var wire 1 q q_ready $end $var wire 1 # p_n $end $var wire 1 # q_n $end
        $enddefinitions $end";
    let a = bench.file("a", format!("{header} #0 0! 0# 1p 0q #1 1! #2 0! 0p 1q #3 1!\n"));
    let b = bench.file("b", format!("{header} #0 0! 1# 0p 1q #1 1! #2 0! 0q #3 1! #4 0! 1p #5 1!\n"));
    let verdict = diff(&DiffOptions { mode: Mode::ByTransaction, ..pair(&a, &b) }).unwrap();
    assert_eq!(verdict.divergence.unwrap().transfer.unwrap().link, "p");
}
