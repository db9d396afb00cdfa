//! The scenes of the `textures` stage in which a texel is an operand of the combiner.

use gxsim_spec::enums::TexelFormat;

use super::canvas::*;
use super::tev::{both_halves, load_registers};
use crate::sketch::*;

/// A row of tiles for each way to join a texel with the raster colour or a register.
pub fn texture_stages<'a>(gx: &'a mut Sketch, ways: &[&str]) -> &'a mut Sketch {
    load_registers(gx.use_swirl(8), false, 30)
        .say("bp tev_alpha[0] a=zero b=texture c=raster d=zero clamp=1");
    gx.each(ways, |gx, row, way| {
        gx.say(format!("bp tev_colour[0] {way} clamp=1"));
        gx.each(0..8, |gx, n, _| {
            both_halves(gx, 8 * row + n, &format!("{} {}", hue(n), at_texel(n as i32, row as i32)))
        })
    })
}

pub const MODULATE: [&str; 8] = [
    "a=zero b=texture c=raster d=zero",
    "a=zero b=texture c=raster d=zero scale=two",
    "a=zero b=texture c=raster d=zero scale=four",
    "a=texture b=zero c=zero d=raster",
    "a=texture b=zero c=zero d=raster bias=subtract_half",
    "a=texture b=zero c=zero d=raster bias=subtract_half scale=two",
    "a=raster b=zero c=zero d=texture subtract=1",
    "a=raster b=zero c=texture d=texture",
];
pub const ALPHA_BLENDS: [&str; 5] = [
    "a=raster b=texture c=raster_alpha d=zero",
    "a=raster b=texture c=texture_alpha d=zero",
    "a=raster b=texture c=reg0_alpha d=zero",
    "a=raster b=texture c=prev_alpha d=zero",
    "a=raster b=zero c=texture_alpha d=texture",
];
pub const MODULATE_AND_ADD: [&str; 5] = [
    "a=zero b=raster c=texture_alpha d=texture",
    "a=zero b=raster c=texture d=texture_alpha",
    "a=raster b=zero c=texture_alpha d=texture",
    "a=raster b=zero c=texture d=texture_alpha",
    "a=zero b=texture c=raster d=reg1",
];

/// A lit texture, a finer one that is added about a half, and a second colour that is added last.
pub fn detail_and_specular(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(32)
        .load_image(1, &swirl([4; 2], 3), TexelFormat::I8)
        .say("bp tex_mode[1] wrap=repeat,repeat");
    gx.say("xf channel_count count=2\nxf channel_control[1] vertex_material=1\nbp gen_mode colours=2 texgens=1 last_stage=2");
    gx.say("bp tev_order[0] textured=1,1 map=0,1\nbp tev_order[1] raster[0]=colour1");
    gx.say("bp tev_colour[0] a=zero b=texture c=raster d=zero clamp=1");
    gx.say("bp tev_colour[1] a=texture b=zero c=zero d=prev bias=subtract_half clamp=1");
    gx.say("bp tev_colour[2] a=raster b=zero c=zero d=prev clamp=1");
    gx.mapped_with(WHOLE, ONCE, "colour0=200,220,180,255 colour1=10,30,60,255")
}

/// Two rows of tiles for each of a, b, c and d, with a tile for each input.
pub fn every_operand(gx: &mut Sketch) -> &mut Sketch {
    load_registers(gx.use_swirl(8), true, 4)
        .say("bp tev_select[0] swap=red,green colour[0]=k2 alpha[0]=k1_alpha");
    gx.each(0..64, |gx, n, _| {
        let fields = |inputs: u32| {
            let mut operands = ["reg0", "reg1", "reg2", "raster"].map(String::from);
            operands[n as usize / 16] = (n % inputs).to_string();
            let [a, b, c, d] = operands;
            format!("a={a} b={b} c={c} d={d} scale=half clamp=1")
        };
        load_registers(gx, false, 30).say(format!(
            "bp tev_colour[0] {}\nbp tev_alpha[0] {}",
            fields(16),
            fields(8)
        ));
        both_halves(gx, n, &format!("{} {}", hue(9), at_texel(2, 5)))
    })
}

/// Each panel has one more stage, and shows what the last one looked up.
pub fn sixteen_lookups(gx: &mut Sketch) -> &mut Sketch {
    gx.use_chart().each(0..8, |gx, n, _| {
        gx.load_image(n, &swirl([8; 2], n), TexelFormat::Rgb565);
        gx.say(format!("bp tev_order[{n}] textured=1,1 map={n},{}", 7 - n))
    });
    gx.each(0..16, |gx, last, _| {
        gx.say(format!("bp gen_mode colours=1 texgens=1 last_stage={last}"));
        gx.pass(last, "texture").mapped(panel(last), ONCE)
    })
}
