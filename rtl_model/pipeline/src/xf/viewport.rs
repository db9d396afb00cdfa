//! The divider and the viewport: from clip space to the screen.

use gxsim_hdl::arithmetic::{Floats, Long, Longs};
use gxsim_hdl::stages;
use gxsim_spec::xf::{ViewportOffset, ViewportScale};

stages! {
    /// What each stage makes of a corner.
    pub struct Stages {
        /// The divider's result: one over w.
        0 => inverse_w: Long,
        /// x, y and z times that.
        1 => divided: [Long; 3],
        /// Each times its scale.
        2 => scaled: [Long; 3],
        /// Each plus its offset: the position on the screen.
        2 => screen: [Long; 3],
    }
}

#[inline(always)]
pub fn to_screen(clip: Longs, scale: &[ViewportScale; 3], offset: &[ViewportOffset; 3]) -> Stages {
    let inverse_w = clip.0[3].reciprocal();
    let divided = clip * inverse_w;
    let scaled = divided * Longs::new([scale[0].value(), scale[1].value(), scale[2].value(), 0.0]);
    let screen = scaled + Longs::new([offset[0].value(), offset[1].value(), offset[2].value(), 0.0]);
    let three = |Floats([x, y, z, _]): Longs| [x, y, z];
    Stages { inverse_w, divided: three(divided), scaled: three(scaled), screen: three(screen) }
}
