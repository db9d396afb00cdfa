//! Copies to a texture: the filter, gamma, conversion and what is read.

use super::scene::*;

/// The copy of a pixel that is drawn in this colour.
fn copy_of(scene: &mut Sketch, colour: &str, options: &str) -> [u8; 4] {
    copied(&scene.fill(0, &format!("colour0={colour}")).copy([0, 0], options).run(), 0, 1, 1)
}

#[test]
fn the_filter_takes_widened_channels_and_spares_alpha() {
    // Six bits of each widen to 48, 130, 162 and 89, and the taps add up to one and a half.
    let mut scene = Sketch::new();
    scene.say("bp pixel_control pixel_type=rgba6\nbp copy_filter_low tap=16,16,32,32");
    assert_eq!(copy_of(&mut scene, "50,131,160,90", ""), [72, 195, 243, 89]);
}

#[test]
fn the_filters_sum_wraps_at_512() {
    // Three times each channel is 240, 510 and 513.
    let mut scene = Sketch::new();
    scene.say("bp copy_filter_low tap=48,48,48,48");
    assert_eq!(copy_of(&mut scene, "80,170,171,255", ""), [240, 255, 1, 255]);
}

#[test]
fn gamma_codes_2_and_3_are_both_2_2() {
    let corrected =
        [1, 2, 3].map(|code| copy_of(&mut Sketch::new(), "1,64,200,255", &format!("gamma={code}")));
    assert_eq!(corrected, [[10, 113, 221, 255], [21, 136, 228, 255], [21, 136, 228, 255]]);
}

#[test]
fn only_both_conversion_bits_give_yuv() {
    let mut scene = Sketch::new();
    scene.fill(0, "colour0=30,200,120,255");
    for n in 0..8 {
        scene.copy([0, 0], &format!("conversion={} to_yuv={}", n / 2, n % 2));
    }
    let run = scene.run();
    for n in 0..8 {
        let expected = if n / 2 == 3 { [136, 118, 59, 255] } else { [30, 200, 120, 255] };
        assert_eq!(copied(&run, n, 1, 1), expected, "copy {n}");
    }
}

#[test]
fn a_format_without_alpha_copies_255() {
    assert_eq!(copy_of(&mut Sketch::new(), "1,2,3,4", ""), [1, 2, 3, 255]);
}

#[test]
fn a_change_of_format_keeps_the_stored_bits() {
    // 111111 000000 101010 010101.
    let mut scene = Sketch::new();
    scene.say("bp pixel_control pixel_type=rgba6").fill(0, "colour0=0xfc,0x00,0xa8,0x54");
    let run = scene.say("bp pixel_control pixel_type=rgb8").copy([0, 0], "").run();
    assert_eq!(copied(&run, 0, 1, 1)[..3], [0b1111_1100, 0b0000_1010, 0b1001_0101]);
}

#[test]
fn a_copy_off_the_edge_leaves_the_inside_in_place() {
    let mut scene = Sketch::new();
    scene.rectangle([638., 0., 639., 4.], 0.5, INK).rectangle([639., 0., 640., 4.], 0.5, PAINT);
    let run = scene.copy([638, 0], "").run();
    assert_eq!([&copied(&run, 0, 0, 1)[..3], &copied(&run, 0, 1, 1)[..3]], [INKED, PAINTED]);
}

#[test]
fn a_wide_stride_leaves_gaps() {
    // Two rows of one tile each, with a line between them.
    let mut scene = Sketch::new();
    scene.say("memory 0x1040 5a\nbp copy_size last_x=3 last_y=7\nbp copy_stride lines=3");
    let run = scene.overwrite(0x1000).run();
    assert_eq!([0x1000, 0x1040, 0x1060].map(|address| run.memory(address, 1)[0]), [255, 0x5A, 255]);
}

#[test]
fn yuv_420_bypasses_the_filter() {
    let mut scene = Sketch::new();
    scene.say("bp pixel_control pixel_type=yuv8").rectangle([0., 2., 4., 3.], 0.5, PAINT);
    scene.say("bp pixel_control pixel_type=yuv420\nbp copy_filter_low tap=16,0,32,0\nbp copy_filter_high tap=0,0,16");
    let run = scene.copy([0, 0], "conversion=off").run();
    assert_eq!([0, 1, 2, 3].map(|y| copied(&run, 0, 1, y)[0]), [0, 0, 210, 0]);
}
