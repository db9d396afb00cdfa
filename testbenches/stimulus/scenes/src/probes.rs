//! Streams that measure one thing with the performance counters, on a console or here. `docs/counters.md` says what
//! each should read.
//!
//! A probe selects its events, does its work and selects none. So the counters can be cleared at any time before it,
//! and read at any time after.

use gxsim_calls::{Attribute, Builder, Raw, Rect, TevMode};
use gxsim_programs::Program;
use gxsim_spec::enums::{Compare, Presence, Primitive, TexelFormat};
use gxsim_spec::metrics::{EVERY_CLOCK, raster, texture, vertex, xf};

use crate::paint::{finish, picture};

/// One probe.
pub struct Probe {
    /// What follows `probe:`.
    pub name: &'static str,
    /// Makes it.
    pub build: fn() -> Program,
}

/// Every probe.
pub const ALL: [Probe; 7] = [
    Probe { name: "fill", build: fill },
    Probe { name: "triangles", build: triangles },
    Probe { name: "drain", build: drain },
    Probe { name: "copy", build: copy },
    Probe { name: "clip", build: clip },
    Probe { name: "texture-miss", build: texture_miss },
    Probe { name: "vertex-miss", build: vertex_miss },
];

const WHITE: [u8; 4] = [255; 4];

fn pair(first: u32, second: u32) -> u32 {
    first | second << 5
}

/// A is the rasteriser's busy clocks, and B all of its clocks.
fn timed(mut gx: Builder, work: impl FnOnce(&mut Builder)) -> Program {
    let selector = raster::SELECTOR.address as u8;
    // libogc sets these upper bits too.
    gx.wait_for_pixels().raw(Raw::Bp(selector, 0x2C000 | pair(raster::BUSY, EVERY_CLOCK)));
    work(&mut gx);
    gx.raw(Raw::Bp(selector, 0));
    finish(gx)
}

fn triangle(gx: &mut Builder, corners: [[f32; 2]; 3]) {
    corners.into_iter().for_each(|[x, y]| _ = gx.position([x, y, 1.0]).colour(WHITE));
}

/// One rectangle of 16,384 quads, with the depth test on.
fn fill() -> Program {
    let mut gx = Builder::pixel_exact();
    gx.set_z_mode(Some(Compare::Always), true);
    timed(gx, |gx| _ = gx.rectangle(Rect::new(0, 0, 256, 256), WHITE))
}

/// 1,000 triangles of one pixel each.
fn triangles() -> Program {
    timed(Builder::pixel_exact(), |gx| {
        gx.begin(Primitive::Triangles, 0, 3000);
        for n in 0..1000 {
            let (x, y) = (2.0 * (n % 100) as f32, 2.0 * (n / 100) as f32);
            triangle(gx, [[x, y], [x + 1.5, y], [x, y + 1.5]]);
        }
        gx.end();
    })
}

/// 100 writes of the pixel control register.
fn drain() -> Program {
    timed(Builder::pixel_exact(), |gx| (0..100).for_each(|_| _ = gx.wait_for_pixels()))
}

/// A clearing display copy of 640x480, and a wait for it.
fn copy() -> Program {
    let mut gx = Builder::new();
    let address = gx.allocate(640 * 480 * 2);
    timed(gx, |gx| _ = gx.copy_to_display(Rect::new(0, 0, 640, 480), address, 1280, true).wait_for_pixels())
}

/// 100 triangles with one corner past the guard band. A is those corners, and B the clocks of clipping.
fn clip() -> Program {
    let (mut gx, selector) = (Builder::pixel_exact(), xf::SELECTOR.address as u16);
    gx.set_scissor(Rect::new(0, 0, 2, 2)).raw(Raw::Xf(selector, &[pair(xf::CLIPPED_VERTEX, xf::CLIPPING)]));
    gx.begin(Primitive::Triangles, 0, 300);
    (0..100).for_each(|_| triangle(&mut gx, [[8.0, 8.0], [5000.0, 8.0], [8.0, 16.0]]));
    gx.end().raw(Raw::Xf(selector, &[0]));
    finish(gx)
}

/// 100 points, each of which misses one line with the pipe empty. C is the misses, and D the clocks of waiting.
fn texture_miss() -> Program {
    let (mut gx, selector) = (Builder::pixel_exact(), texture::SELECTOR.address as u8);
    let image = gx.texture(&picture([1024, 4], |_, _| WHITE), TexelFormat::I8).with_point_sampling();
    gx.use_texture(&image, TevMode::Replace).invalidate_textures().wait_for_pixels();
    gx.raw(Raw::Bp(selector, pair(texture::MISS, texture::WAITS_FOR_MEMORY)));
    for tile in 0..100 {
        let s = (8 * tile + 4) as f32 / 1024.0;
        gx.begin(Primitive::Points, 0, 1).position([8.5, 8.5, 1.0]).colour(WHITE).tex_coord([s, 0.5]);
        gx.end().wait_for_pixels();
    }
    gx.raw(Raw::Bp(selector, 0));
    finish(gx)
}

/// 1,000 points whose positions are each in a line of their own. The vertex cache counts them, and D its stalls.
fn vertex_miss() -> Program {
    let mut gx = Builder::pixel_exact();
    let positions = gx.store_floats(&[[8.5, 8.5, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]; 1000].concat());
    gx.set_vertex_descriptor(Attribute::Position, Presence::Index16).set_array(
        Attribute::Position,
        positions,
        32,
    );
    let [clear, start, select] = [vertex::CLEAR, vertex::START, vertex::SELECT].map(|address| address as u8);
    gx.invalidate_vertex_cache().raw(Raw::Cp(select, vertex::ANY_STALL << 4 | 15));
    gx.raw(Raw::Cp(clear, 0)).raw(Raw::Cp(start, 1)).begin(Primitive::Points, 0, 1000);
    (0..1000).for_each(|index| _ = gx.position_index(index).colour(WHITE));
    gx.end().raw(Raw::Cp(select, 15));
    finish(gx)
}
