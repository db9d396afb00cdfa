//! What the scenes paint their textures with. It uses only `libm`, so every host paints the same.

use gxsim_calls::{Builder, Image, Matrix, Projection, Rgba};
use gxsim_programs::Program;
use gxsim_spec::enums::{Compare, Primitive};

/// Red, green and blue from 0 to 255.
pub type Rgb = [f32; 3];

pub fn opaque([red, green, blue]: Rgb) -> Rgba {
    [red as u8, green as u8, blue as u8, 255]
}

pub fn mix(from: Rgb, to: Rgb, amount: f32) -> Rgb {
    std::array::from_fn(|n| from[n] + (to[n] - from[n]) * amount.clamp(0.0, 1.0))
}

pub fn shade(colour: Rgb, light: f32) -> Rgb {
    colour.map(|channel| channel * light)
}

/// Rises smoothly from 0 at `from` to 1 at `to`.
pub fn ramp(from: f32, to: f32, x: f32) -> f32 {
    let t = ((x - from) / (to - from)).clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

pub fn length(x: f32, y: f32) -> f32 {
    (x * x + y * y).sqrt()
}

/// The sine of a fraction of a turn.
pub fn wave(turns: f32) -> f32 {
    libm::sinf(turns * std::f32::consts::TAU)
}

/// A number from 0 to 1 that looks random.
pub fn hash(x: u32, y: u32) -> f32 {
    let stir = |n: u32| (n ^ n >> 15).wrapping_mul(0x2C1B_3C6D);
    (stir(stir(stir(x.wrapping_add(0x9E37_79B9)) ^ y)) >> 8) as f32 / 16_777_216.0
}

/// Smooth noise from 0 to 1, with this many cells across a unit square, which it tiles.
pub fn noise(u: f32, v: f32, cells: u32) -> f32 {
    let (x, y) = (u * cells as f32, v * cells as f32);
    let cell = |at: f32, step: i32| (at.floor() as i32 + step).rem_euclid(cells as i32) as u32;
    let corner = |right, down| hash(cell(x, right) + 977 * cells, cell(y, down));
    let (s, t) = (ramp(0.0, 1.0, x - x.floor()), ramp(0.0, 1.0, y - y.floor()));
    let row = |down| corner(0, down) * (1.0 - s) + corner(1, down) * s;
    row(0) * (1.0 - t) + row(1) * t
}

/// Four octaves of [`noise`].
pub fn clouds(u: f32, v: f32, cells: u32) -> f32 {
    (0..4).map(|octave| noise(u, v, cells << octave) * (8 >> octave) as f32 / 15.0).sum()
}

/// A picture from the colour at each pixel's centre, with both axes running from 0 to 1.
pub fn picture(size: [u32; 2], colour: impl Fn(f32, f32) -> Rgba) -> Image {
    Image::from_fn(size, |x, y| colour((x as f32 + 0.5) / size[0] as f32, (y as f32 + 0.5) / size[1] as f32))
}

/// Fills this many rows with a gradient at the farthest depth, which spares the scene a clear.
/// It leaves pixel space and vertex colours set.
pub fn backdrop(gx: &mut Builder, rows: f32, top: Rgb, bottom: Rgb) {
    gx.set_pixel_space().use_vertex_colour().set_z_mode(Some(Compare::Always), true);
    gx.begin(Primitive::Quads, 0, 4);
    for (x, y, colour) in [(0.0, 0.0, top), (640.0, 0.0, top), (640.0, rows, bottom), (0.0, rows, bottom)] {
        gx.position([x, y, 16_777_215.0]).colour(opaque(colour));
    }
    gx.end().set_z_mode(Some(Compare::LessEqual), true);
}

/// The near and far planes of [`camera`].
pub const PLANES: [f32; 2] = [1.0, 200.0];

/// Sets a perspective view of this many rows and matrix 0, and returns the view from `eye`.
pub fn camera(gx: &mut Builder, rows: f32, eye: [f32; 3], target: [f32; 3]) -> Matrix {
    let view = Matrix::look_at(eye, target, [0.0, 1.0, 0.0]);
    gx.set_viewport([0.0; 2], [640.0, rows], [0.0, 1.0])
        .set_projection(Projection::perspective(40.0, 640.0 / rows, PLANES[0], PLANES[1]))
        .load_model_view(0, view)
        .set_current_matrix(0);
    view
}

/// Draws a square grid of cells as strips, whose fronts are clockwise with u to the right and v down.
/// `vertex` gives the vertex at u and v, which run from 0 to 1.
pub fn grid(gx: &mut Builder, cells: usize, mut vertex: impl FnMut(&mut Builder, f32, f32)) {
    let fraction = |n: usize| n as f32 / cells as f32;
    for row in 0..cells {
        gx.begin(Primitive::TriangleStrip, 0, 2 * (cells + 1));
        for column in 0..=cells {
            vertex(gx, fraction(column), fraction(row + 1));
            vertex(gx, fraction(column), fraction(row));
        }
        gx.end();
    }
}

/// The unit normal of a landscape whose height at x and z is given.
pub fn upward(height: impl Fn(f32, f32) -> f32, x: f32, z: f32) -> [f32; 3] {
    const STEP: f32 = 0.1;
    let normal =
        [height(x - STEP, z) - height(x + STEP, z), 2.0 * STEP, height(x, z - STEP) - height(x, z + STEP)];
    let size = length(length(normal[0], normal[1]), normal[2]);
    normal.map(|component| component / size)
}

/// The program of a built-in scene.
pub fn finish(gx: Builder) -> Program {
    gx.finish().expect("a built-in scene makes no wrong call").into_program()
}
