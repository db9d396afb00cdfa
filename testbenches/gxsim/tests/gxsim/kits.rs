//! `gxsim kit` and `gxsim compare`, with a driver of the test's own on the library's chip.

use gxsim::{Chip, Model};

use crate::desk::Desk;

/// Plays a test as docs/kit.md says to, and writes its results.
pub fn play(desk: &Desk, kit: &str, name: &str) -> Vec<u8> {
    let [steps, commands, memory] =
        ["steps.txt", "commands.bin", "memory.bin"].map(|file| desk.read(&format!("{kit}/{name}/{file}")));
    let (mut commands, mut memory, mut chip, mut results) =
        (&commands[..], &memory[..], Chip::new(Model::Rtl), Vec::new());
    for line in String::from_utf8(steps).unwrap().lines().skip(1) {
        let numbers: Vec<_> =
            line.split(' ').skip(1).map(|word| u32::from_str_radix(word, 16).unwrap()).collect();
        match (line.split(' ').next().unwrap(), &numbers[..]) {
            ("store", &[address, length]) => {
                chip.write_memory(address, memory.split_off(..length as usize).unwrap()).unwrap()
            }
            ("send", &[length]) => chip.write_commands(commands.split_off(..length as usize).unwrap()),
            ("wait", []) => chip.run_until_idle().unwrap(),
            ("save", &[address, length]) => {
                results.extend(chip.read_memory(address, length as usize).unwrap())
            }
            _ => panic!("{line}"),
        }
    }
    std::fs::create_dir_all(desk.path("results")).unwrap();
    desk.write(&format!("results/{name}.bin"), &results);
    results
}

#[test]
fn a_wrong_pixel_is_named_with_its_draws_in_every_report() {
    let desk = Desk::new();
    desk.ok("kit scene.dff --out kit");
    let mut results = play(&desk, "kit", "scene");
    assert!(desk.ok("compare kit results").out.ends_with("1 of 1 test passed: 1 exact\n"));

    // The Y of a white pixel is 235, and a line is 1280 bytes.
    results[1280 * 10 + 2 * 12] -= 3;
    desk.write("results/scene.bin", results);
    let ran = desk.run("compare kit results --out report --junit report.xml --tolerance 2");
    let finding = "first wrong pixel (12, 10): expected Y 235, U 128, V 128; actual Y 232";
    assert!(
        ran.status == 1 && ran.out.contains(finding) && ran.out.contains("touched by draws 0, 1\n"),
        "{}",
        ran.out
    );
    for file in ["report/index.html", "report.xml"] {
        assert!(String::from_utf8(desk.read(file)).unwrap().contains(finding), "{file}");
    }
    let difference = desk.image("report/scene-copy0-difference.png");
    assert_eq!((difference(12, 10), difference(0, 0)), ([255, 40, 60, 255], [0, 0, 0, 255]));
    let out = desk.ok("compare kit results --tolerance 3").out;
    assert!(
        out.contains("    forgiven: 1 pixel, by up to 3 steps\n") && out.contains("1 within tolerance"),
        "{out}"
    );
}

#[test]
fn strays_are_counted_and_a_report_keeps_no_picture_of_an_earlier_failure() {
    let desk = Desk::new();
    desk.ok("kit suite:triangle --out kit");
    let mut results = play(&desk, "kit", "triangle");
    // The red of two pixels in the middle of the triangle.
    for pixel in 0..2 {
        results[64 * (16 * 8 + 8) + 2 * pixel + 1] -= 200;
    }
    desk.write("results/triangle.bin", results);
    let out = desk.ok("compare kit results --out report").out;
    assert!(
        out.contains("triangle\n    forgiven: 2 pixels, by up to 200 steps, including 2 strays\n"),
        "{out}"
    );
    assert_eq!(desk.list("report").len(), 4);

    let others = ["other-copy0-actual.png", "triangle-copy0-mine.png", "triangle-copy00-actual.png"];
    for file in others {
        desk.write(&format!("report/{file}"), []);
    }
    play(&desk, "kit", "triangle");
    desk.ok("compare kit results --out report");
    assert_eq!(desk.list("report"), [&["index.html"][..], &others].concat());
}

#[test]
fn a_missing_short_or_long_result_is_named() {
    let desk = Desk::new();
    desk.ok("kit suite:clear suite:rectangle suite:triangle --out kit");
    desk.ok("kit suite:copy-source --out kit");
    assert_eq!(desk.read("kit/tests.txt"), b"clear\ncopy-source\nrectangle\ntriangle\n");
    desk.write("results/clear.bin", [play(&desk, "kit", "clear"), vec![0]].concat());
    desk.write("results/copy-source.bin", &play(&desk, "kit", "copy-source")[..5000]);
    desk.write("results/triangle.bin", []);
    desk.write("results/stranger.bin", []);
    let ran = desk.run("compare kit results --tolerance 255");
    assert_eq!(ran.status, 1);
    for part in [
        "clear.bin has 16385 bytes, not 16384",
        "has 5000 of 7680 bytes",
        "there is no rectangle.bin",
        "stranger.bin",
        "0 of 4",
    ] {
        assert!(ran.out.contains(part), "{part} in {}", ran.out);
    }
}

#[test]
fn two_pictures_are_compared() {
    let desk = Desk::new();
    desk.ok("run scene.dff --out .");
    desk.ok("run suite:display --out small");
    assert_eq!(desk.ok("compare frame-0000.png frame-0000.png").out, "exact\n");
    let ran = desk.run("compare frame-0000.png frame-0001.png --out report");
    assert!(
        ran.status == 1 && ran.out.contains("400 of 307200 pixels") && ran.out.contains("(100, 100)"),
        "{}",
        ran.out
    );
    assert_eq!(desk.list("report"), ["actual.png", "difference.png", "expected.png", "index.html"]);
    desk.ok("compare frame-0000.png frame-0001.png --tolerance 255");
    let ran = desk.run("compare frame-0000.png small/frame-0000.png --tolerance 255 --out report");
    assert_eq!(desk.list("report"), ["actual.png", "expected.png", "index.html"]);
    assert!(ran.status == 1 && ran.out.contains("640x480") && ran.out.contains("64x64"), "{}", ran.out);
    desk.refuses("compare frame-0000.png scene.dff", &["scene.dff"]);
}

#[test]
fn bad_inputs_and_damaged_kits_are_refused() {
    let desk = Desk::new();
    desk.write("scene.gxs", "gxs 1\nnop");
    desk.refuses("kit scene.dff scene.gxs --out kit", &["scene.gxs", "also gives a test named `scene`"]);
    desk.refuses("kit scene.gxs --out kit", &["scene.gxs", "no copy"]);
    desk.refuses("kit suite:triangel --out kit", &["`triangle`"]);
    desk.refuses("kit scene.dff --frames 2 --out kit", &["2 frames"]);
    desk.refuses("compare . .", &["not a kit"]);
    for (file, contents, cause) in [
        ("steps.txt", "gxsim-kit 2", "version 2"),
        ("steps.txt", "gxsim-kit 1\nsend zz", "steps.txt:2: `zz`"),
        ("steps.txt", "gxsim-kit 1\nwait", "make the kit again"),
        ("expected.bin", "", "it has 0 bytes"),
        ("test.json", "{", "test.json: line 1"),
    ] {
        desk.ok("kit suite:clear --out kit");
        desk.refuses("compare kit absent", &["absent"]);
        desk.write(&format!("kit/clear/{file}"), contents);
        desk.refuses("compare kit .", &[cause]);
    }
}
