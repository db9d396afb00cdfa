//! A copy's rectangle, destination and options (US 7,995,069).

use gxsim_spec::enums::{Conversion, CopyFormat, Gamma, PixelType, Plane};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, bp};

use super::Check;
use crate::{Copied, Kind};

impl Check<'_> {
    /// `anti_aliased` says how the last draw stored its depth.
    pub fn copy(&mut self, command: bp::CopyCommand, anti_aliased: bool) {
        let bp = &self.registers.bp;
        self.pixel_type();
        live!(self, command => gamma());
        live!(self, command => interlace());
        if !command.display() {
            live!(self, command => format());
        } else if command.scale() && bp.copy_scale.step() == 0 {
            self.bad_field::<bp::CopyScale>(
                0,
                "step",
                0,
                format_args!("0, which is reserved; it acts as 1.0"),
            );
        }
        self.rectangle();
        self.combination(command, anti_aliased);

        let copied = Copied::new(bp, command, self.offset);
        if let Some(row) = copied.rows().find(|row| !self.map.contains(row.start, row.bytes as usize)) {
            let (start, outside) = (copied.address, row.start);
            let message = format_args!(
                "a copy to {start:#010x} leaves memory in the row at {outside:#010x}; what is outside is lost"
            );
            self.warn(Kind::OutsideMemory("a copy"), message);
        }
    }

    pub(super) fn pixel_type(&mut self) {
        let bp = &self.registers.bp;
        live!(self, bp.pixel_control => pixel_type());
        if bp.pixel_control.pixel_type() == PixelType::Yuv8 {
            live!(self, bp.constant_alpha => plane());
        }
    }

    pub(super) fn forbidden(&mut self, what: &'static str, outcome: &str) {
        self.warn(Kind::Forbidden(what), format_args!("US 7,995,069 does not allow {what}; {outcome}"));
    }

    fn rectangle(&mut self) {
        let bp = &self.registers.bp;
        let (columns, rows) = match (bp.pixel_control.pixel_type(), bp.constant_alpha.plane()) {
            (PixelType::Rgb8 | PixelType::Rgba6 | PixelType::Z, _) => (EFB_WIDTH, EFB_HEIGHT),
            (PixelType::RgbAa, _) => (EFB_WIDTH, EFB_HEIGHT / 2),
            (PixelType::Yuv8, Plane::U | Plane::V) => (528, 320),
            (PixelType::Yuv8 | PixelType::Yuv420, _) => (1024, 640),
        };
        let (x, y) = (bp.copy_source.x(), bp.copy_source.y());
        let (width, height) = (bp.copy_size.last_x() + 1, bp.copy_size.last_y() + 1);
        if x + width > columns || y + height > rows {
            let message = format_args!(
                "a copy of {width}x{height} from ({x}, {y}) leaves the {columns}x{rows} frame buffer; \
                 pixels outside read as zero bits and are not cleared"
            );
            self.warn(Kind::OutsideFrameBuffer, message);
        }
    }

    fn combination(&mut self, command: bp::CopyCommand, anti_aliased: bool) {
        let pixel_type = self.registers.bp.pixel_control.pixel_type();
        let converts = !command.display() && command.conversion() == Conversion::On;
        if matches!(pixel_type, PixelType::Yuv8 | PixelType::Yuv420) && command.gamma() != Gamma::G1_0 {
            self.forbidden("gamma in a copy from YUV", "it is not applied");
        }
        match pixel_type {
            PixelType::Yuv420 if command.clear() => {
                self.forbidden("a clear of YUV 4:2:0", "nothing is cleared")
            }
            PixelType::Yuv8 if command.display() => {
                self.forbidden("a display copy of a single plane", "its byte is taken as Y, U and V");
            }
            PixelType::Yuv8 if converts => {
                self.forbidden("conversion of a single plane", "it is not converted")
            }
            PixelType::Z => {
                use CopyFormat::{Ra4, Ra8, Rgb5A3, Rgb565};
                let as_colour = "its three bytes are taken as red, green and blue";
                if command.display() {
                    self.forbidden("a display copy of depth", as_colour);
                } else if matches!(command.format(), Ra4 | Ra8 | Rgb565 | Rgb5A3) {
                    self.forbidden("a copy of depth to RA4, RA8, RGB565 or RGB5A3", as_colour);
                }
                if converts {
                    self.forbidden("conversion of depth to YUV", as_colour);
                }
                if anti_aliased {
                    self.forbidden(
                        "a copy of anti-aliased depth",
                        "the RAM's bits are read as 24-bit depths",
                    );
                }
            }
            _ => {}
        }
    }
}
