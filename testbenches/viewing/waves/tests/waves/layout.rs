use std::fs;

use gxsim_waves::{Catalogue, Focus, TraceOptions, Tracer};

use crate::toy::Toy;

#[test]
fn layout_groups_signals_and_gives_each_its_radix() {
    let folder = tempfile::tempdir().unwrap();
    let summary = Toy::new(2, 3).trace_to(&folder.path().join("toy.vcd"), 162..180, TraceOptions::default());
    let layout = fs::read_to_string(summary.layout.unwrap()).unwrap();
    let mut rest = layout.as_str();
    for expected in [
        "[dumpfile] \"./toy.vcd\"\n",
        "[timestart] 1000000\n",
        "@28\ngx.clk\n@24\ngx.cycle[63:0]\n",
        "@800200\n-front.source\n@22\ngx.front.source.count[31:0]\n",
        "@28\ngx.front.source.item_ready\n@800200\n-item\n",
        "@2024\n^1 ./toy.labels/Kind.txt\ngx.front.source.item_kind[1:0]\n",
        "@40020\ngx.front.source.item_half[31:0]\n@420\ngx.front.source.item_minus[31:0]\n",
        "@800200\n-sink\n",
    ] {
        rest =
            rest.split_once(expected).unwrap_or_else(|| panic!("no {expected} in its place in {layout}")).1;
    }
    assert!(!layout.contains(folder.path().to_str().unwrap()));
    let labels = fs::read_to_string(folder.path().join("toy.labels/Kind.txt")).unwrap();
    assert_eq!(labels, "0 Point\n1 Line\n2 TriangleFan\n");
}

#[cfg(unix)]
#[test]
fn file_name_cannot_add_lines_to_the_layout() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a\"\n^>1 program\n.vcd");
    let summary = Toy::new(1, 1).trace_to(&path, 0..4, TraceOptions::default());
    let layout = fs::read_to_string(summary.layout.unwrap()).unwrap();
    assert!(!layout.contains("^>") && !layout.contains("[dumpfile]"), "{layout}");
}

#[test]
fn a_long_trace_opens_on_twelve_clocks_round_its_focus() {
    let folder = tempfile::tempdir().unwrap();
    let (mut toy, path) = (Toy::new(1, 1), folder.path().join("toy.vcd"));
    let selection = Catalogue::of(&*toy).select(&["sink.took"]).unwrap();
    let mut tracer = Tracer::create(&path, &selection, TraceOptions::default()).unwrap();
    for _ in 0..300 {
        toy.tick_all();
        tracer.sample(&*toy).unwrap();
    }
    tracer.focus(Focus { clock: 166, ..Focus::default() });
    tracer.finish().unwrap();

    // Clock 162 starts at a microsecond, and a clock is 6,172.8 ps.
    let layout = fs::read_to_string(path.with_extension("gtkw")).unwrap();
    assert!(layout.contains("[timestart] 1000000\n") && layout.contains(" 1027777 1027777 -1"), "{layout}");
    let commands = [
        "variable_add gx.clk",
        "variable_add gx.cycle",
        "divider_add sink",
        "variable_add gx.sink.took",
        "cursor_set 1027777",
        "zoom_to 1000000 1074074",
    ];
    assert_eq!(fs::read_to_string(path.with_extension("sucl")).unwrap(), commands.join("\n") + "\n");
}
