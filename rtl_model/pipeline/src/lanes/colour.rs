//! A quad's colours, a lane for each pixel.

use gxsim_hdl::four;
use gxsim_hdl::lanes::{
    Lanes, Row, from_words, join_bytes, join_bytes_of_rows, split_bytes, split_bytes_to_rows, to_words,
};
use gxsim_spec::transactions::Rgba;

/// Red, green, blue and alpha, each for the four pixels.
pub type Planar = [Lanes; 4];

/// Each pixel's whole colour.
#[inline(always)]
pub fn from_colours(colours: [Rgba; 4]) -> Lanes {
    from_words(four!(|p| colours[p].0))
}

#[inline(always)]
pub fn to_colours(lanes: Lanes) -> [Rgba; 4] {
    let words = to_words(lanes);
    four!(|p| Rgba(words[p]))
}

#[inline(always)]
pub fn unpack(colours: [Rgba; 4]) -> Planar {
    split_bytes(from_colours(colours))
}

/// Each channel must be in 0..=255.
#[inline(always)]
pub fn pack(channels: Planar) -> [Rgba; 4] {
    to_colours(join_bytes(channels))
}

/// A row for each of red, green, blue and alpha.
#[inline(always)]
pub fn unpack_rows(colours: [Rgba; 4]) -> [Row; 4] {
    split_bytes_to_rows(from_colours(colours))
}

/// Keeps the low 8 bits of each channel.
#[inline(always)]
pub fn pack_rows(channels: [Row; 4]) -> [Rgba; 4] {
    to_colours(join_bytes_of_rows(channels))
}
