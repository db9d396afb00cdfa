//! Lights, and the count of colour channels.

use super::scene::*;

const FACING: &str = "normal=0,0,1";
/// The red of a white material under the ambient light alone, and with all of the red light as well.
const UNLIT: u8 = 63;
const LIT: u8 = 255;

/// A white material, a quarter of ambient red, and a red light far along z.
fn lit(control: &str) -> Sketch {
    let mut scene = Sketch::new();
    scene.say("xf material[0] 0xffffffff\nxf ambient[0] 0x400000ff");
    scene.say("xf light[0]+3 0xf00000ff\n+ 1 0 0  1 0 0  0 0 1000000");
    scene.say(format!("xf channel_control[0] lit=1 lights_low=1 {control}"));
    scene
}

fn red(scene: &mut Sketch, normal: &str) -> u8 {
    scene.fill(0, normal).run().shade()[0]
}

#[test]
fn light_scales_a_material_in_256ths() {
    // The light, the material and their product. From 128 on, the light counts as one more.
    let products =
        [[255, 255, 255], [127, 255, 126], [128, 255, 128], [255, 1, 1], [254, 1, 0], [160, 90, 56]];
    let mut scene = Sketch::new();
    scene.say("xf channel_control[0] lit=1");
    for (n, [light, material, _]) in (0..).zip(products) {
        scene
            .say(format!("xf ambient[0] 0x{light:02x}000000\nxf material[0] 0x{material:02x}000000"))
            .fill(n, "");
    }
    let run = scene.run();
    assert_eq!([0, 1, 2, 3, 4, 5].map(|n| cell(&run, n)[0]), products.map(|[.., product]| product));
}

#[test]
fn a_missing_normal_is_the_last_one_transformed_afresh() {
    let mut scene = lit("diffuse=clamped");
    scene.fill(0, FACING).fill(1, "").say("xf normal_matrix[2] 0 0 -1").fill(2, "");
    let run = scene.run();
    assert_eq!([0, 1, 2].map(|n| cell(&run, n)[0]), [LIT, LIT, UNLIT]);
}

#[test]
fn a_zero_normal_gets_no_diffuse_light() {
    assert_eq!(red(&mut lit("diffuse=clamped"), "normal=0,0,0"), UNLIT);
}

#[test]
fn a_normal_count_of_3_means_binormals() {
    let vertices = corners(sides_of(0), [0.5; 4], "normal=0,0,1,1,0,0,0,1,0");
    let mut scene = lit("diffuse=clamped");
    scene.say(format!("{TABLE} normal_nbt=1")).describe(&vertices[0]).say("xf inputs normals=3");
    assert_eq!(cell(&scene.say(draw("quads", &vertices)).run(), 0)[0], LIT);
}

#[test]
fn an_unused_direction_cannot_put_out_a_spot() {
    for junk in ["0x7e000000", "0x7f800000", "0xffffffff"] {
        let mut scene = lit("attenuation=spot");
        assert_eq!(red(scene.say(format!("xf light[0]+13 {junk} {junk} {junk}")), FACING), LIT, "{junk}");
    }
}

#[test]
fn a_lights_direction_is_not_normalised() {
    // The spot is as strong as its cosine, here a quarter: 64 + 60 of light, which is 123 of 255.
    let mut scene = lit("attenuation=spot");
    assert_eq!(red(scene.say("xf light[0]+4 0 1 0\nxf light[0]+13 0 0 0.25"), FACING), 123);
}

#[test]
fn a_specular_lights_distance_weights_are_not_normalised() {
    // An eighth: 64 + 30 of light, which is 93 of 255.
    let mut scene = lit("attenuation=specular diffuse=signed");
    assert_eq!(red(scene.say("xf light[0]+7 8 0 0\nxf light[0]+13 0 0 1"), FACING), 93);
}

#[test]
fn with_no_channels_the_raster_colour_is_zero() {
    let mut scene = Sketch::new();
    scene.say("xf channel_count count=0\nxf texgen_count count=1\nbp gen_mode texgens=1");
    assert_eq!(scene.fill(0, PAINT).run().shade(), [0; 4]);
}

#[test]
fn a_coordinate_sees_a_lit_colour_past_the_count() {
    for channel in 0..2 {
        // Half the light on a material of (160, 224) is (80, 112), or 2.5 and 3.5 eighths.
        let mut scene = Sketch::charted();
        scene.say(format!("xf channel_count count={channel}\nbp gen_mode texgens=1 colours={channel}"));
        scene.say(format!("xf material[{channel}] 0xa0e000ff\nxf ambient[{channel}] 0x808080ff"));
        scene.say(format!(
            "xf channel_control[{channel}] lit=1\nxf texgen[0] kind=colour{channel} source=colours"
        ));
        assert_eq!(texel(cell(&scene.fill(0, PAINT).run(), 0)), [2, 3], "colour {channel}");
    }
}
