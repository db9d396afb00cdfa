//! The indirect unit's datapath (US 6,707,458): how a texel of an indirect map moves a coordinate.
//!
//! ```text
//!   offsets ──▶ formatted ──▶ biased ──▶ product ──▶ scaled ──▶ ┌───┐
//!   the lookup's coordinate ──▶ wrapped ──────────────────────▶ │ + │ ──▶ moved
//!   the previous stage's ──▶ carried ─────────────────────────▶ └───┘
//! ```

use gxsim_hdl::stages;
use gxsim_spec::bp::{IndirectCommand, IndirectMatrix};
use gxsim_spec::enums::{BumpAlpha, IndirectWrap, MatrixKind, OffsetFormat};
use gxsim_spec::transactions::Rgba;

use super::request::FRACTION_BITS;
use crate::lanes::{Lanes, PerPixel, concat, sign_extend, splat, to_bytes, two, unpack};

const COORDINATE_BITS: u32 = 24;
/// The fraction bits of a matrix's element.
const ELEMENT_BITS: u32 = 10;
/// The exponent that scales by one.
const UNIT_EXPONENT: u32 = 17;
/// The bits of a bump alpha, when the offset takes all eight.
const TOP_FIVE: i32 = 0xF8;

stages! {
    /// What each stage makes of a lookup that has an indirect command. Coordinates are in texels over 128.
    pub struct Stages {
        /// The bits of s, t and u that the format keeps, by component and pixel.
        0 => formatted: [PerPixel<8>; 3],
        /// Those plus the bias.
        1 => biased: [PerPixel<10, true>; 3],
        /// Their product with the matrix, by axis and pixel.
        2 => product: [PerPixel<25, true>; 2],
        /// That times the matrix's scale.
        3 => scaled: [PerPixel<24, true>; 2],
        /// The lookup's own coordinate, wrapped.
        3 => wrapped: [PerPixel<24, true>; 2],
        /// The previous stage's coordinate, or zero if it is not added.
        3 => carried: [PerPixel<24, true>; 2],
        /// The sum of those three.
        4 => moved: [PerPixel<24, true>; 2],
    }
}

/// The terms of s or t, and their sum.
#[derive(Clone, Copy)]
pub struct Move {
    product: Lanes,
    scaled: Lanes,
    wrapped: Lanes,
    carried: Lanes,
    pub moved: Lanes,
}

/// One stage's s, t and u.
pub struct Components {
    command: IndirectCommand,
    /// The texel's alpha, blue and green.
    bytes: [Lanes; 3],
    /// The low bits of each that are not the offset.
    spare_bits: u32,
    formatted: [Lanes; 3],
    offsets: [Lanes; 3],
}

impl Components {
    #[inline(always)]
    pub fn new(command: IndirectCommand, texel: [Rgba; 4]) -> Self {
        let [_, u, t, s] = unpack(texel);
        let bytes = [s, t, u];
        let spare_bits = 8 - [8, 5, 4, 3][command.format() as usize];
        let bias = if command.format() == OffsetFormat::Bits8 { -128 } else { 1 };
        let formatted = [s >> spare_bits, t >> spare_bits, u >> spare_bits];
        let offsets = [0, 1, 2].map(|n| formatted[n] + splat(bias * i32::from(command.bias(n))));
        Self { command, bytes, spare_bits, formatted, offsets }
    }

    /// Moves s or t.
    #[inline(always)]
    pub fn moved(
        &self,
        matrices: &[IndirectMatrix; 9],
        axis: usize,
        regular: Lanes,
        previous: Lanes,
    ) -> Move {
        let wrapped = match self.command.wrap(axis) {
            IndirectWrap::Off => regular,
            IndirectWrap::Zero => splat(0),
            // From 256 texels down to 16.
            size => regular & splat((512 << FRACTION_BITS >> size as u32) - 1),
        };
        let carried = if self.command.add_previous() { previous } else { splat(0) };
        let (product, scaled) = self.displacement(matrices, axis, regular);
        let moved = sign_extend(wrapped + scaled + carried, COORDINATE_BITS);
        Move { product, scaled, wrapped, carried, moved }
    }

    #[inline(always)]
    pub fn stages(&self, moves: &[Move; 2]) -> Stages {
        Stages {
            formatted: self.formatted.map(PerPixel::masked_new),
            biased: self.offsets.map(PerPixel::masked_new),
            product: two!(|axis| PerPixel::masked_new(moves[axis].product)),
            scaled: two!(|axis| PerPixel::masked_new(moves[axis].scaled)),
            wrapped: two!(|axis| PerPixel::masked_new(moves[axis].wrapped)),
            carried: two!(|axis| PerPixel::masked_new(moves[axis].carried)),
            moved: two!(|axis| PerPixel::masked_new(moves[axis].moved)),
        }
    }

    /// The product with the matrix, before and after its scale.
    #[inline(always)]
    fn displacement(&self, matrices: &[IndirectMatrix; 9], axis: usize, regular: Lanes) -> (Lanes, Lanes) {
        let Some(matrix) = (self.command.matrix() as usize).checked_sub(1) else { return Default::default() };
        let columns = &matrices[3 * matrix..][..3];
        let product = if self.command.kind() == MatrixKind::Static {
            let term =
                |n: usize| self.offsets[n] * splat(if axis == 0 { columns[n].s() } else { columns[n].t() });
            (term(0) + term(1) + term(2)) >> (ELEMENT_BITS - FRACTION_BITS)
        } else {
            // 24 bits by 9 signed ones: the product is just inside 32 bits.
            (regular * self.offsets[usize::from(self.command.kind() == MatrixKind::DynamicT)]) >> 8
        };
        // Each column has two bits of the exponent, and the sixth is ignored.
        let exponent = concat([2, 1, 0].map(|n| (columns[n].exponent(), 2))) % 32;
        if exponent >= UNIT_EXPONENT {
            (product, product << (exponent - UNIT_EXPONENT))
        } else {
            (product, product >> (UNIT_EXPONENT - exponent))
        }
    }

    #[inline(always)]
    pub fn bump_alpha(&self) -> [u8; 4] {
        to_bytes(match self.command.bump_alpha() {
            BumpAlpha::Off => splat(0),
            from if self.spare_bits == 0 => self.bytes[from as usize - 1] & splat(TOP_FIVE),
            from => self.bytes[from as usize - 1] << (8 - self.spare_bits),
        })
    }
}
