use gxsim_regs::describe;

fn first_line(query: &str) -> String {
    describe(query, None).unwrap().lines().next().unwrap().to_owned()
}

fn error(query: &str, value: Option<&str>) -> String {
    describe(query, value).unwrap_err().to_string()
}

#[test]
fn a_register_is_found_by_any_spelling_of_its_name_address_or_field() {
    for query in
        ["pixel_control", "PixelControl", "BP_PIXEL_CONTROL", "bp.0x43", "BP:43", "bp 43h", "early_z"]
    {
        assert!(first_line(query).starts_with("bp.pixel_control at 0x43"), "{query}");
    }
    assert!(first_line("tex_mode[5]").starts_with("bp.tex_mode[5] at 0xA1"));
    assert!(first_line("tex_mode").starts_with("bp.tex_mode at 0x80..0x83, 0xA0..0xA3"));
    assert!(first_line("0xCC00100E").starts_with("mmio.pe_token at 0x0C00100E"));
}

#[test]
fn an_address_finds_its_alias_and_every_space_that_has_it() {
    assert!(first_line("cp.0x7B").starts_with("cp.vat_a[3] at 0x73"));
    let both = describe("0x40", None).unwrap();
    assert!(both.contains("cp.matrix_index_b at") && both.contains("bp.z_mode at"));
    assert_eq!(first_line("0x61B"), "xf 0x061B: light 1, position, word 1");
}

#[test]
fn a_value_is_decoded_with_what_its_reserved_parts_do() {
    // US 7,995,069: pixel type 2:0, Z compression 5:3, early Z 6.
    let text = describe("pixel_control", Some("0x430000D7")).unwrap();
    for part in ["= 7 reserved, acts as Rgb8", "= 2 M13E3", "reserved bits 0x80 are set"] {
        assert!(text.contains(part), "{text}");
    }
    assert!(describe("tev_red_alpha", Some("0x7FF")).unwrap().contains("= -1 "));
    assert!(describe("fog_a", Some("0x3FC00")).unwrap().contains("= 1.5 "));
}

#[test]
fn mistakes_get_the_nearest_right_answer() {
    assert!(error("blend_mod", None).contains("did you mean `blend_mode`"));
    assert!(error("tex_mode[8]", None).contains("the last is `tex_mode[7]`"));
    assert!(error("bp.0x4C", None).contains("the nearest is `bp.copy_destination` at 0x4B"));
    assert!(error("z_mode", Some("0x41000000")).contains("wider than the 24 bits"));
    assert!(error("z_mode", Some("4F")).contains("`4F` is not a 32-bit value"));
}
