//! The BP registers of the texture unit and of indirect texturing.

use crate::enums::{
    Anisotropy, BumpAlpha, IndirectWrap, MatrixKind, MipFilter, OffsetFormat, PaletteFormat, RasterSource,
    TexelFormat, Wrap,
};
use crate::evidence::Evidence::Emulator;
use crate::registers::info::run;

/// The eight maps' registers lie in two groups of four.
const fn maps(first: u32) -> [u32; 8] {
    [first, first + 1, first + 2, first + 3, first + 0x20, first + 0x21, first + 0x22, first + 0x23]
}

registers! { Bp;
    /// A column of one of the three indirect matrices: three registers to a matrix.
    IndirectMatrix at run::<9>(0x06, 1), Emulator, {
        s[10:0]: i32 "The s row, with 10 fraction bits",
        t[21:11]: i32 "The t row, with 10 fraction bits",
        exponent[23:22]: u32 "Two bits of the power of two plus 17, lowest first; the sixth is ignored",
    }
    /// How each TEV stage's texture coordinate is moved.
    IndirectCommand at run::<16>(0x10, 1), Emulator, {
        source[1:0]: u32 "The indirect stage that gives the offsets",
        format[3:2]: OffsetFormat "The top bits of each component that are an offset",
        bias[4:4; 3 by 1]: bool "Bias this one of s, t and u",
        bump_alpha[8:7]: BumpAlpha "The component whose other bits are the bump alpha",
        matrix[10:9]: u32 "The matrix plus one, or 0 for no offset",
        kind[12:11]: MatrixKind "What the offsets multiply",
        wrap[15:13; 2 by 3]: IndirectWrap "The size that this one of s and t wraps to",
        unmodified_lod[19:19]: bool "The level of detail comes from the coordinate before it moves",
        add_previous[20:20]: bool "Add the previous stage's coordinate",
    }
    /// The scaling of two indirect stages' coordinates.
    IndirectScale at run::<2>(0x25, 1), Emulator, {
        s[3:0; 2 by 8]: u32 "A right shift of s",
        t[7:4; 2 by 8]: u32 "A right shift of t",
    }
    /// What each indirect stage samples.
    IndirectOrder at [0x27], Emulator, {
        map[2:0; 4 by 6]: u32 "The texture map",
        coordinate[5:3; 4 by 6]: u32 "The texture coordinate",
    }
    /// The inputs of two TEV stages.
    TevOrder at run::<8>(0x28, 1), Emulator, {
        map[2:0; 2 by 12]: u32 "The texture map",
        coordinate[5:3; 2 by 12]: u32 "The texture coordinate",
        textured[6:6; 2 by 12]: bool "The map is sampled",
        raster[9:7; 2 by 12]: RasterSource "The raster colour",
    }
    /// Where a preload reads.
    PreloadSource at [0x60], Emulator, {
        line[23:0]: u32 "The address over 32",
    }
    /// Where a preload writes: even, then odd.
    PreloadTarget at run::<2>(0x61, 1), Emulator, {
        line[14:0]: u32 "A 32-byte line of TMEM",
    }
    /// Copies a texture into TMEM.
    Preload at [0x63], Emulator, {
        tiles[14:0]: u32 "How many tiles",
        kind[16:15]: u32 "3 for RGBA8, whose tiles are split between even and odd; the rest go to even",
    }
    /// Where a palette load reads.
    PaletteSource at [0x64], Emulator, {
        line[23:0]: u32 "The address over 32",
    }
    /// Copies a palette into the upper half of TMEM.
    PaletteLoad at [0x65], Emulator, {
        offset[9:0]: u32 "Where, in units of 512 bytes",
        lines[20:10]: u32 "How many lines of 16 entries",
    }
    /// Forgets what part of the texture cache holds.
    InvalidateTextures at [0x66], Emulator, {
        start[8:0]: u32 "Where in TMEM, in units of 2 KiB",
        size[12:9]: u32 "2 KiB times two to this power",
    }
    /// Field rendering.
    FieldMode at [0x68], Emulator, {
        half_lod[0:0]: bool "Vertical steps count half in the level of detail",
    }
    /// How each map is sampled.
    TexMode at maps(0x80), Emulator, {
        wrap[1:0; 2 by 2]: Wrap "What this one of s and t does past the edge",
        linear_magnify[4:4]: bool "Bilinear when magnified",
        mip[6:5]: MipFilter "The choice of mip level",
        linear_minify[7:7]: bool "Bilinear when minified",
        diagonal_lod[8:8]: bool "The level of detail comes from the quad's diagonal, not its edges",
        lod_bias[16:9]: i32 "Added to the level of detail, with 5 fraction bits",
        anisotropy[20:19]: Anisotropy "The most trilinear samples",
        bias_clamp[21:21]: bool "The bias cannot go below the footprint's shorter side",
    }
    /// The limits of each map's level of detail.
    TexLod at maps(0x84), Emulator, {
        least[7:0]: u32 "With 4 fraction bits",
        greatest[15:8]: u32 "With 4 fraction bits",
    }
    /// The shape of each map.
    TexSize at maps(0x88), Emulator, {
        last_s[9:0]: u32 "The width less one",
        last_t[19:10]: u32 "The height less one",
        format[23:20]: TexelFormat "The texels",
    }
    /// Each map's part of TMEM for even mip levels, and for alpha and red.
    TexEven at maps(0x8C), Emulator, {
        line[14:0]: u32 "Its first 32-byte line",
        cache_width[17:15]: u32 "3, 4 and 5 make a cache of 32, 128 and 512 KiB; others act as 3",
        cache_height[20:18]: u32 "Programs make it equal to the width, which alone the model reads",
        preloaded[21:21]: bool "The texture is in TMEM, not cached from memory",
    }
    /// Each map's part of TMEM for odd mip levels, and for green and blue.
    TexOdd at maps(0x90), Emulator, {
        line[14:0]: u32 "Its first 32-byte line",
        cache_width[17:15]: u32 "3, 4 and 5 make a cache of 32, 128 and 512 KiB; others act as 3",
        cache_height[20:18]: u32 "Programs make it equal to the width, which alone the model reads",
    }
    /// Where each map is in memory.
    TexAddress at maps(0x94), Emulator, {
        line[23:0]: u32 "The address over 32",
    }
    /// Each map's palette.
    TexPalette at maps(0x98), Emulator, {
        offset[9:0]: u32 "Where in the upper half of TMEM, in units of 512 bytes",
        format[11:10]: PaletteFormat "The entries",
    }
}

impl Preload {
    /// Whether each tile is two lines, one for each target.
    pub fn split(self) -> bool {
        self.kind() == 3
    }
}
