//! The pixels that a copy reads: filtered, gamma-corrected and converted.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{Conversion, CopyFormat, Gamma, Interlace, PixelType, Plane};
use gxsim_spec::tables::{GAMMA_1_7, GAMMA_2_2, RGB_TO_YUV, YUV_TO_RGB};

use crate::colour::Colour;
use crate::pixel::{Layout, PixelEngine};

fn to_yuv([red, green, blue, alpha]: Colour) -> Colour {
    let [y, u, v] = RGB_TO_YUV.map(|[r, g, b, offset]| {
        (((r * i32::from(red) + g * i32::from(green) + b * i32::from(blue) + 128) >> 8) + offset) as u8
    });
    [y, u, v, alpha]
}

fn to_rgb([y, u, v, alpha]: Colour) -> Colour {
    let (y, u, v) = (i32::from(y) - 16, i32::from(u) - 128, i32::from(v) - 128);
    let [red, green, blue] =
        YUV_TO_RGB.map(|[a, b, c]| ((a * y + b * u + c * v + 128) >> 8).clamp(0, 255) as u8);
    [red, green, blue, alpha]
}

/// Pixels, row by row.
pub struct Picture {
    width: usize,
    pixels: Vec<Colour>,
}

impl Picture {
    pub fn at(&self, x: usize, y: usize) -> Colour {
        self.pixels[y * self.width + x]
    }
}

/// The rectangle of one copy.
pub struct Source<'a> {
    bp: &'a bp::All,
    command: bp::CopyCommand,
    engine: &'a PixelEngine,
    pixel_type: PixelType,
    layout: Layout,
    pub width: usize,
    /// The rows that are copied.
    pub height: usize,
    /// The first of them, and the distance to the next.
    top: i32,
    pitch: i32,
}

impl<'a> Source<'a> {
    pub fn new(bp: &'a bp::All, command: bp::CopyCommand, engine: &'a PixelEngine) -> Self {
        let y = bp.copy_source.y();
        let (top, pitch) = match command.interlace() {
            Interlace::Progressive => (y, 1),
            Interlace::Even => (y.next_multiple_of(2), 2),
            Interlace::Odd => (y | 1, 2),
        };
        Self {
            bp,
            command,
            engine,
            pixel_type: bp.pixel_control.pixel_type(),
            layout: Layout::new(bp),
            width: bp.copy_size.last_x() as usize + 1,
            height: (y + bp.copy_size.last_y() + 1 - top).div_ceil(pitch) as usize,
            top: top as i32,
            pitch: pitch as i32,
        }
    }

    pub fn is_yuv420(&self) -> bool {
        self.pixel_type == PixelType::Yuv420
    }

    /// Whether RGB becomes YUV, or YUV 4:2:0 becomes RGB.
    pub fn converts(&self) -> bool {
        let command = self.command;
        let coloured =
            matches!(command.format(), CopyFormat::Rgb565 | CopyFormat::Rgb5A3 | CopyFormat::Rgba8);
        match (self.pixel_type, command.conversion()) {
            (PixelType::Yuv8, _) => false,
            (PixelType::Yuv420, _) if command.display() => false,
            (PixelType::Yuv420, Conversion::Automatic | Conversion::Automatic2) => coloured,
            (_, conversion) => command.display() || conversion == Conversion::On,
        }
    }

    /// U or V at a pixel of YUV 4:2:0.
    fn chroma(&self, plane: Plane, x: i32, y: i32) -> u8 {
        let (corner, size) = (self.bp.copy_source, self.bp.copy_size);
        let limited = |n: i32, first: u32, last: u32| n.clamp(first as i32 >> 1, (first + last) as i32 >> 1);
        let stored = |x, y| {
            let (x, y) = (limited(x, corner.x(), size.last_x()), limited(y, corner.y(), size.last_y()));
            self.engine.colour.sample(Layout::Yuv(plane), x, y, 0)
        };
        let other_row = (y >> 1) + if y & 1 == 1 { 1 } else { -1 };
        let column = |x| (3 * stored(x, y >> 1) + stored(x, other_row) + 2) >> 2;
        (if x & 1 == 1 { (column(x >> 1) + column((x >> 1) + 1) + 1) >> 1 } else { column(x >> 1) }) as u8
    }

    #[inline(always)]
    fn sample(&self, x: i32, y: i32, s: usize) -> Colour {
        match self.pixel_type {
            PixelType::Z => Layout::Rgb8.unpack(self.engine.depth.sample(Layout::Rgb8, x, y, 0)),
            PixelType::Yuv420 => {
                let luma = self.engine.colour.sample(Layout::Yuv(Plane::Y), x, y, 0) as u8;
                [luma, self.chroma(Plane::U, x, y), self.chroma(Plane::V, x, y), 255]
            }
            _ => self.layout.unpack(self.engine.colour.sample(self.layout, x, y, s)),
        }
    }

    /// The three samples of each pixel of a row. Without anti-aliasing they are alike.
    fn row(&self, y: i32, width: usize) -> Vec<[Colour; 3]> {
        let columns = (self.bp.copy_source.x() as i32..).take(width);
        if self.layout == Layout::AntiAliased {
            columns.map(|x| from_fn(|s| self.sample(x, y, s))).collect()
        } else {
            columns.map(|x| [self.sample(x, y, 0); 3]).collect()
        }
    }

    fn filter(&self, above: [Colour; 3], own: [Colour; 3], below: [Colour; 3]) -> Colour {
        let (low, high) = (self.bp.copy_filter_low, self.bp.copy_filter_high);
        let taps = [low.tap(0), low.tap(1), low.tap(2), low.tap(3), high.tap(0), high.tap(1), high.tap(2)];
        let samples = [above[1], above[2], own[0], own[1], own[2], below[0], below[1]];
        let channel = |n: usize| {
            let sum: u32 = (0..7).map(|tap| taps[tap] * u32::from(samples[tap][n])).sum();
            (sum >> 6 & 511).min(255) as u8
        };
        [channel(0), channel(1), channel(2), own[0][3]]
    }

    fn correct(&self, colour: Colour) -> Colour {
        let table = match (self.layout, self.command.gamma()) {
            (Layout::Yuv(_), _) | (_, Gamma::G1_0) => return colour,
            (_, Gamma::G1_7) => &GAMMA_1_7,
            (_, Gamma::G2_2) => &GAMMA_2_2,
        };
        from_fn(|n| if n < 3 { table[usize::from(colour[n])] } else { colour[n] })
    }

    /// This many columns and rows from the rectangle's corner, which may go on past it.
    pub fn picture(&self, width: usize, height: usize) -> Picture {
        let converts = self.converts();
        let mut pixels = Vec::with_capacity(width * height);
        let first = self.bp.copy_source.y() as i32;
        let last = first + self.bp.copy_size.last_y() as i32;
        let mut rows = [-1, 0, 1].map(|n| self.row(self.top + n, width));
        for y in (self.top..).step_by(self.pitch as usize).take(height) {
            let own = &rows[1];
            let above = if y == 0 || y == first && self.command.clamp_top() { own } else { &rows[0] };
            let below = if y == last && self.command.clamp_bottom() { own } else { &rows[2] };
            pixels.extend((0..width).map(|x| {
                let colour = self.correct(self.filter(above[x], own[x], below[x]));
                match (converts, self.is_yuv420()) {
                    (false, _) => colour,
                    (true, false) => to_yuv(colour),
                    (true, true) => to_rgb(colour),
                }
            }));
            for next in y + 2..y + 2 + self.pitch {
                rows.rotate_left(1);
                rows[2] = self.row(next, width);
            }
        }
        Picture { width, pixels }
    }
}
