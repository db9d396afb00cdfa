//! What the indirect unit asks of the address unit.

use arbitrary_int::{i25, u3, u4};
use gxsim_hdl::payload;

use crate::lanes::PerPixel;

/// A coordinate is in texels, with this many bits of fraction.
pub const FRACTION_BITS: u32 = 7;

payload! {
    /// What a lookup is for. It rides with the lookup to the filter's output.
    pub struct Purpose {
        /// The texels are offsets, and come back to the indirect unit.
        indirect: bool,
        /// The stage.
        stage: u4,
        /// Each pixel's bump alpha.
        bump_alpha: [u8; 4],
    }

    /// A request to sample a map for one quad.
    pub struct Request {
        /// What it is for.
        purpose as "": Purpose,
        /// The map is sampled; if not, the texels are zero.
        textured: bool,
        /// The map.
        map: u3,
        /// Each pixel's s, in texels with 7 fraction bits.
        s: PerPixel<24, true>,
        /// Each pixel's t.
        t: PerPixel<24, true>,
        /// The change in s and t for a pixel to the right, which gives the level of detail.
        ddx: [i25; 2],
        /// Their change for a pixel down.
        ddy: [i25; 2],
    }
}
