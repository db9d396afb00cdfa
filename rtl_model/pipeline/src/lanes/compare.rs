//! The comparator of the alpha and depth tests.

use gxsim_hdl::lanes::{Lanes, greater, signs, splat};
use gxsim_spec::enums::Compare;

/// The condition that `new` stands to `old` as the function asks.
#[inline(always)]
pub fn compare_lanes(function: Compare, new: Lanes, old: Lanes) -> Lanes {
    // The function's bit for what holds: 1 for less, 2 for equal, 4 for greater.
    let holds = splat(2) + greater(old, new) + (greater(new, old) & splat(2));
    greater(holds & splat(function as i32), splat(0))
}

/// The same, as a bit for each lane.
#[inline(always)]
pub fn compare(function: Compare, new: Lanes, old: Lanes) -> u32 {
    signs(compare_lanes(function, new, old))
}
