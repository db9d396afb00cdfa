//! From the bits in TMEM to 8-bit channels, eight texels at a time.

use gxsim_spec::TMEM_BYTES;
use gxsim_spec::enums::{PaletteFormat, TexelFormat};
use wide::{i32x4, u16x8};

use super::address::{Footprint, Pass};
use crate::lanes::{four, from_words, splat, to_words, two};

/// What TMEM gives for each row of a footprint, a 16-bit word for each texel: pixel p's left and right
/// ones are lanes 2p and 2p + 1. RGBA8 has two such words, and CMPR three: its colours and the texel's code.
pub type Raw = [[u16x8; 3]; 2];

/// A colour index is looked up in its palette on the way. `side` is where RGBA8's alpha and red are.
#[inline(always)]
pub fn read(tmem: &[u8; TMEM_BYTES], pass: &Pass, side: usize) -> Raw {
    let byte = |at: usize| u16::from(tmem[at % TMEM_BYTES]);
    let half = |at: usize| u16::from_le_bytes(tmem.as_chunks().0[at / 2 % (TMEM_BYTES / 2)]);
    let nibble = |address: usize| byte(address / 2) >> (4 - 4 * (address % 2)) & 15;
    let entry =
        |index: u16| half(TMEM_BYTES / 2 + 512 * usize::from(pass.palette.value()) + 2 * usize::from(index));
    let (own, zero) = (&pass.side[side % 2], all(0));
    let first = match pass.format {
        TexelFormat::I4 => two!(|row| gather(own, row, nibble) * all(0x11)),
        TexelFormat::I8 | TexelFormat::Ia4 => two!(|row| gather(own, row, |address| byte(address / 2))),
        TexelFormat::C4 => two!(|row| swap(gather(own, row, |address| entry(nibble(address))))),
        TexelFormat::C8 => two!(|row| swap(gather(own, row, |address| entry(byte(address / 2))))),
        TexelFormat::C14X2 => {
            two!(|row| swap(gather(own, row, |address| entry(half(address / 2).swap_bytes() & 0x3FFF))))
        }
        TexelFormat::Cmpr => return two!(|row| read_blocks(tmem, own, row)),
        _ => two!(|row| swap(gather(own, row, |address| half(address / 2)))),
    };
    let second = match pass.format {
        TexelFormat::Rgba8 => two!(|row| swap(gather(&pass.side[1], row, |address| half(address / 2)))),
        _ => [zero; 2],
    };
    two!(|row| [first[row], second[row], zero])
}

/// Memory is big-endian, and one swap puts eight words right.
#[inline(always)]
fn swap(words: u16x8) -> u16x8 {
    words << 8_u32 | words >> 8_u32
}

/// A block of CMPR is two colours, and then a byte for each row with its leftmost texel's code on top.
#[inline(always)]
fn read_blocks(tmem: &[u8; TMEM_BYTES], footprint: &Footprint, row: usize) -> [u16x8; 3] {
    let words = tmem.as_chunks::<4>().0.as_chunks::<2>().0;
    let [(left_colours, left), (right_colours, right)] = two!(|column| {
        let address = footprint.address[2 * row + column].lanes();
        let blocks = to_words(address >> 4 & splat(TMEM_BYTES as i32 / 8 - 1));
        let word = |p: usize, n: usize| u32::from_le_bytes(words[blocks[p] as usize % (TMEM_BYTES / 8)][n]);
        let shifts = to_words((address & splat(15) ^ splat(3)) << 1);
        (from_words(four!(|p| word(p, 0))), from_words(four!(|p| word(p, 1) >> shifts[p])) & splat(3))
    });
    let pair = |left: i32x4, right: i32x4| bytemuck::cast(splat(0xFFFF).bitselect(left, right));
    [
        swap(pair(left_colours, right_colours << 16)),
        swap(pair(left_colours >> 16, right_colours)),
        pair(left, right << 16),
    ]
}

#[inline(always)]
fn gather(footprint: &Footprint, row: usize, word: impl Fn(usize) -> u16) -> u16x8 {
    let mut words = [0; 8];
    for (lane, slot) in words.iter_mut().enumerate() {
        *slot = word(footprint.address[(2 * row + lane % 2) % 4].at(lane / 2) as usize);
    }
    u16x8::from_array(words)
}

/// Red, green, blue and alpha of each row.
#[inline(always)]
pub fn decode(pass: &Pass, raw: Raw) -> [[u16x8; 4]; 2] {
    let format = match (pass.format, pass.palette_format) {
        (TexelFormat::C4 | TexelFormat::C8 | TexelFormat::C14X2, PaletteFormat::Ia8) => TexelFormat::Ia8,
        (TexelFormat::C4 | TexelFormat::C8 | TexelFormat::C14X2, PaletteFormat::Rgb565) => {
            TexelFormat::Rgb565
        }
        (TexelFormat::C4 | TexelFormat::C8 | TexelFormat::C14X2, PaletteFormat::Rgb5A3) => {
            TexelFormat::Rgb5A3
        }
        (format, _) => format,
    };
    let grey = |intensity: u16x8, alpha: u16x8| [intensity, intensity, intensity, alpha];
    let (word, second) = (two!(|row| raw[row][0]), two!(|row| raw[row][1]));
    match format {
        TexelFormat::Ia4 => two!(|n| grey(field::<0, 4>(word[n]), field::<4, 4>(word[n]))),
        TexelFormat::Ia8 => two!(|n| grey(word[n] & all(255), word[n] >> 8)),
        TexelFormat::Rgb565 => two!(|n| rgb565(word[n])),
        TexelFormat::Rgb5A3 => two!(|n| rgb5a3(word[n])),
        TexelFormat::Rgba8 => {
            two!(|n| [word[n] & all(255), second[n] >> 8, second[n] & all(255), word[n] >> 8])
        }
        TexelFormat::Cmpr => two!(|n| cmpr(raw[n])),
        _ => two!(|n| grey(word[n], word[n])),
    }
}

#[inline(always)]
fn all(value: u16) -> u16x8 {
    u16x8::splat(value)
}

/// Widened to 8 bits by repeating its top bits.
#[inline(always)]
fn field<const LOW: u32, const BITS: u32>(word: u16x8) -> u16x8 {
    let top = (word >> LOW & all((1 << BITS) - 1)) << (8 - BITS);
    if BITS < 4 { top | top >> BITS | top >> (2 * BITS) } else { top | top >> BITS }
}

#[inline(always)]
fn rgb565(word: u16x8) -> [u16x8; 4] {
    [field::<11, 5>(word), field::<5, 6>(word), field::<0, 5>(word), all(255)]
}

#[inline(always)]
fn rgb5a3(word: u16x8) -> [u16x8; 4] {
    let opaque = (word >> 15_u32).simd_eq(all(1));
    [
        opaque.select(field::<10, 5>(word), field::<8, 4>(word)),
        opaque.select(field::<5, 5>(word), field::<4, 4>(word)),
        opaque.select(field::<0, 5>(word), field::<0, 4>(word)),
        opaque.select(all(255), field::<12, 3>(word)),
    ]
}

#[inline(always)]
fn cmpr([first, second, code]: [u16x8; 3]) -> [u16x8; 4] {
    let (four_colours, is) = (first.simd_gt(second), |n: u16| code.simd_eq(all(n)));
    // The second colour's weight, in eighths.
    let between = four_colours.select(is(2).select(all(3), all(5)), all(4));
    let weight = (is(0) | is(1)).select(code << 3_u32, between);
    let (first, second) = (rgb565(first), rgb565(second));
    let mix = |n: usize| (first[n] * (all(8) - weight) + second[n] * weight) >> 3_u32;
    [mix(0), mix(1), mix(2), (four_colours | !is(3)) & all(255)]
}
