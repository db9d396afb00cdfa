//! Lanes of 32 bits as four bytes each.

use bytemuck::cast;
use wide::{i16x8, i32x8, u8x16};

use super::integer::{Lanes, from_words, sign_extend, splat};
use super::sixteen::{Halves, Row};
use crate::four;

/// Each lane's bytes, the top one first.
#[inline(always)]
pub fn split_bytes(lanes: Lanes) -> [Lanes; 4] {
    [lanes >> 24 & splat(255), lanes >> 16 & splat(255), lanes >> 8 & splat(255), lanes & splat(255)]
}

/// The inverse of [`split_bytes`]. Each must be in `0..=255`.
#[inline(always)]
pub fn join_bytes([a, b, c, d]: [Lanes; 4]) -> Lanes {
    a << 24 | b << 16 | c << 8 | d
}

/// [`split_bytes`], as rows.
#[inline(always)]
pub fn split_bytes_to_rows(lanes: Lanes) -> [Row; 4] {
    let [upper, lower]: [i32x8; 2] = cast(split_bytes(lanes));
    cast([i16x8::from_i32x8_saturate(upper), i16x8::from_i32x8_saturate(lower)])
}

/// [`join_bytes`], of the low 8 bits of rows.
#[inline(always)]
pub fn join_bytes_of_rows(rows: [Row; 4]) -> Lanes {
    let [upper, lower]: [i16x8; 2] = cast(rows);
    let (upper, lower) = (upper & i16x8::splat(255), lower & i16x8::splat(255));
    // Two interleavings transpose the bytes, which leaves the first row's lowest.
    let once = u8x16::interleave_low(u8x16::narrow_i16x8(upper, upper), u8x16::narrow_i16x8(lower, lower));
    let [first, second]: [u64; 2] = cast(once);
    let twice: [u32; 4] = cast(u8x16::interleave_low(cast([first; 2]), cast([second; 2])));
    from_words(four!(|n| u32::from_be(twice[n])))
}

/// Each byte in a lane of its own, the lowest first, for arithmetic that treats all bytes alike.
#[inline(always)]
pub fn widen_bytes(lanes: Lanes) -> Halves {
    let bytes = cast(lanes);
    cast([i16x8::from_u8x16_low(bytes), i16x8::from_u8x16_high(bytes)])
}

/// The inverse of [`widen_bytes`]. Each must be under 2^15, and is limited to 255.
#[inline(always)]
pub fn narrow_bytes(lanes: Halves) -> Lanes {
    let [low, high] = cast(lanes);
    cast(u8x16::narrow_i16x8(low, high))
}

/// Four sets of lanes, with each number limited to `0..=255`.
#[inline(always)]
pub fn saturate_to_bytes(lanes: [Lanes; 4]) -> [[u8; 4]; 4] {
    let [first, second]: [i32x8; 2] = cast(lanes);
    cast(u8x16::narrow_i16x8(i16x8::from_i32x8_saturate(first), i16x8::from_i32x8_saturate(second)))
}

/// Each lane's low byte, in all four of its bytes.
#[inline(always)]
pub fn repeat_low_byte(lanes: Lanes) -> Lanes {
    let bytes: [u8; 16] = cast(lanes);
    cast(four!(|n| [bytes[4 * n]; 4]))
}

/// Byte by byte, the differences that stop at zero.
#[inline(always)]
pub fn saturating_sub_bytes(a: Lanes, b: Lanes) -> Lanes {
    cast(cast::<_, u8x16>(a).saturating_sub(cast(b)))
}

/// The same numbers.
#[inline(always)]
pub fn from_bytes(bytes: [u8; 4]) -> Lanes {
    let zero = u8x16::splat(0);
    let halves = u8x16::interleave_low(cast(splat(cast(bytes))), zero);
    cast(u8x16::interleave_low(halves, zero))
}

/// The low 8 bits of each.
#[inline(always)]
pub fn to_bytes(lanes: Lanes) -> [u8; 4] {
    saturate_to_bytes([lanes & splat(255); 4])[0]
}

/// The low 16 bits of each, as a big-endian memory holds them.
#[inline(always)]
pub fn to_big_endian_halves(lanes: Lanes) -> [u8; 8] {
    let halves = i16x8::from_i32x8_saturate(cast([sign_extend(lanes, 16); 2]));
    let [bytes, _] = cast(halves << 8_u32 | (halves >> 8_u32) & i16x8::splat(255));
    bytes
}
