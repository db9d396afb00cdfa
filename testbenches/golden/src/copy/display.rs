//! A display copy: lines of YUV 4:2:2.

use std::array::from_fn;

use gxsim_spec::bp::CopyScale;
use gxsim_spec::memory::LINE_BYTES;

use super::source::{Picture, STRIP, Source};

/// The pixels in a line of memory.
const PIXELS: usize = LINE_BYTES / 2;
const MOST_LINES: usize = 1024;
/// One row, in the units of the vertical scale's step.
const ROW: usize = 256;

/// Line `line` of memory for one row.
fn encode(picture: &Picture, filter_chroma: bool, row: usize, line: usize) -> [u8; LINE_BYTES] {
    let mut bytes = [0; LINE_BYTES];
    for (pair, x) in bytes.chunks_mut(4).zip((line * PIXELS..).step_by(2)) {
        let [left, own, right] = [x.saturating_sub(1), x, x + 1].map(|x| picture.at(x, row));
        let chroma = |n: usize| {
            let filtered = (u32::from(left[n]) + 2 * u32::from(own[n]) + u32::from(right[n]) + 2) >> 2;
            if filter_chroma { filtered as u8 } else { own[n] }
        };
        pair.copy_from_slice(&[own[0], chroma(1), right[0], chroma(2)]);
    }
    bytes
}

/// Gives `store` each line of memory, with its display line and its place in that.
pub fn write(
    source: &Source,
    scale: Option<CopyScale>,
    mut store: impl FnMut(usize, usize, [u8; LINE_BYTES]),
) {
    let Some(last_row) = source.height.checked_sub(1) else { return };
    let step = scale.map(|scale| scale.step() as usize).filter(|&step| step != 0).unwrap_or(ROW);
    let height = (1 + last_row * ROW / step).min(MOST_LINES);
    let lines = source.width.div_ceil(PIXELS);
    let picture = source.picture(lines * PIXELS, source.height);
    let scaled = |j: usize, line: usize| {
        let row = j * step / ROW;
        let f = j * step % ROW;
        let a = encode(&picture, !source.is_yuv420(), row, line);
        if f == 0 {
            return a;
        }
        let b = encode(&picture, !source.is_yuv420(), row + 1, line);
        from_fn(|n| ((usize::from(a[n]) * (ROW - f) + usize::from(b[n]) * f + ROW / 2) / ROW) as u8)
    };
    for first in (0..lines).step_by(STRIP / PIXELS) {
        for j in 0..height {
            (first..lines.min(first + STRIP / PIXELS)).for_each(|line| store(j, line, scaled(j, line)));
        }
    }
}
