//! CMPR: two colours for each 4x4 block, and two bits a texel to choose among them and their blends.

use crate::Rgba;
use crate::encode::rgb565;

fn distance(a: Rgba, b: Rgba) -> u32 {
    (0..3).map(|n| u32::from(a[n].abs_diff(b[n])).pow(2)).sum()
}

/// The ends are the two opaque texels that are farthest apart.
pub(crate) fn block(texels: [Rgba; 16]) -> [u8; 8] {
    let opaque = || texels.into_iter().filter(|texel| texel[3] >= 128);
    let pairs = opaque().flat_map(|a| opaque().map(move |b| [a, b]));
    let mut ends = pairs.max_by_key(|&[a, b]| distance(a, b)).unwrap_or_default();
    // The order of the ends tells the chip whether code 3 is transparent.
    let holes = opaque().count() < texels.len();
    if (rgb565(ends[0]) > rgb565(ends[1])) == holes {
        ends.reverse();
    }
    let [first, second] = ends.map(rgb565);
    let eighths: &[u32] = if first > second { &[0, 8, 3, 5] } else { &[0, 8, 4] };
    let blend = |weight: u32| -> Rgba {
        std::array::from_fn(|n| {
            ((u32::from(ends[0][n]) * (8 - weight) + u32::from(ends[1][n]) * weight) / 8) as u8
        })
    };
    let code = |texel: Rgba| {
        let nearest = (0..).zip(eighths).min_by_key(|&(_, &weight)| distance(texel, blend(weight)));
        nearest.filter(|_| texel[3] >= 128).map_or(3, |(code, _)| code)
    };
    let codes = texels.into_iter().fold(0, |codes: u64, texel| codes << 2 | code(texel));
    (u64::from(first) << 48 | u64::from(second) << 32 | codes).to_be_bytes()
}
