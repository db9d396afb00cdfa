//! Colours, and the short forms that vertices, texels and pixels have in common.

/// Red, green, blue and alpha.
pub type Colour = [u8; 4];

pub const RED: usize = 0;
pub const GREEN: usize = 1;
pub const BLUE: usize = 2;
pub const ALPHA: usize = 3;

/// The low `bits` of `value`, 3 to 8 of them, made into 8 by repeating the top ones.
pub fn widen(value: u32, bits: u32) -> u8 {
    let top = (value << (8 - bits)) & 0xFF;
    (top | top >> bits | top >> (2 * bits)) as u8
}

pub fn from_rgb565(bits: u32) -> Colour {
    [widen(bits >> 11, 5), widen(bits >> 5, 6), widen(bits, 5), 255]
}

pub fn to_rgb565(colour: Colour) -> u32 {
    let [red, green, blue, _] = colour.map(u32::from);
    (red >> 3) << 11 | (green >> 2) << 5 | blue >> 3
}

pub fn from_rgb8(bits: u32) -> Colour {
    (bits << 8 | 255).to_be_bytes()
}

pub fn from_rgba6(bits: u32) -> Colour {
    [widen(bits >> 18, 6), widen(bits >> 12, 6), widen(bits >> 6, 6), widen(bits, 6)]
}

/// Up to four bytes as one number, the first on top.
pub fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |number, &byte| number << 8 | u32::from(byte))
}
