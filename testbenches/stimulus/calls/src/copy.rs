//! Copies out of the frame buffer (US 7,995,069).

use gxsim_spec::enums::{Compare, CopyFormat, PixelType};
use gxsim_spec::{EFB_HEIGHT, EFB_WIDTH, bp};

use crate::builder::Copies;
use crate::checks::{Checked, lines, within};
use crate::copy_control::ONE_ROW;
use crate::pixel::MOST_DEPTH;
use crate::{Builder, CopyControl, Rect, Rgba, Texture};

/// The most pixels across or down a copy.
const MOST_PIXELS: u32 = 1024;

impl Default for Copies {
    fn default() -> Self {
        Self { control: CopyControl::default(), source: Rect::SCREEN, display: (0, 0), scratch: None }
    }
}

impl Builder {
    /// Sets the colour and the 24-bit depth that copies clear to.
    #[doc(alias = "GXSetCopyClear")]
    pub fn set_copy_clear(&mut self, colour: Rgba, depth: u32) -> &mut Self {
        self.call("set_copy_clear", |gx| {
            let [red, green, blue, alpha] = colour.map(u32::from);
            gx.write(bp::ClearRedAlpha(0).with_red(red).with_alpha(alpha));
            gx.write(bp::ClearBlueGreen(0).with_blue(blue).with_green(green));
            gx.write(bp::ClearDepth(0).with_depth(within("the depth", depth, 0, MOST_DEPTH)?));
            Ok(())
        })
    }

    /// Sets what later copies do on the way.
    #[doc(alias = "GXSetCopyControl")]
    pub fn set_copy_control(&mut self, control: CopyControl) -> &mut Self {
        self.call("set_copy_control", |gx| {
            gx.write(bp::CopyScale(0).with_step(within("the vertical step", control.vertical_step, 1, 511)?));
            gx.copy.control = control;
            Ok(())
        })
    }

    /// Sets the vertical filter, in 64ths: two taps for the row above, three for the row itself and
    /// two for the row below.
    #[doc(alias = "GXSetCopyFilter")]
    pub fn set_copy_filter(&mut self, taps: [u32; 7]) -> &mut Self {
        self.call("set_copy_filter", |gx| {
            taps.iter().try_for_each(|&tap| within("a tap", tap, 0, 63).map(drop))?;
            gx.write((0..4).fold(bp::CopyFilterLow(0), |low, n| low.with_tap(n, taps[n])));
            gx.write((0..3).fold(bp::CopyFilterHigh(0), |high, n| high.with_tap(n, taps[4 + n])));
            Ok(())
        })
    }

    /// Sets what [`copy_display`](Self::copy_display) shows.
    #[doc(alias = "GXSetDispCopySrc")]
    pub fn set_display_source(&mut self, area: Rect) -> &mut Self {
        self.call("set_display_source", |gx| area.check(MOST_PIXELS).map(|()| gx.copy.source = area))
    }

    /// Shows the picture and ends the frame. The builder finds the memory for it.
    #[doc(alias = "GXCopyDisp")]
    pub fn copy_display(&mut self, clear: bool) -> &mut Self {
        self.call("copy_display", |gx| {
            let (area, control) = (gx.copy.source, gx.copy.control);
            let stride = (2 * area.width).next_multiple_of(32);
            let height =
                (1 + control.rows(area).saturating_sub(1) * ONE_ROW / control.vertical_step).min(MOST_PIXELS);
            let bytes = (stride * height) as usize;
            if bytes > gx.copy.display.1 {
                gx.copy.display = (gx.reserve(bytes)?, bytes);
            }
            gx.copy_to_display(area, gx.copy.display.0, stride, clear).end_frame();
            Ok(())
        })
    }

    /// Copies a rectangle to lines of YUV 4:2:2, `stride` bytes apart. The frame goes on.
    #[doc(alias = "GXCopyFBToDisplay")]
    pub fn copy_to_display(&mut self, area: Rect, address: u32, stride: u32, clear: bool) -> &mut Self {
        self.call("copy_to_display", |gx| {
            let command = gx.copy.control.command(clear).with_display(true);
            gx.write_copy(area, address, stride, command.with_scale(gx.copy.control.vertical_step != ONE_ROW))
        })
    }

    /// Copies a rectangle to a new texture, and waits until it can be sampled.
    #[doc(alias = "GXCopyTex", alias = "GXSetTexCopySrc", alias = "GXSetTexCopyDst")]
    pub fn copy_texture(&mut self, area: Rect, format: CopyFormat, clear: bool) -> Texture {
        let texture = self.make("copy_texture", |gx| {
            area.check(MOST_PIXELS)?;
            let (control, texels) = (gx.copy.control, format.texel_format());
            let size =
                [area.width, control.rows(area)].map(|n| n.div_ceil(1 + u32::from(control.box_filter)));
            let address = gx.reserve(Texture::buffer_size(size, texels, 1))?;
            let stride = Texture::buffer_size([size[0], 1], texels, 1) as u32;
            gx.copy_to_texture(area, format, address, stride, clear).wait_for_pixels();
            Ok(Texture::new(address, size, texels))
        });
        texture.unwrap_or(Texture::NONE)
    }

    /// Copies a rectangle to rows of tiles, `stride` bytes apart.
    #[doc(alias = "GXCopyFBToTexture")]
    pub fn copy_to_texture(
        &mut self,
        area: Rect,
        format: CopyFormat,
        address: u32,
        stride: u32,
        clear: bool,
    ) -> &mut Self {
        self.call("copy_to_texture", |gx| {
            let (control, pixels) = (gx.copy.control, gx.shadow.bp.pixel_control);
            let command = control.command(clear).with_format(format).with_box_filter(control.box_filter);
            if control.depth {
                gx.write(pixels.with_pixel_type(PixelType::Z));
            }
            gx.write_copy(area, address, stride, command.with_conversion(control.conversion))?;
            if control.depth {
                gx.write(pixels);
            }
            Ok(())
        })
    }

    /// Clears the display source to a colour and the farthest depth, whatever the write enables say,
    /// and makes later copies clear to the same. The chip clears only while it copies, so this costs
    /// a small copy.
    pub fn clear(&mut self, colour: Rgba) -> &mut Self {
        self.call("clear", |gx| {
            let bytes = Texture::buffer_size([MOST_PIXELS / 2, 1], CopyFormat::R4.texel_format(), 1);
            let scratch = gx.copy.scratch.map_or_else(|| gx.reserve(bytes), Ok)?;
            gx.copy.scratch = Some(scratch);
            let (z_mode, blend_mode) = (gx.shadow.bp.z_mode, gx.shadow.bp.blend_mode);
            gx.set_copy_clear(colour, MOST_DEPTH)
                .set_z_mode(Some(Compare::Always), true)
                .set_colour_update(true, true);
            let command =
                CopyControl::default().command(true).with_format(CopyFormat::R4).with_box_filter(true);
            let mut area = gx.copy.source;
            area.width = area.width.min(EFB_WIDTH);
            area.height = area.height.min(EFB_HEIGHT);
            gx.write_copy(area, scratch, 0, command)?;
            gx.write(z_mode);
            gx.write(blend_mode);
            Ok(())
        })
    }

    fn write_copy(&mut self, area: Rect, address: u32, stride: u32, command: bp::CopyCommand) -> Checked {
        area.check(MOST_PIXELS)?;
        self.write(bp::CopySource(0).with_x(area.x).with_y(area.y));
        self.write(bp::CopySize(0).with_last_x(area.width - 1).with_last_y(area.height - 1));
        self.write(
            bp::CopyStride(0).with_lines(lines("the stride", within("the stride", stride, 0, 1023 * 32)?)?),
        );
        self.write(bp::CopyDestination(0).with_line(lines("the address", address)?));
        self.write(command);
        Ok(())
    }
}
