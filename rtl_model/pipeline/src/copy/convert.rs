//! Gamma and the colour conversions, four pixels at a time.

use gxsim_spec::enums::Gamma;
use gxsim_spec::tables::{GAMMA_1_7, GAMMA_2_2, RGB_TO_YUV, YUV_TO_RGB};

use crate::lanes::{Lanes, clamp, four, from_words, look_up, splat};

/// Black's luma, and any grey's chroma.
const BLACK: i32 = 16;
const GREY: i32 = 128;

pub type Channels = [Lanes; 3];

#[inline(always)]
pub fn correct(gamma: Gamma, channels: Channels) -> Channels {
    let table = match gamma {
        Gamma::G1_0 => return channels,
        Gamma::G1_7 => &GAMMA_1_7,
        Gamma::G2_2 => &GAMMA_2_2,
    };
    let [red, green, blue] = channels;
    [through(table, red), through(table, green), through(table, blue)]
}

#[inline(always)]
fn through(table: &[u8; 256], channel: Lanes) -> Lanes {
    let corrected = look_up(table, channel);
    from_words(four!(|n| corrected[n].into()))
}

/// The weights have 8 fraction bits, and the sum is rounded.
#[inline(always)]
fn weigh(weights: &[i32], [a, b, c]: Channels) -> Lanes {
    (a * splat(weights[0]) + b * splat(weights[1]) + c * splat(weights[2]) + splat(128)) >> 8
}

#[inline(always)]
pub fn to_yuv(rgb: Channels) -> Channels {
    [
        weigh_and_offset(&RGB_TO_YUV[0], rgb),
        weigh_and_offset(&RGB_TO_YUV[1], rgb),
        weigh_and_offset(&RGB_TO_YUV[2], rgb),
    ]
}

#[inline(always)]
fn weigh_and_offset(row: &[i32; 4], rgb: Channels) -> Lanes {
    weigh(row, rgb) + splat(row[3])
}

#[inline(always)]
pub fn to_rgb([y, u, v]: Channels) -> Channels {
    let centred = [y - splat(BLACK), u - splat(GREY), v - splat(GREY)];
    let [red, green, blue] = &YUV_TO_RGB;
    [
        clamp(weigh(red, centred), 0, 255),
        clamp(weigh(green, centred), 0, 255),
        clamp(weigh(blue, centred), 0, 255),
    ]
}

/// From 4:4:4 to 4:2:2: lanes 0 and 2 become a quarter of each neighbour and half of themselves.
#[inline(always)]
pub fn halve(left: i32, chroma: Lanes) -> Lanes {
    let [_, b, _, d] = chroma.to_array();
    let (before, after) = (Lanes::from_array([left, b, b, d]), Lanes::from_array([b, b, d, d]));
    (before + (chroma << 1) + after + splat(2)) >> 2
}
