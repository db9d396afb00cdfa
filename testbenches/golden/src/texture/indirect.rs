//! How an indirect texel moves a TEV stage's coordinate at one pixel (US 6,707,458).

use std::array::from_fn;

use gxsim_spec::bp::{self, IndirectCommand};
use gxsim_spec::enums::{BumpAlpha, IndirectWrap, MatrixKind, OffsetFormat};

use crate::colour::Colour;
use crate::float::wrap;
use crate::quad::{COORDINATE_BITS, TEXEL};

/// The matrix exponent that leaves a move as it is.
const EXPONENT_BIAS: i32 = 17;
/// The bits of an 8-bit offset that are also its bump alpha.
const BUMP_ALPHA_BITS: u8 = 0xF8;

/// s, t and u.
fn components([_, green, blue, alpha]: Colour) -> [u8; 3] {
    [alpha, blue, green]
}

/// The low bits of a component that are no part of an offset.
fn dropped_bits(format: OffsetFormat) -> u32 {
    match format {
        OffsetFormat::Bits8 => 0,
        OffsetFormat::Bits5 => 3,
        OffsetFormat::Bits4 => 4,
        OffsetFormat::Bits3 => 5,
    }
}

pub fn bump_alpha(command: IndirectCommand, texel: Colour) -> u8 {
    let [s, t, u] = components(texel);
    let component = match command.bump_alpha() {
        BumpAlpha::Off => return 0,
        BumpAlpha::S => s,
        BumpAlpha::T => t,
        BumpAlpha::U => u,
    };
    match command.format() {
        OffsetFormat::Bits8 => component & BUMP_ALPHA_BITS,
        format => component << (8 - dropped_bits(format)),
    }
}

/// The offsets s, t and u, biased as the command asks.
fn offsets(command: IndirectCommand, texel: Colour) -> [i64; 3] {
    let bias = if command.format() == OffsetFormat::Bits8 { -128 } else { 1 };
    from_fn(|n| {
        let offset = i64::from(components(texel)[n] >> dropped_bits(command.format()));
        if command.bias(n) { offset + bias } else { offset }
    })
}

fn movement(bp: &bp::All, command: IndirectCommand, regular: [i32; 2], texel: Colour) -> [i64; 2] {
    if command.source() >= bp.gen_mode.indirect_stages() {
        return [0; 2];
    }
    // Matrices count from 1, and 0 is none.
    let Some(matrix) = (command.matrix() as usize).checked_sub(1) else { return [0; 2] };
    let columns: [_; 3] = from_fn(|column| bp.indirect_matrix[3 * matrix + column]);
    let [s, t, u] = offsets(command, texel);
    let product = match command.kind() {
        MatrixKind::Static => {
            let rows = [columns.map(|column| column.s()), columns.map(|column| column.t())];
            rows.map(|row| row.map(i64::from)).map(|[a, b, c]| (a * s + b * t + c * u) >> 3)
        }
        MatrixKind::DynamicS => regular.map(|coordinate| (i64::from(coordinate) * s) >> 8),
        MatrixKind::DynamicT => regular.map(|coordinate| (i64::from(coordinate) * t) >> 8),
    };
    // The exponent's five bits are spread over the three columns.
    let exponent = columns[0].exponent() | columns[1].exponent() << 2 | (columns[2].exponent() & 1) << 4;
    let shift = exponent as i32 - EXPONENT_BIAS;
    product.map(|product| if shift < 0 { product >> -shift } else { product << shift })
}

fn wrapped(coordinate: i32, wrap: IndirectWrap) -> i32 {
    let texels = match wrap {
        IndirectWrap::Off => return coordinate,
        IndirectWrap::Zero => return 0,
        IndirectWrap::To256 => 256,
        IndirectWrap::To128 => 128,
        IndirectWrap::To64 => 64,
        IndirectWrap::To32 => 32,
        IndirectWrap::To16 => 16,
    };
    coordinate & (texels * TEXEL - 1)
}

/// A stage's coordinate, from its regular one, the previous stage's, and its indirect texel.
pub fn coordinate(
    bp: &bp::All,
    command: IndirectCommand,
    regular: [i32; 2],
    previous: [i32; 2],
    texel: Colour,
) -> [i32; 2] {
    let movement = movement(bp, command, regular, texel);
    from_fn(|axis| {
        let carried = if command.add_previous() { previous[axis] } else { 0 };
        let sum = i64::from(wrapped(regular[axis], command.wrap(axis)) + carried) + movement[axis];
        // The adder is only as wide as a coordinate.
        wrap(sum, COORDINATE_BITS) as i32
    })
}
