use crate::desk::{Desk, Ran, WHITE};

const BLACK: [u8; 4] = [0, 0, 0, 255];

/// Copies 4x4 texels of the empty frame buffer to 0x200000.
const COPY: &str = "bp copy_size last_x=3 last_y=3\nbp copy_destination line=0x10000\nbp copy_stride lines=1
bp copy_command format=rgb565\n";

#[test]
fn both_models_write_the_same_pictures() {
    let desk = Desk::new();
    let checked = desk.ok("run scene.dff --check --out a");
    assert!(checked.out.contains("2 frames, 3 draws") && checked.out.contains("the models agree"));
    assert_eq!(checked.err, "");
    desk.ok("run scene.dff --model golden --out b");
    assert_eq!(desk.list("a"), ["frame-0000.png", "frame-0001.png"]);
    assert_eq!(desk.read("a/frame-0001.png"), desk.read("b/frame-0001.png"));
    let first = desk.image("a/frame-0000.png");
    assert_eq!([first(16, 16), first(110, 110)], [WHITE, BLACK]);
}

#[test]
fn earlier_frames_leave_their_state_and_are_not_counted() {
    let desk = Desk::new();
    assert!(desk.ok("run scene.dff --frames 1..2 --out a").out.contains("1 frame, 1 draw,"));
    assert_eq!(desk.list("a"), ["frame-0001.png"]);
    let second = desk.image("a/frame-0001.png");
    assert_eq!([second(16, 16), second(110, 110)], [WHITE; 2]);
    for first in ["0", "..1", "0..=0"] {
        assert!(desk.ok(&format!("run scene.dff --frames {first}")).out.contains("1 frame, 2 draws,"));
    }
}

#[test]
fn memory_is_loaded_before_the_run_and_dumped_after_it() {
    let desk = Desk::new();
    desk.write("copy.gxs", format!("gxs 1\n{COPY}"));
    desk.write("a:b", [0xAA; 64]);
    for model in ["rtl", "golden"] {
        desk.ok(&format!("run copy.gxs --model {model} --load-mem 0x200000:a:b --dump-mem 2097152:0x41:c:d"));
        assert_eq!(desk.read("c:d"), [&[0; 32][..], &[0xAA; 32], &[0]].concat());
    }
}

#[test]
fn extra_pictures_show_textures_depth_and_clocks() {
    let desk = Desk::new();
    desk.write("copy.gxs", format!("gxs 1\n{COPY}"));
    desk.ok("run copy.gxs --out t --pictures textures");
    assert_eq!(desk.list("t"), ["texture-0000.png"]);

    desk.ok("run scene.dff --out c --pictures clocks");
    let (first, second) = (desk.image("c/clocks-0000.png"), desk.image("c/clocks-0001.png"));
    // The colours of one clock and of two, from docs/statistics.md. Neither quad is on a diagonal.
    assert_eq!([first(30, 20), first(14, 8)], [[32, 16, 96, 255], [32, 80, 192, 255]]);
    assert_eq!([first(110, 110), second(30, 20), second(116, 104)], [BLACK, BLACK, first(30, 20)]);

    // The cube's copy clears the depth, so it must be read first.
    desk.ok("run demo:cube --out d --pictures depth");
    let depth = desk.image("d/depth-0000.png");
    assert!(depth(0, 0) == BLACK && depth(320, 240)[0] > 128);
}

#[test]
fn the_far_plane_is_black_in_every_depth_format() {
    let desk = Desk::new();
    for format in ["linear", "m14e2", "m13e3", "m12e4", "inverted_linear", "inverted_m13e3"] {
        let clear_then_copy = format!(
            "gxs 1
            bp pixel_control pixel_type=rgb_aa z_compression={format}
            bp z_mode enable=1 function=always write=1
            bp clear_depth depth=0xffffff
            bp copy_size last_x=15 last_y=15
            bp copy_destination line=0x10000
            bp copy_stride lines=1
            bp copy_command display=1 clear=1
            bp copy_command display=1"
        );
        desk.write("far.gxs", clear_then_copy);
        desk.ok("run far.gxs --out . --pictures depth");
        assert_eq!(desk.image("depth-0001.png")(8, 8), BLACK, "{format}");
    }
}

#[test]
fn oddity_is_reported_once_with_its_place() {
    let desk = Desk::new();
    desk.write("odd.gxs", "gxs 1\nnop 3\ncall 0x3000000 length=32\ncall 0x3000000 length=32");
    for model in ["rtl", "golden"] {
        let Ran { err, .. } = desk.ok(&format!("run odd.gxs --model {model}"));
        assert!(err.starts_with("warning: odd.gxs: frame 0, byte offset 0x3: "), "{err}");
        assert_eq!(err.lines().count(), 1, "{err}");
    }
}

#[test]
fn race_in_the_program_is_a_warning_and_not_a_mismatch() {
    let desk = Desk::new();
    let array = "cp vcd_low position=index8\ncp 0xA0 0x200000\ncp 0xB0 2\nmemory 0x200000 0102";
    desk.write("race.gxs", format!("gxs 1\n{array}\n{COPY}draw points\nv position=@0"));
    let ran = desk.ok("run race.gxs --check");
    assert!(
        ran.err.contains("hazard: a vertex array") && ran.err.contains("comparison stopped"),
        "{}",
        ran.err
    );
    assert!(ran.out.contains("as far as the hazard"));
}

#[test]
fn mismatch_has_status_1_and_leaves_earlier_results() {
    let desk = Desk::new();
    desk.write("stats.json", "earlier");
    let ran = desk.run("run scene.dff --check --flip-bit tev.fog.out_colour_0@0 --stats stats.json");
    assert_eq!(ran.status, 1);
    assert!(ran.out.contains("from gx.tev.fog") && ran.out.contains("draw 0, pixel ("), "{}", ran.out);
    assert_eq!(desk.read("stats.json"), b"earlier");
}

#[test]
fn log_has_spans_and_can_be_narrowed_to_one_block() {
    let desk = Desk::new();
    let all = desk.ok("run scene.dff -v").err;
    assert!(all.contains("frame{number=1}:draw{number=2}: gx.pe.blend: the draw arrives clock="), "{all}");

    let one = Ran::of(desk.command("run scene.dff").env("RUST_LOG", "gx.tev.combiner")).err;
    assert!(one.lines().all(|line| line.contains(" gx.tev.combiner: ") || line.contains(" done ")));
    let quads =
        |draw: &str| one.lines().filter(|line| line.contains(draw) && line.contains("kind=Data")).count();
    // The quads on a rectangle's diagonal come once for each triangle.
    assert!((100..=120).contains(&quads("draw{number=2}")), "{}", quads("draw{number=2}"));
}
