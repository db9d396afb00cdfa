use crate::desk::Desk;

#[test]
fn regs_decodes_a_value_and_offers_the_nearest_name() {
    let desk = Desk::new();
    assert!(desk.ok("regs bp.0x43 0x42").out.contains("= 2 RgbAa"));
    desk.refuses("regs z_mod", &["did you mean `z_mode`"]);
    desk.refuses("regs --export docs", &["name a folder with -o"]);
}

#[test]
fn an_exported_table_passes_until_a_field_is_moved() {
    let desk = Desk::new();
    let csv = desk.ok("regs --export csv").out;
    let rows: Vec<_> =
        csv.lines().filter(|row| row.starts_with("space,") || row.contains(",z_mode,")).collect();
    desk.write("ours.csv", rows.join("\n"));
    desk.ok("fuzz --spec ours.csv");
    desk.write("ours.csv", rows.join("\n").replace("[3:1]", "[4:2]"));
    let ran = desk.run("fuzz --spec ours.csv");
    assert!(
        ran.status == 1 && ran.out.starts_with("ours.csv: row 3: `z_mode.function` [4:2]"),
        "{}",
        ran.out
    );
    desk.write("ours.csv", rows.join("\n").replace("[3:1]", "3-Jan"));
    desk.refuses("fuzz --spec ours.csv --junit out.xml", &["ours.csv: cell E3"]);
}

#[test]
fn shards_write_results_that_merge() {
    let desk = Desk::new();
    for shard in [2, 3] {
        desk.ok(&format!("fuzz --cases 8 --shard {shard}/3 --coverage {shard}.json --junit {shard}.xml"));
    }
    assert!(String::from_utf8(desk.read("2.xml")).unwrap().contains(r#"name="3 random programs agree""#));
    desk.ok("fuzz --merge 2.json 3.json --coverage all.json");
    assert_eq!(desk.json("all.json")["cases"], 5);
    desk.refuses("fuzz --merge 2.xml", &["2.xml: not a coverage file"]);
    desk.refuses("fuzz --seconds 1000 --report absent/holes.txt", &["cannot write absent/holes.txt"]);
}

#[test]
fn the_printed_command_repeats_an_injected_failure() {
    let desk = Desk::new();
    let ran = desk.run("fuzz --inject gx.cp.format.out_position_0[31]=1 --junit out.xml");
    let repeat = ran.out.lines().find_map(|line| line.strip_prefix("  repeat    gxsim ")).unwrap();
    assert_eq!(ran.status, 1);
    assert!(String::from_utf8(desk.read("out.xml")).unwrap().contains(r#"failures="1""#));
    let again = desk.run(repeat);
    assert!(again.status == 1 && again.out.contains("field     position_0"), "{}{}", again.out, again.err);
}
