//! The texture formatter: four pixels become four texels of a tile.

use gxsim_spec::enums::CopyFormat;
use gxsim_spec::memory::LINE_BYTES;

use crate::lanes::{Lanes, Planar, concat, greater, mux, splat, to_big_endian_halves, to_bytes};

/// The greatest alpha whose top three bits are not all ones.
const MOST_CLEAR: i32 = 0b1101_1111;

/// Puts texels `4 * step` on in a tile's lines. Only RGBA8 has a second line.
#[inline(always)]
pub fn store(
    format: CopyFormat,
    [red, green, blue, alpha]: Planar,
    step: usize,
    lines: &mut [[u8; LINE_BYTES]; 2],
) {
    let [line, second] = lines;
    let top = |channel: Lanes, bits: u32| (channel >> (8 - bits), bits);
    let pair = |first: Lanes, second: Lanes| concat([(first, 8), (second, 8)]);
    match format {
        CopyFormat::R4 => {
            let [a, b, c, d] = (red >> 4_u32).to_array();
            line.as_chunks_mut().0[step % 16] =
                [concat([(a, 4), (b, 4)]) as u8, concat([(c, 4), (d, 4)]) as u8];
        }
        CopyFormat::I8 | CopyFormat::R8 => bytes(line, step, red),
        CopyFormat::G8 => bytes(line, step, green),
        CopyFormat::B8 => bytes(line, step, blue),
        CopyFormat::A8 => bytes(line, step, alpha),
        CopyFormat::Ra4 => bytes(line, step, concat([top(alpha, 4), top(red, 4)])),
        CopyFormat::Ra8 => halves(line, step, pair(alpha, red)),
        CopyFormat::Rg8 => halves(line, step, pair(green, red)),
        CopyFormat::Gb8 => halves(line, step, pair(blue, green)),
        CopyFormat::Rgb565 => halves(line, step, concat([top(red, 5), top(green, 6), top(blue, 5)])),
        CopyFormat::Rgb5A3 => {
            let opaque = concat([(splat(1), 1), top(red, 5), top(green, 5), top(blue, 5)]);
            let clear = concat([top(alpha, 3), top(red, 4), top(green, 4), top(blue, 4)]);
            halves(line, step, mux(greater(alpha, splat(MOST_CLEAR)), opaque, clear));
        }
        CopyFormat::Rgba8 => {
            halves(line, step, pair(alpha, red));
            halves(second, step, pair(green, blue));
        }
    }
}

#[inline(always)]
fn bytes(line: &mut [u8; LINE_BYTES], step: usize, texels: Lanes) {
    line.as_chunks_mut().0[step % 8] = to_bytes(texels);
}

#[inline(always)]
pub fn halves(line: &mut [u8; LINE_BYTES], step: usize, texels: Lanes) {
    line.as_chunks_mut::<8>().0[step % 4] = to_big_endian_halves(texels);
}
