//! How a lookup becomes passes. A pass reads both sides of TMEM: two mip levels, or the halves of RGBA8
//! texels. So a sample takes one pass, or two if it is trilinear RGBA8, and a lookup has one sample
//! unless it is anisotropic.

use arbitrary_int::traits::Integer;
use arbitrary_int::{u2, u5, u6};
use gxsim_spec::enums::TexelFormat;

use super::access::{Footprint, LEVEL_BITS, NIBBLE_BITS, Pass, SIDE_ADDRESSES};
use super::detail::Detail;
use super::map::{Corners, Map, Storage};
use super::request::Request;
use super::tags::{MemoryLines, VALID};
use crate::lanes::{PerPixel, splat, two};

/// Makes one of a request's passes, and the memory line that each of its addresses should hold.
#[inline(always)]
pub fn make_pass(
    request: &Request,
    map: &Map,
    detail: Detail,
    number: u32,
    pass: &mut Pass,
    lines: &mut [MemoryLines; 2],
) {
    let Detail { bilinear, level, blend, stretch, along } = detail;
    let split = map.format == TexelFormat::Rgba8;
    let two_passes = u32::from(split && blend > 0);
    let sample = number >> two_passes;
    let second_pass = number & two_passes == 1;

    let mut coordinates = [request.s.lanes(), request.t.lanes()];
    if stretch > 0 {
        std::hint::cold_path();
        // The samples are spread evenly about the pixel.
        let spread = two!(|axis| (along[axis] * (2 * sample as i32 + 1 - (1 << stretch))) >> (stretch + 1));
        coordinates = two!(|axis| coordinates[axis] + splat(spread[axis]));
    }

    let [first_side, second_side] = &mut pass.side;
    let [first_lines, second_lines] = lines;
    let (first_level, weight) =
        if second_pass { (level + 1, blend) } else { (level, (1 << LEVEL_BITS) - blend) };
    let corners = map.corners(first_level, bilinear, coordinates);
    let storage = &map.levels[first_level].storage;
    locate(&corners, &storage[0], split, weight, first_side, first_lines);
    if split {
        locate(&corners, &storage[1], split, weight, second_side, second_lines);
    } else if blend > 0 {
        let corners = map.corners(level + 1, bilinear, coordinates);
        locate(&corners, &map.levels[level + 1].storage[0], split, blend, second_side, second_lines);
    } else {
        *second_side = Footprint::default();
    }

    let sides = 1 + u8::from(split || blend > 0);
    pass.purpose = request.purpose;
    pass.format = map.format;
    pass.stretch = u2::masked_new(stretch);
    pass.palette = map.palette;
    pass.palette_format = map.palette_format;
    pass.sides = u2::masked_new(sides);
    pass.from = u6::new(0);
    pass.to = u6::masked_new(SIDE_ADDRESSES as u8 * sides);
    pass.ends_sample = second_pass || two_passes == 0;
    pass.last = pass.ends_sample && sample + 1 == 1 << stretch;
}

/// Makes one side of a pass. In memory a split tile is two lines.
#[inline(always)]
fn locate(
    corners: &Corners,
    storage: &Storage,
    split: bool,
    weight: u8,
    side: &mut Footprint,
    lines: &mut MemoryLines,
) {
    let Storage { region, start, last, source } = *storage;
    for (n, &offset) in corners.offsets.iter().enumerate() {
        let within = (offset + splat(start)) & splat(last);
        side.address[n] = PerPixel::masked_new(within + splat(region));
        let tile = offset >> NIBBLE_BITS;
        let line = (tile << u32::from(split)) + splat(source);
        lines[n] = PerPixel::masked_new(line | splat(VALID as i32));
    }
    side.fraction = two!(|axis| PerPixel::masked_new(corners.fractions[axis]));
    side.weight = u5::masked_new(weight);
}
