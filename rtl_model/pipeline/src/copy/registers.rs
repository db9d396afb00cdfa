//! A copy's registers, and the jobs that they make for the filter and the tile buffers.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u6, u9, u10, u11, u24};
use gxsim_spec::bank;
use gxsim_spec::bp::{ConstantAlpha, CopyCommand, CopyDestination, CopyFilterHigh, CopyFilterLow, CopyScale};
use gxsim_spec::bp::{CopySize, CopySource, CopyStride, PixelControl};
use gxsim_spec::enums::{Conversion, CopyFormat, Gamma, Interlace, PixelType};

use super::filter::{Convert, FilterJob};
use super::region::{DISPLAY_LINE, Extent, Region, STEP_BITS};
use super::tile::TileJob;

/// The most lines that a scaled display picture has.
const MOST_LINES: u32 = 1024;

bank! {
    pub(crate) struct Registers {
        control: PixelControl,
        plane: ConstantAlpha,
        source: CopySource,
        size: CopySize,
        destination: CopyDestination,
        stride: CopyStride,
        scale: CopyScale,
        filter_low: CopyFilterLow,
        filter_high: CopyFilterHigh,
        command: CopyCommand,
    }
}

impl Registers {
    /// The first row that is copied, and how many of the rectangle's are.
    fn copied_rows(&self) -> (u32, u32) {
        let top = self.source.y();
        let height = self.size.last_y() + 1;
        if self.command.interlace() == Interlace::Progressive {
            return (top, height);
        }
        let skipped = (top + self.command.interlace() as u32) % 2;
        (top + skipped, (height - skipped).div_ceil(2))
    }

    pub fn region(&self) -> Region {
        let command = self.command;
        let (first_row, rows) = self.copied_rows();
        let tile = command.format().texel_format().tile();
        let shrink = u32::from(command.box_filter());
        let (across, down) =
            if command.display() { (DISPLAY_LINE, 1) } else { (tile.width << shrink, tile.height << shrink) };
        Region {
            left: u10::masked_new(self.source.x()),
            right: u11::masked_new(self.source.x() + self.size.last_x()),
            top: u10::masked_new(self.source.y()),
            bottom: u11::masked_new(self.source.y() + self.size.last_y()),
            first_row: u11::masked_new(first_row),
            interlaced: command.interlace() != Interlace::Progressive,
            extent: Extent {
                columns: u11::masked_new((self.size.last_x() + 1).next_multiple_of(across)),
                rows: u11::masked_new(rows.next_multiple_of(down)),
            },
        }
    }

    fn conversion(&self) -> Convert {
        let command = self.command;
        let asked = self.command.conversion();
        let coloured =
            matches!(command.format(), CopyFormat::Rgb565 | CopyFormat::Rgb5A3 | CopyFormat::Rgba8);
        let wants_rgb = asked == Conversion::On || (coloured && asked != Conversion::Off);
        match self.control.pixel_type() {
            PixelType::Yuv420 if !command.display() && wants_rgb => Convert::ToRgb,
            PixelType::Yuv8 | PixelType::Yuv420 => Convert::None,
            _ if command.display() || asked == Conversion::On => Convert::ToYuv,
            _ => Convert::None,
        }
    }

    pub fn filter_job(&self, region: Region) -> FilterJob {
        let command = self.command;
        let pixel_type = self.control.pixel_type();
        let tap = |n: usize| {
            u6::masked_new(if n < 4 { self.filter_low.tap(n) } else { self.filter_high.tap(n - 4) })
        };
        FilterJob {
            region,
            pixel_type,
            taps: std::array::from_fn(tap),
            clamp_top: command.clamp_top(),
            clamp_bottom: command.clamp_bottom(),
            gamma: if matches!(pixel_type, PixelType::Yuv8 | PixelType::Yuv420) {
                Gamma::G1_0
            } else {
                command.gamma()
            },
            convert: self.conversion(),
            halve_chroma: command.display() && pixel_type != PixelType::Yuv420,
        }
    }

    pub fn tile_job(&self, extent: Extent) -> TileJob {
        let command = self.command;
        let rows = u32::from(extent.rows.value());
        let step = if command.scale() && self.scale.step() > 0 { self.scale.step() } else { 1 << STEP_BITS };
        let bands = match rows {
            0 => 0,
            _ if command.display() => (1 + ((rows - 1) << STEP_BITS) / step).min(MOST_LINES),
            _ => rows / (command.format().texel_format().tile().height << u32::from(command.box_filter())),
        };
        TileJob {
            extent,
            display: command.display(),
            format: command.format(),
            box_filter: command.box_filter(),
            grey_565: self.control.pixel_type() == PixelType::Yuv420 && self.conversion() == Convert::None,
            step: u9::masked_new(step),
            bands: u11::masked_new(bands),
            destination: u24::masked_new(self.destination.line()),
            stride: u10::masked_new(self.stride.lines()),
        }
    }
}
