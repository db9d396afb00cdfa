//! The copies that show what each draw has done.

use std::ops::Range;

use gxsim_audit::{Extent, InFlight};
use gxsim_driver::{Hook, Script, run_golden};
use gxsim_files::Error;
use gxsim_programs::{Program, Stream};
use gxsim_shadow::Shadow;
use gxsim_spec::enums::{Conversion, CopyFormat, PixelType};
use gxsim_spec::transactions::{Command, CommandKind, CoveredQuad, ScreenVertex};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, Observer, Register, bp};

/// The pixels round a draw that are copied too, for a design that draws too far.
const MARGIN: i32 = 8;
/// The side of an RGBA8 tile, and its lines.
const TILE: u32 = 4;
const TILE_LINES: u32 = 2;
const MOST_BYTES: u32 = 4 * EFB_WIDTH * EFB_HEIGHT;
/// Memory is searched in pages of this size.
const PAGE: u32 = 4096;

/// The registers that the copies change. The last drains the pipe.
const CHANGED: [u32; 7] = [
    bp::CopySource::ADDRESS,
    bp::CopySize::ADDRESS,
    bp::CopyStride::ADDRESS,
    bp::CopyDestination::ADDRESS,
    bp::CopyFilterLow::ADDRESS,
    bp::CopyFilterHigh::ADDRESS,
    bp::PixelControl::ADDRESS,
];

/// The least and greatest column and row of a draw's quads and vertices. The vertices count even if they are
/// culled or scissored, since another design may draw them.
pub struct Reach {
    /// The screen's coordinates at the frame buffer's corner.
    origin: [f32; 2],
    bounds: Option<[[i32; 2]; 2]>,
}

impl Reach {
    pub fn new(bp: &bp::All) -> Self {
        Self {
            origin: [bp.scissor_offset.x(), bp.scissor_offset.y()].map(|half| 2.0 * half as f32),
            bounds: None,
        }
    }

    fn add(&mut self, [x, y]: [i32; 2]) {
        let [[left, right], [top, bottom]] = self.bounds.unwrap_or([[x; 2], [y; 2]]);
        self.bounds = Some([[left.min(x), right.max(x)], [top.min(y), bottom.max(y)]]);
    }

    /// The columns and the rows to copy, in whole tiles, if any are in the frame buffer.
    pub fn area(&self, pixel_type: PixelType) -> Option<[Range<u32>; 2]> {
        let rows = if pixel_type == PixelType::RgbAa { EFB_HEIGHT / 2 } else { EFB_HEIGHT };
        let span = |[least, greatest]: [i32; 2], size: u32| {
            let inside = |at: i32| at.clamp(0, size as i32) as u32;
            let (first, end) =
                (inside(least.saturating_sub(MARGIN)), inside(greatest.saturating_add(MARGIN)));
            (first < end).then(|| first / TILE * TILE..end.next_multiple_of(TILE))
        };
        let [across, down] = self.bounds?;
        Some([span(across, EFB_WIDTH)?, span(down, rows)?])
    }
}

impl Observer for Reach {
    fn screen(&mut self, vertex: &ScreenVertex) {
        self.add([0, 1].map(|axis| (vertex.position[axis] - self.origin[axis]) as i32));
    }

    fn covered(&mut self, quad: &CoveredQuad) {
        self.add([quad.x, quad.y].map(|at| at.value().into()));
    }
}

/// Memory that the program never touches, given out in a circle.
pub struct Scratch {
    free: Range<u32>,
    next: u32,
}

/// All the memory that a run's commands use.
struct Used(InFlight);

impl Hook for Used {}

impl Observer for Used {
    fn command(&mut self, offset: u64, command: &Command) {
        self.0.command(offset, command);
        if command.kind == CommandKind::Call {
            self.0.array_read(command.address, command.value);
        }
    }

    fn array_read(&mut self, address: u32, bytes: u32) {
        self.0.array_read(address, bytes);
    }
}

impl Scratch {
    /// The longest stretch of MEM1 that the first `frames` frames leave alone.
    pub fn find(program: &Program, frames: usize) -> Result<Self, Error> {
        let mut used = Used(InFlight::new(&program.memory()));
        run_golden(&Script::with_frames(program.clone(), 0..frames), &mut used).map_err(Error::new)?;
        for frame in [&program.prologue()].into_iter().chain(program.frames.iter().take(frames)) {
            frame
                .updates
                .iter()
                .for_each(|update| used.array_read(update.address, update.bytes.len() as u32));
            // A FIFO player keeps its commands there.
            used.array_read(
                frame.fifo.start.min(program.memory_bytes[0]),
                (frame.fifo.len() as u32).min(program.memory_bytes[0]),
            );
        }
        let (mut longest, mut start) = (0..0, 0);
        for page in (0..program.memory_bytes[0] / PAGE).map(|page| page * PAGE) {
            if used.0.uses(Extent { start: page, bytes: PAGE }) {
                start = page + PAGE;
            } else if (start..page + PAGE).len() > longest.len() {
                longest = start..page + PAGE;
            }
        }
        if longest.len() < MOST_BYTES as usize {
            return Err(
                "--every-draw needs 1,320 KiB in one piece of MEM1 that the program does not use".into()
            );
        }
        Ok(Self { next: longest.start, free: longest })
    }

    fn take(&mut self, bytes: u32) -> u32 {
        if self.next + bytes > self.free.end {
            self.next = self.free.start;
        }
        self.next += bytes;
        self.next - bytes
    }
}

/// The pixel types in which to copy a buffer's colour and its depth. The bits of an anti-aliased depth have no
/// known layout, and the YUV types have no depth.
pub fn planes(pixel_type: PixelType) -> Vec<PixelType> {
    match pixel_type {
        PixelType::Rgb8 | PixelType::Z => vec![PixelType::Rgb8, PixelType::Z],
        PixelType::Rgba6 => vec![PixelType::Rgba6, PixelType::Z],
        PixelType::RgbAa => vec![PixelType::RgbAa],
        // The planes' bytes, as they lie in the colour RAM.
        PixelType::Yuv8 | PixelType::Yuv420 => vec![PixelType::Rgb8],
    }
}

/// The command of each copy.
pub fn command() -> bp::CopyCommand {
    let command = bp::CopyCommand(0).with_format(CopyFormat::Rgba8).with_conversion(Conversion::Off);
    command.with_clamp_top(true).with_clamp_bottom(true)
}

/// Sets up a copy that changes no pixel.
pub fn set_up(
    bp: &bp::All,
    plane: PixelType,
    [columns, rows]: &[Range<u32>; 2],
    scratch: &mut Scratch,
) -> Stream {
    let (width, height) = (columns.len() as u32, rows.len() as u32);
    let mut commands = Stream::new();
    commands
        .bp(bp.pixel_control.with_pixel_type(plane))
        .bp(bp::CopySource(0).with_x(columns.start).with_y(rows.start))
        .bp(bp::CopySize(0).with_last_x(width - 1).with_last_y(height - 1))
        .bp(bp::CopyStride(0).with_lines(width / TILE * TILE_LINES))
        .bp(bp::CopyDestination(0).with_line(scratch.take(4 * width * height) / 32))
        .bp(bp::CopyFilterLow(0).with_tap(2, 21).with_tap(3, 22))
        .bp(bp::CopyFilterHigh(0).with_tap(0, 21));
    commands
}

/// Puts back the registers as this shadow has them.
pub fn restore(shadow: &Shadow) -> Stream {
    let mut commands = Stream::new();
    for address in CHANGED.map(|address| address as u8) {
        commands.bp_raw(address, shadow.bp_word(address));
    }
    commands
}
