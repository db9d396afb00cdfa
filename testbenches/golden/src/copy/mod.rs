//! Copies of the frame buffer to memory, and its clearing (`docs/arithmetic/pixel.md`).

mod display;
mod source;
mod tiles;

use gxsim_spec::enums::PixelType;
use gxsim_spec::memory::{ADDRESS_MASK, LINE_BYTES};
use gxsim_spec::transactions::{Line, MemoryWrite};
use gxsim_spec::{Memory, Observer, bp};

use crate::pixel::{Layout, Painter, PixelEngine};
use source::Source;

/// Carries out a copy command.
pub fn run(
    bp: &bp::All,
    command: bp::CopyCommand,
    engine: &mut PixelEngine,
    memory: &mut Memory,
    observer: &mut impl Observer,
) {
    let source = Source::new(bp, command, engine);
    // Stores line `line` of display line or row of tiles `row`.
    let store = |row: usize, line: usize, bytes: [u8; LINE_BYTES]| {
        let line = bp.copy_destination.line() + row as u32 * bp.copy_stride.lines() + line as u32;
        let address = (line * LINE_BYTES as u32) & ADDRESS_MASK;
        memory.write_line(address, bytes);
        observer.memory_write(&MemoryWrite { address, data: Line::new(bytes) });
    };
    if command.display() {
        display::write(&source, command.scale().then_some(bp.copy_scale), store);
    } else {
        tiles::write(&source, command, store);
    }
    observer.copy_done(memory);
    if command.clear() && bp.pixel_control.pixel_type() != PixelType::Yuv420 {
        clear(bp, engine);
    }
}

fn clear(bp: &bp::All, engine: &mut PixelEngine) {
    let layout = Layout::new(bp);
    let enables = bp::BlendMode::default()
        .with_colour_write(bp.blend_mode.colour_write())
        .with_alpha_write(bp.blend_mode.alpha_write());
    let painter = Painter::new(layout, enables, bp::ConstantAlpha::default());
    let red_alpha = bp.clear_red_alpha;
    let blue_green = bp.clear_blue_green;
    let colour = [red_alpha.red(), blue_green.green(), blue_green.blue(), red_alpha.alpha()]
        .map(|channel| channel as u8);
    let untested = bp::ZMode::default().with_write(bp.z_mode.write() && layout.has_depth());
    let (left, top) = (bp.copy_source.x() as i32, bp.copy_source.y() as i32);
    for y in top..=top + bp.copy_size.last_y() as i32 {
        for x in left..=left + bp.copy_size.last_x() as i32 {
            for s in 0..layout.samples() {
                painter.paint(&mut engine.colour, x, y, s, colour);
                engine.offer_depth(bp, untested, x, y, s, bp.clear_depth.depth());
            }
        }
    }
}
