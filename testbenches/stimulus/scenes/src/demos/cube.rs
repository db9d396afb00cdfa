//! The cube of US 6,489,963: indexed vertices in a display list, here with two lights and a texture.

use gxsim_calls::{Attribute, Builder, Light, Lighting, Matrix, Rgba, TevMode};
use gxsim_programs::Program;
use gxsim_spec::enums::{Presence, Primitive, TexelFormat};

use crate::paint::{backdrop, camera, clouds, length, mix, opaque, picture, ramp, shade, wave};

/// Each face's corners, clockwise from outside. A corner's bits 0, 1 and 2 are its x, y and z.
const FACES: [[u16; 4]; 6] =
    [[7, 3, 1, 5], [2, 6, 4, 0], [2, 3, 7, 6], [4, 5, 1, 0], [6, 7, 5, 4], [3, 2, 0, 1]];
const NORMALS: [[f32; 3]; 6] =
    [[1.0, 0.0, 0.0], [-1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, -1.0, 0.0], [0.0, 0.0, 1.0], [0.0, 0.0, -1.0]];

/// A blue enamel panel with a brass frame and rosette.
fn panel(u: f32, v: f32) -> Rgba {
    let (x, y) = (2.0 * u - 1.0, 2.0 * v - 1.0);
    let (edge, radius) = (x.abs().max(y.abs()), length(x, y));
    let petals = 0.42 + 0.12 * wave(libm::atan2f(y, x) * 4.0 / std::f32::consts::PI + 0.25);
    let line = |distance: f32, width: f32| ramp(width + 0.02, width, distance.abs());
    let rivet = length(x.abs() - 0.66, y.abs() - 0.66);
    let brass = ramp(0.84, 0.86, edge) + line(radius - petals, 0.02) + line(radius - 0.68, 0.012);
    let enamel = mix([20.0, 70.0, 170.0], [70.0, 190.0, 230.0], clouds(u, v, 4) * 1.4 - 0.2);
    let enamel = mix(enamel, [235.0, 80.0, 70.0], ramp(petals, petals - 0.02, radius));
    let metal = shade([255.0, 208.0, 110.0], 0.8 + 0.25 * clouds(u, v, 8));
    opaque(mix(
        shade(enamel, 1.0 - 0.5 * ramp(0.72, 0.86, edge)),
        metal,
        brass + line(rivet, 0.05) + line(radius, 0.12),
    ))
}

pub fn build() -> Program {
    let mut gx = Builder::new();
    backdrop(&mut gx, 480.0, [14.0, 18.0, 44.0], [84.0, 62.0, 104.0]);
    let view = camera(&mut gx, 480.0, [0.0, 2.6, 5.0], [0.0, -0.1, 0.0]);
    let texture = gx.texture(&picture([128, 128], panel), TexelFormat::Rgb565);
    gx.use_texture(&texture, TevMode::Modulate)
        .load_model_view(0, view * Matrix::rotation([0.0, 1.0, 0.0], 33.0))
        .load_light(0, Light::point([2.2, 2.0, 0.0], [255, 240, 215, 255]))
        .load_light(1, Light::directional([1.0, 0.2, -0.4], [60, 80, 130, 255]))
        .set_ambient(0, [64, 62, 76, 255])
        .set_channel_control(0, Lighting::lit(0b11), Lighting::MATERIAL);

    let corners: [[f32; 3]; 8] =
        std::array::from_fn(|n| [1, 2, 4].map(|bit| if n & bit == 0 { -1.0 } else { 1.0 }));
    let coordinates = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    gx.clear_vertex_descriptor();
    for (attribute, values, stride) in [
        (Attribute::Position, corners.as_flattened(), 12),
        (Attribute::Normal, NORMALS.as_flattened(), 12),
        (Attribute::TexCoord(0), coordinates.as_flattened(), 8),
    ] {
        let address = gx.store_floats(values);
        gx.set_array(attribute, address, stride).set_vertex_descriptor(attribute, Presence::Index8);
    }

    gx.begin_display_list().begin(Primitive::Quads, 0, 24);
    for (face, corners) in (0..).zip(FACES) {
        for (coordinate, corner) in (0..).zip(corners) {
            gx.position_index(corner).normal_index(face).tex_coord_index(coordinate);
        }
    }
    let cube = gx.end().end_display_list();
    gx.call_display_list(&cube).set_draw_done().copy_display(true);
    crate::paint::finish(gx)
}
