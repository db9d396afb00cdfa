//! The scenes of the `lighting` stage that have binormals.

use gxsim_spec::enums::TexelFormat;

use super::canvas::*;
use crate::sketch::*;

/// Coordinate 1 is coordinate 0, moved toward a light that is far to the right.
fn use_emboss(gx: &mut Sketch) -> &mut Sketch {
    gx.say("xf light[0]+10 1000000 0 0\nxf texgen_count count=2\nxf texgen[1] kind=emboss");
    gx.say("bp gen_mode colours=1 texgens=2\nbp tev_order[0] textured[0]=1 coordinate[0]=1")
}

/// Draws vertices that have binormals.
pub fn with_binormals<'a>(gx: &'a mut Sketch, sides: [f32; 4], attributes: &str) -> &'a mut Sketch {
    let vertices = corners(sides, [0.5; 4], attributes);
    gx.say(format!("{TABLE} normal_nbt=1")).describe(&vertices[0]);
    gx.say("xf inputs colours=1 normals=with_binormals coordinates=1").say(draw("quads", &vertices))
}

/// The light is along x, so a binormal's x is how far it moves the coordinate: here by whole texels.
pub fn emboss_coordinates(gx: &mut Sketch) -> &mut Sketch {
    use_emboss(gx.use_swirl(8)).each(0..64, |gx, n, _| {
        let [s, t] = [n % 8, n / 8].map(|texels| (texels as f32 - 3.) / 8.);
        with_binormals(
            gx,
            tile_sides(n),
            &format!("normal=0,0,1,{s},0.5,0,{t},0,0.5 {WHITE} {}", at_texel(3, 3)),
        )
    })
}

pub fn emboss(gx: &mut Sketch) -> &mut Sketch {
    let corner = |[x, y]: [f32; 2]| {
        vertex(
            [64. * x, 64. * y, 0.5],
            &format!("normal=0,0,1,0.08,0,0,0,0.08,0 {WHITE} tex0={},{}", 2. * x, 2. * y),
        )
    };
    let vertices = [[0., 0.], [1., 0.], [1., 1.], [0., 1.]].map(corner);
    use_emboss(gx.use_chart())
        .load_image(0, &swirl([32; 2], 0), TexelFormat::I8)
        .say("xf light[0]+10 60 -40 30");
    gx.say("bp tex_mode[0] wrap=repeat,repeat linear_magnify=1 linear_minify=1\nbp coordinate_s[1] scale=31\nbp coordinate_t[1] scale=31");
    gx.say("bp gen_mode colours=1 texgens=2 last_stage=1\nbp tev_order[0] textured=1,1 coordinate=0,1");
    gx.say("bp tev_colour[0] a=zero b=zero c=zero d=texture bias=add_half\nbp tev_colour[1] a=texture b=zero c=zero d=prev subtract=1 clamp=1");
    gx.say(format!("{TABLE} normal_nbt=1")).describe(&vertices[0]);
    gx.say("xf inputs colours=1 normals=with_binormals coordinates=1").say(draw("quads", &vertices))
}

pub fn normal_index3(gx: &mut Sketch) -> &mut Sketch {
    // Each element is a normal and two binormals, and each index takes its own third of one.
    let elements: String = (0..8).map(|n| format!(" 0 0 1  {0} 0 0  {0} 0 0", n as f32 / 8.)).collect();
    use_emboss(gx.use_swirl(8)).say(format!(
        "memory 0x4000 f32{elements}\ncp array_base[1] address=0x4000\ncp array_stride[1] stride=36"
    ));
    gx.say(format!("{TABLE} normal_nbt=1 normal_index3=1"))
        .describe(&vertex([0.; 3], &format!("normal=@0 {WHITE} tex0=0,0")));
    gx.say("xf inputs colours=1 normals=with_binormals coordinates=1").each(0..64, |gx, n, _| {
        gx.say(draw(
            "quads",
            &corners(
                tile_sides(n),
                [0.5; 4],
                &format!("normal=@0,@{},@{} {WHITE} {}", n % 8, n / 8, at_texel(0, 0)),
            ),
        ))
    })
}

pub fn missing_binormals(gx: &mut Sketch) -> &mut Sketch {
    let rest = format!("{WHITE} {}", at_texel(1, 1));
    with_binormals(use_emboss(gx.use_swirl(8)), panel(5), &format!("normal=0,0,1,0.25,0,0,0.5,0,0 {rest}"));
    gx.say(TABLE).rectangle(panel(10), 0.5, &format!("normal=0,1,0 {rest}"))
}

/// Coordinate 1 is two texels below coordinate 0. Each row moves one of them, and each column has its own light.
pub fn emboss_choices(gx: &mut Sketch) -> &mut Sketch {
    gx.use_swirl(8).say("bp tex_mode[0] wrap=repeat,repeat\nxf matrix[30] 1 0 0 0  0 1 0 0.25");
    gx.say("cp matrix_index_a tex[1]=30\nxf matrix_index_a tex[1]=30\nxf texgen[1] source=tex0");
    gx.say("xf texgen_count count=3\nbp gen_mode colours=1 texgens=3\nbp tev_order[0] textured[0]=1 coordinate[0]=2");
    gx.say("bp coordinate_s[2] scale=7\nbp coordinate_t[2] scale=7");
    // The binormals are along x and y, and a light's direction in those is whole eighths.
    gx.each(0..8, |gx, n, _| {
        let x = 1e6 * n as f32 / 8.;
        gx.say(format!("xf light[{n}]+10 {x} 0 {}", (1e12 - x * x).sqrt()))
    });
    gx.each(0..2, |gx, source, _| {
        gx.each(0..8, |gx, light, _| {
            gx.say(format!("xf texgen[2] kind=emboss emboss_source={source} emboss_light={light}"));
            let attributes = format!("normal=0,0,1,1,0,0,0,1,0 {WHITE} {}", at_texel(0, 1));
            with_binormals(gx, tile_sides(16 + 16 * source + light), &attributes)
        })
    })
}
