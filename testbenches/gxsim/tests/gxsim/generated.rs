//! Files that `make generate` writes. The listings of what users are offered may grow and never shrink:
//! see docs/compatibility.md.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use expect_test::expect_file;
use gxsim::{Block, Input, Options};
use gxsim_spec::registers::Space;

use crate::desk::Desk;
use crate::public_items;

fn beside(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/gxsim").join(name)
}

fn hold(name: &str, offered: BTreeSet<String>) {
    let path = beside("surface").join(name);
    let held = std::fs::read_to_string(&path).unwrap();
    let gone: Vec<_> = held.lines().filter(|&line| !offered.contains(line)).collect();
    assert!(gone.is_empty(), "users may depend on these: {gone:#?}");
    expect_file![path].assert_eq(&offered.into_iter().map(|line| line + "\n").collect::<String>());
}

#[test]
fn the_rust_interface_is_the_listed_one() {
    hold("rust.txt", public_items::listing());
}

#[test]
fn the_commands_and_flags_are_the_listed_ones() {
    let (desk, mut lines) = (Desk::new(), BTreeSet::new());
    let help = desk.ok("--help").out;
    let listed = help.split("Commands:\n").nth(1).unwrap().lines().take_while(|line| !line.is_empty());
    let commands =
        listed.filter(|line| !line.starts_with("    ")).filter_map(|line| line.split_whitespace().next());
    for command in commands.filter(|&command| command != "help") {
        lines.insert(command.to_owned());
        for line in desk
            .ok(&format!("{command} -h"))
            .out
            .lines()
            .filter(|line| line.starts_with("  -") || line.starts_with("      --"))
        {
            let flags = line.split_whitespace().take_while(|word| word.starts_with('-'));
            lines.extend(flags.map(|flag| format!("{command} {}", flag.trim_end_matches([',', '.']))));
        }
    }
    hold("flags.txt", lines);
}

#[test]
fn the_signals_and_their_widths_are_the_listed_ones() {
    let name_and_width = |line: &str| line.split_whitespace().take(2).collect::<Vec<_>>().join(" ");
    hold("signals.txt", Desk::new().ok("signals").out.lines().map(name_and_width).collect());
}

/// A port is also known by its number, so that is held too.
#[test]
fn the_blocks_ports_are_the_listed_ones() {
    let mut lines = BTreeSet::new();
    for name in Block::names() {
        for (number, port) in Block::new(name).unwrap().ports().iter().enumerate() {
            let direction = if port.is_input { "in" } else { "out" };
            lines.insert(format!("{name} {number} {} {direction} {}", port.name, port.width));
        }
    }
    hold("ports.txt", lines);
}

#[test]
fn the_register_addresses_are_the_listed_ones() {
    let registers = Space::ALL.iter().flat_map(|space| space.registers());
    let lines = registers.flat_map(|info| {
        info.addresses.iter().map(|address| format!("{} {} {address:#04x}", info.space.name(), info.name))
    });
    hold("addresses.txt", lines.collect());
}

#[test]
fn the_timing_page_ends_with_the_table() {
    let path = beside("../../../../docs/timing.md");
    let page = std::fs::read_to_string(&path).unwrap();
    let table = Desk::new().ok("timing --markdown").out;
    let prose = page.split(table.lines().next().unwrap()).next().unwrap();
    expect_file![path].assert_eq(&format!("{prose}{table}"));
}

/// These only guard against change: no console has counted them. The benches hold each published rate.
#[test]
fn each_demo_takes_its_recorded_clocks() {
    let line = |demo: &gxsim_scenes::demos::Demo| {
        let report = gxsim::run(Input::load(format!("demo:{}", demo.name)).unwrap(), &Options::new());
        format!("{} {}\n", demo.name, report.unwrap().cycles.unwrap())
    };
    expect_file![beside("cycles.txt")]
        .assert_eq(&gxsim_scenes::demos::ALL.iter().map(line).collect::<String>());
}
