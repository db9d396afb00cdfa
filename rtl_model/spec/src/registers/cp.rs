//! The command processor's registers (US 6,489,963, tables II to V).

use super::info::run;
use crate::enums::{ColourFormat, Component, Presence};
use crate::evidence::Evidence::{self, Emulator};

const PATENT: Evidence = Evidence::Patent("6,489,963");

registers! { Cp;
    /// Selects what the performance counters count. It has no effect on the picture.
    Counters at run::<3>(0x00, 0x10), Emulator, {
        select[31:0]: u32 "The event",
    }
    /// The matrices of a vertex that names some of its own and not others.
    MatrixIndexA at [0x30], PATENT, {
        position[5:0]: u32 "First row of the position matrix; its low five bits choose the normal matrix",
        tex[11:6; 4 by 6]: u32 "First row of the matrix of texture coordinates 0 to 3",
    }
    /// The rest of those matrices.
    MatrixIndexB at [0x40], PATENT, {
        tex[5:0; 4 by 6]: u32 "First row of the matrix of texture coordinates 4 to 7",
    }
    /// The vertex descriptor: which attributes a vertex has.
    VcdLow at [0x50], PATENT, {
        position_matrix[0:0]: bool "A byte names the position matrix",
        tex_matrix[1:1; 8 by 1]: bool "A byte names this texture coordinate's matrix",
        position[10:9]: Presence "The position",
        normal[12:11]: Presence "The normal, with its binormals",
        colour[14:13; 2 by 2]: Presence "This colour",
    }
    /// The vertex descriptor's texture coordinates.
    VcdHigh at [0x60], PATENT, {
        tex[1:0; 8 by 2]: Presence "This texture coordinate",
    }
    /// Group 0 of each vertex attribute table.
    VatA at run::<8>(0x70, 1), PATENT, {
        position_xyz[0:0]: bool "The position has a z",
        position_type[3:1]: Component "The position's components",
        position_shift[8:4]: u32 "Their fraction bits",
        normal_nbt[9:9]: bool "Two binormals follow the normal",
        normal_type[12:10]: Component "The normal's components",
        colour_rgba[13:13; 2 by 4]: bool "This colour has an alpha; its format decides, so this has no effect",
        colour_format[16:14; 2 by 4]: ColourFormat "This colour's layout",
        tex0_st[21:21]: bool "Texture coordinate 0 has a t",
        tex0_type[24:22]: Component "Its components",
        tex0_shift[29:25]: u32 "Their fraction bits",
        byte_dequant[30:30]: bool "Shifts apply to bytes too",
        normal_index3[31:31]: bool "An indexed normal with binormals has three indices",
    }
    /// Group 1 of each vertex attribute table: texture coordinates 1 to 4.
    VatB at run::<8>(0x80, 1), PATENT, {
        tex_st[0:0; 4 by 9]: bool "This texture coordinate has a t",
        tex_type[3:1; 4 by 9]: Component "Its components",
        tex_shift[8:4; 3 by 9]: u32 "Their fraction bits",
    }
    /// Group 2 of each vertex attribute table: texture coordinates 5 to 7.
    VatC at run::<8>(0x90, 1), PATENT, {
        tex4_shift[4:0]: u32 "The fraction bits of texture coordinate 4",
        tex_st[5:5; 3 by 9]: bool "This texture coordinate has a t",
        tex_type[8:6; 3 by 9]: Component "Its components",
        tex_shift[13:9; 3 by 9]: u32 "Their fraction bits",
    }
    /// Where each array starts: position, normal, two colours, eight coordinates, then A to D.
    ArrayBase at run::<16>(0xA0, 1), PATENT, {
        address[28:0]: u32 "A byte address; a GameCube uses 26 bits",
    }
    /// The distance between each array's elements.
    ArrayStride at run::<16>(0xB0, 1), PATENT, {
        stride[7:0]: u32 "Bytes",
    }
}

/// The address in the table that an address is an alias of.
#[inline]
pub fn canonical(address: u32) -> u32 {
    match address {
        0x00..=0x6F => address & 0xF0,
        0x70..=0x9F => address & 0xF7,
        _ => address,
    }
}

/// Whether a texture coordinate has a t, its components' type, and their fraction bits.
pub fn tex_format(a: VatA, b: VatB, c: VatC, coordinate: usize) -> (bool, Component, u32) {
    match coordinate {
        0 => (a.tex0_st(), a.tex0_type(), a.tex0_shift()),
        n @ 1..=3 => (b.tex_st(n - 1), b.tex_type(n - 1), b.tex_shift(n - 1)),
        4 => (b.tex_st(3), b.tex_type(3), c.tex4_shift()),
        n => (c.tex_st(n - 5), c.tex_type(n - 5), c.tex_shift(n - 5)),
    }
}

bank! {
    /// Every CP register. Addresses must be [`canonical`].
    pub struct All {
        counters: [Counters; 3],
        matrix_index_a: MatrixIndexA,
        matrix_index_b: MatrixIndexB,
        vcd_low: VcdLow,
        vcd_high: VcdHigh,
        vat_a: [VatA; 8],
        vat_b: [VatB; 8],
        vat_c: [VatC; 8],
        array_base: [ArrayBase; 16],
        array_stride: [ArrayStride; 16],
    }
}
