use std::collections::{BTreeMap, HashMap};

use crate::desk::Desk;

/// Each clock of a VCD file: the value of every signal that is not x, by its name below `gx`.
type Clocks = BTreeMap<u64, HashMap<String, u128>>;

fn read(desk: &Desk, name: &str) -> Clocks {
    use vcd::Command::{ChangeScalar, ChangeVector, ScopeDef, Upscope, VarDef};
    let bytes = desk.read(name);
    let (mut scopes, mut names, mut values, mut clocks) =
        (Vec::new(), HashMap::new(), HashMap::new(), Clocks::new());
    for command in vcd::Parser::new(&bytes[..]) {
        let (code, bits) = match command.unwrap() {
            ChangeScalar(code, bit) => (code, bit.to_string()),
            ChangeVector(code, bits) => (code, bits.to_string()),
            other => {
                match other {
                    ScopeDef(_, scope) => scopes.push(scope),
                    Upscope => drop(scopes.pop()),
                    VarDef(_, _, code, leaf, _) => {
                        drop(names.insert(code, [&scopes[1..], &[leaf]].concat().join(".")))
                    }
                    _ => {}
                }
                continue;
            }
        };
        match u128::from_str_radix(&bits, 2) {
            Ok(value) => values.insert(names[&code].clone(), value),
            Err(_) => values.remove(&names[&code]),
        };
        if names[&code] == "clk" && bits == "1" {
            clocks.insert(values["cycle"] as u64, values.clone());
        }
    }
    clocks
}

/// The one clock at which a trigger fires, and its values.
fn fired(desk: &Desk, options: &str) -> (u64, HashMap<String, u128>) {
    desk.ok(&format!("run scene.dff --trace t.vcd --cycles 1 {options}"));
    read(desk, "t.vcd").pop_first().unwrap()
}

#[test]
fn window_is_exact_and_the_same_in_both_formats_and_every_run() {
    let desk = Desk::new();
    for name in ["a.vcd", "b.vcd", "c.fst"] {
        desk.ok(&format!("run scene.dff --trace {name} --from 1000 --cycles 300"));
    }
    assert!(read(&desk, "a.vcd").into_keys().eq(1000..1300));
    assert_eq!(desk.read("a.vcd"), desk.read("b.vcd"));
    desk.ok("diff a.vcd c.fst --strict-x");
    assert!(desk.path("c.gtkw").exists());

    desk.write("slow", "gxsim-timing 1\nmemory_latency = 60");
    desk.ok("run scene.dff --trace slow.vcd --from 1000 --cycles 300 --timing slow");
    let differs = desk.run("diff a.vcd slow.vcd");
    assert!(differs.status == 1 && differs.out.contains("first divergence"), "{}", differs.err);
}

#[test]
fn signals_narrow_a_trace() {
    let desk = Desk::new();
    let (_, values) = fired(&desk, "--signals gx.efb.*_web --signals pe.z.copying");
    let mut names: Vec<_> = values.into_keys().collect();
    names.sort();
    assert_eq!(
        names,
        ["clk", "cycle", "efb.ca_web", "efb.cb_web", "efb.za_web", "efb.zb_web", "pe.z.copying"]
    );
}

#[test]
fn each_trigger_fires_at_its_event() {
    let desk = Desk::new();
    desk.ok("run scene.dff --per-draw --stats s.json");
    let second = &desk.json("s.json")["frames"][1];
    assert_eq!(fired(&desk, "--trigger 'frame 1'").0, second["start"]);

    let (_, draw) = fired(&desk, "--trigger 'draw 2' --frames 1");
    assert_eq!(draw["cp.parser.opcode"], 0x80);
    let (_, late) = fired(&desk, "--trigger 'draw 2 at pe.blend'");
    assert_eq!([late["pe.z.late_ready"], late["pe.z.late_kind"]], [1, 2]);

    let (_, write) = fired(&desk, "--trigger 'write bp.copy_command display=1 at pe.blend'");
    assert_eq!(write["pe.z.late_write_address"], 0x52);

    let (_, signal) = fired(&desk, "--trigger 'ras.edge.out_x == 104 && ras.edge.out_y != 100'");
    assert_eq!([signal["ras.edge.out_x"], signal["ras.edge.out_y"]], [104, 102]);
}

#[test]
fn pixel_after_a_draw_is_that_draws_pixel() {
    let desk = Desk::new();
    let (first, _) = fired(&desk, "--trigger 'pixel 9,15'");
    let (second, _) = fired(&desk, "--trigger 'draw 1 then pixel 9,15'");
    assert!(first < second);
    assert_eq!(fired(&desk, "--trigger 'pixel 9,15 then pixel 9,15'").0, second);
    // The quad is on offer once it has passed through the rasteriser's three registers.
    let (_, quad) = fired(&desk, &format!("--from {}", first + 3));
    assert_eq!([quad["ras.edge.out_x"], quad["ras.edge.out_y"]], [8, 14]);
}

#[test]
fn history_before_a_trigger_is_what_a_window_would_hold() {
    let desk = Desk::new();
    let (clock, _) = fired(&desk, "--trigger 'draw 2'");
    desk.ok("run scene.dff --trace a.vcd --trigger 'draw 2' --before 40 --cycles 100");
    desk.ok(&format!("run scene.dff --trace b.vcd --from {} --cycles 100", clock - 40));
    assert_eq!(desk.read("a.vcd"), desk.read("b.vcd"));
}

#[test]
fn history_from_a_save_far_into_a_run_is_what_a_window_would_hold() {
    let desk = Desk::new();
    let mut gx = gxsim::builder::Builder::pixel_exact();
    for shade in 0..9 {
        gx.rectangle(gxsim::builder::Rect::new(0, 0, 640, 480), [shade; 4]);
    }
    gx.finish().unwrap().save(desk.path("long.dff")).unwrap();
    desk.ok("run long.dff --trace a.vcd --trigger 'draw 8 then pixel 0,0' --before 300 --cycles 400");
    let first = read(&desk, "a.vcd").pop_first().unwrap().0;
    assert!(first > 600_000);
    desk.ok(&format!("run long.dff --trace b.vcd --from {first} --cycles 400"));
    assert!(desk.read("a.vcd") == desk.read("b.vcd"));
}

#[test]
fn trace_of_a_mismatch_shows_the_wrong_value() {
    let desk = Desk::new();
    let fault = "--check --flip-bit tev.fog.out_colour_0@0 --signals tev.fog";
    for options in ["--trigger mismatch", ""] {
        let ran = desk.run(&format!("run scene.dff {fault} --trace t.vcd {options}"));
        assert_eq!(ran.status, 1);
        let clock = ran.out.split("at clock ").nth(1).unwrap().split(',').next().unwrap().parse().unwrap();
        let clocks = read(&desk, "t.vcd");
        assert_eq!(clocks[&clock]["tev.fog.out_colour_0"], 0xFFFF_FFFE);
        assert!(clocks.contains_key(&(clock - 200)));
    }
    assert!(desk.ok("run scene.dff --check --trace none.vcd --trigger mismatch").out.contains("no mismatch"));
}

#[test]
fn trace_is_complete_after_bad_input() {
    let desk = Desk::new();
    desk.write("bad.bin", [0, 0xFF]);
    assert_eq!(desk.run("run bad.bin --trace t.vcd --signals cp.parser").status, 2);
    assert_eq!(read(&desk, "t.vcd").pop_last().unwrap().1["cp.parser.opcode"], 0xFF);
}

#[test]
fn limit_and_missed_window_are_warnings() {
    let desk = Desk::new();
    assert!(
        desk.ok("run scene.dff --trace t.vcd --trace-limit 400K")
            .err
            .contains("reached its limit of 400 KiB")
    );
    let limited = desk.read("t.vcd");
    assert!((400 << 10..420 << 10).contains(&limited.len()));
    for options in ["--trigger 'draw 3'", "--trigger 'pixel 0,0' --before 5", "--from 9999999"] {
        assert!(
            desk.ok(&format!("run scene.dff --trace t.vcd {options}")).err.contains("t.vcd was not written")
        );
        assert_eq!(desk.read("t.vcd"), limited);
    }
}

#[test]
fn a_window_starts_with_the_stages_that_were_already_full() {
    let desk = Desk::new();
    desk.ok("run demo:floor --trace long.vcd --trigger 'tev.fog.fogged_0 != 0' --before 100 --cycles 101");
    let (clock, expected) = read(&desk, "long.vcd").pop_last().unwrap();
    assert!(expected.contains_key("tev.fog.fogged_0"));
    desk.ok(&format!("run demo:floor --trace short.vcd --from {clock} --cycles 1"));
    assert_eq!(read(&desk, "short.vcd")[&clock], expected);
}

#[test]
fn layouts_open_on_the_triggers_block_and_clock() {
    let desk = Desk::new();
    desk.ok("run scene.dff --trace t.vcd --trigger 'draw 1 then tev.combiner.stage == 0' --before 50");
    let edge = gxsim_waves::rising_edge(read(&desk, "t.vcd").pop_first().unwrap().0 + 50);
    let [layout, commands] = ["t.gtkw", "t.sucl"].map(|name| String::from_utf8(desk.read(name)).unwrap());
    let dividers: Vec<_> = commands.lines().filter_map(|line| line.strip_prefix("divider_add ")).collect();
    assert_eq!(dividers[..4], ["trigger", "tev.combiner", "cp.parser", "cpu"]);
    assert!(
        commands.contains(&format!("cursor_set {edge}\n")) && layout.contains(&format!(" {edge} {edge} -1"))
    );

    // The trigger's blocks are unfolded, but for their latched registers.
    let shows = |name: &str| commands.contains(&format!("variable_add gx.{name}\n"));
    assert!(shows("tev.combiner.a_0_r") && shows("tev.fog.out_valid"));
    assert!(!shows("tev.combiner.regs.tev_colour_0_a") && !shows("tev.fog.out_x"));
}

#[test]
fn blocks_that_are_chosen_by_name_start_unfolded() {
    let desk = Desk::new();
    desk.ok("run scene.dff --trace t.vcd --cycles 5 --signals '*.out_*' --signals tev.fog");
    let commands = String::from_utf8(desk.read("t.sucl")).unwrap();
    assert!(commands.contains("gx.tev.fog.out_x\n") && !commands.contains("gx.tev.alpha.out_x\n"));
}
