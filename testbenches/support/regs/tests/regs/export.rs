use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use gxsim_regs::export;

#[test]
fn the_generated_register_pages_are_up_to_date() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../docs/registers");
    let pages = export::pages();
    for (name, text) in &pages {
        expect_test::expect_file![folder.join(name)].assert_eq(text);
    }
    assert_eq!(fs::read_dir(folder).unwrap().count(), pages.len(), "docs/registers has a stray file");
}

#[test]
fn the_header_defines_each_name_once_and_as_the_patent_has_it() {
    let header = export::c_header();
    let mut names = BTreeSet::new();
    for definition in header.lines().filter_map(|line| line.strip_prefix("#define ")) {
        assert!(names.insert(definition.split([' ', '(']).next()), "{definition}");
    }
    for line in [
        "GXR_BP_COPY_COMMAND_ADDR 0x52u",
        "GXR_BP_COPY_COMMAND_GAMMA_MASK 0x180u",
        "GXR_CP_VAT_A_7_ADDR 0x77u",
    ] {
        assert!(header.contains(line), "{line}");
    }
}

#[test]
fn a_packed_struct_has_its_top_bits_first_and_no_gaps() {
    let package = export::sv_package();
    let (before, _) = package.split_once("} bp_pixel_control_t;").unwrap();
    let members = before.rsplit_once("packed {\n").unwrap().1.lines();
    let members: Vec<_> = members.filter_map(|line| Some(line.split_once(';')?.0.trim())).collect();
    let expected = [
        "logic [16:0] reserved_7",
        "logic early_z",
        "z_compression_e z_compression",
        "pixel_type_e pixel_type",
    ];
    assert_eq!(members, expected);
}
