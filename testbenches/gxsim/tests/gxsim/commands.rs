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

#[test]
fn no_signal_is_declared_twice() {
    let listing = Desk::new().ok("signals").out;
    let names: HashSet<_> = listing.lines().filter_map(|line| line.split_whitespace().next()).collect();
    // The catalogue adds `_2` to a name that is claimed twice.
    for stem in names.iter().filter_map(|name| name.strip_suffix("_2")) {
        assert!(!names.contains(stem), "{stem} is declared twice");
    }
}
