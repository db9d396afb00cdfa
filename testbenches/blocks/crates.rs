//! The table of crates in `docs/architecture.md` must stay true to their manifests.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// The crates that users may depend on.
const OFFERED: [&str; 3] = ["gxsim", "cosim", "python"];

struct Crate {
    /// From the top of the repository.
    folder: String,
    /// The others that its code may use. Its tests may use more.
    sees: BTreeSet<String>,
    top_file: PathBuf,
}

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

fn short_name(package: &Value) -> String {
    package["name"].as_str().unwrap().trim_start_matches("gxsim-").to_owned()
}

fn crates() -> BTreeMap<String, Crate> {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version", "1"];
    let output = Command::new(env!("CARGO")).args(arguments).current_dir(repository()).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let describe = |package: &Value| {
        let folder = Path::new(package["manifest_path"].as_str().unwrap()).parent().unwrap();
        let folder = folder.strip_prefix(metadata["workspace_root"].as_str().unwrap()).unwrap();
        let dependencies = package["dependencies"].as_array().unwrap().iter();
        let ours = dependencies.filter(|other| other["path"].is_string() && other["kind"].is_null());
        Crate {
            folder: folder.to_str().unwrap().replace('\\', "/"),
            sees: ours.map(short_name).collect(),
            top_file: package["targets"][0]["src_path"].as_str().unwrap().into(),
        }
    };
    metadata["packages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|package| (short_name(package), describe(package)))
        .collect()
}

#[test]
fn the_architecture_page_says_what_each_crate_sees() {
    let page = std::fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let quoted = |cell: &str| cell.split('`').skip(1).step_by(2).map(str::to_owned).collect::<BTreeSet<_>>();
    let rows = page.split_once("## Crates").unwrap().1.lines().filter(|line| line.starts_with("| `"));
    let told: BTreeMap<_, _> = rows
        .map(|row| row.split('|').collect::<Vec<_>>())
        .map(|cells| (cells[1].trim().trim_matches('`').to_owned(), quoted(cells[3])))
        .collect();
    let actual: BTreeMap<_, _> = crates().into_values().map(|each| (each.folder, each.sees)).collect();
    for folder in told.keys().chain(actual.keys()) {
        assert_eq!(told.get(folder), actual.get(folder), "the page, and then the manifest, of {folder}");
    }
}

#[test]
fn neither_model_sees_the_other_or_a_testbench() {
    let crates = crates();
    let sees = |name: &str| crates[name].sees.iter().map(String::as_str).collect::<Vec<_>>();
    assert_eq!(
        ["hdl", "spec", "pipeline", "golden"].map(sees),
        [&[][..], &["hdl"], &["hdl", "spec"], &["spec"]]
    );
}

#[test]
fn each_internal_crate_says_so_and_the_map_has_each_testbench() {
    let map = std::fs::read_to_string(repository().join("testbenches/README.md")).unwrap();
    for (name, Crate { folder, top_file, .. }) in crates() {
        let says_so = std::fs::read_to_string(top_file).unwrap().contains("//! Internal to gxsim");
        assert_eq!(says_so, !OFFERED.contains(&name.as_str()), "{name}");
        if let Some(folder) = folder.strip_prefix("testbenches/") {
            assert!(map.contains(&format!("]({folder})")), "testbenches/README.md lacks {folder}");
        }
    }
}
