//! What happens to a pixel after the TEV's stages: Z texturing, tests, fog and blending.

use gxsim_spec::enums::{
    AlphaLogic, BlendFactor, Compare, FogFunction, LogicOp, PixelType, Plane, ZCompression, ZOp, ZTexel,
};
use gxsim_spec::{SCREEN_ORIGIN, bp};

use crate::checks::{require, within};
use crate::{Builder, Rgba};

/// How a colour is joined with the one in the frame buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Blend {
    /// It replaces it.
    Off,
    /// They are added, with these weights for the new and the stored colour.
    Add(BlendFactor, BlendFactor),
    /// It is taken from the stored colour.
    Subtract,
    /// Bit by bit.
    Logic(LogicOp),
}

impl Blend {
    /// The new colour over the stored one, by its alpha.
    pub const ALPHA: Self = Self::Add(BlendFactor::SourceAlpha, BlendFactor::InverseSourceAlpha);
}

/// Fog (US 6,580,430).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fog {
    function: FogFunction,
    span: [f32; 2],
    planes: [f32; 2],
    colour: Rgba,
    orthographic: bool,
}

impl Fog {
    /// None.
    pub const OFF: Self = Self::new(FogFunction::Off, [0.0, 1.0], [0.1, 1.0], [0; 4]);

    /// Fog that starts and is full at the two distances of `span`, in a perspective view with these
    /// near and far `planes`.
    pub const fn new(function: FogFunction, span: [f32; 2], planes: [f32; 2], colour: Rgba) -> Self {
        Self { function, span, planes, colour, orthographic: false }
    }
}

setters!(Fog {
    /// Whether the view has no perspective.
    with_orthographic(orthographic: bool),
});

pub(crate) const MOST_DEPTH: u32 = 0xFF_FFFF;

impl Builder {
    /// Sets the depth test. With `None` depth is neither tested nor drawn, but `write` still says
    /// whether a copy clears it.
    #[doc(alias = "GXSetZMode")]
    pub fn set_z_mode(&mut self, test: Option<Compare>, write: bool) -> &mut Self {
        let mode = bp::ZMode(0).with_enable(test.is_some()).with_function(test.unwrap_or(Compare::Always));
        self.set("set_z_mode", |gx| gx.write(mode.with_write(write)))
    }

    /// Says whether depth is tested before texturing. Z textures and alpha tests want it after.
    #[doc(alias = "GXSetZCompLoc")]
    pub fn set_early_z(&mut self, early: bool) -> &mut Self {
        self.set("set_early_z", |gx| gx.write(gx.shadow.bp.pixel_control.with_early_z(early)))
    }

    /// Makes the last stage's texel, plus a bias, add to or replace depth (US 6,664,958).
    #[doc(alias = "GXSetZTexture")]
    pub fn set_z_texture(&mut self, op: ZOp, texel: ZTexel, bias: u32) -> &mut Self {
        self.call("set_z_texture", |gx| {
            gx.write(bp::ZBias(0).with_bias(within("the bias", bias, 0, MOST_DEPTH)?));
            gx.write(bp::ZTexture(0).with_op(op).with_texel(texel));
            Ok(())
        })
    }

    /// Sets the two comparisons that a pixel's alpha must pass, and how they are joined.
    #[doc(alias = "GXSetAlphaCompare")]
    pub fn set_alpha_compare(
        &mut self,
        first: (Compare, u8),
        logic: AlphaLogic,
        second: (Compare, u8),
    ) -> &mut Self {
        let test = bp::AlphaTest(0).with_logic(logic);
        let test = test.with_function(0, first.0).with_reference(0, first.1.into());
        let test = test.with_function(1, second.0).with_reference(1, second.1.into());
        self.set("set_alpha_compare", |gx| gx.write(test))
    }

    /// Sets the fog.
    #[doc(alias = "GXSetFog")]
    pub fn set_fog(&mut self, fog: Fog) -> &mut Self {
        self.call("set_fog", |gx| {
            let ([start, end], [near, far]) = (fog.span.map(f64::from), fog.planes.map(f64::from));
            let (span, depth) = (end - start, far - near);
            require(span.is_normal(), "the fog must start and end at different distances")?;
            require(depth.is_normal() && depth > 0.0, "the far plane must be beyond the near one")?;
            let (a, b, shift, c) = if fog.orthographic {
                (depth / span, 0, 0, (start - near) / span)
            } else {
                require(near > 0.0, "the near plane must be in front of the eye")?;
                // At a depth z from 0 to 1 the distance is (far near / depth) / (far / depth - z).
                // The shift brings the divisor's first term under 1, to fit 24 fraction bits.
                let shift = within(
                    "the shift that these planes need",
                    ((far / depth) as u32).max(1).ilog2() + 1,
                    1,
                    23,
                )?;
                let divisor = depth * f64::from(1u32 << shift);
                (far * near / divisor / span, (far / divisor * 16_777_216.0) as u32, shift, start / span)
            };
            let [red, green, blue, _] = fog.colour.map(u32::from);
            gx.write(bp::FogA(0).with_a(a as f32));
            gx.write(bp::FogB(0).with_b(b));
            gx.write(bp::FogShift(0).with_shift(shift));
            gx.write(
                bp::FogC(0).with_c(c as f32).with_orthographic(fog.orthographic).with_function(fog.function),
            );
            gx.write(bp::FogColour(0).with_red(red).with_green(green).with_blue(blue));
            Ok(())
        })
    }

    /// Thickens fog away from a centre column, by a factor under 16 for each 32 pixels out to 320.
    #[doc(alias = "GXSetFogRangeAdj")]
    pub fn set_fog_range(&mut self, correction: Option<(u32, [f32; 10])>) -> &mut Self {
        self.call("set_fog_range", |gx| {
            let mut range = bp::FogRange(0);
            if let Some((centre, factors)) = correction {
                let fixed = |factor| within("a factor", factor, 0.0, 15.996_f32).map(|k| (k * 256.0) as u32);
                for (n, pair) in factors.chunks(2).enumerate() {
                    gx.write_at(
                        n,
                        bp::FogTable(0).with_factor(0, fixed(pair[0])?).with_factor(1, fixed(pair[1])?),
                    );
                }
                let centre = within("the centre", centre, 0, 1023 - SCREEN_ORIGIN)?;
                range = range.with_enable(true).with_centre(centre + SCREEN_ORIGIN);
            }
            gx.write(range);
            Ok(())
        })
    }

    /// Sets the blending.
    #[doc(alias = "GXSetBlendMode")]
    pub fn set_blend(&mut self, blend: Blend) -> &mut Self {
        let off = self.shadow.bp.blend_mode.with_blend(false).with_logic(false).with_subtract(false);
        let mode = match blend {
            Blend::Off => off,
            Blend::Add(source, stored) => off.with_blend(true).with_source(source).with_destination(stored),
            Blend::Subtract => off.with_blend(true).with_subtract(true),
            Blend::Logic(op) => off.with_logic(true).with_logic_op(op),
        };
        self.set("set_blend", |gx| gx.write(mode))
    }

    /// Says whether colour and alpha are drawn and cleared.
    #[doc(alias = "GXSetColorUpdate", alias = "GXSetAlphaUpdate")]
    pub fn set_colour_update(&mut self, colour: bool, alpha: bool) -> &mut Self {
        let mode = self.shadow.bp.blend_mode.with_colour_write(colour).with_alpha_write(alpha);
        self.set("set_colour_update", |gx| gx.write(mode))
    }

    /// Says whether formats of under 8 bits are dithered.
    #[doc(alias = "GXSetDither")]
    pub fn set_dither(&mut self, dither: bool) -> &mut Self {
        self.set("set_dither", |gx| gx.write(gx.shadow.bp.blend_mode.with_dither(dither)))
    }

    /// Stores this alpha in place of each pixel's own.
    #[doc(alias = "GXSetDstAlpha")]
    pub fn set_constant_alpha(&mut self, alpha: Option<u8>) -> &mut Self {
        let constant = self.shadow.bp.constant_alpha.with_enable(alpha.is_some());
        self.set("set_constant_alpha", |gx| gx.write(constant.with_alpha(alpha.unwrap_or(0).into())))
    }

    /// Sets the frame buffer's format (US 7,995,069). `RgbAa` also turns multisampling on.
    #[doc(alias = "GXSetPixelFormat", alias = "GXSetPixelFmt")]
    pub fn set_pixel_format(&mut self, pixels: PixelType, depth: ZCompression) -> &mut Self {
        self.set("set_pixel_format", |gx| {
            gx.write(gx.shadow.bp.pixel_control.with_pixel_type(pixels).with_z_compression(depth));
            gx.write(gx.shadow.bp.gen_mode.with_multisample(pixels == PixelType::RgbAa));
        })
    }

    /// Chooses the plane that the `Yuv8` format draws and copies.
    pub fn set_yuv_plane(&mut self, plane: Plane) -> &mut Self {
        self.set("set_yuv_plane", |gx| gx.write(gx.shadow.bp.constant_alpha.with_plane(plane)))
    }

    /// Holds later commands until all earlier pixels and copies are done.
    #[doc(alias = "GXPixModeSync")]
    pub fn wait_for_pixels(&mut self) -> &mut Self {
        self.set("wait_for_pixels", |gx| gx.write(gx.shadow.bp.pixel_control))
    }

    /// Empties the bounding box of what has been drawn.
    #[doc(alias = "GXClearBoundingBox")]
    pub fn clear_bounding_box(&mut self) -> &mut Self {
        self.set("clear_bounding_box", |gx| {
            (0..2).for_each(|n| gx.write_at(n, bp::BoundingBox(0).with_least(1023)))
        })
    }

    /// Sets the token, and raises its interrupt if asked, once all earlier work is done.
    #[doc(alias = "GXSetDrawSync")]
    pub fn set_draw_token(&mut self, token: u16, interrupt: bool) -> &mut Self {
        self.set("set_draw_token", |gx| match interrupt {
            true => gx.write(bp::DrawTokenInterrupt(0).with_token(token.into())),
            false => gx.write(bp::DrawToken(0).with_token(token.into())),
        })
    }

    /// Raises the finish interrupt once all earlier work is done.
    #[doc(alias = "GXSetDrawDone", alias = "GXDrawDone")]
    pub fn set_draw_done(&mut self) -> &mut Self {
        self.set("set_draw_done", |gx| gx.write(bp::DrawDone(0).with_finish(true)))
    }
}
