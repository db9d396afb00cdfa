//! Depth in 16 bits (US 6,618,048).

use gxsim_spec::enums::ZCompression;

use crate::quad::FAR;

/// The bits of a whole depth.
const DEPTH_BITS: u32 = 24;
/// The greatest short depth.
const SHORT: u32 = 0xFFFF;

/// The mantissa's bits, the greatest exponent, and whether the form is inverted.
fn form(compression: ZCompression) -> (u32, u32, bool) {
    match compression {
        ZCompression::Linear => (16, 0, false),
        ZCompression::M14E2 => (14, 3, false),
        ZCompression::M13E3 => (13, 7, false),
        ZCompression::M12E4 => (12, 12, false),
        ZCompression::InvertedLinear => (16, 0, true),
        ZCompression::InvertedM14E2 => (14, 3, true),
        ZCompression::InvertedM13E3 => (13, 7, true),
        ZCompression::InvertedM12E4 => (12, 12, true),
    }
}

/// The bits below the mantissa.
fn lost_bits(exponent: u32, greatest: u32, mantissa_bits: u32) -> u32 {
    DEPTH_BITS - exponent - u32::from(exponent < greatest) - mantissa_bits
}

pub fn compress(compression: ZCompression, z: u32) -> u32 {
    let (bits, greatest, inverted) = form(compression);
    let z = if inverted { z ^ FAR } else { z };
    let exponent = (z << (u32::BITS - DEPTH_BITS)).leading_ones().min(greatest);
    let short = exponent << bits | z >> lost_bits(exponent, greatest, bits) & ((1 << bits) - 1);
    if inverted { short ^ SHORT } else { short }
}
