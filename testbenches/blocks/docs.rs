//! The pages that describe the blocks must stay true to them.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use gxsim_hdl::Direction;

use crate::rig::*;

const PORTS: [&str; 2] = ["<!-- ports: generated -->\n", "<!-- end of ports -->\n"];

fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}

fn read(path: &str) -> String {
    std::fs::read_to_string(repository(path)).unwrap_or_else(|cause| panic!("{path}: {cause}"))
}

fn folder_of(path: &str) -> &str {
    path.split('.').next().unwrap()
}

fn port_tables(gx: &Gx, folder: &str) -> String {
    let mut text = String::new();
    for block in Gx::BLOCKS.iter().filter(|block| folder_of(block.path) == folder) {
        writeln!(text, "\n### `gx.{}`\n\n{}\n", block.path, block.doc.trim()).unwrap();
        text += "| Port | Direction | Signals | Kind | Bits | Other end | Carries |\n|---|---|---|---|---|---|---|\n";
        for port in block.ports {
            let (info, net) = (Gx::NETS[port.net], gx.net(port.net));
            let faces_it =
                |other: &gxsim_hdl::PortInfo| other.net == port.net && other.direction != port.direction;
            let other = Gx::BLOCKS.iter().find(|other| other.ports.iter().any(faces_it));
            let kind = match net.occupancy().1 {
                0 => "wire".to_owned(),
                depth => format!("link of {depth}"),
            };
            let cells = [
                format!("`{}`", port.name),
                if port.direction == Direction::In { "in" } else { "out" }.to_owned(),
                format!("`gx.{}*`", info.path),
                kind,
                net.fields().iter().map(|field| field.width).sum::<u32>().to_string(),
                other.map_or("testbench".to_owned(), |other| format!("`{}`", other.path)),
                info.doc.trim().to_owned(),
            ];
            writeln!(text, "| {} |", cells.join(" | ")).unwrap();
        }
    }
    text + "\n"
}

#[test]
fn each_blocks_page_has_its_generated_ports() {
    let chip = Chip::new();
    for folder in Gx::BLOCKS.iter().map(|block| folder_of(block.path)) {
        let path = format!("docs/blocks/{folder}.md");
        let page = read(&path);
        let (before, rest) = page.split_once(PORTS[0]).unwrap_or_else(|| panic!("{path} has no port table"));
        let (_, after) =
            rest.split_once(PORTS[1]).unwrap_or_else(|| panic!("{path}'s port table has no end"));
        let fresh = [before, PORTS[0], &port_tables(&chip.bench.gx, folder), PORTS[1], after].concat();
        expect_test::expect_file![repository(&path)].assert_eq(&fresh);
    }
}

/// What stands between backticks.
fn quoted(cell: &str) -> Vec<&str> {
    cell.split('`').skip(1).step_by(2).collect()
}

#[test]
fn each_feature_of_the_patents_names_modules_and_tests_that_exist() {
    let page = read("docs/patents.md");
    let rows: Vec<_> =
        page.lines().filter(|line| line.starts_with("| ") && !line.starts_with("| Feature")).collect();
    assert!(rows.len() > 50);
    for row in rows {
        let [_, _, modules, tests, _, _] = row.split('|').collect::<Vec<_>>()[..] else { panic!("{row}") };
        assert!(!quoted(modules).is_empty() && !quoted(tests).is_empty(), "{row}");
        for module in quoted(modules) {
            assert!(
                repository("rtl_model/pipeline/src").join(module).exists(),
                "there is no module {module}"
            );
        }
        for test in quoted(tests) {
            let (module, name) = test.rsplit_once("::").unwrap();
            let stem = format!("testbenches/blocks/{}", module.replace("::", "/"));
            let source = read(&(stem.clone() + if repository(&stem).is_dir() { "/mod.rs" } else { ".rs" }));
            assert!(
                source.replace("\r\n", "\n").contains(&format!("#[test]\nfn {name}(")),
                "there is no test {test}"
            );
        }
    }
}

#[test]
fn each_feature_and_each_rule_has_a_test_in_the_suite_or_a_reason_why_not() {
    for page in ["docs/patents.md", "docs/evidence.md"].map(read) {
        let rows: Vec<_> =
            page.lines().filter(|line| line.starts_with("| ") && line.contains("::")).collect();
        assert!(rows.len() > 50);
        for row in rows {
            let cell = row.rsplit('|').nth(1).unwrap();
            assert_eq!(quoted(cell).is_empty(), cell.starts_with(" none: "), "{row}");
            for name in quoted(cell) {
                assert!(gxsim_scenes::suite::find(name).is_ok(), "the suite has no {name}");
            }
        }
    }
}
