use crate::desk::Desk;

#[test]
fn damaged_files_are_named_with_the_place() {
    let desk = Desk::new();
    let log = desk.read("scene.dff");
    // The header's offset of the frame list, and its count of frames.
    let patched = |at: usize| [&log[..at], &[0xFF, 0xFF, 0xFF, 0x7F], &log[at + 4..]].concat();
    for (name, bytes, parts) in [
        ("empty.dff", vec![], &["is empty"][..]),
        ("foreign.dff", b"\x89PNG and so on".to_vec(), &["not a"]),
        ("cut.dff", log[..log.len() / 2].to_vec(), &["byte offset"]),
        ("offset.dff", patched(60), &["byte offset"]),
        ("count.dff", patched(68), &["byte offset"]),
        ("opcode.bin", vec![0, 0, 0xFF, 0], &["frame 0, byte offset 0x2", "unknown opcode 0xff"]),
        ("short.bin", vec![0, 0x61, 0x40], &["frame 0, byte offset 0x1", "ends inside a command"]),
        ("update.gxs", b"gxs 1\nmemory 0x1800000 00".to_vec(), &["line 2", "outside memory"]),
        ("name.gxs", b"gxs 1\nbp z_mod".to_vec(), &["line 2, column 4", "`z_mode`"]),
    ] {
        desk.write(name, bytes);
        for options in ["--stats s.json", "--model golden --dump-mem 0:4:m", "--check"] {
            desk.refuses(&format!("run {name} {options}"), &[&[name], parts].concat());
        }
    }
    desk.refuses("run absent.dff", &["cannot read absent.dff"]);
    desk.refuses("run demo:cub", &["did you mean `cube`?"]);
}

#[test]
fn options_are_checked_before_the_run() {
    let desk = Desk::new();
    desk.write("bad.timing", "gxsim-timing 1\nfog_latncy = 2");
    for (options, part) in [
        ("--frames 2..", "has 2 frames"),
        ("--frames 1..1", "holds no frame"),
        ("--load-mem 0x17FFFFF:scene.dff", "outside memory"),
        ("--load-mem 0:absent", "cannot read absent"),
        ("--load-mem scene.dff", "expected ADDR:FILE"),
        ("--dump-mem 0:0xFFFFFFFF:m", "outside memory"),
        ("--dump-mem 0x100000000:1:m", "32 bits"),
        ("--dump-mem 0:4:scene.dff", "the input and --dump-mem are the same file"),
        ("--stats a --timeline ./a", "are the same file"),
        ("--stats absent/s.json", "cannot write absent/s.json"),
        ("--out scene.dff/pictures", "cannot write scene.dff/pictures"),
        ("--timing bad.timing", "bad.timing: line 2, column 1"),
        ("--trace t.txt", ".vcd or .fst"),
        ("--trace t.vcd --signals gx.ebf.*", "did you mean `gx.efb.*`"),
        ("--trace t.vcd --trace-limit lots", "not a size limit"),
        ("--trace t.vcd --cycles 0", "at least 1"),
        ("--trace t.vcd --trigger 'drwa 1'", "column 1"),
        ("--trace t.vcd --trigger 'frame 2'", "not among the frames"),
        ("--trace t.vcd --trigger mismatch", "needs --check"),
        ("--trace t.vcd --trigger 'draw 1' --before 9 --cycles 9", "must be greater"),
        ("--trace t.vcd --trigger 'draw 1' --from 3", "cannot be used with"),
        ("--trace t.vcd --before 3", "--trigger"),
        ("--from 3", "--trace"),
        ("--pictures depth", "--out"),
    ] {
        desk.refuses(&format!("run scene.dff {options}"), &[part]);
    }
}

#[test]
fn golden_model_refuses_what_needs_a_clock() {
    let desk = Desk::new();
    for options in [
        "--check",
        "--stats s",
        "--trace t.vcd",
        "--timing t",
        "--per-draw",
        "--timeline t",
        "--out o --pictures clocks",
    ] {
        desk.refuses(&format!("run scene.dff --model golden {options}"), &["needs the clocked model"]);
    }
}
