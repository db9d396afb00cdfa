//! Waveforms as other tools write them.

use gxsim_waves::diff::{DiffOptions, diff};

use crate::diff::{Bench, pair, sample};

const PLAIN: &str =
    "$scope module tb $end $var wire 1 ! clk $end $var wire 2 a data [1:0] $end $upscope $end";

/// Four clocks of 10 ns. `changes` gives what changes before each rising edge.
fn vcd(declarations: &str, changes: impl Fn(u32) -> String) -> String {
    let clock = |n| format!("#{} 0! {}\n#{} 1!\n", 10 * n, changes(n), 10 * n + 5);
    format!(
        "$timescale 1ns $end {declarations} $enddefinitions $end\n{}",
        (0..4).map(clock).collect::<String>()
    )
}

fn counting(n: u32) -> String {
    format!("b{n:b} a")
}

/// The verdict or the error, in words.
fn verdict(a: &str, b: &str, change: impl FnOnce(&Bench, &mut DiffOptions)) -> String {
    let bench = Bench::new();
    let mut options = pair(&bench.file("a.vcd", a), &bench.file("b.vcd", b));
    change(&bench, &mut options);
    diff(&options).map_or_else(|error| format!("error: {error}"), |verdict| verdict.to_string())
}

fn against_plain(b: &str) -> String {
    verdict(&vcd(PLAIN, counting), b, |_, _| {})
}

const MATCH: &str = "match: 4 clocks of 1 signal";

#[test]
fn a_vector_that_is_declared_in_parts_is_joined_by_its_indices() {
    let whole = "$var wire 2 a data [1:0] $end";
    for parts in [
        "$var wire 1 h data [1] $end $var wire 1 l data [0] $end",
        "$var wire 1 l data[0:0] $end $var wire 1 h data[1:1] $end",
    ] {
        let declarations = PLAIN.replace(whole, parts);
        let joined = against_plain(&vcd(&declarations, |n| format!("{}h {}l", n / 2, n % 2)));
        assert!(joined.starts_with("match: 4 clocks") && !joined.contains("not compared"), "{joined}");
        let swapped = against_plain(&vcd(&declarations, |n| format!("{}l {}h", n / 2, n % 2)));
        assert!(swapped.starts_with("first divergence at clock 1"), "{swapped}");
    }
}

#[test]
fn unnamed_scopes_and_backslashes_are_no_part_of_a_name() {
    for declarations in
        [format!("$scope module  $end {PLAIN} $upscope $end"), PLAIN.replace("data ", "\\data ")]
    {
        assert_eq!(against_plain(&vcd(&declarations, counting)), MATCH);
    }
    let under_top = against_plain(&vcd(&format!("$scope module TOP $end {PLAIN} $upscope $end"), counting));
    assert!(under_top.starts_with(MATCH) && under_top.contains("* with TOP.*"), "{under_top}");
}

#[test]
fn a_map_reaches_a_file_with_no_scopes_and_may_have_any_comment() {
    let bare = vcd("$var wire 1 ! clk $end $var wire 2 a data $end", counting);
    let map = b"gxsim-map 1 # Gr\xF6\xDFe\nscope tb = .\n";
    assert_eq!(
        verdict(&vcd(PLAIN, counting), &bare, |bench, options| options.map = Some(bench.file("m", map))),
        MATCH
    );
}

#[test]
fn brackets_in_a_glob_are_an_index() {
    let lanes = vcd(&PLAIN.replace("$var wire 2", "$scope begin lane[0] $end $var wire 2"), counting);
    assert_eq!(verdict(&lanes, &lanes, |_, options| options.signals = vec!["tb.lane[0].*".into()]), MATCH);
}

#[test]
fn a_named_clock_is_found_in_both_files() {
    let own = vcd(&PLAIN.replace("clk", "sys_tick"), counting);
    assert_eq!(verdict(&own, &own, |_, options| options.clock = Some("tb.sys_tick".into())), MATCH);
}

#[test]
fn whole_times_may_have_a_point_and_a_change_from_x_is_an_edge() {
    let plain = vcd(PLAIN, counting);
    assert_eq!(against_plain(&plain.replace("#15 ", "#15.0 ")), MATCH);
    assert_eq!(against_plain(&plain.replace("#0 0!", "#0 x!")), MATCH);
    assert!(against_plain(&plain.replace("#15 ", "#15.5 ")).contains("not a whole time"));
}

#[test]
fn a_dumpoff_is_bridged_or_named_and_hides_no_difference() {
    let paused = |last| {
        vcd(PLAIN, |n| counting(n.min(last)))
            .replace("#20 0! b10 a\n#25 1!", "#20 $dumpoff x! bx a $end")
            .replace("#30 0!", "#30 $dumpon $end 0!")
    };
    let bridged = against_plain(&paused(3));
    assert!(
        bridged.starts_with("match: 3 clocks") && bridged.contains("not compared: the $dumpoff from 20 ns"),
        "{bridged}"
    );
    assert!(against_plain(&paused(2)).starts_with("first divergence at clock 3"));
}

#[test]
fn a_real_is_compared_to_sixteen_digits_and_a_string_as_text() {
    let with = |kind: &str, value: &str| {
        vcd(&PLAIN.replace("wire 2 a data [1:0]", &format!("{kind} 1 a data")), |_| format!("{value} a"))
    };
    let outcome = |kind, a, b| verdict(&with(kind, a), &with(kind, b), |_, _| {});
    let close = outcome("real", "r0.30000000000000004", "r0.3");
    assert!(close.starts_with(MATCH) && close.contains("17th digit"), "{close}");
    assert!(outcome("real", "r0.3000000000000001", "r0.3").starts_with("first divergence"));
    assert!(outcome("string", "sWalk", "sIdle").contains("B: \"Idle\""));
}

#[test]
fn ghw_has_enumerations_and_records_and_vcd_says_that_it_lacks_them() {
    let outcome = |a, b| {
        diff(&pair(&sample(a), &sample(b)))
            .map_or_else(|error| error.to_string(), |verdict| verdict.to_string())
    };
    assert_eq!(outcome("ghdl.ghw", "ghdl.ghw"), "match: 10 clocks of 3 signals");
    let stuck = outcome("ghdl.ghw", "ghdl-stuck.ghw");
    assert!(
        stuck.starts_with("first divergence at clock 4") && stuck.contains("states.state differs"),
        "{stuck}"
    );
    let lacking = outcome("ghdl.ghw", "ghdl.vcd");
    assert!(lacking.contains("has no values for it"), "{lacking}");
    let ghdl = vcd(&PLAIN.replace("$upscope", "$comment state is not handled $end $upscope"), counting);
    assert!(against_plain(&ghdl).contains("has no values for: tb.state"));
}

#[test]
fn a_verdict_names_the_signals_that_it_left_out() {
    let more = against_plain(&vcd(&PLAIN.replace("$upscope", "$var wire 1 e extra $end $upscope"), counting));
    assert!(more.starts_with(MATCH) && more.contains("unpaired: tb.extra"), "{more}");
}

#[test]
fn other_formats_and_vast_declarations_are_refused_by_name() {
    let wide: String = (0..40).map(|n| format!("$var wire 1000000 w{n} wide{n} $end ")).collect();
    for (declarations, words) in [
        ("$var port [3:0] <0 bus $end".to_owned(), "extended VCD"),
        ("$scope module m $end ".repeat(20_000), "nested 1000 deep"),
        (format!("{PLAIN} $var wire 2000000 w wide $end"), "2000000 bits wide"),
        (format!("{PLAIN} {wide}"), "bits can be compared at most"),
    ] {
        let file = vcd(&declarations, counting);
        let outcome = verdict(&file, &file, |_, _| {});
        assert!(outcome.starts_with("error") && outcome.contains(words), "{outcome}");
    }
}

#[test]
fn fifty_thousand_signals_pair_by_name_in_any_letter_case() {
    let many = |stem: &str| {
        let more: String = (0..50_000).map(|n| format!("$var wire 1 s{n} {stem}{n} $end\n")).collect();
        vcd(&format!("{PLAIN}\n{more}"), counting)
    };
    assert!(verdict(&many("net"), &many("NET"), |_, _| {}).starts_with("match: 4 clocks of 50001 signals"));
}
