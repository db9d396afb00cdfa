//! Depth in 16 bits (US 6,618,048): an exponent that counts leading ones, over a mantissa.

use gxsim_spec::enums::ZCompression;

use crate::lanes::concat;

/// The greatest depth.
const FARTHEST: u32 = (1 << 24) - 1;

/// The mantissa's bits, the greatest exponent, and the bits to flip.
fn shape(compression: ZCompression) -> (u32, u32, u32) {
    let (mantissa, greatest) = [(16, 0), (14, 3), (13, 7), (12, 12)][compression as usize % 4];
    (mantissa, greatest, if compression as usize >= 4 { FARTHEST } else { 0 })
}

/// The bits below the mantissa. Under the greatest exponent a zero ends the ones, and is not stored.
fn lost_bits(mantissa: u32, exponent: u32, greatest: u32) -> u32 {
    24 - mantissa - exponent - u32::from(exponent < greatest)
}

pub fn compress(compression: ZCompression, depth: u32) -> u32 {
    let (mantissa, greatest, flip) = shape(compression);
    let depth = depth ^ flip;
    let exponent = (depth << 8).leading_ones().min(greatest);
    let kept = depth >> lost_bits(mantissa, exponent, greatest) & ((1 << mantissa) - 1);
    concat([(exponent, 16 - mantissa), (kept, mantissa)]) ^ flip >> 8
}

/// The 24 bits that a stored depth stands for, with zeros for those that were lost, but for the end of the range,
/// which a viewer must know as the far plane. Only a testbench asks.
pub fn expand(compression: ZCompression, stored: u32) -> u32 {
    let (mantissa, greatest, flip) = shape(compression);
    if stored == compress(compression, FARTHEST ^ flip) {
        return FARTHEST ^ flip;
    }
    let stored = stored ^ flip >> 8;
    let exponent = (stored >> mantissa).min(greatest);
    let ones = FARTHEST - (FARTHEST >> exponent);
    let kept = stored & ((1 << mantissa) - 1);
    (ones + (kept << lost_bits(mantissa, exponent, greatest))) ^ flip
}
