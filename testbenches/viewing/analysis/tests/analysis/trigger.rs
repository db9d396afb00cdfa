use std::sync::LazyLock;

use gxsim_analysis::trigger::{Event, Trigger, parse};
use gxsim_pipeline::Gx;
use gxsim_spec::registers::Space;
use gxsim_spec::{Console, Memory, Timing};
use gxsim_waves::Catalogue;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

static CATALOGUE: LazyLock<Catalogue> =
    LazyLock::new(|| Catalogue::of(&*Gx::new(&Timing::DEFAULT, Memory::new(Console::GameCube))));

fn events(text: &str) -> Vec<Event> {
    match parse(text, &CATALOGUE) {
        Ok(Trigger::Events(events)) => events,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn punctuation_and_case_are_free() {
    for text in ["pixel 3,16", "PIXEL=3, 0x10", " pixel:(3 16) ", "pixel(3,16)"] {
        assert!(matches!(events(text)[..], [Event::Pixel { x: 3, y: 16 }]), "{text}");
    }
    let row = events("frame=2 then Draw 7 at GX.cp.parser then efb.za_web==0 && pe.z.copying");
    assert!(matches!(&row[..], [Event::Frame(2), Event::Draw { number: 7, tap: 0 }, Event::Signals(both)]
        if both.len() == 2));
}

#[test]
fn fields_of_a_write_become_a_mask() {
    // Enable is bit 0, and the function bits 3:1 with less-or-equal as 3.
    let [Event::Write { targets, mask, bits, .. }] = &events("write z_mode enable=1 function=less_equal")[..]
    else {
        panic!()
    };
    assert_eq!((&targets[..], *mask, *bits), (&[(Space::Bp, 0x40)][..], 0xF, 0x7));
}

#[test]
fn mistakes_have_a_column_and_the_nearest_name() {
    for (text, column, cause) in [
        ("", 1, "expected `draw N`"),
        ("drwa 3", 1, "did you mean `draw`?"),
        ("draw x", 6, "expected a draw's number, not `x`"),
        ("draw 1 2", 8, "expected `then` or the end"),
        ("draw 1 at tev", 11, "the blocks are cp.parser"),
        ("pixel 3", 8, "expected the pixel's y"),
        ("pixel 1024,0", 7, "at most 1023"),
        ("write bp.z_mod", 7, "`z_mode`"),
        ("write z_mode enabel=1", 14, "did you mean `enable`?"),
        ("write z_mode enable=2", 21, "at most 1"),
        ("write z_mode=0x1000000", 14, "at most 16777215"),
        ("write cp.vcd_low at su", 21, "cp writes do not reach su"),
        ("gx.efb.za_wbe == 0", 1, "`gx.efb.za_web`"),
        ("gx.efb.za_addr", 15, "expected `==` or `!=`"),
        ("vcache.outcome == mis", 19, "did you mean `Miss`?"),
        ("draw 1 then mismatch", 13, "must stand alone"),
    ] {
        let mistake = parse(text, &CATALOGUE).unwrap_err();
        assert_eq!(mistake.place.column().unwrap(), column, "{text}: {mistake}");
        assert!(mistake.cause.contains(cause), "{text}: {mistake}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_text_is_a_trigger_or_has_a_place_inside_it(
        text in "((draw|pixel|write|then|at|su|z_mode|tex_mode\\[9\\]|enable|clk|é|[0-9]{1,21}|[=!&,:()]{1,2}) ?){0,6}"
    ) {
        if let Err(mistake) = parse(&text, &CATALOGUE) {
            prop_assert!(mistake.place.line().unwrap() == 1 && mistake.place.column().unwrap() <= text.chars().count() + 1);
        }
    }
}
