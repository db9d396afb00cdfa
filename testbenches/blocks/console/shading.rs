//! The combiner, fog and blending.

use super::scene::*;

/// Sets every channel of a TEV register, which counts from 1 as `reg0`.
fn register(n: u32, value: u8) -> String {
    format!(
        "bp tev_red_alpha[{n}] red={value} alpha={value}\nbp tev_blue_green[{n}] blue={value} green={value}"
    )
}

/// The colour and alpha that a stage gives when both of its halves have these settings.
fn shade(scene: &mut Sketch, settings: &str) -> [u8; 4] {
    scene.say(format!("bp tev_colour[0] {settings}\nbp tev_alpha[0] {settings}")).fill(0, PAINT).run().shade()
}

#[test]
fn a_mix_rounds_by_its_operation_in_both_halves() {
    // The mix is 64 256ths of 2: exactly a half.
    for (operation, result) in [("", 42), ("subtract=1", 41), ("scale=two", 83), ("scale=half", 20)] {
        let mut scene = Sketch::new();
        scene.say(register(1, 2)).say(register(2, 64)).say(register(3, 41));
        assert_eq!(
            shade(&mut scene, &format!("a=zero b=reg0 c=reg1 d=reg2 {operation}")),
            [result; 4],
            "{operation}"
        );
    }
}

#[test]
fn each_constant_selector_has_its_value() {
    let constant = |n: usize| [1, 2, 3, 4].map(|channel| 10 * (n as u8 + 1) + channel);
    for code in 0..32 {
        let mut scene = Sketch::new();
        for (n, [red, green, blue, alpha]) in (0..4).map(constant).enumerate() {
            scene.say(format!("bp tev_red_alpha[{n}] constant=1 red={red} alpha={alpha}"));
            scene.say(format!("bp tev_blue_green[{n}] constant=1 blue={blue} green={green}"));
        }
        scene.say(format!("bp tev_select[0] swap=red,green colour[0]={code} alpha[0]={code}"));
        let [red, green, blue, _] = constant(code % 4);
        let expected = match code {
            0..8 => [[255, 223, 191, 159, 128, 96, 64, 32][code]; 4],
            8..12 => [0; 4],
            12..16 => [red, green, blue, 0],
            _ => [constant(code % 4)[code / 4 - 4]; 4],
        };
        assert_eq!(shade(&mut scene, "a=zero b=zero c=zero d=constant"), expected, "selector {code}");
    }
}

#[test]
fn the_half_input_is_128() {
    assert_eq!(
        cell(&Sketch::new().say("bp tev_colour[0] a=zero b=zero c=zero d=half").fill(0, PAINT).run(), 0),
        [128; 3]
    );
}

#[test]
fn alpha_compares_the_colour_halfs_operands() {
    for (a, alpha) in [(90, 0), (91, 77)] {
        let mut scene = Sketch::new();
        scene.say(register(1, a)).say(register(2, 90)).say(register(3, 77));
        scene.say("bp tev_colour[0] a=reg0 b=reg1\nbp tev_alpha[0] a=zero b=zero c=reg2 d=zero bias=compare");
        assert_eq!(scene.fill(0, PAINT).run().shade()[3], alpha);
    }
}

#[test]
fn infinite_fog_is_full_only_if_both_signs_are_positive() {
    let [infinity, nan, minus] = [0x7_F800, 0x7_FFFF, 0x8_0000];
    for size in [infinity, nan] {
        let mut scene = Sketch::new();
        scene.say("bp fog_colour red=20 green=60 blue=180\nbp fog_b b=0x900000\nbp fog_shift shift=2");
        for (n, [a, c]) in (0..).zip([[0, 0], [0, minus], [minus, 0], [minus, minus]]) {
            scene
                .say(format!("bp fog_a a={:#x}\nbp fog_c c={:#x} function=linear", size | a, size | c))
                .fill(n, PAINT);
        }
        let run = scene.run();
        assert_eq!([0, 1, 2, 3].map(|n| cell(&run, n)), [INKED, PAINTED, PAINTED, PAINTED]);
    }
}

#[test]
fn an_alpha_of_1_writes_depth_and_blends_to_nothing() {
    let mut scene = Sketch::new();
    scene.fill(0, PAINT).say("bp alpha_test function=greater,always");
    scene.say("bp blend_mode colour_write=1 blend=1 source=source_alpha destination=inverse_source_alpha");
    let run = scene.rectangle(sides_of(0), 0.75, "colour0=255,255,255,1").run();
    assert_eq!((cell(&run, 0), run.depth(1, 1)), (PAINTED, 0x40_0001));
}

#[test]
fn subtract_does_nothing_with_blending_off() {
    let run = Sketch::new().fill(0, INK).say("bp blend_mode colour_write=1 subtract=1").fill(0, PAINT).run();
    assert_eq!(cell(&run, 0), PAINTED);
}
