//! A copy that is saved in the results, and its pixels as numbers.

use std::fmt;
use std::ops::Range;

use gxsim_audit::Copied;
use gxsim_files::{Error, error};
use gxsim_hdl::Enumeration;
use gxsim_pictures::decode_packed;
use gxsim_spec::bp;
use gxsim_spec::enums::{CopyFormat, PixelType};
use serde::{Deserialize, Serialize};

use crate::judge::Pixels;

/// The format of a display copy.
const YUV: &str = "yuv";
/// The most pixels across or down a copy.
const MOST_PIXELS: u32 = 1024;

/// One copy's place in the program, and its shape. Its rows are saved with no gaps between them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct SavedCopy {
    /// The copy commands before it in `commands.bin`, saved or not.
    pub command: u64,
    /// Its frame in the input.
    pub frame: usize,
    /// The draw that it shows, if `--every-draw` added it.
    pub after_draw: Option<u64>,
    /// A copy format's name, or `yuv` for a display copy.
    pub format: String,
    /// Its source is the depth buffer.
    pub depth: bool,
    /// Its filter reads the rows above and below.
    pub filtered: bool,
    /// The left, top, width and height of its source in the frame buffer.
    pub source: [u32; 4],
    /// Its own columns.
    pub width: u32,
    /// Its own rows.
    pub height: u32,
}

impl SavedCopy {
    /// The copy that these registers make, with no place yet.
    pub(crate) fn new(bp: &bp::All, copied: &Copied) -> Self {
        let (low, high) = (bp.copy_filter_low, bp.copy_filter_high);
        Self {
            command: 0,
            frame: 0,
            after_draw: None,
            format: copied.format.map_or(YUV.into(), |format| format!("{format:?}").to_ascii_lowercase()),
            depth: bp.pixel_control.pixel_type() == PixelType::Z,
            filtered: low.tap(0) | low.tap(1) | high.tap(1) | high.tap(2) != 0,
            source: [
                bp.copy_source.x(),
                bp.copy_source.y(),
                bp.copy_size.last_x() + 1,
                bp.copy_size.last_y() + 1,
            ],
            width: copied.width,
            height: copied.height,
        }
    }

    fn texture_format(&self) -> Option<CopyFormat> {
        let found = CopyFormat::LABELS.iter().find(|(_, label)| label.eq_ignore_ascii_case(&self.format));
        found.map(|&(code, _)| CopyFormat::from_bits(code))
    }

    /// Whether a chip could have made it. The other methods need that.
    pub(crate) fn check(&self) -> Result<(), Error> {
        let [x, y, width, height] = self.source;
        let sizes = [self.width, self.height, width, height];
        if self.format != YUV && self.texture_format().is_none() {
            Err(error!("there is no copy format `{}`", self.format))
        } else if x.max(y) >= MOST_PIXELS || sizes.iter().any(|size| !(1..=MOST_PIXELS).contains(size)) {
            Err(error!("a copy has 1 to {MOST_PIXELS} pixels across and down"))
        } else {
            Ok(())
        }
    }

    fn shape(&self) -> Copied {
        let (format, width, height) = (self.texture_format(), self.width, self.height);
        Copied { offset: 0, format, address: 0, stride: 0, width, height }
    }

    /// Its share of the results.
    pub fn bytes(&self) -> usize {
        self.shape().rows().map(|row| row.bytes as usize).sum()
    }

    /// The columns and rows of the frame buffer that one of its pixels comes from.
    pub(crate) fn source_of(&self, x: u32, y: u32) -> [Range<u32>; 2] {
        let [left, top, width, height] = self.source;
        let span = |start: u32, source: u32, own: u32, at: u32, reach: bool| {
            let (first, end) = (start + at * source / own, start + ((at + 1) * source).div_ceil(own));
            first.saturating_sub(reach.into())..end + u32::from(reach)
        };
        // A pair's U and V are filtered about its first pixel.
        let columns = match self.format.as_str() {
            YUV => span(left, width, self.width, x & !1, true),
            _ => span(left, width, self.width, x, false),
        };
        [columns, span(top, height, self.height, y, self.filtered)]
    }

    /// Each pixel's channels, in the steps that its format stores. There must be [`bytes`](Self::bytes) bytes.
    pub(crate) fn pixels(&self, bytes: &[u8]) -> Pixels {
        let picture = decode_packed(&self.shape(), bytes).expect("the copy was checked, and has its bytes");
        let Some(format) = self.texture_format() else {
            let lines = bytes.chunks(bytes.len() / self.height as usize);
            let sample = |line: &[u8], x: usize| {
                let pair = x / 2 * 4;
                [line[2 * x], line[pair + 1], line[pair + 3], 0].map(u32::from)
            };
            let values =
                lines.flat_map(|line| (0..self.width as usize).map(move |x| sample(line, x))).collect();
            return Pixels { picture, channels: &["Y", "U", "V"], values };
        };
        let stored = |&pixel: &[u8; 4]| stored(format, self.depth, pixel);
        let values = picture.rgba().as_chunks().0.iter().map(stored).collect();
        Pixels { picture, channels: channel_names(format, self.depth), values }
    }
}

fn channel_names(format: CopyFormat, depth: bool) -> &'static [&'static str] {
    use CopyFormat::*;
    match format {
        Rgba8 | Rg8 | Gb8 if depth => &["depth", "alpha"][..1 + usize::from(format == Rgba8)],
        R4 | I8 | A8 | R8 | G8 | B8 => &["level"],
        Ra4 | Ra8 => &["level", "alpha"],
        Rg8 => &["red", "green"],
        Gb8 => &["green", "blue"],
        Rgb565 => &["red", "green", "blue"],
        Rgb5A3 | Rgba8 => &["red", "green", "blue", "alpha"],
    }
}

/// Undoes the widening of a decoded pixel, and joins the bytes of a depth.
fn stored(format: CopyFormat, depth: bool, pixel: [u8; 4]) -> [u32; 4] {
    use CopyFormat::*;
    let [red, green, blue, alpha] = pixel.map(u32::from);
    match format {
        Rgba8 if depth => [red << 16 | green << 8 | blue, alpha, 0, 0],
        Rg8 if depth => [red << 8 | green, 0, 0, 0],
        Gb8 if depth => [green << 8 | blue, 0, 0, 0],
        R4 => [red >> 4, 0, 0, 0],
        I8 | A8 | R8 | G8 | B8 => [red, 0, 0, 0],
        Ra4 => [red >> 4, alpha >> 4, 0, 0],
        Ra8 => [red, alpha, 0, 0],
        Rg8 => [red, green, 0, 0],
        Gb8 => [green, blue, 0, 0],
        Rgb565 => [red >> 3, green >> 2, blue >> 3, 0],
        // Either of its two forms, in the steps of the finer.
        Rgb5A3 => [red >> 3, green >> 3, blue >> 3, alpha >> 5],
        Rgba8 => [red, green, blue, alpha],
    }
}

impl fmt::Display for SavedCopy {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { frame, width, height, format, .. } = self;
        let plane = if self.depth { "depth" } else { "colour" };
        match self.after_draw {
            Some(draw) => write!(f, "frame {frame}, {plane} after draw {draw}"),
            None => write!(f, "frame {frame}, {width}x{height} {plane} as {}", format.to_ascii_uppercase()),
        }
    }
}
