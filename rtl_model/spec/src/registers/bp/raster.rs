//! The BP registers of setup and the rasterisers, and those that belong to no one block.

use crate::enums::{Cull, SpriteOffset};
use crate::evidence::Evidence::{Emulator, Patent};
use crate::registers::info::run;

registers! { Bp;
    /// The amount of work for each pixel.
    GenMode at [0x00], Emulator, {
        texgens[3:0]: u32 "Texture coordinates, 0 to 8; more acts as 8",
        colours[6:4]: u32 "Colour channels, 0 to 2; more acts as 2",
        flat_shading[8:8]: bool "A triangle has the colours of its first vertex",
        multisample[9:9]: bool "Coverage is found at the sample positions, not at pixel centres",
        last_stage[13:10]: u32 "TEV stages less one",
        cull[15:14]: Cull "The triangles that are dropped",
        indirect_stages[18:16]: u32 "Indirect stages, 0 to 4; more acts as 4",
        z_freeze[19:19]: bool "Keep the depth plane of the last triangle set up without this",
    }
    /// The three samples of each pixel of a quad: upper left, upper right, lower left, lower right.
    SamplePositions at run::<4>(0x01, 1), Patent("6,999,100"), reset 0x66_6666 {
        x[3:0; 3 by 8]: u32 "Twelfths from the pixel's left; more than 11 acts as 11",
        y[7:4; 3 by 8]: u32 "Twelfths from the pixel's top; more than 11 acts as 11",
    }
    /// The scissor's top left and bottom right pixels, both inside it.
    Scissor at run::<2>(0x20, 1), Emulator, {
        y[10:0]: u32 "Row plus 342",
        x[22:12]: u32 "Column plus 342",
    }
    /// The size of lines and points.
    LinePointSize at [0x22], Emulator, {
        line_width[7:0]: u32 "Sixths of a pixel",
        point_size[15:8]: u32 "Sixths of a pixel",
        line_offset[18:16]: SpriteOffset "Added to s across a line",
        point_offset[21:19]: SpriteOffset "Added to s and t across a point",
        half_aspect[22:22]: bool "Vertical widths are halved",
    }
    /// Performance counter selects, bus clocks, the revision and the like. They have no effect on the picture.
    Housekeeping at [0x0F, 0x23, 0x24, 0x46, 0x58, 0x67, 0x69], Emulator, {
        value[23:0]: u32 "Not interpreted",
    }
    /// How each texture coordinate's s becomes texels.
    CoordinateS at run::<8>(0x30, 2), Emulator, {
        scale[15:0]: u32 "The multiplier less one",
        range_bias[16:16]: bool "Remove a triangle's common whole part",
        cylindrical[17:17]: bool "Interpolate the shorter way round",
        line_offset[18:18]: bool "Lines offset this coordinate",
        point_offset[19:19]: bool "Points offset this coordinate",
    }
    /// How each texture coordinate's t becomes texels.
    CoordinateT at run::<8>(0x31, 2), Emulator, {
        scale[15:0]: u32 "The multiplier less one",
        range_bias[16:16]: bool "Remove a triangle's common whole part",
        cylindrical[17:17]: bool "Interpolate the shorter way round",
    }
    /// The rows that may be drawn.
    FieldMask at [0x44], Emulator, reset 3 {
        odd[0:0]: bool "Odd rows",
        even[1:1]: bool "Even rows",
    }
    /// What is taken from screen coordinates to address the frame buffer.
    ScissorOffset at [0x59], Emulator, reset 0x2_ACAB {
        x[9:0]: u32 "Half of the columns plus 342",
        y[19:10]: u32 "Half of the rows plus 342",
    }
    /// The bits that the next BP write changes.
    WriteMask at [0xFE], Emulator, reset 0xFF_FFFF {
        mask[23:0]: u32 "A one lets a bit change",
    }
}
