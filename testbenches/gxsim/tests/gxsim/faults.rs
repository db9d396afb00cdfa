//! A full disk, a closed pipe and Ctrl-C.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use crate::desk::{Desk, Ran};

#[test]
fn full_disk_is_reported_and_earlier_results_stand() {
    let desk = Desk::new();
    desk.write("good", "earlier");
    fs::create_dir(desk.path("out")).unwrap();
    for name in ["full", "full.vcd", "full.gxs", "out/frame-0001.png"] {
        symlink("/dev/full", desk.path(name)).unwrap();
    }
    for options in
        ["--stats full", "--timeline full", "--dump-mem 0:64:full", "--trace full.vcd", "--out out"]
    {
        desk.refuses(
            &format!("run scene.dff --dump-mem 0:4:good {options}"),
            &["cannot write", "No space left"],
        );
        assert_eq!(desk.read("good"), b"earlier");
    }
    desk.refuses("disasm scene.dff -o full.gxs", &["cannot write full.gxs", "No space left"]);
}

#[test]
fn full_standard_output_is_an_error_and_a_closed_one_ends_quietly() {
    let desk = Desk::new();
    for line in ["run scene.dff", "demos", "signals", "timing", "disasm scene.dff", "man", "completions bash"]
    {
        let full = File::options().write(true).open("/dev/full").unwrap();
        // With SIGPIPE ignored, as in any Rust program, the write fails.
        let (reader, closed) = std::io::pipe().unwrap();
        drop(reader);
        let [full, closed] =
            [Stdio::from(full), Stdio::from(closed)].map(|out| Ran::of(desk.command(line).stdout(out)));
        assert!(
            full.status == 2 && full.err.contains("cannot write to standard output"),
            "{line}: {}",
            full.err
        );
        assert_eq!((closed.status, closed.err.as_str()), (0, ""), "{line}");
    }
}

#[test]
fn file_on_standard_output_is_not_mixed_with_the_summary() {
    let ran = Desk::new().ok("run scene.dff --stats /dev/stdout");
    assert_eq!(serde_json::from_str::<serde_json::Value>(&ran.out).unwrap()["draw_count"], 3);
    assert!(ran.err.contains("3 draws"));
}

/// The deadline measures nothing. It is far off, and only turns a hang into a failure.
fn wait_for(child: &mut Child, what: &str, mut has_happened: impl FnMut(&mut Child) -> bool) {
    let deadline = Instant::now() + Duration::from_secs(120);
    while !has_happened(child) {
        if Instant::now() > deadline {
            child.kill().unwrap();
            panic!("gave up waiting for {what}");
        }
        std::thread::sleep(Duration::from_millis(5));
    }
}

#[test]
fn ctrl_c_completes_the_trace_and_leaves_earlier_results() {
    let desk = Desk::new();
    let copies = "bp copy_command display=1\n".repeat(20_000);
    desk.write("long.gxs", format!("gxs 1\nbp copy_size last_x=639 last_y=479\n{copies}"));
    desk.write("stats.json", "earlier");
    let mut command = desk.command("run long.gxs --trace t.vcd --signals gx.efb --stats stats.json");
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let is_growing = |name: &String| {
        name.ends_with(".part") && fs::metadata(desk.path(name)).is_ok_and(|f| f.len() > 100_000)
    };
    wait_for(&mut child, "the trace to grow", |child| {
        assert!(child.try_wait().unwrap().is_none(), "the run ended by itself");
        desk.list("").iter().any(is_growing)
    });
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    wait_for(&mut child, "the run to end", |child| child.try_wait().unwrap().is_some());
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(130));
    assert!(String::from_utf8_lossy(&output.stderr).ends_with("interrupted\n"));
    assert_eq!(desk.list(""), ["long.gxs", "scene.dff", "stats.json", "t.gtkw", "t.sucl", "t.vcd"]);
    assert_eq!(desk.read("stats.json"), b"earlier");
    desk.ok("diff t.vcd t.vcd");
}
