//! From vertices to covered quads (`docs/arithmetic/raster.md`).

mod assembly;
mod clip;
mod coverage;
mod plane;
mod setup;
mod triangle;

pub use assembly::Assembler;
pub use clip::clip;
pub use coverage::Grid;
pub use setup::Setup;
pub use triangle::Triangle;

/// X and Y in twelfths of a pixel.
type Point = [i32; 2];

/// The greatest depth.
pub const FAR: u32 = 0xFF_FFFF;

/// The column and row of each pixel of the quad at (x, y).
#[inline]
pub fn pixels(x: i32, y: i32) -> [(i32, i32); 4] {
    [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)]
}

/// Twice a triangle's area in square twelfths, positive if it is clockwise.
fn area([a, b, c]: [Point; 3]) -> i64 {
    i64::from(b[0] - a[0]) * i64::from(c[1] - a[1]) - i64::from(c[0] - a[0]) * i64::from(b[1] - a[1])
}

/// `floor(x)` saturated to `bits` signed bits, and 0 for NaN.
#[inline]
fn floor(x: f64, bits: u32) -> i32 {
    let limit = f64::from(1 << (bits - 1));
    let x = x.clamp(-limit, limit - 1.0);
    let truncated = x as i32;
    truncated - i32::from(f64::from(truncated) > x)
}
