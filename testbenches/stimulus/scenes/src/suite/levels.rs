//! The scenes of the `textures` stage that have mip levels.

use gxsim_calls::Image;
use gxsim_images::encode;
use gxsim_spec::enums::TexelFormat;

use super::canvas::*;
use crate::sketch::*;

const NEAREST: &str = "wrap=repeat,repeat mip=nearest";

pub fn load_levels<'a>(gx: &'a mut Sketch, levels: &[Image]) -> &'a mut Sketch {
    let texels = Vec::from_iter(levels.iter().flat_map(|level| encode::texels(level, TexelFormat::Rgba8)));
    gx.use_chart()
        .load_texels(0, levels[0].size(), TexelFormat::Rgba8, &texels)
        .say("bp tex_lod[0] greatest=80")
}

/// Each level of 32 by 32 has a colour of its own.
pub fn coloured_levels(gx: &mut Sketch) -> &mut Sketch {
    let level = |n: u32| {
        Image::from_fn([32 >> n; 2], |_, _| [40 * n as u8, 220 - 36 * n as u8, 90 + 50 * (n % 2) as u8, 255])
    };
    load_levels(gx, &Vec::from_iter((0..6).map(level)))
}

/// A panel for each of these steps, in texels for a pixel.
pub fn at_steps<const N: usize>(gx: &mut Sketch, first: u32, steps: [f32; N]) -> &mut Sketch {
    gx.each(steps, |gx, n, step| gx.mapped(panel(first + n), [0., 0., step / 2., step / 2.]))
}

pub fn level_limits(gx: &mut Sketch) -> &mut Sketch {
    let cases = [
        ("lod_bias=32", "greatest=80"),
        ("lod_bias=-32", "greatest=80"),
        ("", "least=32 greatest=80"),
        ("", "greatest=16"),
    ];
    coloured_levels(gx).each(cases, |gx, row, (bias, limits)| {
        gx.say(format!("bp tex_mode[0] wrap=repeat,repeat mip=nearest {bias}\nbp tex_lod[0] {limits}"));
        at_steps(gx, 4 * row, [1.1, 2.2, 4.4, 8.8])
    })
}

pub fn filtered_ramp<'a>(gx: &'a mut Sketch, repeats: f32, fields: &str) -> &'a mut Sketch {
    load_levels(gx, &swirl([32; 2], 0).mip_levels()).use_perspective(WHOLE);
    gx.say(format!("bp tex_mode[0] wrap=repeat,repeat linear_magnify=1 linear_minify=1 {fields}"))
        .ramp(repeats)
}

/// s steps both across and down, so the diagonal's step is twice an edge's.
pub fn diagonal_level(gx: &mut Sketch) -> &mut Sketch {
    coloured_levels(gx).each(0..2, |gx, row, diagonal| {
        gx.say(format!("bp tex_mode[0] {NEAREST} diagonal_lod={diagonal}"));
        gx.each([1.1, 2.2, 4.4, 8.8], |gx, n, step| {
            gx.patch(
                panel(4 + 4 * row + n),
                [0., step / 2., step, step / 2.].map(|s| format!("{WHITE} tex0={s},0")),
            )
        })
    })
}

/// The step is down in the upper two rows, and across in the lower two.
pub fn field_level(gx: &mut Sketch) -> &mut Sketch {
    coloured_levels(gx).say(format!("bp tex_mode[0] {NEAREST}")).each(0..4, |gx, row, _| {
        gx.say(format!("bp field_mode half_lod={}", row % 2)).each([2.2, 4.4, 8.8, 17.6], |gx, n, step| {
            let [s, t] = if row < 2 { [0., step / 2.] } else { [step / 2., 0.] };
            gx.mapped(panel(4 * row + n), [0., 0., s, t])
        })
    })
}

/// The bias takes three levels off the longer step's, and the shorter step differs from panel to panel.
pub fn bias_clamp(gx: &mut Sketch) -> &mut Sketch {
    coloured_levels(gx).each(0..2, |gx, row, clamp| {
        gx.say(format!("bp tex_mode[0] {NEAREST} lod_bias=-96 bias_clamp={clamp}"));
        gx.each([1.1, 4.4, 8.8, 17.6], |gx, n, shorter| {
            gx.mapped(panel(4 + 4 * row + n), [0., 0., 17.6 / 2., shorter / 2.])
        })
    })
}

/// Every map has the same levels, and limits that hold it to one of them.
pub fn limits_of_each_map(gx: &mut Sketch) -> &mut Sketch {
    coloured_levels(gx).each(0..8, |gx, map, _| {
        gx.say(format!("bp tex_address[{map}] line={}", Sketch::address_of(0) / 32));
        gx.say(format!("bp tex_size[{map}] last_s=31 last_t=31 format=rgba8"));
        gx.say(format!("bp tex_even[{map}] cache_width=3 cache_height=3"));
        gx.say(format!("bp tex_odd[{map}] line=0x4000 cache_width=3 cache_height=3"));
        gx.say(format!(
            "bp tex_mode[{map}] {NEAREST}\nbp tex_lod[{map}] least={0} greatest={0}",
            16 * (1 + map % 5)
        ))
    });
    gx.show_each_map(ONCE)
}
