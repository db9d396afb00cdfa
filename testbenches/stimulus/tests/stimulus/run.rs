//! Runs programs on the golden model.

use gxsim_golden::Golden;
use gxsim_spec::Memory;
use gxsim_spec::enums::CopyFormat;
use gxsim_stimulus::Program;
use gxsim_stimulus::builder::{Builder, Rect, Rgba};

/// Main memory after the prologue and every frame.
pub fn run(program: &Program) -> Memory {
    let (mut golden, mut memory) = (Golden::new(), program.memory());
    for frame in [program.prologue()].iter().chain(&program.frames) {
        let mut fed = 0;
        for update in &frame.updates {
            golden.feed(&frame.stream[fed..update.position as usize], &mut memory, &mut ());
            memory.write(update.address, &update.bytes);
            fed = update.position as usize;
        }
        golden.feed(&frame.stream[fed..], &mut memory, &mut ());
        assert_eq!(golden.pending(), 0);
    }
    memory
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
