//! The dot units of the transform and light sections (US 6,639,595, figure 15): a row of multipliers,
//! then adders in a chain.

use gxsim_hdl::arithmetic::{Float, Floats};
use gxsim_hdl::four;

/// x, y and z.
type Vector<const P: u32> = [Float<P>; 3];

/// Reads a payload's three floats.
#[inline(always)]
pub fn vector<const P: u32>([x, y, z]: [f32; 3]) -> Vector<P> {
    let Floats([x, y, z, _]) = Floats::new([x, y, z, z]);
    [x, y, z]
}

/// The same numbers, for a payload.
#[inline(always)]
pub fn singles<const P: u32>([x, y, z]: Vector<P>) -> [f32; 3] {
    [x.single(), y.single(), z.single()]
}

#[inline(always)]
fn lanes<const P: u32>([x, y, z]: Vector<P>, fourth: Float<P>) -> Floats<P> {
    Floats([x, y, z, fourth])
}

#[inline(always)]
pub fn dot<const P: u32>(a: Vector<P>, b: Vector<P>) -> Float<P> {
    let Floats([x, y, z, _]) = lanes(a, Float::ZERO) * lanes(b, Float::ZERO);
    x + y + z
}

/// One vector in every lane.
#[inline(always)]
pub fn in_every_lane<const P: u32>([x, y, z]: Vector<P>) -> [Floats<P>; 3] {
    [Floats::splat(x), Floats::splat(y), Floats::splat(z)]
}

/// Each of three rows of a matrix, times a vector.
#[inline(always)]
pub fn rotate<const P: u32>([a, b, c]: [Vector<P>; 3], vector: Vector<P>) -> Vector<P> {
    let [x, y, z, _] = four!(|n| Floats([a[n % 3], b[n % 3], c[n % 3], c[n % 3]]));
    let Floats([x, y, z, _]) = Floats::dots([x, y, z], in_every_lane(vector));
    [x, y, z]
}
