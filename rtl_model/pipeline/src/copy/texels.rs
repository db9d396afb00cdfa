//! The texture formatter: four pixels become four texels of a tile.

use gxsim_spec::enums::CopyFormat;
use wide::i32x4;

use crate::lanes::{Planar, splat};

/// Puts texels `4 * step` on in a tile's lines. Only RGBA8 has a second line.
#[inline(always)]
pub fn store(format: CopyFormat, [red, green, blue, alpha]: Planar, step: usize, lines: &mut [[u8; 32]; 2]) {
    let [line, second] = lines;
    let top = |channel: i32x4, bits: u32, low: u32| channel >> (8 - bits) << low;
    match format {
        CopyFormat::R4 => {
            let [a, b, c, d] = top(red, 4, 0).to_array();
            line.as_chunks_mut().0[step % 16] = [(a << 4 | b) as u8, (c << 4 | d) as u8];
        }
        CopyFormat::I8 | CopyFormat::R8 => bytes(line, step, red),
        CopyFormat::G8 => bytes(line, step, green),
        CopyFormat::B8 => bytes(line, step, blue),
        CopyFormat::A8 => bytes(line, step, alpha),
        CopyFormat::Ra4 => bytes(line, step, top(alpha, 4, 4) | top(red, 4, 0)),
        CopyFormat::Ra8 => halves(line, step, alpha << 8 | red),
        CopyFormat::Rg8 => halves(line, step, green << 8 | red),
        CopyFormat::Gb8 => halves(line, step, blue << 8 | green),
        CopyFormat::Rgb565 => halves(line, step, top(red, 5, 11) | top(green, 6, 5) | top(blue, 5, 0)),
        CopyFormat::Rgb5A3 => {
            let opaque = splat(0x8000) | top(red, 5, 10) | top(green, 5, 5) | top(blue, 5, 0);
            let clear = top(alpha, 3, 12) | top(red, 4, 8) | top(green, 4, 4) | top(blue, 4, 0);
            halves(line, step, alpha.simd_gt(splat(223)).select(opaque, clear));
        }
        CopyFormat::Rgba8 => {
            halves(line, step, alpha << 8 | red);
            halves(second, step, green << 8 | blue);
        }
    }
}

#[inline(always)]
fn bytes(line: &mut [u8; 32], step: usize, texels: i32x4) {
    line.as_chunks_mut().0[step % 8] = crate::lanes::four!(|n| texels.to_array()[n] as u8);
}

#[inline(always)]
pub fn halves(line: &mut [u8; 32], step: usize, texels: i32x4) {
    line.as_chunks_mut::<8>().0[step % 4] =
        bytemuck::cast(crate::lanes::four!(|n| (texels.to_array()[n] as u16).to_be_bytes()));
}
