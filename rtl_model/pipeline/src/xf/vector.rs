//! The dot units of the transform and light sections (US 6,639,595, figure 15): a row of multipliers,
//! then adders in a chain.

use gxsim_hdl::arithmetic::{Float, Floats, Long, Longs};

/// x, y and z.
type Vector<const P: u32> = [Float<P>; 3];

/// Reads a payload's three floats.
#[inline(always)]
pub fn vector<const P: u32>([x, y, z]: [f32; 3]) -> Vector<P> {
    [Float::new(x), Float::new(y), Float::new(z)]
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

/// A matrix row times a point.
#[inline(always)]
pub fn transform(row: [f32; 4], point: [Long; 3]) -> Long {
    let Floats([x, y, z, offset]) = Longs::new(row) * lanes(point, Long::ONE);
    x + y + z + offset
}
