//! Texels, wrapping, levels and indirect stages.

use gxsim_audit::Cause;

use super::scene::*;

/// The chart's texel that is shown for a coordinate at texel (s, t).
fn shown(scene: &mut Sketch, s: i32, t: i32) -> [u8; 2] {
    texel(cell(&scene.fill(0, &at_texel(s, t)).run(), 0))
}

#[test]
fn cmpr_mixes_by_eighths_or_takes_the_mean() {
    // Red over green, and blue under yellow. The first row of each block has the four codes.
    let mut scene = Sketch::charted();
    scene.say(format!("memory {CHART} f80007e01b000000 001fffe01b000000"));
    scene.say("bp tex_size[0] last_s=7 last_t=7 format=cmpr");
    for s in 0..8 {
        scene.fill(s as u32, &at_texel(s, 0));
    }
    let run = scene.run();
    assert_eq!([0, 1, 2, 3].map(|n| cell(&run, n)), [[255, 0, 0], [0, 255, 0], [159, 95, 0], [95, 159, 0]]);
    assert_eq!([4, 5, 6, 7].map(|n| cell(&run, n)), [[0, 0, 255], [255, 255, 0], [127; 3], [127; 3]]);
}

#[test]
fn a_texture_at_address_0_is_read() {
    let run = Sketch::charted().say("memory 0 5b\nbp tex_address[0] line=0").fill(0, &at_texel(0, 0)).run();
    assert_eq!(cell(&run, 0), [0x5B; 3]);
}

#[test]
fn a_palettes_source_ignores_its_top_bits() {
    let mut scene = Sketch::charted();
    scene.say(format!("memory {CHART} 01\nmemory 0x1000 0000 07ff\nbp tex_size[0] format=c8"));
    scene.say("bp palette_source line=0xe00080\nbp palette_load lines=1\nbp tex_palette[0] format=rgb565");
    assert_eq!(cell(&scene.fill(0, &at_texel(0, 0)).run(), 0), [0, 255, 255]);
}

#[test]
fn an_overwritten_texture_is_stale() {
    let mut scene = Sketch::charted();
    scene.fill(0, &at_texel(2, 1)).overwrite(CHART).fill(1, &at_texel(4, 3));
    assert_eq!(texel(cell(&scene.run_stale(Cause::StaleTexture), 1)), [4, 3]);
}

#[test]
fn repeating_masks_a_texels_number_at_any_size() {
    let mut scene = Sketch::charted();
    scene.say("bp tex_size[0] last_s=5 last_t=7 format=i8\nbp tex_mode[0] wrap=repeat,clamp");
    for s in 0..10 {
        scene.fill(s as u32, &at_texel(s, 0));
    }
    let run = scene.run();
    assert_eq!(Vec::from_iter((0..10).map(|n| texel(cell(&run, n))[0])), [0, 1, 0, 1, 4, 5, 4, 5, 0, 1]);
}

#[test]
fn wrap_code_3_clamps() {
    assert_eq!(shown(Sketch::charted().say("bp tex_mode[0] wrap=3,3"), 11, -3), [7, 0]);
}

#[test]
fn with_no_step_the_level_is_the_least_allowed() {
    let mut scene = Sketch::charted();
    scene.say(format!("memory {} 11\nmemory {} 22", CHART + 64, CHART + 96));
    scene.say("bp tex_mode[0] mip=nearest lod_bias=127\nbp tex_lod[0] least=16 greatest=32");
    assert_eq!(cell(&scene.fill(0, &at_texel(0, 0)).run(), 0), [0x11; 3]);
}

#[test]
fn a_coordinate_past_the_count_is_the_first_or_gives_black() {
    let mut scene = Sketch::charted();
    scene.say("bp tev_order[0] textured[0]=1 coordinate[0]=3").fill(0, &at_texel(2, 6));
    let run = scene.say("xf texgen_count count=0\nbp gen_mode colours=1").fill(1, PAINT).run();
    assert_eq!((texel(cell(&run, 0)), &run.shade()[..3]), ([2, 6], &BLANK[..]));
}

#[test]
fn an_untextured_stage_hands_on_its_coordinate() {
    let mut scene = Sketch::charted();
    scene.say("bp gen_mode texgens=1 last_stage=1\nbp tev_order[0] textured=0,1");
    scene.say("bp tev_colour[1] a=zero b=zero c=zero d=texture\nbp indirect_command[1] add_previous=1");
    // Twice 1.25 and 2.25 texels.
    assert_eq!(texel(cell(&scene.fill(0, "tex0=0.15625,0.28125").run(), 0)), [2, 4]);
}

/// An indirect stage all of whose components are `offset`, and a matrix that moves s by half of that times
/// `2^(exponent - 17)`.
fn indirect(offset: u8, exponent: u8) -> Sketch {
    let [low, middle, high] = [0, 2, 4].map(|shift| exponent >> shift & 3);
    let mut scene = Sketch::charted();
    scene.say(format!("memory 0x1000 u8 {offset}\nbp tex_address[1] line=0x80\nbp tex_size[1] format=i8"));
    scene.say("bp tex_even[1] line=0x400 cache_width=3 cache_height=3");
    scene.say("bp gen_mode texgens=1 indirect_stages=1\nbp indirect_order map[0]=1");
    scene.say(format!("bp indirect_matrix[0] s=512 exponent={low}"));
    scene.say(format!("bp indirect_matrix[1] exponent={middle}\nbp indirect_matrix[2] exponent={high}"));
    scene
}

#[test]
fn an_indirect_exponent_has_five_bits() {
    assert_eq!(shown(indirect(40, 32 + 15).say("bp indirect_command[0] matrix=1"), 1, 2), [1 + 5, 2]);
}

#[test]
fn a_short_indirect_offset_is_the_top_bits() {
    assert_eq!(
        shown(indirect(0x82, 17).say("bp indirect_command[0] matrix=1 format=bits4"), 1, 2),
        [1 + 4, 2]
    );
}

#[test]
fn indirect_wrap_code_7_gives_zero_with_no_indirect_stage() {
    assert_eq!(shown(Sketch::charted().say("bp indirect_command[0] wrap=off,7"), 4, 6), [4, 0]);
}

#[test]
fn an_indirect_source_past_the_count_moves_nothing() {
    // The bias alone is 128 / 2 / 32 texels to the left.
    for (source, s) in [(0, 3), (1, 5)] {
        let command = format!("bp indirect_command[0] source={source} matrix=1 bias=1,1,1");
        assert_eq!(shown(indirect(0, 12).say(command), 5, 2), [s, 2], "source {source}");
    }
}
