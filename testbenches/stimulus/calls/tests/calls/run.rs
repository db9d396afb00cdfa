//! Runs programs on the golden model.

use gxsim_calls::{Builder, Rect, Rgba};
use gxsim_driver::{Script, run_golden};
use gxsim_programs::Program;
use gxsim_spec::Memory;
use gxsim_spec::enums::CopyFormat;

/// Main memory after the prologue and every frame.
pub fn run(program: &Program) -> Memory {
    run_golden(&Script::new(program.clone()), &mut ()).unwrap().memory
}

/// An RGBA8 texture's texel.
pub fn texel(memory: &Memory, address: u32, width: u32, x: u32, y: u32) -> Rgba {
    let at = address + 64 * (y / 4 * width.div_ceil(4) + x / 4) + 2 * (y % 4 * 4 + x % 4);
    [1, 32, 33, 0].map(|offset| memory.byte(at + offset))
}

/// What a builder has drawn in the top left 64x64 pixels, by x and y.
pub fn drawn(mut gx: Builder) -> impl Fn(u32, u32) -> Rgba {
    let copy = gx.copy_texture(Rect::new(0, 0, 64, 64), CopyFormat::Rgba8, false);
    let memory = run(&gx.finish().unwrap().into_program());
    move |x, y| texel(&memory, copy.address(), 64, x, y)
}
