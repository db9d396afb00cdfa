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
    let mut coordinates = [request.s.lanes(), request.t.lanes()];
    let (mut first_level, mut weight) = (level, (1 << LEVEL_BITS) - blend);
    let two_passes = split && blend > 0;
    (pass.ends_sample, pass.last) = (true, true);
    if two_passes || stretch > 0 {
        std::hint::cold_path();
        let sample = number >> u32::from(two_passes);
        let second_pass = two_passes && number % 2 == 1;
        if second_pass {
            (first_level, weight) = (level + 1, blend);
        }
        // The samples are spread evenly about the pixel.
        let spread = two!(|axis| (along[axis] * (2 * sample as i32 + 1 - (1 << stretch))) >> (stretch + 1));
        coordinates = two!(|axis| coordinates[axis] + splat(spread[axis]));
        pass.ends_sample = second_pass == two_passes;
        pass.last = pass.ends_sample && sample + 1 == 1 << stretch;
    }

    let [first_side, second_side] = &mut pass.side;
    let [first_lines, second_lines] = lines;
    let corners = map.corners(first_level, bilinear, coordinates);
    let storage = &map.levels[first_level].storage;
    let mut sides = 2;
    if split {
        locate(&corners, &storage[0], true, weight, first_side, first_lines);
        locate(&corners, &storage[1], true, weight, second_side, second_lines);
    } else {
        locate(&corners, &storage[0], false, weight, first_side, first_lines);
        if blend > 0 {
            let corners = map.corners(level + 1, bilinear, coordinates);
            locate(&corners, &map.levels[level + 1].storage[0], false, blend, second_side, second_lines);
        } else {
            *second_side = Footprint::default();
            sides = 1;
        }
    }

    pass.purpose = request.purpose;
    pass.format = map.format;
    pass.stretch = u2::masked_new(stretch);
    pass.palette = map.palette;
    pass.palette_format = map.palette_format;
    pass.sides = u2::masked_new(sides);
    pass.from = u6::new(0);
    pass.to = u6::masked_new(SIDE_ADDRESSES as u8 * sides);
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
        let within = (offset + start) & last;
        side.address[n] = PerPixel::masked_new(within + region);
        let tile = offset >> NIBBLE_BITS;
        let line = (tile << u32::from(split)) + source;
        lines[n] = PerPixel::new(line | splat(VALID as i32));
    }
    side.fraction = two!(|axis| PerPixel::new(corners.fractions[axis]));
    side.weight = u5::masked_new(weight);
}
