//! Logs and settings as other tools write them, and inputs that would run for hours.

use crate::desk::Desk;

fn word(bytes: &[u8], at: usize) -> usize {
    u32::from_le_bytes(bytes[at..at + 4].try_into().unwrap()) as usize
}

#[test]
fn a_games_id_survives_text_and_a_log() {
    let desk = Desk::new();
    for (id, statement) in [(b"GXYZ01\0\0", "game_id \"GXYZ01\""), (b"\"\0\xFFtext!", "game_id ")] {
        let mut log = desk.read("scene.dff");
        (log[4], _) = (6, log[96..104].copy_from_slice(id));
        desk.write("game.dff", &log);
        desk.ok("disasm game.dff -o game.gxs");
        assert!(String::from_utf8(desk.read("game.gxs")).unwrap().contains(statement));
        desk.ok("asm game.gxs -o again.dff");
        assert!(desk.read("again.dff") == log);
    }
}

#[test]
fn an_update_that_leaves_memory_is_cut_with_a_warning() {
    let desk = Desk::new();
    desk.write("end.gxs", "gxs 1\nnop\nmemory 0x17FFFF8 u32 0x01020304 0x05060708\nnop\n");
    desk.ok("asm end.gxs -o end.dff");
    let mut log = desk.read("end.dff");
    let address = word(&log, word(&log, 60) + 20) + 4;
    log[address] += 4;
    desk.write("end.dff", log);
    let ran = desk.ok("run end.dff --check --dump-mem 0x17FFFFC:4:last");
    assert!(
        ran.err
            .contains("warning: end.dff: frame 0, byte offset 0x1: a memory update's 8 bytes at 0x017ffffc"),
        "{}",
        ran.err
    );
    assert_eq!(desk.read("last"), [1, 2, 3, 4]);
    assert_eq!(
        gxsim::run(gxsim::Input::load(desk.path("end.dff")).unwrap(), &gxsim::Options::new())
            .unwrap()
            .warnings
            .len(),
        1
    );
}

#[test]
fn a_row_of_xf_registers_takes_several_values_on_a_line() {
    let desk = Desk::new();
    let assembled = |text: &str| {
        desk.write("row.gxs", format!("gxs 1\n{text}\n"));
        desk.ok("asm row.gxs -o row.bin");
        desk.read("row.bin")
    };
    assert_eq!(
        assembled("xf viewport_scale[1] -2 0.5"),
        [0x10, 0, 1, 0x10, 0x1B, 0xC0, 0, 0, 0, 0x3F, 0, 0, 0]
    );
    desk.write("one.gxs", "gxs 1\nxf channel_count 1 2\n");
    desk.refuses("run one.gxs", &["line 2"]);
}

#[test]
fn a_timing_files_comment_may_be_in_a_legacy_code_page() {
    let desk = Desk::new();
    desk.write("legacy", b"gxsim-timing 1 # Verz\xF6gerung\rmemory_latency = 33 # \x92x\x89\x84\n");
    assert!(desk.ok("timing legacy").out.contains("memory_latency = 33"));
    desk.write("wrong", b"gxsim-timing 1\nmemory_latency = 3\xB3\n");
    desk.refuses("timing wrong", &["line 2"]);
}

#[test]
fn max_cycles_ends_a_list_without_end_after_its_warning() {
    let desk = Desk::new();
    desk.write("long.bin", [0x40, 0, 0, 0, 0, 0x03, 0xFF, 0xFF, 0xE0].repeat(1000));
    let ran = desk.run("run long.bin --max-cycles 1000");
    let lines: Vec<_> = ran.err.lines().collect();
    assert!(
        ran.status == 2 && lines[0].contains("a display list") && lines[0].contains("leaves memory"),
        "{}",
        ran.err
    );
    assert!(
        lines[1].starts_with("error: long.bin: frame 0") && lines[1].contains("after 1000 cycles"),
        "{}",
        ran.err
    );
    desk.write("two.gxs", "gxs 1\ncall 0 length=0x1000000\nframe\nnop\n");
    assert_eq!(desk.run("run two.gxs --frames 1 --max-cycles 1000").status, 2);

    desk.ok("run scene.dff --stats s.json");
    let cycles = desk.json("s.json")["cycles"].as_u64().unwrap();
    desk.ok(&format!("run scene.dff --check --max-cycles {cycles}"));
    desk.refuses(&format!("run scene.dff --stats t.json --max-cycles {}", cycles - 1), &["given up"]);
}

#[test]
fn a_tables_verdict_says_what_it_did_not_compare() {
    let desk = Desk::new();
    desk.write("t.csv", "space,address,field,bits,owner\nbp,0x51,depth,23:0,Kim\n");
    let verdict = desk.ok("fuzz --spec t.csv").out;
    for words in [
        "the model agrees",
        "the registers that the table lacks",
        "each row that gives none (1)",
        "the column `owner`",
    ] {
        assert!(verdict.contains(words), "{verdict}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn text_that_would_exhaust_memory_is_refused() {
    let desk = Desk::new();
    desk.write("vast.gxs", format!("gxs 1\n{}", "nop 65536\n".repeat(30_000)));
    let script = format!("ulimit -v 600000; exec {} asm vast.gxs -o vast.bin", env!("CARGO_BIN_EXE_gxsim"));
    let ran = crate::desk::Ran::of(
        std::process::Command::new("sh").args(["-c", &script]).current_dir(desk.path("")),
    );
    assert!(ran.status == 2 && ran.err.contains("not enough memory"), "{}", ran.err);
}
