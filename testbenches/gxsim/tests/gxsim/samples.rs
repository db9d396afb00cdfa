//! Files as users stored them with some release. Every later one must open them: never rewrite a sample.

use gxsim::builder::{AlphaLogic, Builder, Compare, Rect};
use serde_json::Value;

use crate::desk::{Desk, WHITE};

fn desk_with(names: &[&str]) -> Desk {
    let desk = Desk::new();
    for name in names {
        desk.write(name, sample(name));
    }
    desk
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/gxsim/samples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn a_version_1_text_stream_still_draws_its_triangle() {
    let desk = desk_with(&["triangle.gxs"]);
    desk.ok("run triangle.gxs --check --out .");
    let pixel = desk.image("frame-0000.png");
    let ([red, green, blue, _], outside) = (pixel(320, 90), pixel(10, 10));
    assert!(red > 230 && green < 25 && blue < 25, "under the red corner: {:?}", pixel(320, 90));
    assert!(outside[..3] == [0; 3]);
}

/// The first release's table says which bits its streams could call reserved.
#[test]
fn every_bit_that_version_1_called_reserved_can_still_be_set_so() {
    let table: Value = serde_json::from_slice(&sample("registers.json")).unwrap();
    let (mut by_name, mut by_word) = (String::from("gxs 1\n"), String::from("gxs 1\n"));
    for register in
        table["registers"].as_array().unwrap().iter().filter(|register| register["space"] != "mmio")
    {
        let (space, name) = (register["space"].as_str().unwrap(), register["name"].as_str().unwrap());
        let mask =
            |field: &Value| (2 << field["msb"].as_u64().unwrap()) - (1 << field["lsb"].as_u64().unwrap());
        let word: u64 = if space == "bp" { 0xFF_FFFF } else { 0xFFFF_FFFF };
        let reserved =
            register["fields"].as_array().unwrap().iter().fold(word, |bits, field| bits & !mask(field));
        let instance = if register["addresses"].as_array().unwrap().len() > 1 { "[0]" } else { "" };
        if reserved != 0 {
            by_name += &format!("{space} {name}{instance} reserved={reserved:#x}\n");
            by_word += &format!("{space} {name}{instance} {reserved:#x}\n");
        }
    }
    assert!(by_name.contains("bp gen_mode reserved=0xf00180"), "{by_name}");
    let desk = Desk::new();
    for (name, text) in [("name", by_name), ("word", by_word)] {
        desk.write(&format!("{name}.gxs"), text);
        desk.ok(&format!("asm {name}.gxs -o {name}.bin"));
    }
    assert_eq!(desk.read("name.bin"), desk.read("word.bin"));

    desk.write("field.gxs", "gxs 1\nbp gen_mode reserved=0x1\n");
    desk.refuses("asm field.gxs -o field.bin", &["the reserved bits are"]);
    desk.write("twice.gxs", "gxs 1\nbp gen_mode flat_shading=0 reserved=0x100\n");
    desk.refuses("asm twice.gxs -o twice.bin", &["twice"]);
}

#[test]
fn a_version_1_register_table_differs_only_by_the_fields_that_were_added() {
    let ran = desk_with(&["registers.json"]).run("fuzz --spec registers.json");
    assert!(
        ran.status == 1 && ran.out.contains("1656 fields") && ran.out.contains("3 disagreements"),
        "{}",
        ran.out
    );
    for added in ["`flat_shading` [8]", "`counters` [2]", "`unknown` [2]"] {
        assert!(ran.out.contains(added), "{}", ran.out);
    }
}

/// Whether each member that `stored` has is still there, with the same type.
fn keeps_members(stored: &Value, now: &Value) -> bool {
    match (stored, now) {
        (Value::Object(stored), Value::Object(now)) => {
            stored.iter().all(|(key, value)| now.get(key).is_some_and(|now| keeps_members(value, now)))
        }
        (Value::Array(stored), Value::Array(now)) => {
            stored.first().is_none_or(|stored| now.iter().any(|now| keeps_members(stored, now)))
        }
        _ => std::mem::discriminant(stored) == std::mem::discriminant(now),
    }
}

#[test]
fn version_1_of_each_report_keeps_its_members() {
    let desk = desk_with(&["triangle.gxs"]);
    desk.ok("run triangle.gxs --per-draw --stats statistics.json");
    desk.write("pixel.json", desk.ok("pixel triangle.gxs 320,240 --json").out);
    desk.write("state.json", desk.ok("state triangle.gxs --draw 0 --json").out);
    for name in ["statistics.json", "pixel.json", "state.json"] {
        let (stored, mut now) = (serde_json::from_slice(&sample(name)).unwrap(), desk.json(name));
        assert!(now["version"] == 1 && keeps_members(&stored, &now), "{name}: {now:#}");
        now["version"] = "1".into();
        assert!(!keeps_members(&stored, &now));
    }
}

#[test]
fn a_version_1_timing_file_still_slows_the_memory() {
    let desk = desk_with(&["slow.timing"]);
    desk.ok("run scene.dff --stats usual.json");
    desk.ok("run scene.dff --stats slow.json --timing slow.timing");
    let cycles = |name| desk.json(name)["cycles"].as_u64().unwrap();
    assert!(cycles("slow.json") > cycles("usual.json"));
}

#[test]
fn version_1_coverage_still_merges_whole() {
    let desk = desk_with(&["coverage.json"]);
    desk.ok("fuzz --merge coverage.json --coverage merged.json");
    let (stored, merged) = (desk.json("coverage.json"), desk.json("merged.json"));
    for total in ["bits", "effects", "points", "values"] {
        assert_eq!(merged["totals"][total]["reached"], stored["totals"][total]["reached"], "{total}");
    }
    assert_eq!(merged["holes"]["values"]["bp.gen_mode.flat_shading"], serde_json::json!(["0", "1"]));
    assert_eq!(merged["cases"], 3);

    desk.ok("fuzz --cases 1 --coverage today.json");
    let points = |file: &Value| file["points"].as_object().unwrap().keys().cloned().collect::<Vec<_>>();
    assert_eq!(points(&merged), points(&desk.json("today.json")), "the points that were added are holes");
}

/// The map pairs the Z blender's output with the alpha test's, which differ only if that test drops a quad.
#[test]
fn a_version_1_name_map_still_pairs_signals() {
    let desk = desk_with(&["names.map"]);
    for (name, function) in [("kept", Compare::Always), ("dropped", Compare::Never)] {
        let mut gx = Builder::pixel_exact();
        gx.rectangle(Rect::new(8, 8, 4, 4), WHITE)
            .set_alpha_compare((function, 0), AlphaLogic::And, (Compare::Always, 0))
            .rectangle(Rect::new(20, 8, 4, 4), WHITE);
        gx.finish().unwrap().save(desk.path(&format!("{name}.dff"))).unwrap();
    }
    desk.ok("run kept.dff --trace blender.vcd --signals 'gx.tev.zblend.out_*'");
    desk.ok("run kept.dff --trace kept.vcd --signals 'gx.tev.alpha.out_*'");
    desk.ok("run dropped.dff --trace dropped.vcd --signals 'gx.tev.alpha.out_*'");

    let status =
        |other: &str, map: &str| desk.run(&format!("diff blender.vcd {other} --by transaction {map}")).status;
    assert_eq!(status("kept.vcd", "--map names.map"), 0);
    assert_eq!(status("dropped.vcd", "--map names.map"), 1);
    assert_eq!(status("kept.vcd", ""), 2, "without the map, no signal has a partner");
}

/// Whether `now` has all that `stored` has. Prose and clock counts may change, and keys may be added.
fn keeps(stored: &Value, now: &Value) -> bool {
    match (stored, now) {
        (Value::Object(stored), _) => stored.iter().all(|(key, value)| {
            ["meaning", "clocks", "start"].contains(&key.as_str()) || keeps(value, &now[key])
        }),
        (Value::Array(stored), Value::Array(now)) => {
            stored.len() == now.len() && stored.iter().zip(now).all(|(stored, now)| keeps(stored, now))
        }
        _ => stored == now,
    }
}

/// Each line's bits, the lowest first. The sample's depths are those of IEEE floats, not the chip's, so they are left out.
fn bits_but_depth(file: &[u8], port: &Value) -> Vec<Vec<bool>> {
    let depths = port["fields"]
        .as_array()
        .unwrap()
        .iter()
        .filter(|field| field["name"].as_str().unwrap().starts_with("depth_"));
    let lows: Vec<_> = depths.map(|field| field["low"].as_u64().unwrap()).collect();
    let line_bits = |line: &str| {
        let digits = line.chars().rev().map(|digit| digit.to_digit(16).unwrap());
        let bits = digits.flat_map(|digit| [0, 1, 2, 3].map(|bit| digit >> bit & 1 == 1));
        let is_depth = |place: u64| lows.iter().any(|&low| (low..low + 24).contains(&place));
        (0..).zip(bits).filter(|&(place, _)| !is_depth(place)).map(|(_, bit)| bit).collect()
    };
    std::str::from_utf8(file).unwrap().lines().map(line_bits).collect()
}

/// Users' testbenches read vectors, so today's must be laid out as the stored ones are.
#[test]
fn version_1_vectors_are_still_what_is_written() {
    let desk = desk_with(&["points.gxs"]);
    desk.ok("vectors points.gxs --block tev.zblend --out vectors");
    let stored: Value = serde_json::from_slice(&sample("vectors/vectors.json")).unwrap();
    for port in stored["ports"].as_array().unwrap() {
        let name = format!("vectors/{}", port["file"].as_str().unwrap());
        assert_eq!(bits_but_depth(&desk.read(&name), port), bits_but_depth(&sample(&name), port), "{name}");
    }
    let mut now = desk.json("vectors/vectors.json");
    assert!(keeps(&stored, &now), "{now:#}");
    now["ports"][1]["fields"][2]["low"] = 0.into();
    assert!(!keeps(&stored, &now));
}

/// A group whose memories the bench serves has further members and files.
#[test]
fn version_1_vectors_of_a_served_group_are_still_what_is_written() {
    let desk = desk_with(&["points.gxs"]);
    desk.ok("vectors points.gxs --block tev.fog,pe --any-order --tolerance 'depth_*=1' --out group");
    let stored: Value = serde_json::from_slice(&sample("group/vectors.json")).unwrap();
    assert!(keeps(&stored, &desk.json("group/vectors.json")));
    for name in ["kept.hex", "covered.hex", "visible.hex", "visible.causes", "table.causes", "rounds.txt"] {
        let name = format!("group/{name}");
        assert!(desk.read(&name) == sample(&name), "{name}");
    }

    let stored = format!("{}/tests/gxsim/samples/group/visible.hex", env!("CARGO_MANIFEST_DIR"));
    let shown = desk.ok(&format!("vectors --show '{stored}:216'")).out;
    assert!(shown.contains("caused by transfer 216 of covered") && shown.contains("pe.z: "), "{shown}");
}

#[test]
fn a_version_1_kit_still_plays_and_is_judged() {
    let desk = Desk::new();
    std::fs::create_dir_all(desk.path("kit/dot")).unwrap();
    for file in ["commands.bin", "expected.bin", "memory.bin", "steps.txt", "test.json"] {
        desk.write(&format!("kit/dot/{file}"), sample(&format!("kit/dot/{file}")));
    }
    let mut results = crate::kits::play(&desk, "kit", "dot");
    desk.ok("compare kit results");
    results[1] ^= 1;
    desk.write("results/dot.bin", results);
    assert_eq!(desk.run("compare kit results").status, 1);
}

#[test]
fn version_1_vectors_are_shown_by_field() {
    let desk = Desk::new();
    let file = format!("{}/tests/gxsim/samples/vectors/blended.hex", env!("CARGO_MANIFEST_DIR"));
    assert!(desk.ok(&format!("vectors --show '{file}:0'")).out.contains("Write"));
}
