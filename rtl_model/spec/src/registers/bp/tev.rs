//! The BP registers of the texture environment: combiner, Z blender, alpha test and fog.

use crate::enums::{
    AlphaInput, AlphaLogic, Channel, ColourInput, Compare, Constant, FogFunction, TevBias, TevRegister,
    TevScale, ZOp, ZTexel,
};
use crate::evidence::Evidence::{Emulator, Patent};
use crate::registers::info::run;

registers! { Bp;
    /// The colour half of each TEV stage: d + a(1 - c) + bc.
    TevColour at run::<16>(0xC0, 2), Emulator, {
        d[3:0]: ColourInput "The addend",
        c[7:4]: ColourInput "The weight",
        b[11:8]: ColourInput "The value at full weight",
        a[15:12]: ColourInput "The value at no weight",
        bias[17:16]: TevBias "What is added, or a comparison",
        subtract[18:18]: bool "The mix is taken from d; a comparison tests for equal, not greater",
        clamp[19:19]: bool "The result is 0 to 255, not -1024 to 1023",
        scale[21:20]: TevScale "The multiplier, or what is compared",
        destination[23:22]: TevRegister "Where the result goes",
    }
    /// The alpha half of each TEV stage, and its swaps.
    TevAlpha at run::<16>(0xC1, 2), Emulator, {
        raster_swap[1:0]: u32 "The swap table for the raster colour",
        texture_swap[3:2]: u32 "The swap table for the texel",
        d[6:4]: AlphaInput "The addend",
        c[9:7]: AlphaInput "The weight",
        b[12:10]: AlphaInput "The value at full weight",
        a[15:13]: AlphaInput "The value at no weight",
        bias[17:16]: TevBias "What is added, or a comparison",
        subtract[18:18]: bool "The mix is taken from d; a comparison tests for equal, not greater",
        clamp[19:19]: bool "The result is 0 to 255, not -1024 to 1023",
        scale[21:20]: TevScale "The multiplier, or what is compared",
        destination[23:22]: TevRegister "Where the result goes",
    }
    /// Half of each TEV register or constant.
    TevRedAlpha at run::<4>(0xE0, 2), Emulator, {
        red[10:0]: i32 "Red; a constant keeps 8 bits",
        alpha[22:12]: i32 "Alpha; a constant keeps 8 bits",
        constant[23:23]: bool "Write the constant of this number, not the register",
    }
    /// The other half.
    TevBlueGreen at run::<4>(0xE1, 2), Emulator, {
        blue[10:0]: i32 "Blue; a constant keeps 8 bits",
        green[22:12]: i32 "Green; a constant keeps 8 bits",
        constant[23:23]: bool "Write the constant of this number, not the register",
    }
    /// The correction of fog from depth to range.
    FogRange at [0xE8], Patent("6,580,430"), {
        centre[9:0]: u32 "The column straight ahead, plus 342",
        enable[10:10]: bool "It applies",
    }
    /// Two of the ten corrections, which are 32 pixels apart.
    FogTable at run::<5>(0xE9, 1), Patent("6,580,430"), {
        factor[11:0; 2 by 12]: u32 "With 8 fraction bits",
    }
    /// Fog's multiplier.
    FogA at [0xEE], Patent("6,580,430"), {
        a[19:0]: f32 "A float of 20 bits",
    }
    /// What depth is taken from in perspective fog.
    FogB at [0xEF], Patent("6,580,430"), {
        b[23:0]: u32 "The mantissa",
    }
    /// How depth is aligned with that.
    FogShift at [0xF0], Patent("6,580,430"), {
        shift[4:0]: u32 "A right shift",
    }
    /// Fog's offset and kind.
    FogC at [0xF1], Patent("6,580,430"), {
        c[19:0]: f32 "A float of 20 bits",
        orthographic[20:20]: bool "Depth is linear in distance",
        function[23:21]: FogFunction "The curve",
    }
    /// Fog's colour.
    FogColour at [0xF2], Patent("6,580,430"), {
        blue[7:0]: u32 "Blue",
        green[15:8]: u32 "Green",
        red[23:16]: u32 "Red",
    }
    /// The test that a pixel's alpha must pass.
    AlphaTest at [0xF3], Emulator, {
        reference[7:0; 2 by 8]: u32 "What alpha is compared with",
        function[18:16; 2 by 3]: Compare "The comparison",
        logic[23:22]: AlphaLogic "How the two results are joined",
    }
    /// What Z texturing adds to depth.
    ZBias at [0xF4], Patent("6,664,958"), {
        bias[23:0]: u32 "The bias",
    }
    /// Z texturing.
    ZTexture at [0xF5], Patent("6,664,958"), {
        texel[1:0]: ZTexel "The texel's width",
        op[3:2]: ZOp "What it does",
    }
    /// Half of a swap table, and the constants of two stages.
    TevSelect at run::<8>(0xF6, 1), Emulator, {
        swap[1:0; 2 by 2]: Channel "The source of red and green in an even register, blue and alpha in an odd one",
        colour[8:4; 2 by 10]: Constant "The colour constant",
        alpha[13:9; 2 by 10]: Constant "The alpha constant",
    }
}
