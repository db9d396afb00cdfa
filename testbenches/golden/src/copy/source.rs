//! The pixels that a copy reads: filtered, gamma-corrected and converted.

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{Conversion, CopyFormat, Gamma, Interlace, PixelType, Plane};
use gxsim_spec::tables::{GAMMA_1_7, GAMMA_2_2, RGB_TO_YUV, YUV_TO_RGB};

use crate::colour::{ALPHA, BLUE, Colour, GREEN, RED};
use crate::pixel::{Layout, PixelEngine};
use crate::quad::SAMPLES;

/// The source pixels across one strip of a copy.
pub const STRIP: usize = 32;
/// The luma of black, and the chroma of any grey.
const BLACK: i32 = 16;
const GREY: i32 = 128;
/// The fraction bits of the filter's taps, and the nine bits that it keeps of its sum.
const TAP_FRACTION_BITS: u32 = 6;
const FILTER_SUM: u32 = 0x1FF;

fn to_yuv([red, green, blue, alpha]: Colour) -> Colour {
    let [y, u, v] = RGB_TO_YUV.map(|[r, g, b, offset]| {
        (((r * i32::from(red) + g * i32::from(green) + b * i32::from(blue) + 128) >> 8) + offset) as u8
    });
    [y, u, v, alpha]
}

fn to_rgb([y, u, v, alpha]: Colour) -> Colour {
    let y = i32::from(y) - BLACK;
    let u = i32::from(u) - GREY;
    let v = i32::from(v) - GREY;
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
        let corner = self.bp.copy_source;
        let size = self.bp.copy_size;
        let limited = |n: i32, first: u32, last: u32| n.clamp(first as i32 >> 1, (first + last) as i32 >> 1);
        let stored = |x, y| {
            let x = limited(x, corner.x(), size.last_x());
            let y = limited(y, corner.y(), size.last_y());
            Layout::Yuv(plane).read(&self.engine.colour, x, y, 0)
        };
        let other_row = (y >> 1) + if y & 1 == 1 { 1 } else { -1 };
        let column = |x| (3 * stored(x, y >> 1) + stored(x, other_row) + 2) >> 2;
        (if x & 1 == 1 { (column(x >> 1) + column((x >> 1) + 1) + 1) >> 1 } else { column(x >> 1) }) as u8
    }

    fn sample(&self, x: i32, y: i32, s: usize) -> Colour {
        match self.pixel_type {
            PixelType::Z => Layout::Rgb8.unpack(Layout::Rgb8.read(&self.engine.depth, x, y, 0)),
            PixelType::Yuv420 => {
                let luma = Layout::Yuv(Plane::Y).read(&self.engine.colour, x, y, 0) as u8;
                [luma, self.chroma(Plane::U, x, y), self.chroma(Plane::V, x, y), 255]
            }
            _ => self.layout.unpack(self.layout.read(&self.engine.colour, x, y, s)),
        }
    }

    /// The three samples of a pixel. Without anti-aliasing they are alike.
    fn samples(&self, x: i32, y: i32) -> [Colour; SAMPLES] {
        if self.layout == Layout::AntiAliased {
            from_fn(|s| self.sample(x, y, s))
        } else {
            [self.sample(x, y, 0); SAMPLES]
        }
    }

    /// A pixel mixed with those above and below it.
    fn filter(&self, x: i32, y: i32) -> Colour {
        let first = self.bp.copy_source.y() as i32;
        let last = first + self.bp.copy_size.last_y() as i32;
        let at_top = y == 0 || y == first && self.command.clamp_top();
        let at_bottom = y == last && self.command.clamp_bottom();
        let own = self.samples(x, y);
        let above = if at_top { own } else { self.samples(x, y - 1) };
        let below = if at_bottom { own } else { self.samples(x, y + 1) };

        let low = self.bp.copy_filter_low;
        let high = self.bp.copy_filter_high;
        let taps = [low.tap(0), low.tap(1), low.tap(2), low.tap(3), high.tap(0), high.tap(1), high.tap(2)];
        let samples = [above[1], above[2], own[0], own[1], own[2], below[0], below[1]];
        let channel = |n: usize| {
            let sum: u32 = taps.iter().zip(&samples).map(|(tap, sample)| tap * u32::from(sample[n])).sum();
            (sum >> TAP_FRACTION_BITS & FILTER_SUM).min(255) as u8
        };
        [channel(RED), channel(GREEN), channel(BLUE), own[0][ALPHA]]
    }

    fn correct(&self, colour: Colour) -> Colour {
        let table = match (self.layout, self.command.gamma()) {
            (Layout::Yuv(_), _) | (_, Gamma::G1_0) => return colour,
            (_, Gamma::G1_7) => &GAMMA_1_7,
            (_, Gamma::G2_2) => &GAMMA_2_2,
        };
        from_fn(|n| if n == ALPHA { colour[n] } else { table[usize::from(colour[n])] })
    }

    fn convert(&self, colour: Colour) -> Colour {
        match (self.converts(), self.is_yuv420()) {
            (false, _) => colour,
            (true, false) => to_yuv(colour),
            (true, true) => to_rgb(colour),
        }
    }

    /// This many columns and rows from the rectangle's corner, which may go on past it.
    pub fn picture(&self, width: usize, height: usize) -> Picture {
        let mut pixels = Vec::with_capacity(width * height);
        for y in (self.top..).step_by(self.pitch as usize).take(height) {
            for x in (self.bp.copy_source.x() as i32..).take(width) {
                let filtered = if self.is_yuv420() { self.sample(x, y, 0) } else { self.filter(x, y) };
                let corrected = self.correct(filtered);
                pixels.push(self.convert(corrected));
            }
        }
        Picture { width, pixels }
    }
}
