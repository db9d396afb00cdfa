//! What consoles were seen to do, and what games depend on. `docs/evidence.md` has each test's source.

mod clipping;
mod commands;
mod copies;
mod depth;
mod floats;
mod lighting;
mod raster;
mod scene;
mod shading;
mod textures;
mod vertices;

use std::collections::BTreeSet;
use std::fs::{read_dir, read_to_string};
use std::path::Path;

#[test]
fn the_page_of_evidence_names_these_tests_and_no_others() {
    let benches = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut written = BTreeSet::new();
    for path in read_dir(benches.join("console")).unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        if module == "mod" {
            continue;
        }
        for test in read_to_string(&path).unwrap().split("#[test]").skip(1) {
            let (_, function) = test.split_once("fn ").unwrap();
            let (name, _) = function.split_once('(').unwrap();
            written.insert(format!("{module}::{name}"));
        }
    }
    let page = read_to_string(benches.join("../../docs/evidence.md")).unwrap();
    let quoted = page.split('`').skip(1).step_by(2);
    let named: BTreeSet<_> = quoted.filter(|text| text.contains("::")).map(String::from).collect();
    assert!(!written.is_empty());
    assert_eq!(Vec::from_iter(named.difference(&written)), [""; 0], "the page names tests that do not exist");
    assert_eq!(Vec::from_iter(written.difference(&named)), [""; 0], "the page leaves out tests");
}
