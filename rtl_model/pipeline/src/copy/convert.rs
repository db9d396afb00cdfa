//! Gamma and the colour conversions, four pixels at a time.

use gxsim_spec::enums::Gamma;
use gxsim_spec::tables::{GAMMA_1_7, GAMMA_2_2, RGB_TO_YUV, YUV_TO_RGB};
use wide::i32x4;

use crate::lanes::{four, splat};

pub type Channels = [i32x4; 3];

#[inline(always)]
pub fn correct(gamma: Gamma, channels: Channels) -> Channels {
    let table = match gamma {
        Gamma::G1_0 => return channels,
        Gamma::G1_7 => &GAMMA_1_7,
        Gamma::G2_2 => &GAMMA_2_2,
    };
    channels.map(|channel| i32x4::from_array(four!(|n| table[channel.to_array()[n] as usize % 256].into())))
}

#[inline(always)]
fn weigh(weights: &[i32], [a, b, c]: Channels) -> i32x4 {
    (a * splat(weights[0]) + b * splat(weights[1]) + c * splat(weights[2]) + splat(128)) >> 8
}

#[inline(always)]
pub fn to_yuv(rgb: Channels) -> Channels {
    let row = |n: usize| weigh(&RGB_TO_YUV[n], rgb) + splat(RGB_TO_YUV[n][3]);
    [row(0), row(1), row(2)]
}

pub fn to_rgb([y, u, v]: Channels) -> Channels {
    let centred = [y - splat(16), u - splat(128), v - splat(128)];
    YUV_TO_RGB.map(|weights| weigh(&weights, centred).max(splat(0)).min(splat(255)))
}

/// From 4:4:4 to 4:2:2: lanes 0 and 2 become a quarter of each neighbour and half of themselves.
#[inline(always)]
pub fn halve(left: i32, chroma: i32x4) -> i32x4 {
    let [_, b, _, d] = chroma.to_array();
    (i32x4::from_array([left, b, b, d]) + (chroma << 1) + i32x4::from_array([b, b, d, d]) + splat(2)) >> 2
}
