use gxsim::builder::{Builder, Rect};
use serde_json::Value;

use crate::desk::{Desk, WHITE};

fn number(value: &Value, path: &str) -> u64 {
    value.pointer(path).and_then(Value::as_u64).unwrap_or_else(|| panic!("no {path}"))
}

fn items<'a>(value: &'a Value, name: &str) -> impl Iterator<Item = &'a Value> + use<'a> {
    value[name].as_array().unwrap().iter()
}

/// The paths of every count in a record.
fn counts(record: &Value) -> Vec<String> {
    let names = |group: &str| record[group].as_object().unwrap().keys();
    let clocks = |block| ["busy", "starved", "blocked"].map(|kind| format!("/blocks/{block}/{kind}"));
    let counters = names("counters").map(|name| format!("/counters/{name}"));
    names("blocks").flat_map(clocks).chain(counters).chain(["/cycles".into(), "/bytes_read".into()]).collect()
}

#[test]
fn draws_and_copies_add_up_to_their_frame_and_frames_to_the_run() {
    let desk = Desk::new();
    for input in ["scene.dff", "demo:bush"] {
        desk.ok(&format!("run {input} --per-draw --stats s.json"));
        let stats = desk.json("s.json");
        for path in counts(&stats) {
            assert_eq!(
                items(&stats, "frames").map(|frame| number(frame, &path)).sum::<u64>(),
                number(&stats, &path)
            );
            for frame in items(&stats, "frames") {
                let jobs = items(frame, "draws").chain(items(frame, "copies"));
                assert_eq!(jobs.map(|job| number(job, &path)).sum::<u64>(), number(frame, &path), "{path}");
            }
        }
    }
}

#[test]
fn each_draw_has_its_own_vertices_and_quads() {
    let desk = Desk::new();
    desk.ok("run scene.dff --per-draw --stats s.json");
    let stats = desk.json("s.json");
    assert_eq!((number(&stats, "/version"), number(&stats, "/draw_count")), (1, 3));
    let draws = items(&stats, "frames").flat_map(|frame| items(frame, "draws"));
    for ((n, draw), [columns, rows]) in (0..).zip(draws).zip([[16, 8], [4, 4], [10, 10]]) {
        assert_eq!(
            ["/draw", "/counters/vertices", "/counters/triangles"].map(|path| number(draw, path)),
            [n, 4, 2]
        );
        let quads = number(draw, "/counters/quads");
        assert!((columns * rows..=columns * rows + columns + rows).contains(&quads), "draw {n}: {quads}");
        assert_eq!(number(draw, "/counters/blended"), quads);
    }
    assert_eq!(number(&stats, "/frames/1/copies/0/counters/copy_writes"), 640 * 480 * 2 / 32);

    desk.ok("run scene.dff --per-draw --frames 1.. --stats late.json");
    assert_eq!(number(&desk.json("late.json"), "/frames/0/draws/0/draw"), 2);
    desk.ok("run scene.dff --stats plain.json");
    let plain = desk.json("plain.json");
    assert_eq!((&plain["cycles"], &plain["frames"][0]["draws"]), (&stats["cycles"], &Value::Null));
}

#[test]
fn limit_of_a_draw_with_eight_stages_is_where_they_are_issued() {
    let (desk, mut gx) = (Desk::new(), Builder::pixel_exact());
    gx.set_tev_stage_count(8).rectangle(Rect::new(0, 0, 200, 200), WHITE);
    gx.finish().unwrap().save(desk.path("tev.dff")).unwrap();
    desk.ok("run tev.dff --per-draw --stats s.json");
    let draw = &desk.json("s.json")["frames"][0]["draws"][0];
    assert_eq!(draw["limit"], "tev.combiner");
    assert!((80_000..82_000).contains(&number(draw, "/blocks/tev.combiner/busy")));
}

#[test]
fn frame_is_shared_among_its_limits_by_the_clocks_that_each_holds_it_up() {
    // 40,000 quads of one stage keep many blocks busy. Then 10,000 of 12 stages take three times as long.
    let (desk, mut gx) = (Desk::new(), Builder::pixel_exact());
    gx.rectangle(Rect::new(0, 0, 400, 400), WHITE);
    gx.set_tev_stage_count(12).rectangle(Rect::new(0, 0, 200, 200), WHITE);
    gx.finish().unwrap().save(desk.path("two.dff")).unwrap();
    let summary = desk.ok("run two.dff --stats s.json --timeline t.json").out;
    let frame = &desk.json("s.json")["frames"][0];
    let limits = frame["limits"].as_object().unwrap();
    assert_eq!(limits.values().map(|clocks| clocks.as_u64().unwrap()).sum::<u64>(), number(frame, "/cycles"));
    assert_eq!(frame["limit"], "tev.combiner");
    assert!((119_000..122_000).contains(&number(frame, "/limits/tev.combiner")), "{limits:?}");
    assert!(summary.contains("tev.combiner 7"), "{summary}");
    let timeline = desk.json("t.json");
    assert!(items(&timeline, "traceEvents").any(|event| event["name"] == "waits for tev.combiner"));
}

#[test]
fn timing_file_changes_the_cycles_and_not_the_picture() {
    let desk = Desk::new();
    desk.write("slow", "\u{FEFF}gxsim-timing 1\r\nmemory_latency = 60\r\n");
    desk.ok("run scene.dff --out a --stats a.json");
    desk.ok("run scene.dff --out b --stats b.json --timing slow --check");
    let (usual, slow) = (desk.json("a.json"), desk.json("b.json"));
    assert!(number(&slow, "/cycles") > number(&usual, "/cycles"));
    assert_eq!(number(&slow, "/timing/memory_latency"), 60);
    assert_eq!(desk.read("a/frame-0001.png"), desk.read("b/frame-0001.png"));
}

#[test]
fn timeline_has_the_frames_the_draws_and_the_stall_behind_a_copy() {
    let desk = Desk::new();
    let input = "a \"quoted\\ name.gxs";
    // The writes fill the pipe while the first copy reads its 32x32 quads.
    let (copy, fill) = ("bp copy_command display=1\n", "bp z_mode\n".repeat(200));
    desk.write(
        input,
        format!("gxs 1\nbp copy_size last_x=63 last_y=63\n{copy}{fill}draw points count=0\n{copy}"),
    );
    desk.ok(&format!("run '{input}' --timeline t.json --stats s.json"));
    let (timeline, stats) = (desk.json("t.json"), desk.json("s.json"));
    assert_eq!([&timeline["otherData"]["input"], &stats["input"]], [input; 2]);
    let cycles = |name: &str| -> Vec<u64> {
        let named = items(&timeline, "traceEvents").filter(|event| event["name"] == name);
        named.map(|event| number(event, "/args/cycles")).collect()
    };
    assert_eq!(cycles("frame 0"), [number(&stats, "/cycles")]);
    assert_eq!((cycles("draw 0").len(), cycles("display copy").len()), (5, 10));
    assert!(cycles("waits for a copy").iter().any(|&stall| (900..1200).contains(&stall)));
}
