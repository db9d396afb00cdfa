//! `gxsim vectors`. The crate gxsim-vectors replays what it records.

use crate::desk::Desk;

#[test]
fn vectors_hold_every_quad_and_describe_their_bits() {
    let desk = Desk::new();
    desk.ok("vectors scene.dff --block tev.zblend --out v");
    assert_eq!(desk.list("v"), ["blended.hex", "combined.hex", "testbench.sv", "vectors.json"]);
    let description = desk.json("v/vectors.json");
    assert_eq!((&description["version"], &description["by"]), (&1.into(), &"transaction".into()));
    let (port, text) = (&description["ports"][1], String::from_utf8(desk.read("v/blended.hex")).unwrap());
    assert_eq!((&port["fields"][0]["name"], &port["fields"][0]["low"]), (&"kind".into(), &336.into()));
    let is_quad = |line: &&str| u8::from_str_radix(&line[line.len() - 85..][..1], 16).unwrap() & 3 == 1;
    // Each rectangle is two triangles, which share the quads on its diagonal.
    let (quads, whole) = (text.lines().filter(is_quad).count(), 16 * 8 + 4 * 4 + 10 * 10);
    assert!((whole..whole + 16 + 8 + 2 * (4 + 10)).contains(&quads), "{quads}");
}

#[test]
fn block_with_pins_is_recorded_by_clock_up_to_the_limit() {
    let desk = Desk::new();
    assert!(desk.ok("vectors scene.dff --block efb --limit 10K").err.contains("size limit"));
    let description = desk.json("vectors/vectors.json");
    assert_eq!((&description["by"], &description["complete"]), (&"clock".into(), &false.into()));
    assert_eq!(
        description["clocks"],
        desk.read("vectors/z.hex").iter().filter(|&&byte| byte == b'\n').count()
    );
}

#[test]
fn saved_fuzz_programs_give_vectors() {
    let desk = Desk::new();
    desk.ok("fuzz --cases 5 --save fuzz.gxs");
    assert_eq!(gxsim::Input::load(desk.path("fuzz.gxs")).unwrap().frame_count(), 5);
    assert_eq!(desk.ok("vectors fuzz.gxs --block tev.combiner").err, "");
}

#[test]
fn wrong_requests_write_nothing() {
    let desk = Desk::new();
    desk.refuses("vectors scene.dff --block combiner", &["no block", "`tev.combiner`"]);
    desk.refuses("vectors scene.dff --block efb --by transaction", &["no handshake", "by clock"]);
    desk.refuses("vectors absent.dff --block efb", &["absent.dff"]);
    desk.refuses("vectors scene.dff --block efb --limit lots", &["`lots`"]);
}
