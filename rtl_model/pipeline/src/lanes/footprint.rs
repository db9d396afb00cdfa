//! The sixteen texels under a quad, a lane for each: four corners for each of four pixels.
//!
//! The corners are top left, top right, bottom left and bottom right. The lanes are those that
//! [`from_pairs`](gxsim_hdl::lanes::from_pairs) makes of them, so a pixel's left and right texels are
//! neighbours.

use gxsim_hdl::lanes::{Halves, equal};

/// The lane of one corner of one pixel.
#[inline(always)]
pub const fn lane_of(corner: usize, pixel: usize) -> usize {
    8 * (corner / 2) + 2 * pixel + corner % 2
}

/// An expression's value for each corner of each pixel, in its lane.
macro_rules! each_texel {
    (|$corner:ident, $pixel:ident| $value:expr) => {
        gxsim_hdl::lanes::Halves::from_array(gxsim_hdl::four!(
            lane,
            {
                let ($corner, $pixel) = (2 * (lane / 8) + lane % 2, lane / 2 % 4);
                $value
            },
            0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15
        ))
    };
}
pub(crate) use each_texel;

/// The condition that holds for each texel whose bit is set, counting four pixels to a corner.
#[inline(always)]
pub fn texel_mask(bits: u16) -> Halves {
    let own = each_texel!(|corner, pixel| 1 << (4 * corner + pixel));
    equal(Halves::splat(bits) & own, own)
}
