//! Timing files, from outside.

use gxsim_spec::Timing;
use gxsim_timing::{parse, to_text};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

#[test]
fn case_spacing_comments_and_radix_make_no_difference() {
    let expected = Timing { memory_latency: 40, call_fifo: 4, ..Timing::DEFAULT };
    assert_eq!(parse("gxsim-timing 1\nmemory_latency = 40\ncall_fifo = 4"), Ok(expected.clone()));
    assert_eq!(
        parse("# a\n\n GXSIM-Timing\t1 \n\tMemory_Latency=0x28 # b\ncall_fifo\t=\t4 \n"),
        Ok(expected)
    );
}

#[test]
fn printed_table_reads_back() {
    let changed = Timing { fog_latency: 7, ..Timing::DEFAULT };
    assert_eq!(parse(&to_text(&changed)), Ok(changed));
}

#[test]
fn mistakes_have_a_place_and_a_cause() {
    for (body, place, cause) in [
        ("  memory_latncy = 3", (2, 3), "did you mean `memory_latency`?"),
        ("memory_latency = 61", (2, 18), "must be from 2 to 60, not 61"),
        ("memory_latency = 4294967316", (2, 18), "must be from 2 to 60"),
        ("memory_latency = -3", (2, 18), "needs a whole number"),
        ("memory_latency = 2.5", (2, 18), "needs a whole number"),
        ("memory_latency 3", (2, 1), "expected `name = value`"),
        ("light_clocks = 3", (2, 16), "published figure (4, patent US 6,639,595)"),
        ("call_fifo = 4\n\ncall_fifo = 5", (4, 1), "was set on line 2"),
    ] {
        let mistake = parse(&format!("gxsim-timing 1\n{body}")).unwrap_err();
        assert_eq!((mistake.place.line().unwrap(), mistake.place.column().unwrap()), place, "{body}");
        assert!(mistake.cause.contains(cause), "{mistake}");
    }
}

#[test]
fn file_must_name_a_known_version() {
    for text in ["", "memory_latency = 3"] {
        assert!(parse(text).unwrap_err().cause.contains("starts with `gxsim-timing 1`"));
    }
    assert!(parse("gxsim-timing 2").unwrap_err().cause.contains("not `2`"));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_gives_a_legal_table_or_a_place_inside_it(
        body in "((call_fifo|fog_latency|é|) ?=? ?(0x)?[0-9]{0,3}( #.)?\n){0,4}"
    ) {
        match parse(&format!("gxsim-timing 1\n{body}")) {
            Ok(timing) => prop_assert!((2..=32).contains(&timing.call_fifo) && (1..=7).contains(&timing.fog_latency)),
            Err(mistake) => {
                let line = body.lines().nth(mistake.place.line().unwrap() - 2).unwrap();
                prop_assert!(mistake.place.column().unwrap() <= line.chars().count() + 1);
            }
        }
    }
}
