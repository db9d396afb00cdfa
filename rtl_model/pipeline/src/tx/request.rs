//! What the indirect unit asks of the address unit.

use arbitrary_int::traits::Integer;
use arbitrary_int::{i25, u3, u4};
use gxsim_hdl::payload;

use crate::lanes::{Lanes, PerPixel};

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

impl Request {
    /// The level of detail comes from `lod_from`, which may be other coordinates.
    #[inline(always)]
    pub(super) fn new(
        purpose: Purpose,
        textured: bool,
        map: u3,
        [s, t]: [PerPixel<24, true>; 2],
        lod_from: [Lanes; 2],
    ) -> Self {
        let step = |axis: usize, pixel: usize| {
            let pixels = lod_from[axis].to_array();
            i25::masked_new(pixels[pixel] - pixels[0])
        };
        Self { purpose, textured, map, s, t, ddx: [step(0, 1), step(1, 1)], ddy: [step(0, 2), step(1, 2)] }
    }
}
