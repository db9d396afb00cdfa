//! How an indirect texel moves a TEV stage's coordinate (US 6,707,458).

use std::array::from_fn;

use gxsim_spec::bp;
use gxsim_spec::enums::{BumpAlpha, IndirectWrap, MatrixKind, OffsetFormat};

use crate::colour::Colour;

struct Matrix {
    rows: [[i64; 3]; 2],
    /// The power of two that follows it.
    shift: i32,
}

pub struct Indirection {
    pub command: bp::IndirectCommand,
    matrix: Option<Matrix>,
    /// The low bits of a component that are no part of an offset.
    drop: u32,
}

/// s, t and u.
fn components([_, green, blue, alpha]: Colour) -> [u8; 3] {
    [alpha, blue, green]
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
    coordinate & (texels * 128 - 1)
}

impl Indirection {
    pub fn new(bp: &bp::All, command: bp::IndirectCommand) -> Self {
        let matrix = (command.matrix() as usize).checked_sub(1).map(|n| {
            let columns: [_; 3] = from_fn(|column| bp.indirect_matrix[3 * n + column]);
            let exponent =
                columns[0].exponent() | columns[1].exponent() << 2 | (columns[2].exponent() & 1) << 4;
            Matrix {
                rows: [columns.map(|column| column.s().into()), columns.map(|column| column.t().into())],
                shift: exponent as i32 - 17,
            }
        });
        let drop = match command.format() {
            OffsetFormat::Bits8 => 0,
            OffsetFormat::Bits5 => 3,
            OffsetFormat::Bits4 => 4,
            OffsetFormat::Bits3 => 5,
        };
        Self { command, matrix, drop }
    }

    pub fn bump_alpha(&self, texel: Colour) -> u8 {
        let [s, t, u] = components(texel);
        let component = match self.command.bump_alpha() {
            BumpAlpha::Off => return 0,
            BumpAlpha::S => s,
            BumpAlpha::T => t,
            BumpAlpha::U => u,
        };
        if self.drop == 0 { component & 0xF8 } else { component << (8 - self.drop) }
    }

    fn movement(&self, regular: [i32; 2], texel: Colour) -> [i64; 2] {
        let Some(Matrix { rows, shift }) = self.matrix else { return [0; 2] };
        let bias = if self.drop == 0 { -128 } else { 1 };
        let offset =
            |n| i64::from(components(texel)[n] >> self.drop) + if self.command.bias(n) { bias } else { 0 };
        let [s, t, u] = from_fn(offset);
        let product = match self.command.kind() {
            MatrixKind::Static => rows.map(|row| (row[0] * s + row[1] * t + row[2] * u) >> 3),
            MatrixKind::DynamicS => regular.map(|coordinate| (i64::from(coordinate) * s) >> 8),
            MatrixKind::DynamicT => regular.map(|coordinate| (i64::from(coordinate) * t) >> 8),
        };
        product.map(|product| if shift < 0 { product >> -shift } else { product << shift })
    }

    /// The stage's coordinate at one pixel.
    pub fn coordinate(&self, regular: [i32; 2], previous: [i32; 2], texel: Colour) -> [i32; 2] {
        let movement = self.movement(regular, texel);
        from_fn(|axis| {
            let carried = if self.command.add_previous() { previous[axis] } else { 0 };
            let sum = i64::from(wrapped(regular[axis], self.command.wrap(axis)) + carried) + movement[axis];
            // The adder has 24 bits.
            (sum as i32) << 8 >> 8
        })
    }
}
