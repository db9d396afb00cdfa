//! `gxsim vectors`. The crate gxsim-vectors replays what it records.

use crate::desk::Desk;

#[test]
fn vectors_hold_every_quad_and_describe_their_bits() {
    let desk = Desk::new();
    desk.ok("vectors scene.dff --block tev.zblend --out v");
    let files = "blended.causes blended.hex combined.hex combined.registers gxsim_pkg.sv gxsim_pkg.vhd testbench.sv testbench.vhd vectors.json";
    assert_eq!(desk.list("v").join(" "), files);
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
fn earlier_frames_draw_nothing_and_draws_keep_their_numbers() {
    let desk = Desk::new();
    desk.ok("vectors scene.dff --block tev --frames 1");
    let lines = desk.json("vectors/vectors.json")["ports"][2]["lines"].as_u64().unwrap();
    let shown = desk.ok("vectors --show vectors/shaded.hex:0..").out;
    let columns: Vec<_> = shown
        .lines()
        .filter_map(|line| line.strip_prefix("  x ")?.split_whitespace().last()?.parse::<u32>().ok())
        .collect();
    assert_eq!((columns.iter().min(), columns.iter().max()), (Some(&100), Some(&118)));
    assert!(
        desk.ok(&format!("vectors --show vectors/shaded.hex:{}", lines - 20)).out.contains("frame 1, draw 2")
    );
    desk.refuses("vectors --show vectors/shaded.hex:9999", &["shaded.hex", "no transfer 9999"]);
    desk.refuses("vectors --show vectors/other.hex:0", &["coloured.hex, texels.hex, shaded.hex"]);
}

#[test]
fn a_tolerance_is_for_quantities_and_goes_by_channel_in_a_colour() {
    let desk = Desk::new();
    desk.ok("vectors scene.dff --block tev.fog --tolerance '*=1' --tolerance shaded.depth_*=4");
    let fields = desk.json("vectors/vectors.json")["ports"][1]["fields"].clone();
    let of = |name: &str| {
        let field = fields.as_array().unwrap().iter().find(|field| field["name"] == name).unwrap();
        (field["tolerance"].as_u64(), field["by_channel"] == true)
    };
    assert_eq!(["kind", "write_value", "x", "mask"].map(of), [(None, false); 4]);
    assert_eq!(
        ["depth_2", "slope_0", "colour_1"].map(of),
        [(Some(4), false), (Some(1), false), (Some(1), true)]
    );
}

#[test]
fn wrong_requests_write_nothing() {
    let desk = Desk::new();
    desk.refuses("vectors scene.dff --block combiner", &["no block", "`tev.combiner`"]);
    desk.refuses("vectors scene.dff --block efb --by transaction", &["no handshake", "by clock"]);
    desk.refuses("vectors scene.dff --block tev --tolerance color*=1", &["`color*`", "colour*"]);
    desk.refuses("vectors scene.dff --block tev --tolerance depth", &["GLOB=N"]);
    desk.refuses("vectors scene.dff --block xf --any-order", &["quads", "xf"]);
    desk.refuses("vectors scene.dff --block tev --frames 2", &["2 frames"]);
    desk.refuses("vectors --block tev", &["name an input"]);
    desk.refuses("vectors scene.dff --block float.adder", &["no input"]);
    desk.refuses("vectors --block float.addr", &["did you mean `float.adder`"]);
    desk.refuses("vectors scene.dff --block su,float.adder", &["a float unit has only vectors of its own"]);
    desk.refuses("vectors absent.dff --block efb", &["absent.dff"]);
    desk.refuses("vectors scene.dff --block efb --limit lots", &["`lots`"]);
}
