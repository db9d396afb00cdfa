use std::collections::HashSet;

use crate::desk::Desk;

#[test]
fn every_help_has_an_example() {
    let desk = Desk::new();
    let help = desk.ok("--help").out;
    let list = help.split("Commands:\n").nth(1).unwrap().split("\n\n").next().unwrap();
    let names = list.lines().filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    let names: Vec<_> = names.filter(|name| !["", "help"].contains(name)).collect();
    assert!(names.contains(&"run"));
    desk.ok("man --out man");
    let script = desk.ok("completions bash").out;
    for name in names {
        let help = desk.ok(&format!("{name} --help")).out;
        assert!(
            help.split("\nExample").nth(1).is_some_and(|rest| rest.contains(&format!("gxsim {name}"))),
            "{name}"
        );
        assert!(desk.path(&format!("man/gxsim-{name}.1")).exists() && script.contains(name), "{name}");
    }
}

#[test]
fn disasm_then_asm_gives_the_same_log() {
    let desk = Desk::new();
    desk.ok("disasm scene.dff -o scene.gxs");
    assert_eq!(desk.ok("disasm scene.dff").out.as_bytes(), desk.read("scene.gxs"));
    desk.ok("asm scene.gxs -o again.dff");
    assert_eq!(desk.read("again.dff"), desk.read("scene.dff"));
    assert!(desk.ok("asm scene.gxs -o raw.bin").err.contains("leaves out"));
    desk.refuses("asm scene.gxs -o scene.txt", &[".dff, .gxs or .bin"]);
}

#[test]
fn every_listed_demo_can_be_loaded() {
    let list = Desk::new().ok("demos").out;
    assert!(list.starts_with("demo:cube "));
    for line in list.lines() {
        assert!(gxsim::Input::load(line.split(' ').next().unwrap()).unwrap().frame_count() > 0);
    }
}

/// Users' layouts, name maps and scripts depend on these. `scripts/traces` rewrites the list.
#[test]
fn signal_names_and_widths_do_not_change() {
    let listing = Desk::new().ok("signals").out;
    let signals: Vec<_> =
        listing.lines().map(|line| line.split_whitespace().take(2).collect::<Vec<_>>()).collect();
    let now: HashSet<_> = signals.iter().map(|words| words.join(" ")).collect();
    let held: HashSet<_> = include_str!("signals.txt").lines().map(str::to_owned).collect();
    assert!(now == held, "gone: {:?}; new: {:?}", held.difference(&now), now.difference(&held));

    // The catalogue adds `_2` to a name that is claimed twice.
    let names: HashSet<_> = signals.iter().map(|words| words[0]).collect();
    for stem in names.iter().filter_map(|name| name.strip_suffix("_2")) {
        assert!(!names.contains(stem), "{stem} is declared twice");
    }
}

#[test]
fn timing_page_holds_the_table() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/timing.md")).unwrap();
    let table = Desk::new().ok("timing --markdown").out;
    assert!(page.ends_with(&table), "docs/timing.md must end with the output of `gxsim timing --markdown`");
}
