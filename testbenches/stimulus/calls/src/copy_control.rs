//! What copies do on the way (US 7,995,069).

use gxsim_spec::bp;
use gxsim_spec::enums::{Conversion, Gamma, Interlace};

use crate::Rect;

/// What copies do on the way. By default they clamp at both edges and change nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CopyControl {
    pub(crate) clamp: [bool; 2],
    pub(crate) interlace: Interlace,
    pub(crate) gamma: Gamma,
    pub(crate) vertical_step: u32,
    pub(crate) box_filter: bool,
    pub(crate) conversion: Conversion,
    pub(crate) depth: bool,
}

/// A vertical step of one row.
pub(crate) const ONE_ROW: u32 = 256;

impl Default for CopyControl {
    fn default() -> Self {
        Self {
            clamp: [true; 2],
            interlace: Interlace::Progressive,
            gamma: Gamma::G1_0,
            vertical_step: ONE_ROW,
            box_filter: false,
            conversion: Conversion::Automatic,
            depth: false,
        }
    }
}

setters!(CopyControl {
    /// Whether the filter repeats the top and the bottom row, and does not read past them.
    #[doc(alias = "GXFbClamps", alias = "GXSetCopyClamp")]
    with_clamp(clamp: [bool; 2]),
    /// The rows that are copied.
    #[doc(alias = "GXFbInterlace")]
    with_interlace(interlace: Interlace),
    /// The gamma correction.
    #[doc(alias = "GXSetDispCopyGamma")]
    with_gamma(gamma: Gamma),
    /// The source rows for each line of a display copy, in 256ths: 1 to 511.
    #[doc(alias = "GXSetDispCopyYScale")]
    with_vertical_step(vertical_step: u32),
    /// Whether a texture copy averages 2x2 pixels, to make a mip level.
    with_box_filter(box_filter: bool),
    /// Whether a texture copy converts between RGB and YUV. `On` makes intensity textures.
    with_conversion(conversion: Conversion),
    /// Whether a texture copy reads depth, with its three bytes as red, green and blue.
    with_depth(depth: bool),
});

impl CopyControl {
    pub(crate) fn command(self, clear: bool) -> bp::CopyCommand {
        let command = bp::CopyCommand(0).with_clamp_top(self.clamp[0]).with_clamp_bottom(self.clamp[1]);
        command.with_interlace(self.interlace).with_gamma(self.gamma).with_clear(clear)
    }

    pub(crate) fn rows(self, area: Rect) -> u32 {
        let even = (area.y + area.height).div_ceil(2) - area.y.div_ceil(2);
        match self.interlace {
            Interlace::Progressive => area.height,
            Interlace::Even => even,
            Interlace::Odd => area.height - even,
        }
    }
}
