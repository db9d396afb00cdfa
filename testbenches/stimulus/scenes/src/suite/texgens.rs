//! The scenes of the `coordinates` stage that make all eight coordinates.

use super::canvas::*;
use crate::sketch::*;

const FLOATS: &str =
    "cp vat_b[0] tex_st=1,1,1,1 tex_type=f32,f32,f32,f32\ncp vat_c[0] tex_st=1,1,1 tex_type=f32,f32,f32";

/// Makes eight coordinates, of which each comes from the vertex's own of the number that `source` gives.
fn eight_texgens(gx: &mut Sketch, source: fn(u32) -> u32) -> &mut Sketch {
    gx.say("xf texgen_count count=8\nbp gen_mode colours=1 texgens=8").each(0..8, |gx, n, _| {
        gx.say(format!("xf texgen[{n}] source=tex{}", source(n)));
        gx.say(format!("bp coordinate_s[{n}] scale=7\nbp coordinate_t[{n}] scale=7"))
    })
}

/// Shows coordinate n on the nth tile of the diagonal. The vertex must have been described.
fn show_coordinate<'a>(gx: &'a mut Sketch, n: u32, table: u32, attributes: &str) -> &'a mut Sketch {
    gx.say(format!("bp tev_order[0] textured[0]=1 coordinate[0]={n}"));
    gx.say(draw(&format!("quads table={table}"), &corners(tile_sides(9 * n), [0.5; 4], attributes)))
}

/// Describes a vertex with eight coordinates, and gives the attributes that put each at a texel of its own.
fn own_coordinates(gx: &mut Sketch) -> String {
    gx.say("cp vcd_low position=direct colour[0]=direct\nxf inputs colours=1 coordinates=8");
    gx.say("cp vcd_high tex=direct,direct,direct,direct,direct,direct,direct,direct");
    let own = (0..8).map(|n| at_texel(n, 7 - n).replace("tex0", &format!("tex{n}")));
    format!("{WHITE} {}", Vec::from_iter(own).join(" "))
}

pub fn eight_coordinates(gx: &mut Sketch) -> &mut Sketch {
    let own = own_coordinates(eight_texgens(gx.use_swirl(8).say(FLOATS), |n| n));
    gx.each(0..8, |gx, n, _| show_coordinate(gx, n, 0, &own))
}

/// Coordinate n is drawn with table n, and no two that are next to each other have the same type or shift.
pub fn eight_formats(gx: &mut Sketch) -> &mut Sketch {
    const GROUPS: [&str; 3] = [
        "position_xyz=1 position_type=f32 colour_rgba[0]=1 colour_format[0]=rgba8 byte_dequant=1 tex0_st=1 tex0_type=s8 tex0_shift=4",
        "tex_st=1,1,1,1 tex_type=u16,s8,s16,u8 tex_shift=15,6,12",
        "tex4_shift=7 tex_st=1,1,1 tex_type=s16,s8,u16 tex_shift=9,5,11",
    ];
    let [a, b, c] = GROUPS;
    let own = own_coordinates(eight_texgens(gx.use_swirl(8), |n| n));
    gx.each(0..8, |gx, n, _| {
        show_coordinate(
            gx.say(format!("cp vat_a[{n}] {a}\ncp vat_b[{n}] {b}\ncp vat_c[{n}] {c}")),
            n,
            n,
            &own,
        )
    })
}

/// The arrays overlap, in one list of the centres of texels.
pub fn indexed_coordinates(gx: &mut Sketch) -> &mut Sketch {
    let centres: String = (0..160).map(|n| format!(" {}", (f32::from(byte(n, 0) % 8) + 0.5) / 8.)).collect();
    own_coordinates(eight_texgens(gx.use_swirl(8).say(FLOATS), |n| n));
    gx.say(format!("memory 0x4000 f32{centres}")).each(4..12, |gx, n, array| {
        gx.say(format!("cp array_base[{array}] address={}", 0x4000 + 32 * n));
        gx.say(format!("cp array_stride[{array}] stride={}", 8 + 4 * n))
    });
    let indices: String = (0..8).map(|n| format!(" tex{n}=@{}", 8 - n)).collect();
    gx.say("cp vcd_high tex=index8,index16,index8,index16,index16,index8,index16,index8");
    gx.each(0..8, |gx, n, _| show_coordinate(gx, n, 0, &format!("{WHITE}{indices}")))
}

/// All eight coordinates come from the vertex's one, and the matrix of the nth moves it n texels across and one down.
pub fn eight_matrices(gx: &mut Sketch) -> &mut Sketch {
    eight_texgens(gx.use_swirl(8), |_| 0).say("bp tex_mode[0] wrap=repeat,repeat").each(0..8, |gx, n, _| {
        gx.say(format!("xf matrix[{}] 1 0 0 {}  0 1 0 0.125", 30 + 3 * n, n as f32 / 8.))
    });
    gx.each(["cp", "xf"], |gx, _, unit| {
        gx.say(format!("{unit} matrix_index_a tex=30,33,36,39\n{unit} matrix_index_b tex=42,45,48,51"))
    });
    gx.describe(&vertex([0.; 3], &format!("{WHITE} tex0=0,0")))
}

/// Shows each coordinate, from a vertex that has these other attributes.
pub fn through_matrices<'a>(gx: &'a mut Sketch, others: &str) -> &'a mut Sketch {
    gx.each(0..8, |gx, n, _| show_coordinate(gx, n, 0, &format!("{others} {WHITE} {}", at_texel(0, 2))))
}

/// The vertex names the matrices in the reverse order. Its position's is the current one, which mirrors the canvas.
pub fn vertex_texture_matrices(gx: &mut Sketch) -> &mut Sketch {
    let named: String = (0..8).map(|n| format!("tex{n}_matrix={} ", 51 - 3 * n)).collect();
    eight_matrices(gx).say("xf matrix[3] -1 0 0 64  0 1 0 0  0 0 1 0");
    gx.say("cp matrix_index_a position=3\nxf matrix_index_a position=3");
    through_matrices(gx.say("cp vcd_low tex_matrix=1,1,1,1,1,1,1,1 position=direct colour[0]=direct"), &named)
}

/// Each coordinate has its own second matrix. No unit vector of these is near a texel's border.
pub fn dual_normalise(gx: &mut Sketch) -> &mut Sketch {
    let inputs = [[2., 2.], [4., 8.], [8., 4.], [1., 1.], [0.2, 0.5], [0.5, 0.1], [3., 0.6], [0.3, 3.]];
    eight_texgens(gx.use_swirl(8), |_| 0).say("bp tex_mode[0] wrap=repeat,repeat");
    gx.describe(&vertex([0.; 3], &format!("{WHITE} tex0=0,0")));
    gx.say("xf dual_transform enable=1").each(inputs, |gx, n, [s, t]| {
        gx.say(format!("xf dual_matrix[{}] 1 0 0 {}  0 1 0 0  0 0 0 1", 3 * n, n as f32 / 8.));
        gx.say(format!("xf dual_texgen[{n}] row={} normalise=1", 3 * n));
        show_coordinate(gx, n, 0, &format!("{WHITE} tex0={s},{t}"))
    })
}
