//! The texture environment's stages.

use gxsim_spec::bp;
use gxsim_spec::enums::{
    AlphaInput, Channel, ColourInput, Constant, RasterSource, TevBias, TevRegister, TevScale,
};

use crate::checks::{Checked, index, within};
use crate::{Builder, Rgba};

/// A usual way to join a texel with a colour: the raster colour in stage 0, and after it the last result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(alias = "GXTevMode")]
pub enum TevMode {
    /// Their product.
    Modulate,
    /// The texel over the colour, by the texel's alpha.
    Decal,
    /// From the colour to white, by the texel.
    Blend,
    /// The texel.
    Replace,
    /// The colour.
    PassColour,
}

/// What half of a stage does with its inputs: `(d ± (a(1 - c) + bc) + bias) × scale`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Combine {
    subtract: bool,
    bias: TevBias,
    scale: TevScale,
    clamp: bool,
    destination: TevRegister,
}

impl Combine {
    /// Adds, clamps, and writes `Prev`.
    pub const ADD: Self = Self {
        subtract: false,
        bias: TevBias::Zero,
        scale: TevScale::One,
        clamp: true,
        destination: TevRegister::Prev,
    };
    /// Subtracts, clamps, and writes `Prev`.
    pub const SUBTRACT: Self = Self { subtract: true, ..Self::ADD };
    /// Gives `d + c` where a is greater than b, and d elsewhere. The scale says what is compared.
    pub const GREATER: Self = Self { bias: TevBias::Compare, ..Self::ADD };
    /// Gives `d + c` where a equals b, and d elsewhere. The scale says what is compared.
    pub const EQUAL: Self = Self { bias: TevBias::Compare, ..Self::SUBTRACT };
}

setters!(Combine {
    /// What is added.
    with_bias(bias: TevBias),
    /// What the sum is multiplied by.
    with_scale(scale: TevScale),
    /// Whether the result is 0 to 255, not -1024 to 1023.
    with_clamp(clamp: bool),
    /// Where the result goes.
    with_destination(destination: TevRegister),
});

/// The colour and the alpha registers have the same fields but are different types.
macro_rules! combiner {
    ($register:expr, $inputs:expr, $combine:expr) => {{
        let ([a, b, c, d], Combine { subtract, bias, scale, clamp, destination }) = ($inputs, $combine);
        let inputs = $register.with_a(a).with_b(b).with_c(c).with_d(d);
        let sum = inputs.with_subtract(subtract).with_bias(bias).with_scale(scale);
        sum.with_clamp(clamp).with_destination(destination)
    }};
}

impl Builder {
    /// A call about one of the 16 stages.
    pub(crate) fn stage_call(
        &mut self,
        call: &'static str,
        stage: usize,
        body: impl FnOnce(&mut Self) -> Checked,
    ) -> &mut Self {
        self.call(call, |gx| index("the stage", stage, 16).and_then(|_| body(gx)))
    }

    /// Sets how many stages run: 1 to 16.
    #[doc(alias = "GXSetNumTevStages", alias = "GXSetTevStages")]
    pub fn set_tev_stage_count(&mut self, count: usize) -> &mut Self {
        self.call("set_tev_stage_count", |gx| {
            gx.write(gx.shadow.bp.gen_mode.with_last_stage(within("the count", count, 1, 16)? as u32 - 1));
            Ok(())
        })
    }

    /// Gives a stage its texture, as a coordinate and a map, and its raster colour.
    #[doc(alias = "GXSetTevOrder")]
    pub fn set_tev_order(
        &mut self,
        stage: usize,
        texture: Option<(usize, usize)>,
        raster: RasterSource,
    ) -> &mut Self {
        self.stage_call("set_tev_order", stage, |gx| {
            let ((coordinate, map), half) = (texture.unwrap_or_default(), stage % 2);
            let order = gx.shadow.bp.tev_order[stage / 2]
                .with_coordinate(half, index("the coordinate", coordinate, 8)?)
                .with_map(half, index("the map", map, 8)?)
                .with_textured(half, texture.is_some())
                .with_raster(half, raster);
            gx.write_at(stage / 2, order);
            Ok(())
        })
    }

    /// Sets both halves of a stage to a usual mode.
    #[doc(alias = "GXSetTevOp")]
    pub fn set_tev_op(&mut self, stage: usize, mode: TevMode) -> &mut Self {
        use {AlphaInput as A, ColourInput as C};
        let (colour, alpha) = if stage == 0 { (C::Raster, A::Raster) } else { (C::Prev, A::Prev) };
        let (product, unchanged) =
            ([A::Zero, A::Texture, alpha, A::Zero], [A::Zero, A::Zero, A::Zero, alpha]);
        let (colours, alphas) = match mode {
            TevMode::Modulate => ([C::Zero, C::Texture, colour, C::Zero], product),
            TevMode::Decal => ([colour, C::Texture, C::TextureAlpha, C::Zero], unchanged),
            TevMode::Blend => ([colour, C::One, C::Texture, C::Zero], product),
            TevMode::Replace => {
                ([C::Zero, C::Zero, C::Zero, C::Texture], [A::Zero, A::Zero, A::Zero, A::Texture])
            }
            TevMode::PassColour => ([C::Zero, C::Zero, C::Zero, colour], unchanged),
        };
        self.stage_call("set_tev_op", stage, |gx| {
            gx.set_tev_colour(stage, colours, Combine::ADD).set_tev_alpha(stage, alphas, Combine::ADD);
            Ok(())
        })
    }

    /// Sets a stage's colour inputs a, b, c and d, and what it does with them.
    #[doc(alias = "GXSetTevColorIn", alias = "GXSetTevColorOp")]
    pub fn set_tev_colour(&mut self, stage: usize, inputs: [ColourInput; 4], combine: Combine) -> &mut Self {
        self.stage_call("set_tev_colour", stage, |gx| {
            gx.write_at(stage, combiner!(bp::TevColour(0), inputs, combine));
            Ok(())
        })
    }

    /// Sets a stage's alpha inputs a, b, c and d, and what it does with them.
    #[doc(alias = "GXSetTevAlphaIn", alias = "GXSetTevAlphaOp")]
    pub fn set_tev_alpha(&mut self, stage: usize, inputs: [AlphaInput; 4], combine: Combine) -> &mut Self {
        self.stage_call("set_tev_alpha", stage, |gx| {
            gx.write_at(stage, combiner!(gx.shadow.bp.tev_alpha[stage], inputs, combine));
            Ok(())
        })
    }

    /// Sets the red, green, blue and alpha that a register starts each pixel with: -1024 to 1023.
    #[doc(alias = "GXSetTevColor", alias = "GXSetTevColorS10")]
    pub fn set_tev_register(&mut self, register: TevRegister, colour: [i16; 4]) -> &mut Self {
        self.call("set_tev_register", |gx| {
            colour.iter().try_for_each(|&channel| within("a channel", channel, -1024, 1023).map(drop))?;
            gx.write_tev_colour(register as usize, colour.map(i32::from), false);
            Ok(())
        })
    }

    /// Sets one of the four constant colours.
    #[doc(alias = "GXSetTevKColor")]
    pub fn set_tev_constant(&mut self, number: usize, colour: Rgba) -> &mut Self {
        self.call("set_tev_constant", |gx| {
            index("the constant", number, 4)?;
            gx.write_tev_colour(number, colour.map(i32::from), true);
            Ok(())
        })
    }

    fn write_tev_colour(&mut self, n: usize, [red, green, blue, alpha]: [i32; 4], constant: bool) {
        self.write_at(n, bp::TevRedAlpha(0).with_red(red).with_alpha(alpha).with_constant(constant));
        self.write_at(n, bp::TevBlueGreen(0).with_blue(blue).with_green(green).with_constant(constant));
    }

    /// Chooses what a stage's `Constant` inputs are.
    #[doc(alias = "GXSetTevKColorSel", alias = "GXSetTevKAlphaSel")]
    pub fn select_tev_constants(&mut self, stage: usize, colour: Constant, alpha: Constant) -> &mut Self {
        self.stage_call("select_tev_constants", stage, |gx| {
            let select = gx.shadow.bp.tev_select[stage / 2];
            gx.write_at(stage / 2, select.with_colour(stage % 2, colour).with_alpha(stage % 2, alpha));
            Ok(())
        })
    }

    /// Chooses the swap tables that a stage's raster colour and texel go through.
    #[doc(alias = "GXSetTevSwapMode")]
    pub fn set_tev_swap(&mut self, stage: usize, raster: usize, texture: usize) -> &mut Self {
        self.stage_call("set_tev_swap", stage, |gx| {
            let swaps = gx.shadow.bp.tev_alpha[stage]
                .with_raster_swap(index("the raster table", raster, 4)?)
                .with_texture_swap(index("the texture table", texture, 4)?);
            gx.write_at(stage, swaps);
            Ok(())
        })
    }

    /// Sets where one of the four swap tables takes red, green, blue and alpha from.
    #[doc(alias = "GXSetTevSwapModeTable")]
    pub fn set_tev_swap_table(&mut self, table: usize, sources: [Channel; 4]) -> &mut Self {
        self.call("set_tev_swap_table", |gx| {
            index("the table", table, 4)?;
            for (n, pair) in (2 * table..).zip(sources.chunks(2)) {
                gx.write_at(n, gx.shadow.bp.tev_select[n].with_swap(0, pair[0]).with_swap(1, pair[1]));
            }
            Ok(())
        })
    }
}
