//! The BP registers of the pixel engine and the copy pipeline.

use crate::enums::{
    BlendFactor, Compare, Conversion, CopyFormat, Gamma, Interlace, LogicOp, PixelType, Plane, ZCompression,
};
use crate::evidence::Evidence::{self, Emulator, Patent};
use crate::registers::info::run;

const PATENT: Evidence = Patent("7,995,069");

registers! { Bp;
    /// The depth test.
    ZMode at [0x40], Emulator, {
        enable[0:0]: bool "Depth is tested",
        function[3:1]: Compare "The new depth against the stored one",
        write[4:4]: bool "A pixel that is tested and passes stores its depth, and so does a clear",
    }
    /// How a colour is stored.
    BlendMode at [0x41], Emulator, {
        blend[0:0]: bool "Blend with the stored colour",
        logic[1:1]: bool "Without blending, apply the logic operation",
        dither[2:2]: bool "Dither formats of under 8 bits",
        colour_write[3:3]: bool "Red, green and blue are stored",
        alpha_write[4:4]: bool "Alpha is stored",
        destination[7:5]: BlendFactor "The stored colour's weight",
        source[10:8]: BlendFactor "The new colour's weight",
        subtract[11:11]: bool "Blending takes the new colour from the stored one, with no weights",
        logic_op[15:12]: LogicOp "The logic operation",
    }
    /// The alpha that is stored in place of a pixel's own, and the YUV plane.
    ConstantAlpha at [0x42], Emulator, {
        alpha[7:0]: u32 "The alpha",
        enable[8:8]: bool "It applies",
        plane[10:9]: Plane "The plane that pixel type 4 means",
    }
    /// The frame buffer's format. A write drains the pipeline.
    PixelControl at [0x43], PATENT, {
        pixel_type[2:0]: PixelType "What the bits mean",
        z_compression[5:3]: ZCompression "How depth is cut to 16 bits when anti-aliasing",
        early_z[6:6]: bool "Depth is tested before texturing",
    }
    /// Raises the finish interrupt once all earlier work is done.
    DrawDone at [0x45], Patent("6,867,781"), {
        finish[1:1]: bool "Raise it",
    }
    /// Sets the token once all earlier work is done.
    DrawToken at [0x47], Patent("6,867,781"), {
        token[15:0]: u32 "The token",
    }
    /// Sets the token and raises its interrupt.
    DrawTokenInterrupt at [0x48], Patent("6,867,781"), {
        token[15:0]: u32 "The token",
    }
    /// The top left of what a copy reads.
    CopySource at [0x49], Emulator, {
        x[9:0]: u32 "Column",
        y[19:10]: u32 "Row",
    }
    /// The size of what a copy reads.
    CopySize at [0x4A], Emulator, {
        last_x[9:0]: u32 "The width less one",
        last_y[19:10]: u32 "The height less one",
    }
    /// Where a copy writes.
    CopyDestination at [0x4B], Emulator, {
        line[23:0]: u32 "The address over 32",
    }
    /// The distance between a copy's display lines or rows of tiles.
    CopyStride at [0x4D], Emulator, {
        lines[9:0]: u32 "Bytes over 32",
    }
    /// A display copy's vertical scaling.
    CopyScale at [0x4E], Emulator, {
        step[8:0]: u32 "Source rows for each line, with 8 fraction bits; 0 acts as 1.0",
    }
    /// Half of the colour that a copy clears to.
    ClearRedAlpha at [0x4F], Patent("6,489,963"), {
        red[7:0]: u32 "Red",
        alpha[15:8]: u32 "Alpha",
    }
    /// The other half.
    ClearBlueGreen at [0x50], Patent("6,489,963"), {
        blue[7:0]: u32 "Blue",
        green[15:8]: u32 "Green",
    }
    /// The depth that a copy clears to.
    ClearDepth at [0x51], Patent("6,489,963"), {
        depth[23:0]: u32 "The depth",
    }
    /// Copies the frame buffer to memory.
    CopyCommand at [0x52], PATENT, {
        clamp_top[0:0]: bool "The filter repeats the top row",
        clamp_bottom[1:1]: bool "The filter repeats the bottom row",
        to_yuv[2:2]: bool "Colour conversion in the patent; it has no effect on a console",
        format[6:3]: CopyFormat "The texels of a texture copy",
        gamma[8:7]: Gamma "Gamma correction, except from YUV",
        box_filter[9:9]: bool "A texture copy averages 2x2 pixels",
        scale[10:10]: bool "A display copy is scaled vertically",
        clear[11:11]: bool "The rectangle is cleared as it is read",
        interlace[13:12]: Interlace "The rows that are copied",
        display[14:14]: bool "Write YUV 4:2:2 lines, not tiles",
        conversion[16:15]: Conversion "A texture copy's colour conversion",
    }
    /// The copy filter's taps 0 to 3: two for the row above, then the first two for the row itself.
    CopyFilterLow at [0x53], Emulator, {
        tap[5:0; 4 by 6]: u32 "Sixty-fourths",
    }
    /// Its taps 4 to 6: the last for the row itself, then two for the row below.
    CopyFilterHigh at [0x54], Emulator, {
        tap[5:0; 3 by 6]: u32 "Sixty-fourths",
    }
    /// Sets the bounding box of what is drawn: columns, then rows.
    BoundingBox at run::<2>(0x55, 1), Emulator, {
        least[9:0]: u32 "Left or top",
        greatest[19:10]: u32 "Right or bottom",
    }
    /// Clears the pixel engine's counters.
    ClearCounters at [0x57], Emulator, {
        value[23:0]: u32 "Not interpreted",
    }
}
